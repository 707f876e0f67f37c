package yarn

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/pluralforms"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// styler turns a text's tokens into plain text and spans.
type styler struct {
	text, language string
	// values fill the holes. At load there are none, and the holes' marks stay.
	values []string

	plain []byte
	spans []markup.Span
	open  []openSpan
	// needsValues says that the result depends on the values in more than its words.
	needsValues bool
	mistake     *markuptext.Mistake
}

type openSpan struct {
	index int
	*token
}

// style gives the text as written, with no spans, if it has a mistake.
func (s *styler) style(tokens []token) markup.Text {
	swallows := false
	for i := range tokens {
		t := &tokens[i]
		switch t.kind {
		case words, colon:
			shown := s.fill(t.name)
			if r, size := utf8.DecodeRuneInString(shown); swallows && unicode.IsSpace(r) {
				shown = shown[size:]
			}
			s.plain = append(s.plain, shown...)
		case brokenMarker:
			s.fail(t, `starts no marker; write \[ for a plain bracket`)
		case opening:
			s.open = append(s.open, openSpan{s.addSpan(t), t})
		case standalone:
			if isReplacement(t) {
				s.replace(t)
			} else {
				s.addSpan(t)
			}
		case closing, closingAll:
			s.close(t)
		}
		trim, _ := t.property("trimwhitespace")
		swallows = t.kind == standalone && !t.isRichText && !isReplacement(t) && !strings.EqualFold(s.fill(trim), "false")
	}
	for _, o := range s.open {
		s.spans[o.index].End = len(s.plain)
		if !o.isRichText {
			s.fail(o.token, `is never closed; add [/%s], or write \[ for a plain bracket`, o.name)
		}
	}
	if s.mistake != nil {
		return markup.Text{Plain: s.fill(s.text)}
	}
	return markup.Text{Plain: string(s.plain), Spans: s.spans}
}

func (s *styler) fill(text string) string {
	if s.values == nil {
		return text
	}
	return program.FillHoles(text, s.values)
}

func hasHole(text string) bool { return strings.Contains(text, program.HoleOpen) }

// fail keeps the first mistake. The message goes on from the marker as it is written.
func (s *styler) fail(t *token, format string, args ...any) {
	if s.mistake != nil {
		return
	}
	written, _, _ := strings.Cut(s.text[t.start:t.end], program.HoleOpen)
	s.mistake = &markuptext.Mistake{Offset: t.start, Markup: written,
		Message: fmt.Sprintf("%.60s %s (until then the whole line shows as it is written)", written, fmt.Sprintf(format, args...))}
}

func (s *styler) addSpan(t *token) (index int) {
	span := markup.Span{Name: t.name, Start: len(s.plain), End: len(s.plain), Depth: len(s.open)}
	var others []string
	for _, p := range t.properties {
		isOwn := strings.EqualFold(p.key, t.name)
		s.needsValues = s.needsValues || hasHole(p.value) && (!isOwn || t.isRichText || t.name == "pause")
		if isOwn {
			span.Value = s.fill(p.value)
		} else {
			others = append(others, p.key+"="+strconv.Quote(s.fill(p.value)))
		}
	}
	span.Properties = strings.Join(others, " ")
	switch {
	case t.isRichText:
		span.Value = richTextValue(span)
	case t.name == "pause":
		span.Value = pauseInSeconds(span.Value)
	}
	s.spans = append(s.spans, span)
	return len(s.spans) - 1
}

// pauseInSeconds reads a whole number as milliseconds.
func pauseInSeconds(value string) string {
	const perSecond = 1000
	switch n, isNumber := program.ParseDecimal(value); {
	case value == "":
		return "1"
	case !isNumber:
		return value
	case strings.Contains(value, "."):
		return program.FormatNumber(n)
	default:
		return program.FormatNumber(n / perSecond)
	}
}

// closedBy reports whether a closing token would end the span that t opens.
func (t *token) closedBy(closer *token) bool {
	return t.isRichText == closer.isRichText && (closer.kind == closingAll || t.name == closer.name)
}

