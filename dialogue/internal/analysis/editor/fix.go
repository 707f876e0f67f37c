package editor

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/source"
)

const quotedPattern = `"(?:[^"\\]|\\.)*"`

var (
	suggestion = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`did you mean (` + quotedPattern + `|\S+)\?`) })
	quotation  = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(quotedPattern + `|\[/[^\]\s]*\]`) })
)

func unquote(text string) string {
	if inside, err := strconv.Unquote(text); err == nil {
		return inside
	}
	return text
}

// fixFor reads a "did you mean" in a message about the rest of a line. What is wrong
// is the last quotation before it that stands in the line, or else the word at hand.
func (d *document) fixFor(message string, line, rest source.Piece) (wrong source.Piece, right string, found bool) {
	match := suggestion().FindStringSubmatchIndex(message)
	if match == nil {
		return wrong, "", false
	}
	right = unquote(message[match[2]:match[3]])
	for _, quoted := range slices.Backward(quotation().FindAllString(message[:match[0]], -1)) {
		quoted = unquote(quoted)
		for i := range d.mentions {
			if m := &d.mentions[i]; m.Kind == Variable && m.Name == quoted && end(m.Piece) > rest.Pos.Offset && m.Pos.Offset < end(line) {
				right = d.spellAt(m, right)
				return m.Piece, right, right != ""
			}
		}
		for _, within := range []source.Piece{rest, line} {
			if wrong, found = findWord(within, quoted); found {
				return wrong, right, true
			}
		}
	}
	wrong, _ = rest.While(func(r rune) bool { return isNameRune(r) || strings.ContainsRune(right, r) && !unicode.IsSpace(r) })
	return wrong, right, source.Closest(wrong.Text, slices.Values([]string{right})) != ""
}

// spellAt writes a variable for the place of a mention, or returns "".
func (d *document) spellAt(m *mention, variable string) string {
	if m.lookup == asFullName || m.lookup == asSymbol {
		return variable
	}
	return d.spell(variable)
}

// closingTagOf finds the name in the tag that ends a span, given the name in the one that opens it.
func (d *document) closingTagOf(name source.Piece) (source.Piece, bool) {
	if d.language == nil || d.language.Markup != markuptext.BBCode || !strings.HasSuffix(d.file.Text[:name.Pos.Offset], "[") {
		return source.Piece{}, false
	}
	span := around(name.Pos.Plus(-len("[")), len(restOfLine(name.Pos).Text))
	tokens := markuptext.BBCode.Scan(span.Text, nil)
	if len(tokens) == 0 || tokens[0].Start != 0 || tokens[0].Partner < 0 {
		return source.Piece{}, false
	}
	closing := tokens[tokens[0].Partner]
	return findWord(span.To(closing.End).From(closing.Start), name.Text)
}
