package workbench

import (
	"cmp"
	"fmt"
	"image"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// lineSearch lists the scripts' lines and options, to start from one.
type lineSearch struct {
	program  *dialogue.Program // that lines were taken from
	lines    []writtenLine
	field    widget.Field
	filter   string
	matching []writtenLine
	rows     widget.List
}

type writtenLine struct {
	file   string
	number int
	text   string
}

func (l writtenLine) place() string { return fmt.Sprintf("%s:%d", path.Base(l.file), l.number) }

// lineEntry names a line as [dialogue.Runtime.StartAt] takes it.
func lineEntry(number int) string { return ":" + strconv.Itoa(number) }

func (f *lineSearch) list(rt *dialogue.Runtime) {
	f.program, f.lines = rt.Program(), nil
	for t := range rt.Texts() {
		text := strings.Join(strings.Fields(t.Styled.Plain), " ")
		switch {
		case text == "":
			continue
		case t.IsOption:
			text = "› " + text
		case t.Speaker != "":
			text = t.Speaker + ": " + text
		}
		f.lines = append(f.lines, writtenLine{t.File, t.LineNumber, text})
	}
	slices.SortStableFunc(f.lines, func(a, b writtenLine) int { return cmp.Or(cmp.Compare(a.file, b.file), a.number-b.number) })
	f.lines = slices.Compact(f.lines)
	f.match()
}

// match keeps the lines that have every word of the filter, in their text or their place.
func (f *lineSearch) match() {
	f.filter, f.matching, f.rows = f.field.Text(), nil, widget.List{}
	words := strings.Fields(strings.ToLower(f.filter))
	for _, line := range f.lines {
		all := strings.ToLower(line.place() + " " + line.text)
		if !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(all, word) }) {
			f.matching = append(f.matching, line)
		}
	}
}

func (w *window) runLineSearch(room image.Rectangle) {
	c, f := &w.canvas, w.search
	if rt := w.host.Runtime(); f.program != rt.Program() {
		f.list(rt)
	}
	c.Fill(widget.Shade, 0, w.scene)
	card := widget.Centre(room, image.Pt(min(c.Px(720), room.Dx()), min(c.Px(480), room.Dy())))
	c.Claim(card)
	c.Panel(widget.Card(widget.Lit), card)
	if inpututil.IsKeyJustPressed(ebiten.KeyEscape) || c.Clicked(w.scene) && !c.Clicked(card) {
		w.search = nil
	}
	top := widget.Pad(widget.CutTop(&card, c.Px(48)), c.Px(16), c.Px(8))
	if c.RightButton(&top, widget.Button{Text: "Close", Hint: "Esc"}) {
		w.search = nil
	}
	c.Left(&top, "Start from a line", widget.Style{Size: 16, Bold: true})

	f.field.Focused = !w.inspector.field.Focused
	entered := c.Field(&f.field, widget.Pad(widget.CutTop(&card, c.Px(28)), c.Px(16), 0), "Type some of its words, or its file's name")
	if f.field.Text() != f.filter {
		f.match()
	}
	card = widget.Pad(card, 0, c.Px(8))
	if len(f.matching) == 0 {
		placeholder(c, widget.Pad(card, c.Px(4), 0), "No line has those words.")
		return
	}
	// W, S and Space are for the field, though they move and pick in other lists.
	arrows := ebiten.IsKeyPressed(ebiten.KeyArrowUp) || ebiten.IsKeyPressed(ebiten.KeyArrowDown)
	picked := c.List(&f.rows, card, len(f.matching), c.Px(26), arrows, func(i int, r image.Rectangle) {
		c.Right(&r, f.matching[i].place(), widget.Style{Size: 12, Color: widget.Muted})
		c.Left(&r, f.matching[i].text, widget.Style{})
	})
	line := f.matching[f.rows.Focus]
	if picked || entered {
		w.start(visit{line.file, lineEntry(line.number)}, keepState)
	}
}