// closeSpans calls end for those that a token closes, and returns the others.
func closeSpans(open []openSpan, closer *token, end func(openSpan)) []openSpan {
	const reach = 1000 // so that a line of closers which fit nothing stays cheap
	for i, oldest := len(open)-1, max(len(open)-reach, 0); i >= oldest; i-- {
		if !open[i].closedBy(closer) {
			continue
		}
		end(open[i])
		open = slices.Delete(open, i, i+1)
		if closer.kind == closing {
			break
		}
	}
	return open
}

func (s *styler) close(t *token) {
	before := len(s.open)
	s.open = closeSpans(s.open, t, func(o openSpan) { s.spans[o.index].End = len(s.plain) })
	if len(s.open) == before && t.kind == closing && !t.isRichText {
		s.fail(t, "closes nothing; put [%s] before it, or remove it", t.name)
	}
}

func isReplacement(t *token) bool {
	return t.name == "select" || t.name == "plural" || t.name == "ordinal"
}

// replace adds the text that a select, a plural or an ordinal chooses.
func (s *styler) replace(t *token) {
	given, found := t.property("value")
	if !found {
		s.fail(t, "needs a value, as in value={$count}")
		return
	}
	value := s.fill(given)
	key := value
	switch {
	case s.values == nil && hasHole(value):
		s.needsValues, key = true, t.properties[len(t.properties)-1].key // any will do, for a chart
	case t.name == "plural":
		key = pluralforms.Cardinal(s.language, value)
	case t.name == "ordinal":
		key = pluralforms.Ordinal(s.language, value)
	}
	switch chosen, found := t.property(key); {
	case key == "" && t.name != "select":
		s.fail(t, "needs a number as its value")
	case !found:
		s.fail(t, `has no text for %.40q; add one, as in %.40[1]s="…"`, key)
	default:
		for i, part := range strings.Split(chosen, "%") {
			if i > 0 {
				s.plain = append(s.plain, value...)
			}
			s.plain = append(s.plain, s.fill(part)...)
		}
	}
}

// cutSpeaker splits a whole line. The name is plain text, and the rest opens again
// the spans that began in or before the name.
func cutSpeaker(text string, richText bool) (name, rest string) {
	colonAt := strings.IndexByte(text, ':')
	if colonAt < 0 && !strings.HasPrefix(text, "[") {
		return "", text
	}
	if colonAt >= 0 && !mayHaveMarkup(text[:colonAt]) {
		return strings.TrimSpace(text[:colonAt]), strings.TrimLeftFunc(text[colonAt+1:], unicode.IsSpace)
	}
	tokens := scanMarkup(text, richText)
	if name, rest, found := cutCharacterMarker(text, tokens); found {
		return name, rest
	}
	var open []openSpan
	var plain strings.Builder
	for i := range tokens {
		switch t := &tokens[i]; t.kind {
		case words, brokenMarker:
			plain.WriteString(t.name)
		case opening:
			open = append(open, openSpan{token: t})
		case closing, closingAll:
			open = closeSpans(open, t, func(openSpan) {})
		case standalone:
			if isReplacement(t) {
				plain.WriteString(text[t.start:t.end])
			}
		case colon:
			var again strings.Builder
			for _, o := range open {
				again.WriteString(text[o.start:o.end])
			}
			return strings.TrimSpace(plain.String()), again.String() + strings.TrimLeftFunc(text[t.end:], unicode.IsSpace)
		}
	}
	return "", text
}

// cutCharacterMarker reads a line that starts with [character name="…"].
func cutCharacterMarker(text string, tokens []token) (name, rest string, found bool) {
	first := &tokens[0]
	if first.name != "character" || first.kind != opening && first.kind != standalone {
		return "", "", false
	}
	last := slices.IndexFunc(tokens, func(t token) bool {
		return first.kind == standalone || (t.kind == closing || t.kind == closingAll) && first.closedBy(&t)
	})
	if last < 0 {
		return "", text, true
	}
	given, _ := first.property("name")
	return strings.TrimSpace(given), strings.TrimLeftFunc(text[tokens[last].end:], unicode.IsSpace), true
}
