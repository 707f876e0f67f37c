package yarn

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// The tags of Unity's rich text. Each becomes a span of its name, so those that
// are also the names of styles are drawn. Any other <word> is text.
var (
	richTextSpans = strings.Fields(`b i u s sub sup color size a align allcaps alpha cspace font font-weight gradient indent
		line-height line-indent link lowercase margin mark material mspace nobr noparse rotate smallcaps style uppercase voffset width`)
	richTextPoints = strings.Fields("page pos quad space sprite")
)

// scanRichText reads the tag that starts with the < at an offset, if there is one.
func scanRichText(text string, at int) (t token, found bool) {
	const longest = 256
	inside, _, closed := strings.Cut(text[at+1:min(at+longest, len(text))], ">")
	t = token{kind: opening, end: at + len(inside) + len("<>"), isRichText: true}
	if strings.HasPrefix(inside, "#") {
		inside = "color=" + inside
	} else if name, isCloser := strings.CutPrefix(inside, "/"); isCloser {
		t.kind, inside = closing, name
	}
	name, value := strings.TrimRight(inside, "/ "), ""
	if i := strings.IndexAny(name, "= "); i >= 0 {
		name, value = name[:i], name[i:]
	}
	t.name = strings.ToLower(name)
	if value, isOwn := strings.CutPrefix(value, "="); isOwn {
		t.properties = []property{{t.name, strings.Trim(value, `"' `)}}
	} else if value != "" && !strings.Contains(value, "=") {
		return t, false // prose, such as <a moment later>
	}
	switch {
	case t.name == "br":
		return token{kind: words, end: t.end, name: "\n", isRichText: true}, closed
	case slices.Contains(richTextPoints, t.name) && t.kind == opening:
		t.kind = standalone
		return t, closed
	}
	return t, closed && slices.Contains(richTextSpans, t.name)
}

// richTextValue turns a size in pixels or ems into a factor.
func richTextValue(span markup.Span) string {
	const usualSize = 36 // TextMesh Pro's default, in pixels
	number, inEms := strings.CutSuffix(strings.TrimSuffix(span.Value, "px"), "em")
	switch n, isNumber := program.ParseDecimal(number); {
	case span.Name != "size" || !isNumber:
		return span.Value
	case inEms:
		return number
	case number[0] == '+' || number[0] == '-':
		return program.FormatNumber(1 + n/usualSize)
	default:
		return program.FormatNumber(n / usualSize)
	}
}

// findRichText returns a text's first tag of rich text as it is written, or "".
func findRichText(text string) string {
	if !strings.Contains(text, "<") {
		return ""
	}
	for _, t := range scanMarkup(text, true) {
		if t.isRichText {
			written, _, _ := strings.Cut(text[t.start:t.end], program.HoleOpen)
			return written
		}
	}
	return ""
}
