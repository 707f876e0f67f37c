package render

import (
	"slices"
	"unicode"
)

// matchPunctuation gives punctuation the font of the writing that it belongs to. The
// first font nearly always has the quotes, dashes and ellipsis that Chinese shares with
// Latin, but in the wrong width and at the wrong height.
func (b *builder) matchPunctuation() {
	if len(b.Font.families) == 1 {
		return
	}
	for from := 0; from < len(b.clusters); {
		to := from + 1
		for to < len(b.clusters) && b.clusters[to-1].kind != lineBreak {
			to++
		}
		b.matchPunctuationIn(b.clusters[from:to])
		from = to
	}
}

func (b *builder) matchPunctuationIn(paragraph []cluster) {
	first := slices.IndexFunc(paragraph, func(c cluster) bool { return c.kind == inked && unicode.IsLetter(b.runes[c.from]) })
	var writing []rune // a letter of the writing that is going on, or nil for Latin
	if first >= 0 {
		writing = b.writingOf(&paragraph[first])
	} else {
		writing = b.writingOfLanguage()
	}
	type opening struct {
		mark    rune
		writing []rune
	}
	var open []opening
	for i := range paragraph {
		c := &paragraph[i]
		r := b.runes[c.from]
		switch {
		case c.kind != inked:
		case unicode.IsLetter(r):
			writing = b.writingOf(c)
		case !unicode.IsPunct(r) || c.to-c.from > 1:
		case r < 0x80 && i > 0 && unicode.IsDigit(b.runes[paragraph[i-1].from]) && r != ')' && r != ']': // 3.5 or 10:30
		case unicode.In(r, unicode.Ps, unicode.Pi) && (len(open) == 0 || !closes(open[len(open)-1].mark, r)):
			open = append(open, opening{r, writing})
			b.drawWith(c, writing)
		case len(open) > 0 && closes(open[len(open)-1].mark, r): // the two of a pair must be alike
			writing, open = open[len(open)-1].writing, open[:len(open)-1]
			b.drawWith(c, writing)
		case r >= 0x80 && writing == nil: // after a Latin name in Chinese
			b.drawWith(c, b.writingJustAfter(paragraph[i:]))
		default:
			b.drawWith(c, writing)
		}
	}
}

// closes reports whether a mark ends what another began. An apostrophe does not end a double quote.
func closes(opener, mark rune) bool {
	return mark == opener+1 && opener != '[' || mark == opener+2 && (opener == '[' || opener == '{') ||
		opener == '«' && mark == '»' || opener == '„' && (mark == '“' || mark == '”')
}

// writingOf returns a letter's grapheme, or nil if it is Latin. A Latin letter may come
// from a fallback, but the writing around it does not.
func (b *builder) writingOf(c *cluster) []rune {
	if r := b.runes[c.from]; r < 0x370 || unicode.Is(unicode.Latin, r) {
		return nil
	}
	return b.runes[c.from : c.from+1]
}

// writingJustAfter returns the writing of a letter that touches a run of punctuation.
func (b *builder) writingJustAfter(run []cluster) []rune {
	const longestRun = 8
	for i := range min(len(run), longestRun) {
		if r := b.runes[run[i].from]; unicode.IsLetter(r) {
			return b.writingOf(&run[i])
		} else if !unicode.IsPunct(r) {
			break
		}
	}
	return nil
}

// writingOfLanguage serves a line with no letters, such as "……".
func (b *builder) writingOfLanguage() []rune {
	switch script, _ := b.lang.Script(); script.String() {
	case "Hans", "Hant":
		return []rune{'的'}
	case "Jpan":
		return []rune{'の'}
	case "Kore":
		return []rune{'가'}
	}
	return nil
}

// drawWith moves a mark to the font that draws a letter, if that font has the mark.
func (b *builder) drawWith(c *cluster, letter []rune) {
	if letter == nil {
		return
	}
	host, found := b.renditionOf(letter, c.look.faces)
	if found && *host.face != *c.face && host.face.has(b.runes[c.from:c.to]) {
		c.rendition = rendition{face: host.face}
	}
}
