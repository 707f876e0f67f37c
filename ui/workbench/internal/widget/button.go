package widget

import (
	"cmp"
	"image"
	"image/color"

	"github.com/palaver/palaver/render"
)

// Button is a word to click, with the name of the key that does the same.
type Button struct {
	Text, Hint string
	// Tint colours one that stands out or is switched on.
	Tint color.Color
	// Arrow marks one that opens a list.
	Arrow    bool
	Small    bool
	Disabled bool
}

func (b Button) styles() (text, hint Style) {
	text, hint = Style{Color: cmp.Or(b.Tint, Ink)}, Style{Size: 11, Color: Faint}
	if b.Small {
		text.Size = 12
	}
	if b.Disabled {
		text.Color = Faint
	}
	return text, hint
}

// Measure returns the size that a button needs.
func (c *Canvas) Measure(b Button) image.Point {
	text, hint := b.styles()
	size := image.Pt(c.Px(20), c.Px(28))
	if b.Small {
		size = image.Pt(c.Px(14), c.Px(20))
	}
	size.X += c.Label(b.Text, text).Size.X
	if b.Hint != "" {
		size.X += c.Px(8) + c.Label(b.Hint, hint).Size.X
	}
	if b.Arrow {
		size.X += c.Px(16)
	}
	return size
}

// Button draws a button over r, and reports whether it was clicked.
func (c *Canvas) Button(b Button, r image.Rectangle) bool {
	panel := render.Panel{Fill: Raised, Radius: 6}
	if c.Hovered(r) && !b.Disabled {
		panel.Fill = Lit
	}
	if b.Tint != nil {
		panel.Fill, panel.Border, panel.BorderWidth = Mix(panel.Fill, b.Tint, 0.1), Mix(Raised, b.Tint, 0.5), 1
	}
	c.Panel(panel, r)
	text, hint := b.styles()
	inner := r
	CutLeft(&inner, (r.Dx()-c.Measure(b).X)/2+c.Measure(Button{Small: b.Small}).X/2)
	c.Left(&inner, b.Text, text)
	if b.Arrow {
		c.Arrow(render.Down, Muted, CutLeft(&inner, c.Px(8)))
		CutLeft(&inner, c.Px(8))
	}
	if b.Hint != "" {
		c.Left(&inner, b.Hint, hint)
	}
	return !b.Disabled && c.Clicked(r)
}

// PlaceLeft takes a button's room and a gap off the left of a row, and returns the room.
func (c *Canvas) PlaceLeft(row *image.Rectangle, b Button) image.Rectangle {
	size := c.Measure(b)
	r := Centre(CutLeft(row, size.X), size)
	CutLeft(row, c.Px(6))
	return r
}

// PlaceRight is [Canvas.PlaceLeft] for the right side.
func (c *Canvas) PlaceRight(row *image.Rectangle, b Button) image.Rectangle {
	size := c.Measure(b)
	r := Centre(CutRight(row, size.X), size)
	CutRight(row, c.Px(6))
	return r
}

// RightButton draws a button at the right of a row, and takes its room off the row.
func (c *Canvas) RightButton(row *image.Rectangle, b Button) bool {
	return c.Button(b, c.PlaceRight(row, b))
}
