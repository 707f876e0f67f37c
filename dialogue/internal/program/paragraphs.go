package program

// Paragraphs joins the lines of a text that a writer spread over several. The
// zero value is empty.
type Paragraphs struct {
	first  string
	at     int
	joined []byte // empty until there is a second line
	broken bool
}

// Add appends a line that is not empty, and that stands at an offset in its file.
func (p *Paragraphs) Add(line string, at int) {
	if p.first == "" {
		p.first, p.at, p.broken = line, at, false
		return
	}
	if len(p.joined) == 0 {
		p.joined = append(p.joined, p.first...)
	}
	if p.broken {
		p.joined = append(p.joined, '\n')
	}
	p.joined, p.broken = append(append(p.joined, '\n'), line...), false
}

// Break notes a blank line. Any number of them between two lines give one.
func (p *Paragraphs) Break() { p.broken = true }

// Empty reports whether there is no text to take.
func (p *Paragraphs) Empty() bool { return p.first == "" }

// Take returns the text and its first line's offset, and starts afresh.
func (p *Paragraphs) Take() (text string, at int) {
	text = p.first
	if len(p.joined) > 0 {
		text = string(p.joined)
	}
	p.first, p.joined = "", p.joined[:0]
	return text, p.at
}
