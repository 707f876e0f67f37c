package render

import (
	"unicode"

	"github.com/go-text/typesetting/bidi"
)

// paragraph is the clusters up to and including a line break.
type paragraph struct {
	first       int
	body        int // the first cluster after a list marker; first if there is none
	rightToLeft bool
}

func (b *builder) findParagraphs() {
	var resolver bidi.Paragraph
	for from := 0; from < len(b.clusters); {
		p := &paragraph{first: from}
		to := from
		for ended := false; to < len(b.clusters) && !ended; to++ {
			b.clusters[to].paragraph = p
			ended = b.clusters[to].kind == lineBreak
		}
		p.body = from + b.listMarker(b.clusters[from:to])
		b.resolveLevels(&resolver, b.clusters[from:to])
		from = to
	}
}

// listMarker returns the length of a leading "• " or "12. ", or 0.
func (b *builder) listMarker(clusters []cluster) int {
	at := 0
	skip := func(most int, matches func(rune) bool) bool {
		start := at
		for at < len(clusters) && at-start < most && matches(b.runes[clusters[at].from]) {
			at++
		}
		return at > start
	}
	isSpace := func(r rune) bool { return r == ' ' }
	skip(16, isSpace)
	marked := skip(1, func(r rune) bool { return r == '•' || r == '◦' }) ||
		skip(3, unicode.IsDigit) && skip(1, func(r rune) bool { return r == '.' || r == ')' })
	if marked && skip(4, isSpace) {
		return at
	}
	return 0
}
