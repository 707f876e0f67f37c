package novel

import (
	"image"
	"image/color"
	"math"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// form sets a column of labelled controls, from the top down.
type form struct {
	*view
	page        *page
	x, y, width int
}

func (f *form) take(height int) image.Rectangle {
	f.y += height
	return sized(f.x, f.y-height, f.width, height)
}

func (f *form) heading(w ui.Word) {
	l := f.look
	r, text := f.take(l.ems(1.4)), l.label(f.translate(w), style{scale: 0.7, bold: true, width: f.width, rows: 1})
	f.page.decorateContent(r, func(p pen) {
		p.text(text, r.Add(image.Pt(l.ems(0.6), 0)), render.AlignStart, l.Accent)
		p.gradient(l.line, image.Rect(r.Min.X+text.size.X+l.ems(1.2), r.Min.Y+r.Dy()/2, r.Max.X, r.Min.Y+r.Dy()/2+l.hairline()))
	})
}

// controlColors are the colours of a control, which change as it takes the focus.
type controlColors struct{ text, accent, track color.Color }

// row adds a label, and returns the widget and the room for its control.
func (f *form) row(w ui.Word, value string, control func(p pen, r image.Rectangle, c controlColors)) (*widget, image.Rectangle) {
	l := f.look
	pad := l.ems(0.6)
	width := (f.width - 2*pad) * 55 / 100
	text := l.label(f.translate(w), style{scale: 0.8, width: f.width - width - 2*pad - l.ems(0.2)})
	height := l.ems(1.85)
	if l.narrow {
		height = l.ems(2.2) // for a thumb
	}
	r := f.take(max(height, text.size.Y+l.ems(0.4)))
	room := image.Rect(r.Max.X-pad-width, r.Min.Y, r.Max.X-pad, r.Max.Y)
	draw := func(p pen, lit float64) {
		c := controlColors{mix(l.Text, l.Menu.FocusedText, lit), l.Accent, l.line}
		if l.settings.HighContrast && lit > 0.5 {
			c.accent, c.track = c.text, withAlpha(c.text, 0.4)
		}
		p.faded(lit).panel(l.Menu.Focused, image.Rect(r.Min.X, r.Min.Y+l.ems(0.05), r.Max.X, r.Max.Y-l.ems(0.05)))
		p.text(text, r.Add(image.Pt(pad, 0)), render.AlignStart, c.text)
		control(p, room, c)
	}
	return f.page.add(&widget{id: w.Key, speech: f.translate(w) + ": " + value, row: f.page.newRow(), rect: r, scrolls: true, draw: draw}), room
}

// centered returns a rectangle of some size around a point of r's middle line.
func centered(r image.Rectangle, x, width, height int) image.Rectangle {
	return sized(x-width/2, r.Min.Y+(r.Dy()-height)/2, width, height)
}

func (f *form) toggle(w ui.Word, on bool, set func(bool)) {
	l, value := f.look, f.translate(wordOff)
	if on {
		value = f.translate(wordOn)
	}
	text := l.label(value, style{scale: 0.7})
	row, _ := f.row(w, value, func(p pen, r image.Rectangle, c controlColors) {
		width, height := l.ems(1.7), l.ems(0.9)
		track := centered(r, r.Max.X-width/2, width, height)
		knob, fill, knobFill := sized(track.Min.X, track.Min.Y, height, height), c.track, c.text
		if on {
			knob, fill, knobFill = knob.Add(image.Pt(width-height, 0)), c.accent, l.background
			if c.accent == c.text {
				knobFill = l.Accent
			}
		}
		p.panel(l.panel(fill, 1), track)
		p.panel(l.panel(knobFill, 1), knob.Inset(l.ems(0.13)))
		r.Max.X = track.Min.X - l.ems(0.5)
		p.text(text, r, render.AlignEnd, c.text)
	})
	row.press = func() { set(!on) }
	row.step = func(by int) {
		if by > 0 != on {
			f.press(f.page, row)
		}
	}
}

// slider offers the places from 0 to last.
func (f *form) slider(w ui.Word, value string, at, last int, set func(int)) {
	l := f.look
	knob, text := l.ems(0.7), l.label(value, style{scale: 0.7})
	var track image.Rectangle
	row, room := f.row(w, value, func(p pen, r image.Rectangle, c controlColors) {
		x := track.Min.X + track.Dx()*at/last
		p.panel(l.panel(c.track, 1), track)
		p.panel(l.panel(c.accent, 1), image.Rect(track.Min.X, track.Min.Y, x, track.Max.Y))
		p.panel(l.panel(c.text, 1), centered(r, x, knob, knob))
		p.text(text, r, render.AlignEnd, c.text)
	})
	track = centered(room, 0, 0, l.ems(0.16))
	track.Min.X, track.Max.X = room.Min.X+knob/2, max(room.Min.X+knob, room.Max.X-l.ems(3))
	move := func(to int) {
		if to = max(0, min(to, last)); to != at {
			set(to)
		}
	}
	row.grip = image.Rect(track.Min.X-knob, room.Min.Y, track.Max.X+knob, room.Max.Y)
	row.step = func(by int) { move(at + by) }
	row.slide = func(x int) { move(int(math.Round(float64((x-track.Min.X)*last) / float64(track.Dx())))) }
	row.tap = func(at image.Point) {
		if at.In(row.grip) {
			row.slide(at.X)
		}
	}
}

// picker goes round a list of count choices.
func (f *form) picker(w ui.Word, value string, at, count int, set func(int)) {
	l := f.look
	row, room := f.row(w, value, func(p pen, r image.Rectangle, c controlColors) {
		width, height := l.ems(0.35), l.ems(0.55)
		p.triangle(l.panel(c.accent, 0), centered(r, r.Min.X+width, width, height), render.Left)
		p.triangle(l.panel(c.accent, 0), centered(r, r.Max.X-width, width, height), render.Right)
		p.text(l.label(value, style{scale: 0.8, width: r.Dx() - 4*width, rows: 1}), r, render.AlignCenter, c.text)
	})
	row.step = func(by int) {
		f.playback.mixer.Cue("move")
		set((at + by + count) % count)
	}
	row.press = func() { set((at + 1) % count) }
	row.tap = func(at image.Point) {
		if at.X >= room.Min.X-l.em && at.X < room.Min.X+room.Dx()/3 {
			row.step(-1)
		} else {
			row.step(1)
		}
	}
}
