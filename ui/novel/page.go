package novel

import (
	"image"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/ui/internal/pace"
)

// widget is something on a page. One with an id can have the focus.
type widget struct {
	id     string
	speech string // to a screen reader
	// row orders widgets for Up and Down. Left and Right move within it, unless
	// the widget takes steps.
	row     int
	rect    image.Rectangle
	scrolls bool
	// draw is told how far the widget is lit by the focus, from 0 to 1.
	draw func(p pen, lit float64)

	press  func()
	step   func(by int)
	tap    func(at image.Point) // in place of press
	slide  func(x int)          // while grip is dragged
	grip   image.Rectangle
	remove func()
}

// page is a screen. It is laid out again whenever something on it changes, and
// keeps its focus by id.
type page struct {
	build  func(*page)
	cancel func()
	turn   func(by int) // to the next tab

	built        bool
	widgets      []*widget
	rows         int
	focus        string
	defaultInRow string // takes the focus when that comes to its row
	spoken       string
	glow         map[string]float64
	opacity      float64
	age          time.Duration
	tick         func(elapsed time.Duration)

	// view is where the widgets that scroll are seen, and end where they end.
	view           image.Rectangle
	end            int
	scroll, target float64
	dragging       bool
	sliding        string
}

func (p *page) layOut() {
	first, before := p.widgets == nil, p.view
	p.widgets, p.rows, p.view, p.end, p.tick, p.built = []*widget{}, 0, image.Rectangle{}, 0, nil, true
	p.build(p)
	if p.focused() == nil {
		if i := slices.IndexFunc(p.widgets, func(w *widget) bool { return w.id != "" }); i >= 0 {
			p.focus = p.widgets[i].id
		}
	}
	p.scrollTo(p.target)
	if first || p.view != before {
		p.reveal()
		p.scroll = p.target
	}
}

// newRow returns a row below all others.
func (p *page) newRow() int {
	p.rows++
	return p.rows - 1
}

func (p *page) add(w *widget) *widget {
	p.widgets = append(p.widgets, w)
	if w.scrolls {
		p.end = max(p.end, w.rect.Max.Y)
	}
	return w
}

func (p *page) decorate(draw func(pen)) { p.add(&widget{draw: func(p pen, _ float64) { draw(p) }}) }

func (p *page) decorateContent(r image.Rectangle, draw func(pen)) {
	p.add(&widget{rect: r, scrolls: true, draw: func(p pen, _ float64) { draw(p) }})
}

func (p *page) find(id string) *widget {
	if i := slices.IndexFunc(p.widgets, func(w *widget) bool { return w.id == id }); i >= 0 && id != "" {
		return p.widgets[i]
	}
	return nil
}

func (p *page) focused() *widget { return p.find(p.focus) }

func (p *page) offset(w *widget) image.Point {
	if w.scrolls {
		return image.Pt(0, -int(math.Round(p.scroll)))
	}
	return image.Point{}
}

// visible returns the part of one of a widget's rectangles that is on the screen.
func (p *page) visible(w *widget, r image.Rectangle) image.Rectangle {
	if w.scrolls {
		return r.Add(p.offset(w)).Intersect(p.view)
	}
	return r
}

func (p *page) overflow() float64 { return float64(max(0, p.end-p.view.Max.Y)) }

func (p *page) scrollTo(y float64) { p.target = max(0, min(y, p.overflow())) }

// reveal scrolls the focused widget into view, with a glimpse of what is beyond.
func (p *page) reveal() {
	w := p.focused()
	if w == nil || !w.scrolls {
		return
	}
	glimpse := max(0, min(p.view.Dy()/6, (p.view.Dy()-w.rect.Dy())/2))
	p.scrollTo(min(max(p.target, float64(w.rect.Max.Y+glimpse-p.view.Max.Y)), float64(w.rect.Min.Y-glimpse-p.view.Min.Y)))
}

// neighbour returns the widget that a direction leads to, round the ends.
func (p *page) neighbour(from *widget, dx, dy int) *widget {
	middle := func(w *widget) int { return (w.rect.Min.X + w.rect.Max.X) / 2 }
	best, least := from, math.MaxInt
	for _, w := range p.widgets {
		if w.id == "" || w == from || (w.row == from.row) != (dy == 0) {
			continue
		}
		const far = 1 << 16
		way := middle(w) - middle(from)
		cost := (way*dx + far) % far
		if dy != 0 {
			cost = ((w.row-from.row)*dy+p.rows)%p.rows*far + max(w.rect.Min.X-middle(from), middle(from)-w.rect.Max.X, 0)
		}
		if dy != 0 && w.id == p.defaultInRow {
			cost -= cost%far + 1
		}
		if cost < least {
			best, least = w, cost
		}
	}
	return best
}

func (p *page) animate(elapsed time.Duration, inFront, still bool) {
	const glowTime = 90 * time.Millisecond
	p.age = min(p.age+elapsed, time.Hour)
	if p.glow == nil {
		p.glow = map[string]float64{}
	}
	if _, has := p.glow[p.focus]; !has {
		p.glow[p.focus] = 0
	}
	for id, glow := range p.glow {
		pace.Approach(&glow, id == p.focus && inFront, elapsed, glowTime)
		p.glow[id] = glow
		if glow == 0 && id != p.focus {
			delete(p.glow, id)
		}
	}
	p.scroll += (p.target - p.scroll) * (1 - math.Exp(-20*elapsed.Seconds()))
	if still || math.Abs(p.target-p.scroll) < 0.5 {
		p.scroll = p.target
	}
	if p.tick != nil {
		p.tick(elapsed)
	}
}

func (p *page) draw(screen *ebiten.Image, l *look) {
	if p == nil || p.opacity == 0 {
		return
	}
	view := screen.SubImage(p.view).(*ebiten.Image)
	for _, w := range p.widgets {
		dst := screen
		if w.scrolls {
			dst = view
			if p.visible(w, w.rect.Inset(-l.em)).Empty() {
				continue
			}
		}
		w.draw(pen{dst, p.offset(w), p.opacity}, p.glow[w.id])
	}
	if over := p.overflow(); over > 0 {
		track := sized(p.view.Max.X-l.ems(0.15), p.view.Min.Y+l.ems(0.4), l.ems(0.15), p.view.Dy()-2*l.ems(0.4))
		length := max(l.em, int(float64(track.Dy()*p.view.Dy())/(over+float64(p.view.Dy()))))
		top := track.Min.Y + int(float64(track.Dy()-length)*p.scroll/over)
		bar := pen{dst: screen, alpha: p.opacity}
		bar.panel(l.panel(l.faint, 0.1), track)
		bar.panel(l.panel(l.disabled, 0.1), sized(track.Min.X, top, track.Dx(), length))
	}
}
