package samwise

import (
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// cutTags splits a line at the # that starts its tags.
func cutTags(line source.Piece) (text, tags source.Piece) {
	for at := 0; ; at++ {
		next := strings.IndexByte(line.Text[at:], '#')
		if next < 0 {
			return line.Trim(), line.From(len(line.Text))
		}
		at += next
		before := line.Text[:at]
		if !strings.HasSuffix(before, `\`) && !markuptext.StartsHexColor(line.Text, at) {
			return line.To(at).Trim(), line.From(at + 1).Trim()
		}
	}
}

const misplacedComment = `a // comment needs a line of its own; to note something on a node, write # "like this"`

// beforeTags gives a node the tags at the end of rest, and returns what is before them.
func (r *reader) beforeTags(n *node, rest source.Piece) source.Piece {
	text, tags := cutTags(rest)
	if at := strings.Index(" "+text.Text, " //"); at >= 0 && n.kind != speech && n.kind != option {
		r.errorf(text.From(at), misplacedComment)
		return text.To(at).Trim()
	}
	for tags.Text != "" {
		if tags.Take(",") || tags.Take("#") {
			continue
		}
		start := tags
		tag, sound := takeTag(&tags)
		if !sound {
			r.errorf(start, "this tag's quotes are never closed; add \"")
			break
		}
		if tags.Text != "" && tags.Text[0] != ',' && tags.Text[0] != '#' {
			r.errorf(tags, `a comma must follow a tag; put several words in double quotes, or write \# for a # in the text`)
			break
		}
		if !strings.Contains(tag, "=") && strings.ContainsAny(tag[len(tag)-1:], ".!?") {
			r.errorf(start, `this looks like the end of a sentence, not a tag; write \# for a # in the text`)
		}
		if id, found := strings.CutPrefix(tag, "id="); found {
			n.id = id
		}
		n.tags = append(n.tags, tag)
	}
	return text
}

// takeTag reads `name`, `name=value`, `name="value"` or `"comment"`.
func takeTag(rest *source.Piece) (tag string, sound bool) {
	if first, _ := rest.First(); isQuote(first) {
		comment, after, closed := cutQuoted(rest.Text)
		*rest = rest.From(len(rest.Text) - len(after)).Trim()
		return `"` + comment + `"`, closed
	}
	name, after := rest.While(func(r rune) bool { return r != '=' && inTag(r) })
	*rest = after.Trim()
	if !rest.Take("=") {
		return name.Text, true
	}
	if first, _ := rest.First(); isQuote(first) {
		value, after, closed := cutQuoted(rest.Text)
		*rest = rest.From(len(rest.Text) - len(after)).Trim()
		return name.Text + "=" + unescapeQuotes(value), closed
	}
	value, after := rest.While(inTag)
	*rest = after.Trim()
	return name.Text + "=" + value.Text, true
}

func inTag(r rune) bool { return r != ',' && !unicode.IsSpace(r) }

// isQuote takes the curly quotes that word processors put in, too.
func isQuote(r rune) bool { return r == '"' || r == '“' || r == '”' || r == '„' }

// cutQuoted splits off the quotation that text starts with, without its quotes.
// A straight quote is closed only by another, so it can hold curly ones.
func cutQuoted(text string) (inside, after string, closed bool) {
	opening, size := utf8.DecodeRuneInString(text)
	text = text[size:]
	for i, r := range text {
		if (r == '"' || opening != '"' && isQuote(r)) && !strings.HasSuffix(text[:i], `\`) {
			return text[:i], text[i+utf8.RuneLen(r):], true
		}
	}
	return text, "", false
}

func unescapeQuotes(text string) string { return strings.ReplaceAll(text, `\"`, `"`) }

// indexOutsideQuotes returns -1 if the character is not there.
func indexOutsideQuotes(text string, wanted rune) int {
	for rest := text; rest != ""; {
		switch r, size := utf8.DecodeRuneInString(rest); {
		case r == wanted:
			return len(text) - len(rest)
		case isQuote(r):
			_, rest, _ = cutQuoted(rest)
		default:
			rest = rest[size:]
		}
	}
	return -1
}

// commandWords splits a command at white space, with double quotes grouping.
func commandWords(text string) []string {
	var words []string
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		var word strings.Builder
		for r, size := utf8.DecodeRuneInString(text); size > 0 && !unicode.IsSpace(r); r, size = utf8.DecodeRuneInString(text) {
			part, after := text[:size], text[size:]
			if isQuote(r) {
				part, after, _ = cutQuoted(text)
			}
			word.WriteString(unescapeQuotes(part))
			text = after
		}
		words = append(words, word.String())
	}
	return words
}

var secondsPattern = regexp.MustCompile(`^([0-9]+\.?[0-9]*|\.[0-9]+)s$`)

// parseSeconds reads a time such as 1.5s, exactly.
func parseSeconds(text string) (time.Duration, bool) {
	if !strings.HasSuffix(text, "s") || !secondsPattern.MatchString(text) {
		return 0, false
	}
	d, err := time.ParseDuration(text)
	return d, err == nil
}
