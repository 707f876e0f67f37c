package workbench

import (
	"errors"
	"fmt"
	"image"
	"path"
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

func (w *window) runSidebar(bar image.Rectangle) {
	c := &w.canvas
	c.Claim(bar)
	c.Fill(widget.Ground, 0, bar)
	c.Fill(widget.Rule, 0, widget.CutLeft(&bar, c.Px(1)))
	if w.host != nil {
		w.runThreads(widget.CutTop(&bar, c.Px(102)))
		c.Fill(widget.Rule, 0, widget.CutTop(&bar, c.Px(1)))
		w.inspector.run(c, widget.CutTop(&bar, bar.Dy()*54/100), w.host.Runtime())
		c.Fill(widget.Rule, 0, widget.CutTop(&bar, c.Px(1)))
	}
	w.journal.run(c, bar)
}

// heading takes a section's title off its top, and returns the room beside it.
func heading(c *widget.Canvas, section *image.Rectangle, title string) image.Rectangle {
	row := widget.Pad(widget.CutTop(section, c.Px(32)), c.Px(12), 0)
	c.Left(&row, title, widget.Style{Size: 11, Bold: true, Color: widget.Muted})
	return row
}

// placeholder says why a section is empty.
func placeholder(c *widget.Canvas, section image.Rectangle, text string) {
	section = widget.Pad(section, c.Px(12), c.Px(3))
	c.Clipped(section, func() { c.Put(c.Wrapped(text, widget.Style{Size: 12, Color: widget.Faint}, section.Dx()), section.Min) })
}

// runThreads shows where each thread stands in the scripts.
func (w *window) runThreads(section image.Rectangle) {
	c := &w.canvas
	title := heading(c, &section, "NOW")
	talk := w.talk()
	if talk == nil {
		placeholder(c, section, "Nothing is playing.")
		return
	}
	c.Right(&title, w.visit.String(), widget.Style{Size: 12, Color: widget.Amber})
	steps := slices.Concat(talk.Waiting(), w.checks)
	slices.SortStableFunc(steps, func(a, b dialogue.Step) int { return a.Thread - b.Thread })
	if due, timed := talk.UntilDue(); len(steps) == 0 && timed {
		placeholder(c, section, fmt.Sprintf("Waiting for %.1f s.", due.Seconds()))
	} else if len(steps) == 0 {
		placeholder(c, section, "Waiting for the stage.")
	}
	c.Rows(&w.threads, widget.Pad(section, 0, c.Px(1)), len(steps), c.Px(21), func(i int, r image.Rectangle) {
		step, row := steps[i], widget.Pad(r, c.Px(12), 0)
		if len(steps) > 1 || step.Thread > 0 {
			badge := widget.Pad(widget.CutLeft(&row, c.Px(22)), 0, c.Px(2))
			c.Fill(widget.Raised, 4, badge)
			c.Centred(badge, strconv.Itoa(step.Thread), widget.Style{Size: 11, Color: widget.Blue})
			widget.CutLeft(&row, c.Px(8))
		}
		c.Right(&row, position(step), widget.Style{Size: 12, Color: widget.Muted})
		text := spoken(step)
		switch step.Kind {
		case dialogue.StepMenu:
			text = "Menu of " + count(len(step.Options), "option")
		case dialogue.StepCheck:
			text = "Check: " + step.Check
		}
		c.Left(&row, text, widget.Style{Size: 12})
	})
}

// position returns a step's file and line, which any error made of it carries.
func position(step dialogue.Step) string {
	if e, ok := errors.AsType[*dialogue.Error](step.Errorf("")); ok && e.Line > 0 {
		return fmt.Sprintf("%s:%d", path.Base(e.File), e.Line)
	}
	return ""
}
