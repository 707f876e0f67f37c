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

// standIns draws a plain figure for each speaker who has no picture, to show who is
// talking and to give speech bubbles something to point at.
type standIns struct {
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

func newStandIns(box *ui.Box, scene *stage.Stage) *standIns {
	s := &standIns{box: box, stage: scene, screen: image.Rect(0, 0, 1280, 720)}
	box.SetLocator(s.locate)
	box.Runtime().OnStart(func(*dialogue.Conversation) { s.figures = nil })
	return s
}

// figure finds a character's, or adds one.
func (s *standIns) figure(character string) *figure {
	if i := slices.IndexFunc(s.figures, func(f *figure) bool { return f.character == character }); i >= 0 {
		return s.figures[i]
	}
	f := &figure{character: character, spoke: s.clock}
	if n := len(s.figures); n < mostFigures {
		f.color, f.x = figureColors[n], place(n, n+1)
		s.figures = append(s.figures, f)
		return f
	}
	quietest := slices.MinFunc(s.figures, func(a, b *figure) int { return cmp.Compare(a.spoke, b.spoke) })
	f.color, f.x = quietest.color, quietest.x
	*quietest = *f
	return quietest
}

func place(i, count int) float64 {
	return 0.5 + (float64(i)-float64(count-1)/2)*min(0.3, 0.9/float64(count))
}

func (s *standIns) update(elapsed time.Duration) {
	s.clock += elapsed
	talk := s.box.Conversation()
	if talk != nil {
		for _, step := range talk.Waiting() {
			if step.Character == "" {
				continue
			}
			f := s.figure(step.Character)
			f.spoke = s.clock
			if f.name != step.Speaker {
				f.name, f.label = step.Speaker, nil
			}
		}
	}
	actors := s.stage.Actors()
	approach := func(value *float64, goal float64) { *value += (goal - *value) * min(1, 10*elapsed.Seconds()) }
	share := func(whole bool) float64 {
		if whole {
			return 1
		}
		return 0
	}
	for i, f := range s.figures {
		f.pictured = f.pictured || slices.ContainsFunc(actors, func(a stage.Actor) bool { return a.Name == f.character })
		approach(&f.x, place(i, len(s.figures)))
		approach(&f.light, share(f.spoke == s.clock))
		approach(&f.opacity, share(talk != nil))
		if f.pictured {
			f.opacity = 0
		}
	}
}

// unit is the width of a figure's head.
func (s *standIns) unit() int { return max(4, min(s.screen.Dy(), s.screen.Dx()*3/4)/12) }

func (s *standIns) floor() int { return s.screen.Min.Y + s.screen.Dy()*59/100 }

func (s *standIns) head(f *figure) image.Point {
	return image.Pt(s.screen.Min.X+int(f.x*float64(s.screen.Dx())), s.floor()-s.unit()*9/4)
}

func (s *standIns) locate(talk *dialogue.Conversation, character string) (image.Point, bool) {
	if at, ok := s.stage.Locate(talk, character); ok || character == "" || talk.Stopped() {
		return at, ok
	}
	return s.head(s.figure(character)).Sub(image.Pt(0, s.unit()/6)), true
}

// drawRoom draws the empty room that shows where the scripts set no background.
func (s *standIns) drawRoom(screen *ebiten.Image) {
	s.screen = screen.Bounds()
	ground := s.screen
	wall := widget.CutTop(&ground, s.floor()-s.unit()/2-s.screen.Min.Y)
	render.Panel{Fill: widget.RGB(0x27324a), FillBottom: widget.RGB(0x3b4c68)}.Draw(screen, wall, 1)
	render.Panel{Fill: widget.RGB(0x2f3b52), FillBottom: widget.RGB(0x1f2738)}.Draw(screen, ground, 1)
}

func (s *standIns) drawFigures(screen *ebiten.Image) {
	u := s.unit()
	for _, f := range s.figures {
		if f.opacity < 0.01 {
			continue
		}
		tint := widget.Mix(widget.RGB(0x3b4c68), f.color, 0.3+0.7*f.light)
		head := s.head(f)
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
