package markuptext

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Mistake is something that was likely meant as markup but shows as text, or is left open.
type Mistake struct {
	Offset  int    // in bytes
	Markup  string // what stands there, up to any placeholder in it
	Message string
}

// maxMistakes is more than anyone reads about one text, and keeps the search
// for misspelt tags cheap.
const maxMistakes = 20

// Mistakes lists a text's unbalanced markup, in order. It keeps quiet about
// what prose has too, such as [sighs], {a pair of braces} or a lone asterisk.
func (s Syntax) Mistakes(text string) []Mistake {
	var scratch [16]Token
	loose := slices.DeleteFunc(s.Scan(text, scratch[:]), func(t Token) bool { return t.IsMarkup() && t.Partner != TextEnd && t.Kind != Picture })
	r := report{text: text}
	if s == BBCode {
		r.tags(loose)
	} else {
		r.braces(loose)
		r.marks(loose)
	}
	order.Sort(r.list, func(a, b Mistake) int { return a.Offset - b.Offset })
	return r.list
}

type report struct {
	text string
	list []Mistake
}

func (r *report) full() bool { return len(r.list) >= maxMistakes }

// add reports a token. The message goes on from the token as it is written.
func (r *report) add(t Token, format string, args ...any) {
	if r.full() {
		return
	}
	written := r.text[t.Start:t.End]
	message := strings.ToValidUTF8(hidePlaceholders(written+" "+fmt.Sprintf(format, args...)), "…")
	written, _, _ = strings.Cut(written, "\xff")
	r.list = append(r.list, Mistake{t.Start, written, message})
}

func hidePlaceholders(text string) string {
	parts := strings.Split(text, "\xff")
	for i := 1; i < len(parts); i++ {
		_, parts[i], _ = strings.Cut(parts[i], "\xfe")
	}
	return strings.Join(parts, "…")
}

func (r *report) tags(loose []Token) {
	const reach = 8 // how many tags back a misspelt partner is looked for
	for i, t := range loose {
		if t.Kind != Close || r.full() {
			continue
		}
		name, meant := tagName(r.text, t), None
		for j := i - 1; j >= max(i-reach, 0) && meant == None; j-- {
			other := tagName(r.text, loose[j])
			if loose[j].Kind == Open && (r.isStyle(loose[j]) || source.Closest(name, slices.Values([]string{other})) != "") {
				meant = j
			}
		}
		if meant == None {
			r.add(t, "closes nothing, so it shows as text; put [%s] or [%s=value] before it, or remove it", name, name)
			continue
		}
		r.add(t, "closes nothing, so it shows as text; did you mean [/%s]?", tagName(r.text, loose[meant]))
		loose[meant].Kind = Text
	}
	for _, t := range loose {
		switch {
		case t.Kind == Picture:
			_, icon := t.Style(r.text)
			r.add(t, "loads no file, and shows only if the style sheet has an icon of the file's name; add that icon, and write [icon=%s/]", icon)
		case t.Kind != Open || r.full():
		case t.Partner == TextEnd:
			r.add(t, "is never closed, so it runs to the end of the line; add [/%s], or write [lb] for a plain bracket", tagName(r.text, t))
		case r.isStyle(t):
			r.add(t, "is never closed, so it shows as text; add [/%s], or write %s/] if it stands alone",
				tagName(r.text, t), r.text[t.Start:t.End-1])
		}
	}
}

func (r *report) isStyle(t Token) bool {
	name := tagName(r.text, t)
	return r.text[t.Start+1+len(name)] == '=' || slices.Contains(UnmistakableStyles(), name)
}

func (r *report) braces(loose []Token) {
	plain := 0 // braces that open no symbol, and are still open
	for _, t := range loose {
		switch {
		case t.Kind == Open:
			r.add(t, `is never closed, so it shows as text; add }, or write \{ for a plain brace`)
		case r.text[t.Start] == '{':
			plain++
		case t.Kind == Close && plain > 0:
			plain--
		case t.Kind == Close:
			r.add(t, `closes nothing, so it shows as text; open a symbol with {name:, or write \} for a plain brace`)
		}
	}
}

// marks reports a mark that starts a word when a later one failed to close it.
func (r *report) marks(loose []Token) {
	var opening *Token
	for i, t := range loose {
		if c := r.text[t.Start]; c != '*' && c != '_' {
			continue
		}
		before, after := runeBefore(r.text, t.Start), runeAt(r.text, t.End)
		switch {
		case !IsWordy(before) && unicode.IsLetter(after):
			opening = &loose[i]
		case opening != nil && !IsWordy(after):
			r.add(*opening, `is never closed, so it shows as text; put the same mark right after the last word, `+
				`in the same paragraph, or write \%c for a plain one`, r.text[opening.Start])
			opening = nil
		}
	}
}
