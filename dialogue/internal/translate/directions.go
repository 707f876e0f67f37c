package translate

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// direction is a mark that says what happens with a line: an event, a mood or offstage.
type direction struct{ name, argument string }

// directionsOf returns a text's directions by span, and the zero one for any other span.
func directionsOf(t *program.Text) []direction {
	if len(t.Styled.Spans) == 0 {
		return nil
	}
	list := make([]direction, len(t.Styled.Spans))
	for i, span := range spansWithHoles(t, func(hole int) string { return t.Holes[hole].Source }) {
		name, argument := span.Style()
		switch name = strings.ToLower(name); name {
		case markuptext.EventMark, markuptext.MoodMark, markuptext.OffstageMark:
			list[i] = direction{name, argument}
		}
	}
	return list
}

func spansWithHoles(t *program.Text, fill func(hole int) string) []markup.Span {
	values := make([]string, len(t.Holes))
	for i := range values {
		values[i] = fill(i)
	}
	var line program.Line
	t.Expand(&line, values)
	return line.Styled.Spans
}

// takeDirections gives a translation the directions of its original. One that the
// translator kept stays where it is. A mood that was left out comes at the same share
// of the text, and an event comes with the next direction or at the end. A mood or
// offstage that the original lacks is dropped.
func takeDirections(translated, original *program.Text) {
	wanted, written := directionsOf(original), directionsOf(translated)
	isDirection := func(d direction) bool { return d != direction{} }
	if !slices.ContainsFunc(wanted, isDirection) && !slices.ContainsFunc(written, isDirection) {
		return
	}
	unmatched := map[direction][]int{}
	for i, d := range wanted {
		unmatched[d] = append(unmatched[d], i)
	}
	var kept []markup.Span
	keptAt := map[int]int{} // by the original's span
	for j, span := range translated.Styled.Spans {
		switch d := written[j]; {
		case !isDirection(d):
		case len(unmatched[d]) > 0:
			keptAt[unmatched[d][0]], unmatched[d] = span.Start, unmatched[d][1:]
		case d.name != markuptext.EventMark:
			continue
		}
		kept = append(kept, span)
	}

	// The original's holes go after the translation's own, for arguments that have one.
	own, plain := len(translated.Holes), translated.Styled.Plain
	marks := spansWithHoles(original, func(hole int) string { return program.HoleMark(own + hole) })
	var missing []markup.Span
	latest := len(plain)
	for i, d := range slices.Backward(wanted) {
		if at, isKept := keptAt[i]; isKept {
			latest = at
		} else if isDirection(d) {
			if start := original.Styled.Spans[i].Start; d.name != markuptext.EventMark || start == 0 {
				latest = min(latest, sameShare(plain, start, len(original.Styled.Plain)))
			}
			missing = append(missing, markup.Span{Name: marks[i].Name, Value: marks[i].Value, Start: latest, End: latest})
			if strings.Contains(marks[i].Name+marks[i].Value, program.HoleOpen) {
				translated.Holes = append(translated.Holes[:own], original.Holes...)
			}
		}
	}
	slices.Reverse(missing)
	translated.Styled.Spans = mergeSpans(kept, missing)
}

// sameShare returns the offset in text that stands for one in another text of some
// length: the start of a word if one is near, and never within a character or a hole.
func sameShare(text string, offset, length int) int {
	const longestWord = 40
	at := int(int64(len(text)) * int64(offset) / int64(max(length, 1)))
	if at == len(text) {
		return at
	}
	from := max(at-longestWord, 0)
	if space := strings.LastIndexAny(text[from:at], " \n"); space >= 0 {
		return from + space + 1
	}
	if open := strings.LastIndex(text[from:at], program.HoleOpen); open >= 0 {
		return from + open
	}
	for at > 0 && !utf8.RuneStart(text[at]) {
		at--
	}
	return at
}

// mergeSpans puts empty marks among spans. Both lists are in reading order.
func mergeSpans(spans, marks []markup.Span) []markup.Span {
	var merged []markup.Span
	var openEnds []int
	for _, mark := range marks {
		for ; len(spans) > 0 && spans[0].Start < mark.Start; spans = spans[1:] {
			merged, openEnds = append(merged, spans[0]), append(openEnds, spans[0].End)
		}
		for len(openEnds) > 0 && openEnds[len(openEnds)-1] <= mark.Start {
			openEnds = openEnds[:len(openEnds)-1]
		}
		mark.Depth = len(openEnds)
		merged = append(merged, mark)
	}
	return append(merged, spans...)
}
