package source

import "strings"

// Size measures a set's files together.
type Size struct {
	// Lines leaves out empty ones. Marks are the characters of which syntax is made.
	Bytes, Lines, Marks int64
	Largest             *File
}

// marksIn is 1 for a mark, so that counting needs no branch.
var marksIn = func() (marks [256]uint8) {
	for _, c := range []byte("\"#$%&(*+,-/:<=>@[\\]^_`{|~") {
		marks[c] = 1
	}
	return marks
}()

func (s *Size) add(f *File) {
	if s.Largest == nil || len(f.Text) > len(s.Largest.Text) {
		s.Largest = f
	}
	size := f.measure()
	s.Bytes, s.Lines, s.Marks = s.Bytes+int64(len(f.Text)), s.Lines+size.lines, s.Marks+size.marks
}

// fileSize is one file's share of a Size. visibleLines leaves out all blank ones.
type fileSize struct{ lines, visibleLines, marks int64 }

func (f *File) measure() fileSize {
	f.measureOnce.Do(func() {
		var size fileSize
		for _, c := range []byte(f.Text) {
			size.marks += int64(marksIn[c])
		}
		for line := range strings.Lines(f.Text) {
			if len(line) > 1 && line[len(line)-1] == '\n' {
				size.lines++
			}
			if !isBlank(line) {
				size.visibleLines++
			}
		}
		f.size = size
	})
	return f.size
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// LargestBytes is the size of the largest file.
func (s *Size) LargestBytes() int64 {
	if s.Largest == nil {
		return 0
	}
	return int64(len(s.Largest.Text))
}
