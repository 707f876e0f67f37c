// Package widget is the little that the workbench needs of a GUI. It is immediate:
// each tick describes the whole of it to a [Canvas], which answers what was clicked
// and keeps a list of marks for the next Draw.
package widget

import (
	"image"
	"image/color"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// Canvas is one tick's widgets and input. The zero value is ready for Begin.
type Canvas struct {
	ui.Controls
	// Screen is the whole window, in device pixels.
	Screen image.Rectangle
	// Inert widgets are drawn but ignore the pointer, as under an open list.
	Inert bool
	// Clock is the time since the first tick.
	Clock time.Duration

	scale   float64
	clip    image.Rectangle
	marks   []mark
	claimed []image.Rectangle
	labels  labelCache
}

// mark is a panel, a triangle or a text.
type mark struct {
	clip, at image.Rectangle
	panel    render.Panel
	triangle bool
	pointing render.Direction
	text     *render.Layout
	ink      color.Color
}

// Begin starts a tick. The scale is the device pixels in a point.
func (c *Canvas) Begin(screen image.Rectangle, scale float64, input ui.InputState, elapsed time.Duration) {
	c.Screen, c.clip, c.scale, c.Inert = screen, screen, scale, false
	c.marks, c.claimed = c.marks[:0], c.claimed[:0]
	c.Clock += elapsed
	c.labels.age()
	c.Update(input, elapsed)
}

// Px converts points to device pixels.
func (c *Canvas) Px(points int) int { return int(math.Round(float64(points) * c.scale)) }

// Panel draws a panel whose lengths are in points.
func (c *Canvas) Panel(p render.Panel, r image.Rectangle) {
	c.marks = append(c.marks, mark{clip: c.clip, at: r, panel: p.Scaled(c.scale)})
}

// Fill draws a plain rectangle, with corners rounded by some points.
func (c *Canvas) Fill(fill color.Color, radius float64, r image.Rectangle) {
	c.Panel(render.Panel{Fill: fill, Radius: radius}, r)
}

// Arrow draws a small triangle in the middle of r.
func (c *Canvas) Arrow(pointing render.Direction, ink color.Color, r image.Rectangle) {
	size := image.Pt(c.Px(8), c.Px(5))
	if pointing == render.Left || pointing == render.Right {
		size.X, size.Y = size.Y, size.X
	}
	c.marks = append(c.marks, mark{clip: c.clip, at: Centre(r, size), panel: render.Panel{Fill: ink}, triangle: true, pointing: pointing})
}

// Clipped confines what body draws, and where it can be clicked, to r.
func (c *Canvas) Clipped(r image.Rectangle, body func()) {
	outer := c.clip
	c.clip = r.Intersect(outer)
	body()
	c.clip = outer
}

// Claim keeps the pointer in r from whatever lies under the widgets.
func (c *Canvas) Claim(r image.Rectangle) { c.claimed = append(c.claimed, r) }

// HasPointer reports whether the pointer is in a rectangle claimed in this tick.
func (c *Canvas) HasPointer() bool { return slices.ContainsFunc(c.claimed, c.Pointer().In) }

// Hovered reports whether the pointer is in r.
func (c *Canvas) Hovered(r image.Rectangle) bool {
	return !c.Inert && c.Pointer().In(r.Intersect(c.clip))
}

// Clicked reports whether a click in r has ended in this tick.
func (c *Canvas) Clicked(r image.Rectangle) bool { return !c.Inert && c.Tapped(r.Intersect(c.clip)) }

// Draw draws the last tick's widgets.
func (c *Canvas) Draw(screen *ebiten.Image) {
	dst := screen
	for _, m := range c.marks {
		if m.clip != dst.Bounds() {
			dst = screen.SubImage(m.clip).(*ebiten.Image)
		}
		switch {
		case !m.at.Overlaps(m.clip):
		case m.text != nil:
			m.text.Draw(dst, &render.DrawOptions{X: float64(m.at.Min.X), Y: float64(m.at.Min.Y), Color: m.ink})
		case m.triangle:
			m.panel.DrawTriangle(dst, m.at, m.pointing, 1)
		default:
			m.panel.Draw(dst, m.at, 1)
		}
	}
}
