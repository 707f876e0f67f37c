package ui

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// buttonRow is the box's buttons, and where they are.
type buttonRow struct {
	list    []Button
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

func (v *view) buttonStates() buttonStates {
	return buttonStates{v.buttons.hovered, v.playback.auto, v.playback.skipping()}
}

func (v *view) buttonBounds(i int) image.Rectangle {
	pb := v.playback
	if i < 0 || i >= len(v.buttons.places) || pb.state.hidden() || pb.state.inBacklog() || v.onPlainCard() ||
		v.panel.openness == 0 && pb.front() == nil && !v.overlays.of(TextOnPage).wanted {
		return image.Rectangle{}
	}
	return v.buttons.places[i].Add(v.buttonOffset())
}

func (l *look) buttonLabel(words string, shrink float64) *render.Layout {
	o := l.options(l.Button.Scale, 0)
	o.Size *= shrink
	if l.Button.Panel != (render.Panel{}) {
		o.Shadow, o.Outline = nil, nil
	}
	return label(words, false, o)
}

func (v *view) layOutButtons() {
	l, row := &v.look, &v.buttons
	*row = buttonRow{list: row.list}
	pad, gap, width := across(l.Button.Padding), l.Button.Gap, 0
	// A row that is too long loses its spacing first, and then its size.
	for shrink := 1.0; shrink > 0.4; shrink *= 0.9 {
		row.labels, width = row.labels[:0], -gap
		for _, button := range v.buttons.list {
			text := l.buttonLabel(button.Label.In(v.playback.rt), shrink)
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
func (v *view) buttonOffset() image.Point {
	switch {
	case v.overlays.of(TextOnPage).wanted:
		return v.overlays.places.buttons
	case v.panel.openness > 0:
		return image.Point{}
	}
	return v.looseButtonOffset()
}

func (v *view) looseButtonOffset() image.Point {
	if len(v.buttons.list) == 0 {
		return image.Point{}
	}
	return v.look.bubbleRoom().Max.Sub(v.buttons.bounds.Max)
}

// drawLooseButtons draws the buttons while there is no panel. Those that have no
// background of their own get a bubble's, to be read against any scene.
func (v *view) drawLooseButtons(dst *ebiten.Image, alpha float64) {
	if v.look.Button.Panel == (render.Panel{}) {
		v.look.Bubble.Panel.Draw(dst, v.buttons.bounds.Add(v.buttonOffset()), alpha)
	}
	v.drawButtons(dst, v.buttonOffset(), alpha)
}

func (v *view) drawButtons(dst *ebiten.Image, offset image.Point, alpha float64) {
	for i, place := range v.buttons.places {
		action := v.buttons.list[i].Action
		lit := action == ActionAuto && v.playback.auto || action == ActionSkip && v.playback.skipping()
		v.drawButton(dst, v.buttons.labels[i], place.Add(offset), lit, v.buttons.hovered == i+1, alpha)
	}
}

func (v *view) drawButton(dst *ebiten.Image, text *render.Layout, r image.Rectangle, lit, hovered bool, alpha float64) {
	l := &v.look
	panel, c := &l.Button.Panel, l.Muted
	if lit {
		panel, c = &l.Button.Lit, l.Button.LitText
	} else if hovered {
		c = l.Accent
	}
	panel.Draw(dst, r, alpha)
	pad := l.Button.Padding
	v.drawLabelAmid(dst, text, r, image.Pt(pad.Left-pad.Right, pad.Top-pad.Bottom), c, alpha)
}
