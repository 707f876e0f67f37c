package markuptext

import (
	"strings"
	"unicode"
)

// scanTags finds BBCode. A closing tag takes the latest open tag of its name,
// whatever else is open.
func scanTags(text string, tokens []Token) []Token {
	closings := false
	for at := 0; ; {
		skip := strings.IndexByte(text[at:], '[')
		if skip < 0 {
			break
		}
		start := at + skip
		length := strings.IndexAny(text[start+1:], "[]\n")
		if length < 0 {
			break
		}
		if at = start + 1 + length; text[at] != ']' {
			continue
		}
		if kind := tagKind(text[start+1 : at]); kind != Text {
			tokens = append(tokens, token(kind, start, at+1))
			closings = closings || kind == Close
		}
	}
	if closings {
		pairTags(text, tokens)
	}
	return tokens
}

func tagKind(inside string) Kind {
	kind := Open
	name, closing := strings.CutPrefix(inside, "/")
	if closing {
		kind = Close
	} else {
		if rest, empty := strings.CutSuffix(inside, "/"); empty {
			kind, name = Empty, rest
		}
		name, _, _ = strings.Cut(name, "=")
	}
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r == '/' || r == '=' || unicode.IsSpace(r) }) {
		return Text
	}
	return kind
}

func tagName(text string, t Token) string {
	name, _, _ := strings.Cut(text[t.Start+1:t.End-1], "=")
	return strings.Trim(name, "/")
}

func pairTags(text string, tokens []Token) {
	// A value may end in a slash, as in [url=docs/]the manual[/url], so an empty
	// tag with a value opens a span if a closing tag has nothing else to close.
	type sort struct {
		name string
		kind Kind
	}
	latest := map[sort]int{}
	for i, t := range tokens {
		name := tagName(text, t)
		switch {
		case t.Kind == Close:
			for _, kind := range [...]Kind{Open, Empty} {
				if opening, ok := latest[sort{name, kind}]; ok && opening != None {
					latest[sort{name, kind}] = tokens[opening].below
					pair(tokens, opening, i)
					break
				}
			}
		case t.Kind == Open || text[t.Start+1+len(name)] == '=':
			if below, ok := latest[sort{name, t.Kind}]; ok {
				tokens[i].below = below
			}
			latest[sort{name, t.Kind}] = i
		}
	}
}
