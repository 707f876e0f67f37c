package hud

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// Gauge is the mini-game: stop a swinging needle in the green. The zero value is
// not being played.
type Gauge struct {
	title string
	phase gaugePhase
	// age counts the ticks of swinging, and shown those of showing the result.
	age, shown int
}

type gaugePhase int

const (
	idle gaugePhase = iota
	swinging
	showingResult
)

const (
	sweepTicks  = 70
	leadInTicks = 24 // for the box to close, and so that mashing through text stops nothing
	resultTicks = 45
	target      = 0.15 // how far from the middle the green reaches
)

// Start begins a round.
func (g *Gauge) Start(title string) { *g = Gauge{title: title, phase: swinging, age: -leadInTicks} }

// Stop abandons the round.
func (g *Gauge) Stop() { *g = Gauge{} }

// Update plays one tick, and reports the end of a round once.
func (g *Gauge) Update(pressed bool) (over, won bool) {
	switch {
	case g.phase == idle:
	case g.phase == showingResult:
		g.shown++
		if g.shown == resultTicks {
			g.phase = idle
			return true, g.won()
		}
	case pressed && g.age > 0:
		g.phase = showingResult
	default:
		g.age++
	}
	return false, false
}

// needle runs from 0 to 1 and back.
func (g *Gauge) needle() float64 { return 1 - math.Abs(float64(g.age%(2*sweepTicks))/sweepTicks-1) }

func (g *Gauge) won() bool { return math.Abs(g.needle()-0.5) <= target }

func (h *HUD) drawGauge(screen *ebiten.Image) {
	g, s := &h.Gauge, h.scale
	if g.phase == idle || g.age < 0 {
		return
	}
	const width = 130
	foot := image.Pt(h.screen.X/2, h.screen.Y-12*s)
	rect := func(x0, y0, x1, y1 int) image.Rectangle { return image.Rect(x0*s, y0*s, x1*s, y1*s).Add(foot) }
	h.fitted.Box.Panel.Draw(screen, rect(-width/2-14, -58, width/2+14, 0), 1)
	h.centred(screen, render.Panel{}, foot.Sub(image.Pt(0, 39*s)), g.title)

	zone, needle := int(math.Round(target*width)), int(g.needle()*width)-width/2
	render.Panel{Fill: ink, Border: mauve, BorderWidth: float64(s), Pixel: s}.Draw(screen, rect(-width/2-2, -35, width/2+2, -24), 1)
	render.Panel{Fill: green, Pixel: s}.Draw(screen, rect(-zone, -34, zone, -25), 1)
	render.Panel{Fill: h.fitted.Text, Border: ink, BorderWidth: float64(s), Pixel: s}.Draw(screen, rect(needle-2, -38, needle+2, -21), 1)

	verdict := keycap([...]string{keyboard: "E", mouse: "Click", touch: "Tap", gamepad: "A"}[h.device]) + "in the green"
	if g.phase == showingResult && g.won() {
		verdict = "{green:Crisp!}"
	} else if g.phase == showingResult {
		verdict = "{red:Floppy.}"
	}
	h.centred(screen, render.Panel{}, foot.Sub(image.Pt(0, 5*s)), verdict)
}
