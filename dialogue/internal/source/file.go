// Package source turns the files that writers save into text with positions,
// and reports mistakes in them.
package source

import (
	"iter"
	"path"
	"sort"
	"strings"
	"sync"
	"unicode/utf8"
)

// File is a script's text: valid UTF-8 with no byte-order mark, \n for every
// line end, and ordinary spaces for non-breaking ones in indentation.
type File struct {
	Path string // slash-separated, within the project's fs.FS
	Text string
	// Doubt says that the text may have been decoded wrongly, or is nil.
	Doubt *Diagnostic

	sum         uint64 // of the bytes that a Set has decoded
	measureOnce sync.Once
	size        fileSize

	indexOnce  sync.Once
	lineStarts []int
}

// NewFile makes a File of decoded text.
func NewFile(path, text string) *File {
	if strings.Contains(text, "\r") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if strings.Contains(text, "\u00a0") {
		text = plainIndentation(text)
	}
	return &File{Path: path, Text: text}
}

// plainIndentation undoes what word processors and web pages do to indents.
func plainIndentation(text string) string {
	var out strings.Builder
	for line := range strings.Lines(text) {
		rest := strings.TrimLeft(line, " \t\u00a0")
		out.WriteString(strings.ReplaceAll(line[:len(line)-len(rest)], "\u00a0", " "))
		out.WriteString(rest)
	}
	return out.String()
}

// Name is the file's name without folder and extension.
func (f *File) Name() string { return Name(f.Path) }

// Name is a path's last element without its extension.
func Name(file string) string {
	return strings.TrimSuffix(path.Base(file), path.Ext(file))
}

// Lines yields each line's offset and its text without the line end.
func (f *File) Lines() iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		for offset := 0; offset < len(f.Text); {
			line, _, _ := strings.Cut(f.Text[offset:], "\n")
			if !yield(offset, line) {
				return
			}
			offset += len(line) + 1
		}
	}
}

// At is the position of a byte offset into Text.
func (f *File) At(offset int) Pos { return Pos{f, offset} }

// Pos is a place in a file. The zero Pos is nowhere.
type Pos struct {
	File   *File
	Offset int
}

// Plus is the position a number of bytes further on.
func (p Pos) Plus(bytes int) Pos { return Pos{p.File, p.Offset + bytes} }

// Locate returns the line and the column in code points, both from 1, and the
// text of that line.
func (p Pos) Locate() (line, column int, text string) {
	f := p.File
	if f == nil {
		return 0, 0, ""
	}
	f.indexOnce.Do(func() {
		f.lineStarts = []int{0}
		for offset := range f.Lines() {
			if offset > 0 {
				f.lineStarts = append(f.lineStarts, offset)
			}
		}
	})
	line = max(1, sort.SearchInts(f.lineStarts, p.Offset+1))
	start := f.lineStarts[line-1]
	text, _, _ = strings.Cut(f.Text[start:], "\n")
	before := text[:min(max(p.Offset-start, 0), len(text))]
	return line, utf8.RuneCountInString(before) + 1, text
}

// Line is the position's line, from 1.
func (p Pos) Line() int {
	line, _, _ := p.Locate()
	return line
}
