package main

import (
	"fmt"
	"io"
	"os"
)

// statusLine is a line of a terminal that is written again and again. Anywhere else it writes nothing.
type statusLine struct {
	terminal io.Writer
	width    int
}

func newStatusLine(w io.Writer) *statusLine {
	if file, ok := w.(*os.File); ok {
		if info, err := file.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
			return &statusLine{terminal: w}
		}
	}
	return &statusLine{terminal: io.Discard}
}

func (l *statusLine) show(text string) {
	l.width = max(l.width, len(text))
	fmt.Fprintf(l.terminal, "\r%-*s", l.width, text)
}

func (l *statusLine) erase() {
	if l.width > 0 {
		fmt.Fprintf(l.terminal, "\r%*s\r", l.width, "")
		l.width = 0
	}
}
