package yarn

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// markupEscapes are the characters whose backslash is left for the markup to drop.
const markupEscapes = "[]:"

type tokenKind uint8

const (
	words        tokenKind = iota
	colon                  // unescaped, and outside the markers
	opening                // [a]
	closing                // [/a]
	closingAll             // [/]
	standalone             // [a/]
	brokenMarker           // a [ that starts no marker
)

// token is a stretch of a text, which may hold the marks of holes.
type token struct {
	kind       tokenKind
	start, end int
	name       string // of a marker; for words, what they show
	properties []property
	isRichText bool
}

type property struct{ key, value string }

func (t *token) property(key string) (value string, found bool) {
	for _, p := range t.properties {
		if strings.EqualFold(p.key, key) {
			return p.value, true
		}
	}
	return "", false
}

const (
	noMarkup = "nomarkup"
	noParse  = "noparse"
)

// scanMarkup cuts a whole text into tokens.
func scanMarkup(text string, richText bool) []token {
	special := `\:[`
	if richText {
		special += "<"
	}
	tokens, verbatim := make([]token, 0, 1+2*strings.Count(text, "[")), false
	unparsed := false // within Unity's <noparse>
	for at := 0; at < len(text); {
		t := token{end: at + 1, name: text[at : at+1]}
		switch c := text[at]; {
		case c == '\\' && at+1 < len(text) && strings.IndexByte(markupEscapes, text[at+1]) >= 0:
			t.end, t.name = at+2, text[at+1:at+2]
		case c == ':':
			t.kind = colon
		case c == '[':
			marker := scanMarker(text, at)
			if !verbatim || marker.kind == closingAll || marker.kind == closing && marker.name == noMarkup {
				t, verbatim = marker, marker.kind == opening && marker.name == noMarkup
			}
		case c == '<' && richText && !verbatim:
			if tag, found := scanRichText(text, at); found && (!unparsed || tag.kind == closing && tag.name == noParse) {
				t, unparsed = tag, tag.kind == opening && tag.name == noParse
			}
		default:
			t.end = len(text)
			if i := strings.IndexAny(text[at+1:], special); i >= 0 {
				t.end = at + 1 + i
			}
			t.name = text[at:t.end]
		}
		t.start, at = at, t.end
		tokens = append(tokens, t)
	}
	return tokens
}

// markerScanner reads what follows a [. Each method drops the spaces after what it reads.
type markerScanner struct{ rest string }

// scanMarker reads "[" "/" [name] "]" or "[" name ["=" value] (name "=" value)… ["/"] "]".
func scanMarker(text string, at int) token {
	const longest = 4096 // bytes, so that a line of unfinished markers stays cheap
	limit := min(at+longest, len(text))
	s, t := markerScanner{text[at:limit]}, token{kind: opening}
	broken := token{kind: brokenMarker, end: at + 1, name: "["}
	s.take("[")
	if s.take("/") {
		t.kind, t.name = closing, s.name()
		if t.name == "" {
			t.kind = closingAll
		}
	} else {
		t.name = s.name()
		var ok bool
		if t.properties, ok = s.properties(t.name); !ok || t.name == "" {
			return broken
		}
		if s.take("/") {
			t.kind = standalone
		}
	}
	if !strings.HasPrefix(s.rest, "]") {
		return broken
	}
	t.end = limit - len(s.rest) + 1
	return t
}

// properties reads what follows a marker's name, which may itself have a value.
func (s *markerScanner) properties(name string) (list []property, ok bool) {
	key := name
	if !strings.HasPrefix(s.rest, "=") {
		key = s.name()
	}
	for ; key != ""; key = s.name() {
		if !s.take("=") {
			return nil, false
		}
		value, ok := s.value()
		if !ok {
			return nil, false
		}
		list = append(list, property{key, value})
	}
	return list, true
}

func (s *markerScanner) take(prefix string) bool {
	found := strings.HasPrefix(s.rest, prefix)
	if found {
		s.cut(len(prefix))
	}
	return found
}

func (s *markerScanner) cut(length int) (taken string) {
	taken, s.rest = s.rest[:length], strings.TrimLeftFunc(s.rest[length:], unicode.IsSpace)
	return taken
}

// lengthOf measures the run of characters that starts at an offset.
func (s *markerScanner) lengthOf(from int, keep func(rune) bool) int {
	return len(s.rest) - len(strings.TrimLeftFunc(s.rest[from:], keep))
}

func (s *markerScanner) name() string {
	if first, _ := utf8.DecodeRuneInString(s.rest); !markuptext.IsWordy(first) {
		return ""
	}
	return s.cut(s.lengthOf(0, func(r rune) bool { return markuptext.IsWordy(r) || r == '_' || r == '|' }))
}

func (s *markerScanner) value() (value string, ok bool) {
	first, size := utf8.DecodeRuneInString(s.rest)
	switch {
	case size == 0 || first == ']':
		return "", false
	case first == '"':
		return s.quoted()
	}
	// The bytes around a hole's number are no UTF-8, so they read as the replacement character.
	length := s.lengthOf(size, func(r rune) bool { return markuptext.IsWordy(r) || r == utf8.RuneError })
	if _, isNumber := program.ParseDecimal(s.rest[:length]); isNumber && strings.HasPrefix(s.rest[length:], ".") {
		length = s.lengthOf(length+1, isDigit)
	}
	return s.cut(length), true
}

func (s *markerScanner) quoted() (text string, ok bool) {
	var value strings.Builder
	for i := 1; i < len(s.rest); i++ {
		switch c := s.rest[i]; {
		case c == '"':
			s.cut(i + 1)
			return value.String(), true
		case c == '\\' && i+1 < len(s.rest) && strings.IndexByte(`"\`+markupEscapes, s.rest[i+1]) >= 0:
			i++
		}
		value.WriteByte(s.rest[i])
	}
	return "", false
}
