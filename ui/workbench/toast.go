package workbench

import (
	"image"
	"image/color"
	"time"

	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// toast is news in the scene's corner, which goes by itself.
type toast struct {
	title, detail string
	tint          color.Color
	shownAt       time.Duration
}

func (t toast) run(c *widget.Canvas, room image.Rectangle) {
	length := min(2500*time.Millisecond+time.Duration(len(t.detail))*50*time.Millisecond, 9*time.Second)
	if t.title == "" || c.Clock-t.shownAt > length {
		return
	}
	pad := image.Pt(c.Px(12), c.Px(8))
	width := min(c.Px(480), room.Dx()) - 2*pad.X
	title := c.Fitted(t.title, widget.Style{Bold: true, Color: t.tint}, width)
	detail := c.Wrapped(t.detail, widget.Style{Size: 12}, width)
	size := title.Size
	if t.detail != "" {
		size = image.Pt(max(size.X, detail.Size.X), size.Y+c.Px(2)+detail.Size.Y)
	}
	c.Panel(widget.Card(widget.Mix(widget.Ground, t.tint, 0.5)), image.Rectangle{Max: size.Add(pad.Mul(2))}.Add(room.Min))
	c.Put(title, room.Min.Add(pad))
	c.Put(detail, room.Min.Add(pad).Add(image.Pt(0, title.Size.Y+c.Px(2))))
}
