package widget

import (
	"image"
	"math"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// Scroll is the place in a view of something taller.
type Scroll struct {
	// Tail keeps the end in view as it grows, unless the user has scrolled away.
	Tail bool

	offset, limit int
}

// Reveal scrolls by the least that shows the content from top to bottom in a view.
func (s *Scroll) Reveal(view image.Rectangle, top, bottom int) {
	s.offset = min(top, max(s.offset, bottom-view.Dy()))
}

// Scrolled shows content of a height in a view, which the wheel, a drag or the bar
// moves. The body draws it in a rectangle that may reach beyond the view.
func (c *Canvas) Scrolled(s *Scroll, view image.Rectangle, height int, body func(content image.Rectangle)) {
	if view.Empty() {
		return
	}
	limit := max(0, height-view.Dy())
	if s.Tail && s.offset >= s.limit {
		s.offset = limit
	}
	inside := view
	track := CutRight(&inside, c.Px(10))
	turned, _ := c.Wheel()
	if c.Hovered(view) {
		s.offset -= int(math.Round(turned * float64(c.Px(48))))
	}
	if by, ok := c.Dragged(track); ok && !c.Inert {
		s.offset += by.Y * height / view.Dy()
	} else if by, ok := c.Dragged(inside); ok && !c.Inert {
		s.offset -= by.Y
	}
	s.offset, s.limit = max(0, min(s.offset, limit)), limit

	top := view.Min.Y - s.offset
	c.Clipped(view, func() { body(image.Rect(view.Min.X, top, view.Max.X, top+height)) })
	if limit > 0 {
		length := max(c.Px(20), view.Dy()*view.Dy()/height)
		CutTop(&track, (view.Dy()-length)*s.offset/limit)
		c.Fill(Mix(Lit, Faint, 0.4), 2, Pad(CutTop(&track, length), c.Px(3), c.Px(2)))
	}
}

// Rows is [Canvas.Scrolled] for rows of one height. Only those in view are visited.
func (c *Canvas) Rows(s *Scroll, view image.Rectangle, count, height int, row func(i int, r image.Rectangle)) {
	c.Scrolled(s, view, count*height, func(content image.Rectangle) {
		for i := s.offset / height; i < count && i*height < s.offset+view.Dy(); i++ {
			row(i, image.Rect(0, 0, content.Dx(), height).Add(content.Min).Add(image.Pt(0, i*height)))
		}
	})
}

// List is rows of which one has the focus.
type List struct {
	Focus  int
	scroll Scroll
	shown  int // the focus that was last brought into view
}

// List is [Canvas.Rows] with a focus, which the pointer moves, and Up and Down if
// keys is set. It reports whether the focused row was picked.
func (c *Canvas) List(l *List, view image.Rectangle, count, height int, keys bool, row func(i int, r image.Rectangle)) (picked bool) {
	if count == 0 {
		return false
	}
	if keys && c.Repeated(ui.ActionUp) {
		l.Focus += count - 1
	}
	if keys && c.Repeated(ui.ActionDown) {
		l.Focus++
	}
	if l.Focus = max(0, l.Focus) % count; l.Focus != l.shown {
		l.scroll.Reveal(view, l.Focus*height, (l.Focus+1)*height)
	}
	c.Rows(&l.scroll, view, count, height, func(i int, r image.Rectangle) {
		if clicked := c.Clicked(r); clicked || c.Hovered(r) && c.Pointed(r) {
			l.Focus, picked = i, clicked
		}
		if i == l.Focus {
			c.Panel(render.Panel{Fill: Lit, Radius: 6}, Pad(r, c.Px(6), c.Px(1)))
		}
		row(i, Pad(r, c.Px(16), 0))
	})
	l.shown = l.Focus
	return picked || keys && c.Pressed(ui.ActionConfirm)
}
