package program

import (
	"sort"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/markup"
)

// Line is a text ready to hand out. dialogue.Line has the same fields, so that
// a pointer converts for free.
type Line struct {
	Speaker   string // as shown
	Character string // as written: an alias, or the same as Speaker
	Text      string // markup left in
	ID        string
	Tags      []string
	Styled    markup.Text
}

// Text is a line, label or title as compiled. Where it has holes, Line.Text
// and Line.Styled hold a HoleMark for each; otherwise Line is final.
type Text struct {
	Line
	// Source is what a translator is given and what Dialect reads: the text with
	// its markup and placeholders, without the language's quoting.
	Source   string
	Holes    []Hole
	Suffixes []Var // of the id, for choosing a translation
	Site     *Site // the first that shows it; the Builder sets it
	// Spoken is the line that repeats an option with a speaker. The two have one
	// key and one translation, which are the line's.
	Spoken *Text
	// Name is set if the speaker's name has holes. Its Line.Text, once they are
	// filled, takes the place of Speaker. Its stacked holes lie beneath the text's own.
	Name *Text
	// Restyle is set if the holes' values decide more than their own words, as a
	// number does in a plural. It makes the Styled that is shown.
	Restyle func(values []string) markup.Text
	// Language is the tag of the language that it is in, if that is known.
	Language string
	// HasNotes says that CutNotes applies to it. Finish sets it.
	HasNotes bool
	// Verbatim text has no markup and no translation, whatever block it is in.
	Verbatim bool
	// WordsEnd is where the words end in the file, if the language's PinID needs that.
	WordsEnd int32
}

// CountStacked returns how many values the text, with its Name, takes from the stack.
func (t *Text) CountStacked() (count int) {
	if t == nil {
		return 0
	}
	for i := range t.Holes {
		if t.Holes[i].Stacked {
			count++
		}
	}
	return count + t.Name.CountStacked()
}

// Hole is a part of a text that is known only when the text is reached. Its
// value is Var's if that is set, one from the operand stack if Stacked (the
// last such hole's on top), or else Literal; Filters then apply in order.
type Hole struct {
	// Source is the placeholder as written. Within one text, holes with the same
	// Source have the same value.
	Source    string
	Var       Var
	Otherwise Var // if set, it is read while Var is unset
	Stacked   bool
	Literal   string
	Filters   []string
	// Casing is the language whose rules of letter case the filters follow, if
	// those are not the scripts' own.
	Casing string
}

// Dialect reads a language's text: it sets t.Line.Text, t.Styled and t.Holes
// from t.Source. Front ends use it on scripts, and the runtime on translations,
// long after the Builder is gone, so it gets its variables from resolve, which
// returns NoVar for one that the program lacks. It never fails.
type Dialect func(t *Text, resolve func(Variable) Var)

// A hole's mark is made of bytes that no UTF-8 text has, so it passes through a
// markup parser untouched, and a value can never be taken for markup.
const (
	HoleOpen  = "\xff"
	HoleClose = "\xfe"
)

// HoleMark stands for the i-th hole in a text, in its plain form and in its
// spans' values.
func HoleMark(i int) string { return HoleOpen + strconv.Itoa(i) + HoleClose }

// Fill returns Line.Text with a value in each hole.
func (t *Text) Fill(values []string) string { return FillHoles(t.Line.Text, values) }

// Expand sets line to the text with a value in each hole.
func (t *Text) Expand(line *Line, values []string) {
	*line = t.Line
	line.Text = t.Fill(values)
	if t.Styled.Plain == t.Line.Text {
		line.Styled.Plain = line.Text
	} else {
		line.Styled.Plain = FillHoles(t.Styled.Plain, values)
	}
	if len(t.Styled.Spans) == 0 {
		return
	}
	shifts := holeShifts(t.Styled.Plain, values)
	line.Styled.Spans = make([]markup.Span, len(t.Styled.Spans))
	for i, span := range t.Styled.Spans {
		span.Name, span.Value = FillHoles(span.Name, values), FillHoles(span.Value, values)
		span.Start, span.End = shifts.apply(span.Start), shifts.apply(span.End)
		line.Styled.Spans[i] = span
	}
}

// cutHole splits text around its first hole.
func cutHole(text string, values []string) (before, value, after string, found bool) {
	open := strings.IndexByte(text, HoleOpen[0])
	if open < 0 {
		return text, "", "", false
	}
	number, end := 0, open+1
	for ; end < len(text) && text[end]-'0' <= 9; end++ {
		number = number*10 + int(text[end]-'0')
	}
	if uint(number) < uint(len(values)) {
		value = values[number]
	}
	return text[:open], value, strings.TrimPrefix(text[end:], HoleClose), true
}

// FillHoles puts a value in place of each HoleMark.
func FillHoles(text string, values []string) string {
	if !strings.Contains(text, HoleOpen) {
		return text
	}
	var scratch [256]byte
	out := scratch[:0]
	if len(text) > len(scratch) {
		out = make([]byte, 0, len(text)+len(text)/4)
	}
	for found := true; found; {
		var before, value string
		before, value, text, found = cutHole(text, values)
		out = append(append(out, before...), value...)
	}
	return string(out)
}

// shifts says, for the offset after each hole, how far later offsets move.
type shifts []struct{ from, by int }

func holeShifts(plain string, values []string) shifts {
	list := make(shifts, 0, len(values))
	filled := 0
	for rest := plain; ; {
		before, value, after, found := cutHole(rest, values)
		if !found {
			return list
		}
		filled += len(before) + len(value)
		from := len(plain) - len(after)
		list = append(list, struct{ from, by int }{from, filled - from})
		rest = after
	}
}

func (list shifts) apply(offset int) int {
	passed := sort.Search(len(list), func(i int) bool { return list[i].from > offset })
	if passed == 0 {
		return offset
	}
	return offset + list[passed-1].by
}
