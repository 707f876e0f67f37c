package ui

import (
	"image"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// entryLayout is where a text field and its keys are.
type entryLayout struct {
	panel, field image.Rectangle
	keys         []key // by rows: Done, which stands by the field, then the keyboard
	gap          int

	text, count      *render.Layout
	window           image.Rectangle // the part of the field that shows the text
	textAt           image.Point
	caret, selection image.Rectangle

	// What it was made from.
	keysOf  keyboardState
	draftOf draft
}

type keyboardState struct {
	shown, capitals, besidePanel bool
	page                         int
}

type key struct {
	name  string // what it types, or one of the names below
	label *render.Layout
	place image.Rectangle
}

const (
	keyDone   = "done"
	keyDelete = "delete"
	keyShift  = "shift"
	keyMore   = "more"

	firstLetterKey = 1
)

// keyBeside returns the next key in a row, and wraps round.
func (layout *entryLayout) keyBeside(i, by int) int {
	first, end := layout.rowOf(i)
	return first + (i-first+by+end-first)%(end-first)
}

func (layout *entryLayout) rowOf(i int) (first, end int) {
	top := layout.keys[i].place.Min.Y
	first = slices.IndexFunc(layout.keys, func(k key) bool { return k.place.Min.Y == top })
	for end = i; end < len(layout.keys) && layout.keys[end].place.Min.Y == top; {
		end++
	}
	return first, end
}

// keyInRow returns the nearest key in the row above or below, and wraps round.
func (layout *entryLayout) keyInRow(i, by int) int {
	first, end := layout.rowOf(i)
	if by < 0 {
		end = first - 1 + len(layout.keys)
	}
	first, end = layout.rowOf(end % len(layout.keys))
	middle := (layout.keys[i].place.Min.X + layout.keys[i].place.Max.X) / 2
	for first < end-1 && layout.keys[first].place.Max.X+layout.gap <= middle {
		first++
	}
	return first
}

func (v *view) keyboardStateOf(e *entry) keyboardState {
	return keyboardState{e.keyboardShown, e.capitals(), v.panelWanted(), e.page}
}

// followEntry lays out what has changed.
func (v *view) followEntry(e *entry) {
	if e.layout.keysOf != v.keyboardStateOf(e) {
		v.layOutEntry(e)
	} else if e.layout.draftOf != e.draft {
		v.layOutDraft(e)
	}
}

// keyboardPages returns the characters of the on-screen keyboard, which translators choose.
func (v *view) keyboardPages() (pages [][]string) {
	const mostOnAPage = 100
	words := wordKeys.In(v.playback.rt)
	if strings.TrimSpace(words) == "" {
		words = wordKeys.English
	}
	for page := range strings.FieldsSeq(words) {
		pages = slices.AppendSeq(pages, slices.Chunk(graphemes(page), mostOnAPage))
	}
	return pages
}

func (l *look) entryPadding() render.Insets {
	if l.Menu.Panel == (render.Panel{}) {
		return around(l.Bubble.Padding.Top)
	}
	return l.Menu.Padding
}

func (l *look) keyLabel(words string, scale float64, width int) *render.Layout {
	o := l.options(scale, max(width, 1))
	o.Rows = 1
	return label(words, false, o)
}

func (v *view) layOutEntry(e *entry) {
	const usualColumns = 10
	l, layout := &v.look, &e.layout
	e.keyboardShown = e.keyboardShown || !v.byKeys
	layout.keysOf = v.keyboardStateOf(e)
	room, below := l.menuRoom(layout.keysOf.besidePanel)
	pad, row, pages := l.entryPadding(), l.rowHeight(l.Menu.Scale), v.keyboardPages()
	layout.gap = max(l.snap(row/8), l.pixel)

	// A low screen gets longer rows, so that the question stays in view.
	longest := len(slices.MaxFunc(pages, func(a, b []string) int { return len(a) - len(b) }))
	width, height := room.Dx()-across(pad)+layout.gap, room.Dy()-down(pad)+layout.gap
	mostRows := max(height/(row+layout.gap)-2, 2)
	columns := max(usualColumns, (longest+mostRows-1)/mostRows)
	letterRows := (longest + columns - 1) / columns
	tallest := l.snap(row*3/2) + layout.gap
	cell := image.Pt(max(l.snap(min(tallest*6/5, width/columns)), layout.gap+1), max(l.snap(min(tallest, height/(letterRows+2))), row+layout.gap))

	size := image.Pt(columns*cell.X-layout.gap+across(pad), cell.Y-layout.gap+down(pad))
	if e.keyboardShown {
		size.Y += (letterRows + 1) * cell.Y
	}
	at := image.Pt(room.Min.X+l.snap((room.Dx()-size.X)/2), max(room.Max.Y-size.Y, l.screen.Min.Y))
	if below {
		at.Y = min(room.Min.Y, l.screen.Max.Y-size.Y)
	} else if !layout.keysOf.besidePanel {
		at.Y = max(room.Min.Y+l.snap((room.Dy()-size.Y)*2/3), l.screen.Min.Y)
	}
	layout.panel = image.Rectangle{Max: size}.Add(at)

	grid := keyGrid{origin: inset(layout.panel, pad).Min, cell: cell, gap: layout.gap, columns: columns, letterRows: letterRows}
	done := grid.place(columns*4/5, columns, 0)
	layout.field = grid.place(0, columns*4/5, 0)
	layout.keys = []key{{keyDone, l.keyLabel(wordDone.In(v.playback.rt), l.Menu.Scale*0.85, done.Dx()), done}}
	if e.keyboardShown {
		v.addKeyboard(e, grid, pages)
	}
	v.layOutDraft(e)
}

// keyGrid places keys. Row 0 is the field's.
type keyGrid struct {
	origin, cell             image.Point
	gap, columns, letterRows int
}

func (g keyGrid) place(from, to, row int) image.Rectangle {
	return sized(g.origin.X+from*g.cell.X, g.origin.Y+row*g.cell.Y, (to-from)*g.cell.X-g.gap, g.cell.Y-g.gap)
}

func (v *view) addKeyboard(e *entry, g keyGrid, pages [][]string) {
	l, layout, rt := &v.look, &e.layout, v.playback.rt
	upper := cases.Upper(language.Make(l.language))
	for i, character := range pages[e.page%len(pages)] {
		if capital := upper.String(character); e.capitals() && len(graphemes(capital)) == 1 {
			character = capital
		}
		place := g.place(i%g.columns, i%g.columns+1, 1+i/g.columns)
		layout.keys = append(layout.keys, key{character, label(character, false, l.options(l.Menu.Scale, 0)), place})
	}
	add := func(name, words string, fromTenth, toTenth int) {
		place := g.place(g.columns*fromTenth/10, g.columns*toTenth/10, 1+g.letterRows)
		layout.keys = append(layout.keys, key{name, l.keyLabel(words, l.Menu.Scale*0.85, place.Dx()), place})
	}
	add(keyShift, wordShift.In(rt), 0, 2)
	spaceFrom := 2
	if len(pages) > 1 {
		next := pages[(e.page+1)%len(pages)]
		spaceFrom = 4
		add(keyMore, strings.Join(next[:min(len(next), 3)], ""), 2, spaceFrom)
	}
	add(" ", wordSpace.In(rt), spaceFrom, 7)
	add(keyDelete, wordDelete.In(rt), 7, 10)
	// Pages differ in length, so More keeps the focus by its name.
	if e.focusedPage != e.page {
		e.focusedPage, e.focus = e.page, slices.IndexFunc(layout.keys, func(k key) bool { return k.name == keyMore })
	}
	e.focus = max(0, min(e.focus, len(layout.keys)-1))
}

func (v *view) layOutDraft(e *entry) {
	l, layout, d := &v.look, &e.layout, e.draft
	layout.draftOf = d
	if d.Selected && d.composing != "" {
		d.Before, d.Selected = "", false
	}
	layout.count = label(strconv.Itoa(d.rules.Length(d.text()))+"/"+strconv.Itoa(d.rules.MaxLength), false, l.options(l.Button.Scale, 0))
	margin := l.snap(l.rowHeight(l.Menu.Scale) / 3)
	layout.window = inset(layout.field, insets(margin, 0, 2*margin+sizeOf(layout.count).X, 0))

	text := markup.Text{Plain: d.Before + d.composing + d.After}
	caret := len(d.Before) + len(d.composing)
	if d.composing != "" {
		text.Spans = []markup.Span{{Name: "underline", Start: len(d.Before), End: caret}}
	}
	if text.Plain == "" {
		text.Plain = d.rules.Default
	}
	layout.text = render.NewLayout(text, l.options(l.Menu.Scale, 0))
	width, row, thickness := sizeOf(layout.text).X, l.rowHeight(l.Menu.Scale), max(l.pixel, l.rowHeight(l.Menu.Scale)/16)

	x, rightToLeft := 0, layout.text.Page(0).RightToLeft
	if rightToLeft {
		x = width
	}
	if before := layout.text.AppendBounds(nil, 0, 0, caret); len(before) > 0 && rightToLeft {
		x = before[len(before)-1].Min.X
	} else if len(before) > 0 {
		x = before[len(before)-1].Max.X
	}
	// Spaces at the end of a row take no room, but the caret must pass them.
	if inked := len(strings.TrimRightFunc(text.Plain, unicode.IsSpace)); caret > inked {
		o := l.options(l.Menu.Scale, 0)
		spaces := sizeOf(label("l"+text.Plain[inked:caret]+"l", false, o)).X - sizeOf(label("ll", false, o)).X
		if rightToLeft {
			spaces = -spaces
		}
		x += spaces
	}
	left := 0
	if rightToLeft {
		left = layout.window.Dx() - thickness - width
	}
	left = max(-x, min(left, layout.window.Dx()-thickness-x))
	layout.textAt = image.Pt(layout.window.Min.X+l.snap(left), layout.field.Min.Y+l.snap((layout.field.Dy()-row+l.pixel)/2))
	edge := l.snap(row / 10)
	layout.caret = sized(layout.textAt.X+l.snap(x), layout.textAt.Y+edge, thickness, row-2*edge)
	layout.selection = image.Rectangle{}
	if d.Selected {
		layout.selection = sized(layout.textAt.X-thickness, layout.caret.Min.Y, l.snap(width)+2*thickness, layout.caret.Dy()).Intersect(layout.field)
	}
}
