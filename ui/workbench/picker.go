package workbench

import (
	"image"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// guardTime is how long a new card ignores the keys, so that mashing through the
// last lines picks nothing on it.
const guardTime = 400 * time.Millisecond

// picker offers the scripts and their entries, when asked or when nothing is playing.
type picker struct {
	asked    bool
	scripts  []dialogue.Script
	unfolded map[string]bool
	rows     widget.List
	// shownAt is when it came up, and seenAt its latest tick.
	shownAt, seenAt time.Duration
}

// list takes the scripts that can be started, each with the entries of what it includes.
func (p *picker) list(program *dialogue.Program) {
	p.scripts = slices.DeleteFunc(program.Scripts(), func(s dialogue.Script) bool { return s.Included })
	trial := dialogue.New(program)
	for _, included := range program.Scripts() {
		if !included.Included || len(included.Entries) == 0 {
			continue
		}
		for i, s := range p.scripts {
			if c, err := trial.StartAt(s.Path, included.Entries[0]); err == nil {
				c.Stop()
				p.scripts[i].Entries = slices.Compact(slices.Sorted(slices.Values(slices.Concat(s.Entries, included.Entries))))
			}
		}
	}
	if p.unfolded == nil {
		p.unfolded = map[string]bool{}
	}
	if len(p.scripts) == 1 {
		p.unfolded[p.scripts[0].Path] = true
	}
}

// first returns the script to begin with, and whether there is no doubt of it.
func (p *picker) first(project project) (script string, only bool) {
	if file, err := within(project.scriptRoot(), project.path); err == nil && !project.isFolder() {
		return file, true
	}
	if len(p.scripts) == 0 {
		return "", false
	}
	return p.scripts[0].Path, len(p.scripts) == 1
}

// choice is a row of the picker.
type choice struct {
	*dialogue.Script
	entry string
}

func (p *picker) choices() []choice {
	var rows []choice
	for i, s := range p.scripts {
		rows = append(rows, choice{Script: &p.scripts[i]})
		if p.unfolded[s.Path] {
			for _, entry := range s.Entries {
				rows = append(rows, choice{&p.scripts[i], entry})
			}
		}
	}
	return rows
}

// focusOn moves the focus to a visit's row, or else to its script's.
func (p *picker) focusOn(v visit) {
	for i, row := range p.choices() {
		if (row.Path == v.script || strings.EqualFold(row.Name, v.script)) && (row.entry == "" || row.entry == v.entry) {
			p.rows.Focus = i
		}
	}
}

func (w *window) runPicker(room image.Rectangle, keys bool) {
	c, p := &w.canvas, &w.picker
	if c.Clock-p.seenAt > tick {
		p.shownAt = c.Clock
		p.focusOn(w.visit)
	}
	p.seenAt = c.Clock
	if p.asked {
		c.Fill(widget.Shade, 0, w.scene)
	} else if c.Clock-p.shownAt < guardTime {
		inert := c.Inert
		defer func() { c.Inert = inert }()
		c.Inert, keys = true, false
	}

	rows := p.choices()
	height, head, foot := c.Px(30), c.Px(64), c.Px(48)
	card := widget.Centre(room, image.Pt(min(c.Px(460), room.Dx()), min(head+len(rows)*height+foot, room.Dy())))
	c.Claim(card)
	c.Panel(widget.Card(widget.Lit), card)
	if p.asked && (keys && c.Pressed(ui.ActionCancel) || c.Clicked(w.scene) && !c.Clicked(card)) {
		p.asked = false
	}
	top := widget.Pad(widget.CutTop(&card, head), c.Px(16), c.Px(11))
	bottom := widget.Pad(widget.CutBottom(&card, foot), c.Px(16), c.Px(8))
	// On release, or a held key would type into the finder.
	if c.RightButton(&bottom, widget.Button{Text: "Start from a line", Hint: "F"}) || keys && inpututil.IsKeyJustReleased(ebiten.KeyF) {
		p.asked, w.search = false, &lineSearch{}
	}
	if p.asked && c.RightButton(&top, widget.Button{Text: "Close", Hint: "Esc"}) {
		p.asked = false
	}
	title, note := "Choose a script", "Variables carry over from one visit to the next."
	if w.outcome == visitEnded && !p.asked {
		title = "The end of " + w.visit.String()
	}
	line := widget.CutTop(&top, c.Px(24))
	c.Left(&line, title, widget.Style{Size: 16, Bold: true})
	c.Left(&top, note, widget.Style{Size: 12, Color: widget.Muted})

	folded := false
	picked := c.List(&p.rows, card, len(rows), height, keys, func(i int, r image.Rectangle) {
		folded = p.runRow(c, rows[i], r) || folded
	})
	if len(rows) == 0 || folded {
		return
	}
	row := rows[p.rows.Focus]
	switch {
	case picked:
		w.start(visit{row.Path, row.entry}, keepState)
	case keys && c.Pressed(ui.ActionLeft|ui.ActionRight):
		p.unfolded[row.Path] = c.Pressed(ui.ActionRight)
		p.focusOn(visit{row.Path, row.entry})
	}
}

// runRow draws a row, and reports whether a click has folded or unfolded it.
func (p *picker) runRow(c *widget.Canvas, row choice, r image.Rectangle) (folded bool) {
	faint := widget.Style{Size: 12, Color: widget.Faint}
	handle := widget.CutLeft(&r, c.Px(20))
	if row.entry != "" {
		c.Fill(widget.Faint, 0, image.Rect(r.Min.X+c.Px(3), r.Min.Y, r.Min.X+c.Px(4), r.Max.Y))
		widget.CutLeft(&r, c.Px(16))
		c.Left(&r, row.entry, widget.Style{Color: widget.Mix(widget.Muted, widget.Ink, 0.5)})
		return false
	}
	if len(row.Entries) > 0 {
		handle.Min.X -= c.Px(10)
		pointing, ink := render.Right, widget.Muted
		if p.unfolded[row.Path] {
			pointing = render.Down
		}
		if c.Hovered(handle) {
			ink = widget.Amber
		}
		c.Arrow(pointing, ink, handle)
		if c.Clicked(handle) {
			p.unfolded[row.Path], folded = !p.unfolded[row.Path], true
		}
	}
	c.Right(&r, languageNamed(row.Language).Title, widget.Style{Size: 12, Color: widget.Muted})
	c.Left(&r, row.Name, widget.Style{Size: 14})
	if folder := path.Dir(row.Path); folder != "." && len(p.scripts) > 1 {
		c.Left(&r, "in "+folder, faint)
	}
	return folded
}
