// Package pin writes the ids that lines have today into their scripts.
package pin

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/translate"
)

// Result is the scripts with their ids.
type Result struct {
	// Files has the new bytes of those that change, by path.
	Files map[string][]byte
	// Pinned counts the ids that were added, and Passed the texts whose language has none.
	Pinned, Passed int
}

type insertion struct {
	offset int
	text   string
}

// Scripts gives an id to every text that has none. It keeps each file's encoding and
// line ends, writes nothing, and fails unless the result compiles to the same program.
func Scripts(fsys fs.FS, options *dialogue.Options) (*Result, error) {
	before, err := analysis.Compile(fsys, options)
	if err != nil {
		return nil, err
	}
	result := &Result{Files: map[string][]byte{}}
	insertions := map[*source.File][]insertion{}
	for _, site := range before.Sites {
		switch pinID := site.Block.Language.PinID; {
		case !translate.Translatable(site) || site.Text.ID != "":
		case pinID == nil:
			result.Passed++
		default:
			offset, text := pinID(site, site.Text.Key())
			insertions[site.Pos.File] = append(insertions[site.Pos.File], insertion{offset, text})
		}
	}
	changed := map[string]string{}
	for file, list := range insertions {
		slices.SortStableFunc(list, func(a, b insertion) int { return a.offset - b.offset })
		// A file that two scripts include is compiled twice.
		list = slices.CompactFunc(list, func(a, b insertion) bool { return a.offset == b.offset })
		data, err := fs.ReadFile(fsys, file.Path)
		if err == nil {
			data, err = insert(data, file, list)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file.Path, err)
		}
		result.Files[file.Path], changed[file.Path] = data, string(data)
		result.Pinned += len(list)
	}
	after, err := analysis.Compile(analysis.Overlay{Base: fsys, Texts: changed}, options)
	if err != nil {
		return nil, fmt.Errorf("no file was changed, since the scripts would not load with their ids:\n%w", err)
	}
	return result, compare(before, after)
}

// insert adds text to a file's bytes. The offsets are into file.Text, which has
// the same characters, except that it has one for CR LF.
func insert(data []byte, file *source.File, list []insertion) ([]byte, error) {
	written, err := source.Decode(data)
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	rest, at := written, 0
	for _, in := range list {
		for range utf8.RuneCountInString(file.Text[at:in.offset]) {
			_, size := utf8.DecodeRuneInString(rest)
			if strings.HasPrefix(rest, "\r\n") {
				size++
			}
			text.WriteString(rest[:size])
			rest = rest[size:]
		}
		text.WriteString(in.text)
		at = in.offset
	}
	text.WriteString(rest)
	for _, encode := range encoders {
		const longestMark = 3
		if mark, ok := bytes.CutSuffix(data, encode(written)); ok && len(mark) <= longestMark {
			return slices.Concat(mark, encode(text.String())), nil
		}
	}
	return nil, errors.New("cannot keep the file's encoding; save it as UTF-8")
}

var encoders = []func(string) []byte{
	inUTF16(binary.LittleEndian),
	inUTF16(binary.BigEndian),
	func(text string) []byte { return []byte(text) },
	func(text string) (data []byte) {
		for _, r := range text {
			b, _ := charmap.Windows1252.EncodeRune(r) // compare finds an id that the page cannot hold
			data = append(data, b)
		}
		return data
	},
}

func inUTF16(order binary.AppendByteOrder) func(string) []byte {
	return func(text string) (data []byte) {
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return data
	}
}

// compare returns an error for the first text that pinning would change.
func compare(before, after *program.Program) error {
	for i, site := range before.Sites[:min(len(before.Sites), len(after.Sites))] {
		old, now := site.Text, after.Sites[i].Text
		if !translate.Translatable(site) {
			continue
		}
		isPinned := site.Block.Language.PinID != nil
		if now == nil || now.Source != old.Source || now.Speaker != old.Speaker || now.Key() != old.Key() || isPinned && now.ID == "" {
			d := source.Errorf(site.Pos, "no file was changed, since the id %q cannot be added to this text; give it an id by hand", old.Key())
			return &dialogue.Error{File: d.File, Line: d.Line, Column: d.Column, Message: d.Message, Source: d.Source}
		}
	}
	if len(before.Sites) != len(after.Sites) || !slices.Equal(before.Code, after.Code) {
		return errors.New("no file was changed, since the scripts would play differently with their ids; please report this")
	}
	return nil
}
