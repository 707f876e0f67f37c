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
	s.Bytes += int64(len(f.Text))
	var marks int64
	for _, c := range []byte(f.Text) {
		marks += int64(marksIn[c])
	}
	s.Marks += marks
	for line := range strings.Lines(f.Text) {
		if len(line) > 1 && line[len(line)-1] == '\n' {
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
