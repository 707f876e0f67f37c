package workbench

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

const mostFaults = 100

// severity says what a fault has cost, from the least to the most.
type severity int

const (
	warning     severity = iota // play goes on, as past a missing picture
	playProblem                 // the conversation has stopped
	loadProblem                 // the scripts were not taken in
	severities
)

var severityNames = [severities]string{warning: "warning", playProblem: "run-time error", loadProblem: "error"}

func (s severity) tint() color.Color {
	if s == warning {
		return widget.Amber
	}
	return widget.Red
}

type fault struct {
	dialogue.Error
	severity severity
}

// problems is the faults since the last reload, and the card that lists them.
type problems struct {
	faults [severities][]fault
	shown  bool
	listed severity // on the card
	scroll widget.Scroll
}

func (p *problems) show(s severity) { p.shown, p.listed, p.scroll = true, s, widget.Scroll{} }

func (p *problems) hasErrors() bool { return len(p.faults[playProblem])+len(p.faults[loadProblem]) > 0 }

// split returns the faults in an error, which may join several.
func split(err error, s severity) []fault {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		var all []fault
		for _, one := range joined.Unwrap() {
			all = append(all, split(one, s)...)
		}
		return all
	}
	if e, ok := errors.AsType[*dialogue.Error](err); ok {
		return []fault{{*e, s}}
	}
	return []fault{{dialogue.Error{Message: err.Error()}, s}}
}

func (f fault) place() string {
	if f.Line == 0 {
		return f.File
	}
	return fmt.Sprintf("%s:%d:%d", f.File, f.Line, f.Column)
}

// warn notes a fault that play goes on past. It takes nil for none.
func (w *window) warn(err error) {
	if err != nil {
		w.report(warning, err)
	}
}

// report logs an error and lists it. One that is no mere warning replaces the last
// of its kind, and opens the card.
func (w *window) report(s severity, err error) {
	p, k := &w.problems, kindWarning
	if s != warning {
		p.faults[s], k, w.toast = nil, kindError, toast{}
		p.show(s)
	}
	for _, f := range split(err, s) {
		known := func(old fault) bool { return old.place() == f.place() && old.Message == f.Message }
		if len(p.faults[s]) == mostFaults || slices.ContainsFunc(p.faults[s], known) {
			continue
		}
		summary := strings.TrimPrefix(f.place()+": "+f.Message, ": ")
		printed := f.Error
		if s != warning && f.File != "" { // as an editor can open it
			printed.File = filepath.Join(w.scriptRoot(), f.File)
		}
		w.journal.print(k.name, printed.Error())
		w.journal.show(k, summary)
		if s == warning && !w.open {
			w.toast = toast{"Warning", summary, widget.Amber, w.canvas.Clock}
		}
		p.faults[s] = append(p.faults[s], f)
	}
}

func (w *window) scriptRoot() string {
	if w.game != nil {
		return w.game.root
	}
	return w.project.scriptRoot()
}

func (w *window) problemsTitle() (title, note string) {
	switch listed := w.problems.listed; {
	case listed == warning:
		return "Warnings", "Play goes on past these."
	case w.host == nil:
		return "Nothing to play yet", "Save a file, and it is read again."
	case listed == loadProblem:
		return "Not reloaded", "The last good scripts are still playing."
	case w.game != nil:
		return "The script failed", "Save a fix, and play it again."
	case w.outcome == visitFailed:
		return "The script failed", "Save a fix, and it starts again."
	}
	return "The script failed", "It is back at the line before. Save a fix, and go on."
}

// runProblems shows the card at the top of the room, and takes its place off that.
func (w *window) runProblems(room *image.Rectangle, keys bool) {
	c, p := &w.canvas, &w.problems
	faults := p.faults[p.listed]
	if len(faults) == 0 || !p.shown {
		return
	}
	pad, head, most := c.Px(14), c.Px(44), room.Dy()*45/100
	if w.host == nil {
		most = room.Dy()
	}
	width, height := room.Dx()-2*pad, 0
	for _, f := range faults {
		height += f.height(c, width) + pad
	}
	card := widget.CutTop(room, min(head+height, most))
	widget.CutTop(room, c.Px(12))
	c.Claim(card)
	c.Panel(widget.Card(widget.Mix(widget.Ground, p.listed.tint(), 0.7)), card)

	top := widget.Pad(widget.CutTop(&card, head), pad, 0)
	escaped := keys && inpututil.IsKeyJustPressed(ebiten.KeyEscape)
	if w.host != nil && (c.RightButton(&top, widget.Button{Text: "Dismiss", Hint: "Esc", Small: true}) || escaped) {
		p.shown = false
		w.input.taken |= ui.ActionCancel | ui.ActionMenu
	}
	title, note := w.problemsTitle()
	c.Left(&top, title, widget.Style{Size: 15, Bold: true, Color: p.listed.tint()})
	c.Left(&top, note, widget.Style{Color: widget.Muted})
	widget.CutBottom(&card, min(c.Px(2), card.Dy()))
	c.Scrolled(&p.scroll, card, height-c.Px(2), func(content image.Rectangle) {
		content = widget.Pad(content, pad, 0)
		for _, f := range faults {
			if r := widget.CutTop(&content, f.height(c, width)); r.Overlaps(card) {
				f.draw(c, r)
			}
			widget.CutTop(&content, pad)
		}
	})
}

// The heights of a fault's parts, in points.
const placeHeight, sourceHeight, sourceGap = 20, 40, 6

func (f fault) height(c *widget.Canvas, width int) int {
	height := c.Wrapped(f.Message, widget.Style{Size: 14}, width).Size.Y
	if f.File != "" {
		height += c.Px(placeHeight)
	}
	if f.Source != "" {
		height += c.Px(sourceGap) + c.Px(sourceHeight)
	}
	return height
}

func (f fault) draw(c *widget.Canvas, r image.Rectangle) {
	if f.File != "" {
		row := widget.CutTop(&r, c.Px(placeHeight))
		c.Left(&row, f.place(), widget.Style{Mono: true, Color: f.severity.tint()})
	}
	c.Put(c.Wrapped(f.Message, widget.Style{Size: 14}, r.Dx()), r.Min)
	if f.Source == "" {
		return
	}
	code := widget.CutBottom(&r, c.Px(sourceHeight))
	c.Fill(widget.Sunken, 6, code)
	code = widget.Pad(code, c.Px(10), 0)
	mono := widget.Style{Mono: true}
	row := widget.Pad(widget.CutTop(&code, c.Px(26)), 0, c.Px(2))
	c.Left(&row, strconv.Itoa(f.Line), widget.Style{Mono: true, Color: widget.Faint})
	widget.CutLeft(&row, c.Px(6))

	// Of a long line, the part around the caret is shown.
	source := []rune(f.Source)
	column := max(0, min(f.Column-1, len(source)))
	show := func(runes []rune) string { return strings.ReplaceAll(string(runes), "\t", "    ") }
	before := show(source[:column])
	for start := max(1, column-200); start < column && c.Advance(before, mono) > row.Dx()*3/4; start += 8 {
		before = "…" + show(source[start:column])
	}
	caret := image.Pt(row.Min.X+c.Advance(before, mono), row.Max.Y-c.Px(3))
	c.Left(&row, before+show(source[column:]), mono)
	c.Put(c.Label("^", widget.Style{Mono: true, Bold: true, Color: f.severity.tint()}), caret)
}
