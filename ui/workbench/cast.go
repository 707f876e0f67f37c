package workbench

import (
	"cmp"
	"image"
	"image/color"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

const mostFigures = 6

var figureColors = [mostFigures]color.Color{widget.Amber, widget.Blue, widget.Green, widget.Violet, widget.Red, widget.RGB(0x7fdcdc)}

// cast stands a plain figure in for each speaker who has no picture, to show who is
// talking and to give speech bubbles something to point at.
type cast struct {
	box     *ui.Box
	stage   *stage.Stage
	figures []*figure
	screen  image.Rectangle
	clock   time.Duration
}

type figure struct {
	character, name string
	color           color.Color
	x               float64 // a share of the width
	light, opacity  float64
	pictured        bool // the stage has shown the real thing
	spoke           time.Duration
	label           *render.Layout // of name, for labelSize
	labelSize       int
}

func newCast(box *ui.Box, scene *stage.Stage) *cast {
	c := &cast{box: box, stage: scene, screen: image.Rect(0, 0, 1280, 720)}
	box.SetLocator(c.locate)
	box.Runtime().OnStart(func(*dialogue.Conversation) { c.figures = nil })
	return c
}

// figure finds a character's, or brings one on.
func (c *cast) figure(character string) *figure {
	if i := slices.IndexFunc(c.figures, func(f *figure) bool { return f.character == character }); i >= 0 {
		return c.figures[i]
	}
	f := &figure{character: character, spoke: c.clock}
	if n := len(c.figures); n < mostFigures {
		f.color, f.x = figureColors[n], place(n, n+1)
		c.figures = append(c.figures, f)
		return f
	}
	quietest := slices.MinFunc(c.figures, func(a, b *figure) int { return cmp.Compare(a.spoke, b.spoke) })
	f.color, f.x = quietest.color, quietest.x
	*quietest = *f
	return quietest
}

func place(i, count int) float64 {
	return 0.5 + (float64(i)-float64(count-1)/2)*min(0.3, 0.9/float64(count))
}

func (c *cast) update(elapsed time.Duration) {
	c.clock += elapsed
	talk := c.box.Conversation()
	if talk != nil {
		for _, step := range talk.Waiting() {
			if step.Character == "" {
				continue
			}
			f := c.figure(step.Character)
			f.spoke = c.clock
			if f.name != step.Speaker {
				f.name, f.label = step.Speaker, nil
			}
		}
	}
	actors := c.stage.Actors()
	approach := func(value *float64, goal float64) { *value += (goal - *value) * min(1, 10*elapsed.Seconds()) }
	share := map[bool]float64{true: 1}
	for i, f := range c.figures {
		f.pictured = f.pictured || slices.ContainsFunc(actors, func(a stage.Actor) bool { return a.Name == f.character })
		approach(&f.x, place(i, len(c.figures)))
		approach(&f.light, share[f.spoke == c.clock])
		approach(&f.opacity, share[talk != nil])
		if f.pictured {
			f.opacity = 0
		}
	}
}

// unit is the width of a figure's head.
func (c *cast) unit() int { return max(4, min(c.screen.Dy(), c.screen.Dx()*3/4)/12) }

func (c *cast) floor() int { return c.screen.Min.Y + c.screen.Dy()*59/100 }

func (c *cast) head(f *figure) image.Point {
	return image.Pt(c.screen.Min.X+int(f.x*float64(c.screen.Dx())), c.floor()-c.unit()*9/4)
}

func (c *cast) locate(talk *dialogue.Conversation, character string) (image.Point, bool) {
	if at, ok := c.stage.Locate(talk, character); ok || character == "" || talk.Stopped() {
		return at, ok
	}
	return c.head(c.figure(character)).Sub(image.Pt(0, c.unit()/6)), true
}

// drawSet draws the empty room that shows where the scripts set no background.
func (c *cast) drawSet(screen *ebiten.Image) {
	c.screen = screen.Bounds()
	ground := c.screen
	wall := widget.CutTop(&ground, c.floor()-c.unit()/2-c.screen.Min.Y)
	render.Panel{Fill: widget.RGB(0x27324a), FillBottom: widget.RGB(0x3b4c68)}.Draw(screen, wall, 1)
	render.Panel{Fill: widget.RGB(0x2f3b52), FillBottom: widget.RGB(0x1f2738)}.Draw(screen, ground, 1)
}

func (c *cast) drawFigures(screen *ebiten.Image) {
	u := c.unit()
	for _, f := range c.figures {
		if f.opacity < 0.01 {
			continue
		}
		tint := widget.Mix(widget.RGB(0x3b4c68), f.color, 0.3+0.7*f.light)
		head := c.head(f)
		render.Panel{Fill: tint, Radius: float64(u)}.Draw(screen, image.Rect(-u/2, 0, u/2, u/2*2).Add(head), f.opacity)
		body := render.Panel{Fill: tint, FillBottom: widget.Mix(tint, widget.Ground, 0.3), Radius: float64(u) * 0.45}
		body.Draw(screen, image.Rect(-u*2/3, u*11/10, u*2/3, u*5/2).Add(head), f.opacity)

		if f.label == nil || f.labelSize != u {
			f.labelSize = u
			f.label = render.NewLayout(markup.Text{Plain: f.name}, render.Options{
				Font: render.DefaultFont().WithFallback(widget.Fallback()), Size: max(10, float64(u)*0.28),
				Width: float64(u) * 2.5, Rows: 2, Align: render.AlignCenter, Shadow: widget.Ground,
			})
		}
		options := render.DrawOptions{X: float64(head.X) - float64(u)*1.25, Y: float64(head.Y + u*13/5), Color: widget.Mix(widget.Muted, widget.Ink, f.light)}
		options.ColorScale.ScaleAlpha(float32(f.opacity))
		f.label.Draw(screen, &options)
	}
}
