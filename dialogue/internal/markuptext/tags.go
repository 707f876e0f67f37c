package markuptext

import (
	"slices"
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
			t := token(kind, start, at+1)
			if kind == Open && tagName(text, t) == "img" {
				t = asPicture(text, t)
				at = t.End - 1
			}
			tokens = append(tokens, t)
			closings = closings || kind == Close
		}
	}
	if closings {
		pairTags(text, tokens)
	}
	runOnStyles(text, tokens)
	return tokens
}

const pictureEnd = "[/img]"

// asPicture widens an opening [img] over its path and its closing tag, if they follow.
func asPicture(text string, t Token) Token {
	length := strings.IndexByte(text[t.End:], '[')
	if length <= 0 || !strings.HasPrefix(text[t.End+length:], pictureEnd) {
		return t
	}
	return token(Picture, t.Start, t.End+length+len(pictureEnd))
}

// CharacterOf returns what a tag of the kind [Character] stands for, given its name. It is "" for any other.
func CharacterOf(name string) string {
	switch name {
	case "lb":
		return "["
	case "rb":
		return "]"
	case "br":
		return "\n"
	}
	return ""
}

func tagKind(inside string) Kind {
	if CharacterOf(inside) != "" {
		return Character
	}
	kind := Open
	if rest, closing := strings.CutPrefix(inside, "/"); closing {
		kind, inside = Close, rest
	} else if rest, empty := strings.CutSuffix(inside, "/"); empty {
		kind, inside = Empty, rest
	}
	name, rest := cutTagName(inside)
	if name == "" || strings.Contains(name, "/") || rest != "" && (kind == Close || rest[0] != '=' && !startsWithAttribute(rest)) {
		return Text
	}
	return kind
}

// cutTagName splits what a tag holds before its value or its attributes.
func cutTagName(inside string) (name, rest string) {
	if i := strings.IndexFunc(inside, func(r rune) bool { return r == '=' || unicode.IsSpace(r) }); i >= 0 {
		return inside[:i], inside[i:]
	}
	return inside, ""
}

// startsWithAttribute tells the rest of [shake rate=20] from that of [sighs deeply].
func startsWithAttribute(text string) bool {
	key, rest := cutTagName(strings.TrimLeftFunc(text, unicode.IsSpace))
	return key != "" && strings.HasPrefix(rest, "=")
}

func tagName(text string, t Token) string {
	name, _ := cutTagName(text[t.Start+1 : t.End-1])
	return strings.Trim(name, "/")
}

// runOnStyles lets each built-in style that is never closed run to the end of the text.
// A rule needs no closing.
func runOnStyles(text string, tokens []Token) {
	for i, t := range tokens {
		if t.Kind != Open || t.Partner != None {
			continue
		}
		name := tagName(text, t)
		hasArgument := len(name) < t.End-t.Start-len("[]")
		switch {
		case name == ruleStyle:
			tokens[i].Kind = Rule
		case !IsStyle(name):
		case t.End == len(text):
			// It has nothing to style: it is a key, as in "Press [b]", or it lacks the slash of [i]so[/i].
			meant := slices.IndexFunc(tokens[:i], func(o Token) bool { return o.Partner == TextEnd && tagName(text, o) == name })
			if meant >= 0 {
				pair(tokens, meant, i)
			}
		case hasArgument, slices.Contains(UnmistakableStyles(), name),
			// "[whisper]Go" is a style, but "[whisper] Go" and "coin[s]" are prose.
			IsWordy(runeAt(text, t.End)) && !IsWordy(runeBefore(text, t.Start)):
			tokens[i].Partner = TextEnd
		}
	}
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
		case t.Kind == Character, t.Kind == Picture:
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
