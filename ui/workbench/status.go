package workbench

import (
	"image"
	"slices"

	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// runStatusBar shows whether the scripts are sound, and the keys that matter now.
func (w *window) runStatusBar(bar image.Rectangle) {
	c := &w.canvas
	c.Claim(bar)
	c.Fill(widget.Ground, 0, bar)
	c.Fill(widget.Rule, 0, widget.CutTop(&bar, c.Px(1)))
	row := widget.Pad(bar, c.Px(12), 0)
	muted, faint := widget.Style{Size: 12, Color: widget.Muted}, widget.Style{Size: 12, Color: widget.Faint}

	tint := widget.Green
	if w.problems.hasErrors() {
		tint = widget.Red
	}
	c.Fill(tint, 4, widget.Centre(widget.CutLeft(&row, c.Px(8)), image.Pt(c.Px(8), c.Px(8))))
	widget.CutLeft(&row, c.Px(8))
	watching := widget.CutLeft(&row, min(row.Dx()/2, c.Label("Watching "+w.project.name(), muted).Size.X+c.Px(12)))
	c.Left(&watching, "Watching "+w.project.name(), muted)
	for s, p := loadProblem, &w.problems; s >= warning; s-- {
		button := widget.Button{Text: count(len(p.faults[s]), severityNames[s]), Tint: s.tint(), Small: true}
		switch {
		case len(p.faults[s]) == 0 || !c.Button(button, c.PlaceLeft(&row, button)):
		case p.shown && p.listed == s:
			p.shown = false
		default:
			p.show(s)
		}
	}

	hints := [][2]string{{"Space", "advance"}, {"1–9", "choose"}, {"Tab", "skip"}, {"P", "auto"}, {"L", "backlog"}, {"F10", "set a variable"}}
	switch {
	case w.host == nil:
		hints = nil
	case w.inspector.field.Focused:
		hints = [][2]string{{"Enter", "set"}, {"Esc", "cancel"}, {"name =", "unsets"}}
	case w.search != nil:
		hints = [][2]string{{"↑ ↓", "choose"}, {"Enter", "start there"}, {"Esc", "close"}}
	case w.paused:
		hints = [][2]string{{"F12", "resume"}, {"PgUp", "step back"}, {"F10", "set a variable"}}
	case len(w.checks) > 0:
		hints = [][2]string{{"Y", "pass"}, {"N", "fail"}, {"F10", "set a variable"}}
	case w.picker.asked || w.isIdle():
		hints = [][2]string{{"↑ ↓", "choose"}, {"← →", "fold, unfold"}, {"Enter", "visit"}, {"F10", "set a variable"}}
	case w.game != nil: // its keys are its own
		hints = [][2]string{{"F10", "set a variable"}}
	}
	for _, hint := range slices.Backward(hints) {
		if c.Label(hint[0]+hint[1], muted).Size.X+c.Px(20) > row.Dx() {
			break
		}
		c.Right(&row, hint[1], faint)
		widget.CutRight(&row, -c.Px(3))
		c.Right(&row, hint[0], muted)
		widget.CutRight(&row, c.Px(8))
	}
}
