package render

import (
	"slices"

	"github.com/go-text/typesetting/bidi"
	"golang.org/x/text/language"
	properties "golang.org/x/text/unicode/bidi"
)

func classOf(r rune) properties.Class {
	p, _ := properties.LookupRune(r)
	return p.Class()
}

const leftToRightMark = '\u200e'

func isRightToLeft(tag language.Tag) bool {
	script, _ := tag.Script()
	return slices.Contains([]string{"Arab", "Hebr", "Thaa", "Syrc", "Nkoo", "Adlm", "Rohg"}, script.String())
}

// resolveLevels finds a paragraph's direction and its clusters' bidi levels.
func (b *builder) resolveLevels(resolver *bidi.Paragraph, clusters []cluster) {
	p := clusters[0].paragraph
	decided, mixed, forced := false, false, false
	for _, r := range b.runes[clusters[0].from:clusters[len(clusters)-1].to] {
		switch classOf(r) {
		case properties.L:
			decided, forced = true, forced || !decided && r == leftToRightMark
		case properties.R, properties.AL:
			p.rightToLeft = p.rightToLeft || !decided
			decided, mixed = true, true
		case properties.RLO, properties.RLE, properties.RLI:
			mixed = true
		}
	}
	// An Arabic line may well open with a hero's Latin name, or have no letters.
	if b.rightToLeft && !forced && (mixed || !decided) {
		p.rightToLeft, mixed = true, true
	}
	// The resolver can take quadratic time, so a paragraph many pages long goes to
	// it in parts, cut between words if possible.
	const longPart, longestPart = 2048, 2560
	for mixed && len(clusters) > 0 {
		n := min(len(clusters), longPart)
		for n < min(len(clusters), longestPart) && !clusters[n].breakBefore {
			n++
		}
		b.resolvePart(resolver, clusters[:n])
		clusters = clusters[n:]
	}
}

func (b *builder) resolvePart(resolver *bidi.Paragraph, clusters []cluster) {
	p, base := clusters[0].paragraph, clusters[0].from
	runes := b.runes[base:clusters[len(clusters)-1].to]
	direction := bidi.LeftToRight
	if p.rightToLeft {
		direction = bidi.RightToLeft
	}
	runs := resolver.Segment(runes, direction)
	at := 0
	for i := range runs.NumRuns() {
		run := runs.Run(i)
		// The resolver merges neighbouring runs of one direction, so a number that
		// ends a right-to-left phrase arrives joined to the left-to-right text after it.
		raised := run.End
		if !p.rightToLeft && run.Level == 2 {
			if n := numberLength(runes[run.Start:run.End]); n > 0 {
				raised = run.Start + n
			}
		}
		for ; at < len(clusters) && clusters[at].from-base < run.End; at++ {
			if clusters[at].from-base < raised {
				clusters[at].level = int8(run.Level)
			}
		}
	}
}

// numberLength returns how many runes at the start form a number, such as $1.50.
func numberLength(runes []rune) int {
	length := 0
	for i, r := range runes {
		switch classOf(r) {
		case properties.EN, properties.AN, properties.ET, properties.NSM:
			length = i + 1
		case properties.CS, properties.ES:
			if i > length {
				return length
			}
		default:
			return length
		}
	}
	return length
}

// visualOrder returns the indexes of a row's clusters from left to right. The
// slice is reused.
func (b *builder) visualOrder(from, to int) []int {
	order := b.order[:0]
	var highest int8
	for i := from; i < to; i++ {
		order = append(order, i)
		highest = max(highest, b.clusters[i].level)
	}
	for level := highest; level > 0; level-- {
		for i := 0; i < len(order); i++ {
			start := i
			for i < len(order) && b.clusters[order[i]].level >= level {
				i++
			}
			slices.Reverse(order[start:i])
		}
	}
	b.order = order
	return order
}
