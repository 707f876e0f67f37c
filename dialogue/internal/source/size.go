package source

// Size measures a set's files together.
type Size struct {
	// Lines leaves out empty ones. Marks are the characters of which syntax is made.
	Bytes, Lines, Marks int64
	Largest             *File
}

var isMark = func() (marks [256]bool) {
	for _, c := range []byte("\"#$%&(*+,-/:<=>@[\\]^_`{|~") {
		marks[c] = true
	}
	return marks
}()

func (s *Size) add(f *File) {
	if s.Largest == nil || len(f.Text) > len(s.Largest.Text) {
		s.Largest = f
	}
	s.Bytes += int64(len(f.Text))
	for i := range len(f.Text) {
		if c := f.Text[i]; isMark[c] {
			s.Marks++
		} else if c == '\n' && i > 0 && f.Text[i-1] != '\n' {
			s.Lines++
		}
	}
}

// LargestBytes is the size of the largest file.
func (s *Size) LargestBytes() int64 {
	if s.Largest == nil {
		return 0
	}
	return int64(len(s.Largest.Text))
}
