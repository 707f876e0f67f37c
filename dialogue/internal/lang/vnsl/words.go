package vnsl

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
)

const curlyQuotes = "“”„"

// words splits an action at white space. Double quotes group, curly ones too.
func (p *parser) words(l line) (words []program.Value, ok bool) {
	most := strings.Count(l.text, " ") + strings.Count(l.text, "\t") + 1
	p.b.Spend(most * program.WordCost)
	words = make([]program.Value, 0, most)
	var quoted []byte
	for l.text != "" {
		rest, word := l.text, ""
		for quoted = quoted[:0]; ; {
			i := strings.IndexFunc(rest, interruptsWord)
			if i < 0 {
				i = len(rest)
			}
			word, rest = rest[:i], rest[i:]
			inside, after, opens, closes := cutQuoted(rest)
			if !opens {
				break
			}
			if !closes && (rest[0] != '"' || len(rest) == len(l.text)) {
				p.errorf(l.at+len(l.text)-len(rest), "this quote is never closed; add the closing one, and do not mix \" with curly quotes")
				return nil, false
			}
			if !closes {
				inside, after = `"`, rest[1:] // as in 12"
			}
			quoted, rest = append(append(quoted, word...), inside...), after
		}
		words = append(words, program.String(string(quoted)+word))
		l = l.from(len(l.text) - len(rest))
	}
	return words, true
}

// cutQuoted splits text that opens with a quote at the quote that closes it.
func cutQuoted(text string) (inside, after string, opens, closes bool) {
	if rest, straight := strings.CutPrefix(text, `"`); straight {
		inside, after, closes = strings.Cut(rest, `"`)
		return inside, after, true, closes
	}
	const size = len("“")
	if len(text) < size || strings.Trim(text[:size], curlyQuotes) != "" {
		return "", text, false, false
	}
	end := strings.IndexAny(text[size:], curlyQuotes)
	if end < 0 {
		return "", text, true, false
	}
	return text[size : size+end], text[size+end+size:], true, true
}

func interruptsWord(r rune) bool {
	return r == '"' || unicode.IsSpace(r) || r > unicode.MaxASCII && strings.ContainsRune(curlyQuotes, r)
}
