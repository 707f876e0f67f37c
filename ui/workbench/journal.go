package workbench

import (
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"

	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

const (
	mostEntries = 500
	// mostInTick keeps a script that loops for ever from flooding the terminal.
	mostInTick = 200
)

// kind is what a journal's entry tells of.
type kind struct {
	name  string
	color color.Color
}

var (
	kindLoad    = kind{"load", widget.Green}
	kindReload  = kind{"reload", widget.Green}
	kindMoved   = kind{"moved", widget.Green}
	kindLost    = kind{"lost", widget.Amber}
	kindVisit   = kind{"visit", widget.Muted}
	kindEnd     = kind{"end", widget.Muted}
	kindEvent   = kind{"event", widget.Blue}
	kindCheck   = kind{"check", widget.Blue}
	kindSet     = kind{"set", widget.Violet}
	kindWarning = kind{"warning", widget.Amber}
	kindError   = kind{"error", widget.Red}
)

// journal is the log of what has happened. All of it is printed too, with the lines
// between, where it can be searched and copied.
type journal struct {
	out      io.Writer
	entries  []entry
	scroll   widget.Scroll
	inTick   int
	withSets bool // the variables' changes are on show
}

type entry struct {
	kind kind
	text string
}

func (j *journal) print(kind, text string) { fmt.Fprintf(j.out, "%-7s %s\n", kind, text) }

func (j *journal) beginTick() { j.inTick = 0 }

func (j *journal) add(k kind, text string) {
	if k == kindEvent || k == kindSet {
		j.inTick++
		if j.inTick > mostInTick {
			return
		}
		if j.inTick == mostInTick {
			k, text = kindWarning, "too much at once: the rest of this moment's events and changes are left out"
		}
	}
	j.print(k.name, text)
	j.show(k, text)
}

func (j *journal) show(k kind, text string) {
	j.entries = append(j.entries[max(0, len(j.entries)+1-mostEntries):], entry{k, text})
}

func (j *journal) run(c *widget.Canvas, section image.Rectangle) {
	title := heading(c, &section, "EVENTS")
	if c.RightButton(&title, widget.Button{Text: "Clear", Small: true}) {
		j.entries = nil
	}
	toggle := widget.Button{Text: "With variables", Small: true}
	if j.withSets {
		toggle.Tint = kindSet.color
	}
	if c.RightButton(&title, toggle) {
		j.withSets = !j.withSets
	}
	entries := slices.DeleteFunc(slices.Clone(j.entries), func(e entry) bool { return e.kind == kindSet && !j.withSets })
	if len(entries) == 0 {
		placeholder(c, section, "The events that the game would get appear here.")
		return
	}
	margin, column, gap := c.Px(12), c.Px(52), c.Px(4)
	labels := make([]widget.Label, len(entries))
	height := gap
	for i, e := range entries {
		labels[i] = c.Wrapped(e.text, widget.Style{Size: 12}, section.Dx()-2*margin-column)
		height += labels[i].Size.Y + gap
	}
	c.Scrolled(&j.scroll, section, height, func(content image.Rectangle) {
		at := content.Min.Add(image.Pt(margin, 0))
		for i, e := range entries {
			if at.Y < section.Max.Y && at.Y+labels[i].Size.Y > section.Min.Y {
				c.Put(c.Label(e.kind.name, widget.Style{Size: 12, Color: e.kind.color}), at)
				c.Put(labels[i], at.Add(image.Pt(column, 0)))
			}
			at.Y += labels[i].Size.Y + gap
		}
	})
}
