package ui

import (
	"image"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// Button is one of the small buttons on the box, which give a mouse or a finger
// what the keyboard and gamepad have keys for.
type Button struct {
	Label Word
	// Action is ActionBacklog, ActionAuto, ActionSkip, ActionHide or ActionRollback.
	Action Action
	// Do, if set, is called from Update instead: to open the game's menu, say.
	Do func()
}

// DefaultButtons returns the buttons that a box starts with: Log, Auto and Skip.
func DefaultButtons() []Button {
	return []Button{{Label: wordLog, Action: ActionBacklog}, {Label: wordAuto, Action: ActionAuto}, {Label: wordSkip, Action: ActionSkip}}
}

// SetButtons replaces the box's buttons. With no arguments it has none.
func (b *Box) SetButtons(buttons ...Button) { b.buttons, b.stale = slices.Clone(buttons), true }

// ButtonBounds returns where a button is, counted from 0, or the empty rectangle
// if it is not on show.
func (b *Box) ButtonBounds(i int) image.Rectangle {
	b.refresh()
	if i < 0 || i >= len(b.buttonRow.places) || b.hidden || b.backlog.open || b.openness == 0 && b.front() == nil {
		return image.Rectangle{}
	}
	return b.buttonRow.places[i].Add(b.buttonOffset())
}

type buttonRow struct {
	labels  []*render.Layout
	places  []image.Rectangle // on the panel
	bounds  image.Rectangle
	hovered int // from 1
}

// buttonStates is all that the look of the buttons depends on.
type buttonStates struct {
	hovered    int
	auto, skip bool
}

func (b *Box) buttonStates() buttonStates {
	return buttonStates{b.buttonRow.hovered, b.auto, b.Skipping()}
}

func (l *look) buttonLabel(words string, shrink float64) *render.Layout {
	o := l.options(l.Button.Scale, 0)
	if o.Size *= shrink; l.Button.Panel != (render.Panel{}) {
		o.Shadow, o.Outline = nil, nil
	}
	return label(words, false, o)
}

func (b *Box) layOutButtons() {
	l, row := &b.look, &b.buttonRow
	*row = buttonRow{}
	pad, gap, width := across(l.Button.Padding), l.Button.Gap, 0
	// A row that is too long loses its spacing first, and then its size.
	for shrink := 1.0; shrink > 0.4; shrink *= 0.9 {
		row.labels, width = row.labels[:0], -gap
		for _, button := range b.buttons {
			text := l.buttonLabel(button.Label.In(b.rt), shrink)
			row.labels, width = append(row.labels, text), width+sizeOf(text).X+pad+gap
		}
		if width <= l.panel.Dx() || shrink*0.9 <= 0.4 {
			break
		}
		pad, gap = l.snap(pad*2/3), l.snap(gap*2/3)
	}
	x := max(l.text.Max.X-width, l.panel.Min.X+l.snap((l.panel.Dx()-width)/2))
	if l.Button.Inside {
		x = l.panel.Min.X + l.snap((l.panel.Dx()-width)/2)
	}
	for _, text := range row.labels {
		place := sized(x, l.buttonTop, sizeOf(text).X+pad, l.buttonHeight())
		row.places, row.bounds, x = append(row.places, place), row.bounds.Union(place), place.Max.X+gap
	}
}

// buttonOffset moves the buttons to the screen's corner while there is no panel.
func (b *Box) buttonOffset() image.Point {
	if b.openness > 0 || len(b.buttons) == 0 {
		return image.Point{}
	}
	return b.look.bubbleRoom().Max.Sub(b.buttonRow.bounds.Max)
}

func (b *Box) respondToButtons() bool {
	c, row := &b.controls, &b.buttonRow
	hovered := row.hovered
	row.hovered = 0
	for i := range row.places {
		// A finger needs more room than the button takes.
		r := b.ButtonBounds(i)
		if r.Empty() {
			return false
		}
		if r = r.Inset(-b.look.Button.Gap / 2); c.state.Touch {
			r.Min.Y, r.Max.Y = r.Min.Y-r.Dy()/3, r.Max.Y+r.Dy()/3
		}
		if c.Pointed(r) || hovered == i+1 && c.Pointer().In(r) && !c.state.Touch {
			row.hovered = i + 1
		}
		if !c.Released(r) {
			continue
		}
		if button := b.buttons[i]; button.Do != nil {
			button.Do()
		} else {
			b.perform(button.Action)
		}
		return true
	}
	return false
}

// drawLooseButtons draws the buttons while there is no panel. Those that have no
// background of their own get a bubble's, to be read against any scene.
func (b *Box) drawLooseButtons(dst *ebiten.Image, alpha float64) {
	if b.look.Button.Panel == (render.Panel{}) {
		b.look.Bubble.Panel.Draw(dst, b.buttonRow.bounds.Add(b.buttonOffset()), alpha)
	}
	b.drawButtons(dst, b.buttonOffset(), alpha)
}

func (b *Box) drawButtons(dst *ebiten.Image, offset image.Point, alpha float64) {
	for i, place := range b.buttonRow.places {
		action := b.buttons[i].Action
		lit := action == ActionAuto && b.auto || action == ActionSkip && b.Skipping()
		b.drawButton(dst, b.buttonRow.labels[i], place.Add(offset), lit, b.buttonRow.hovered == i+1, alpha)
	}
}

func (b *Box) drawButton(dst *ebiten.Image, text *render.Layout, r image.Rectangle, lit, hovered bool, alpha float64) {
	l := &b.look
	panel, c := &l.Button.Panel, l.Muted
	if lit {
		panel, c = &l.Button.Lit, l.Button.LitText
	} else if hovered {
		c = l.Accent
	}
	panel.Draw(dst, r, alpha)
	pad := l.Button.Padding
	spare := r.Size().Sub(sizeOf(text)).Add(image.Pt(pad.Left-pad.Right, pad.Top-pad.Bottom))
	b.drawLabel(dst, text, r.Min.Add(image.Pt(l.snap(spare.X/2), l.snap(spare.Y/2))), c, alpha)
}
