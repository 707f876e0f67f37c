package ui

import (
	"image"
	"image/color"
	"math"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

const (
	// earlierOpacity dims the lines of a page that have been passed.
	earlierOpacity = 0.72
	// cardSlowness is how many of the theme's transitions a card takes to appear.
	cardSlowness = 3
)

// overlays is the text outside the panel and the bubbles: a page, a centred line and a card.
// Each fades by itself, so one can give way to another.
type overlays struct {
	places    pagePlaces
	all       [textOnCard]overlay
	cardColor color.Color
}

type overlay struct {
	lines   []*turn // kept while it fades
	wanted  bool
	opacity float64
	arrival float64 // how far its last line has faded in, if that is not typed
}

func (s *overlays) of(layout TextLayout) *overlay { return &s.all[layout-TextOnPage] }

func (s *overlays) closed() bool {
	return s.of(TextOnPage).opacity+s.of(TextCentered).opacity+s.of(textOnCard).opacity == 0
}

func (s *overlays) close() { s.all = [textOnCard]overlay{} }

func (v *view) fitOverlays() {
	l, s := &v.look, &v.overlays
	s.places, s.cardColor = l.placePage(len(v.buttons.list) > 0), readableOn(l.Text)
	if fill := firstColor(l.Box.Panel.FillBottom, l.Box.Panel.Fill); opacity(fill) > 0.5 {
		s.cardColor = fill
	}
	if !l.highContrast { // the scene can just be made out
		s.cardColor = withAlpha(s.cardColor, 0xe4)
	}
}

// overlayWanted returns the layout whose overlay should be seen, or TextInBox for none.
// A page stays while the script waits, and a card goes as soon as it is passed.
func (v *view) overlayWanted() TextLayout {
	switch pb, t := v.playback, v.playback.shown; {
	case t.live() && t.layout == textOnCard, pb.onShow(t) && t.layout == TextCentered:
		return t.layout
	case len(pb.page.lines) > 0 && pb.engaged():
		return TextOnPage
	}
	return TextInBox
}

func (v *view) coversPicture() bool { return v.overlayWanted() != TextInBox }

// onPlainCard reports whether a card has the screen to itself, without even the buttons.
func (v *view) onPlainCard() bool { return v.overlayWanted() == textOnCard && !v.playback.shown.asks() }

func (v *view) animateOverlays(step float64) {
	pb, s, wanted := v.playback, &v.overlays, v.overlayWanted()
	v.panel.last = v.panelTurn()
	s.of(TextOnPage).follow(wanted == TextOnPage, step, pb.page.lines...)
	s.of(TextCentered).follow(wanted == TextCentered, step, pb.shown)
	s.of(textOnCard).follow(wanted == textOnCard, step/cardSlowness, pb.shown)
}

func (s *overlay) follow(wanted bool, step float64, lines ...*turn) {
	s.wanted = wanted
	if wanted {
		if len(s.lines) == 0 || s.lines[0] != lines[0] {
			s.arrival = 0
		}
		s.lines = append(s.lines[:0], lines...)
	}
	fade(&s.opacity, s.wanted, step)
	fade(&s.arrival, true, step)
}

func (v *view) drawOverlays(dst *ebiten.Image, alpha float64) {
	if s := v.overlays.of(TextOnPage); s.opacity > 0 {
		v.drawPage(dst, s, alpha*eased(s.opacity))
	}
	if s := v.overlays.of(TextCentered); s.opacity > 0 {
		v.drawCentered(dst, s, alpha*eased(s.opacity))
	}
	if s := v.overlays.of(textOnCard); s.opacity > 0 {
		v.drawCard(dst, s, alpha*eased(s.opacity))
	}
}

func (v *view) drawPage(dst *ebiten.Image, s *overlay, alpha float64) {
	l, p := &v.look, &v.overlays.places
	l.Box.Panel.Draw(dst, p.panel, alpha)
	v.drawButtons(dst, p.buttons, alpha)
	lines, r := v.placeLines(s.lines, TextOnPage)
	if r.Min.Y < p.text.Min.Y {
		dst = dst.SubImage(image.Rect(p.panel.Min.X, p.text.Min.Y, p.panel.Max.X, p.panel.Max.Y)).(*ebiten.Image)
	}
	for i, t := range lines {
		alpha := alpha
		if i < len(lines)-1 && !t.live() && !l.highContrast {
			alpha *= earlierOpacity
		}
		if t.name != nil {
			v.drawLabelIn(dst, t.name, r, t.rightToLeft(), nil, alpha)
		}
		v.drawLine(dst, t, r.Min.Add(image.Pt(0, l.headHeight(t))), alpha)
		if v.playback.awaitsPress(t) {
			v.drawMarkerBeside(dst, t, sized(r.Min.X, r.Min.Y, r.Dx(), l.lineHeight(t)), alpha)
		}
		r.Min.Y += l.lineHeight(t) + l.paragraphGap()
	}
}

func (v *view) drawLine(dst *ebiten.Image, t *turn, at image.Point, alpha float64) {
	options := v.drawOptions(at, nil, alpha)
	if t.live() || t == v.playback.last {
		t.writer.Draw(dst, &options)
		return
	}
	options.Page = t.writer.Page() // its typewriter's clock has stopped
	t.writer.Layout().Draw(dst, &options)
}

func (v *view) drawCentered(dst *ebiten.Image, s *overlay, alpha float64) {
	l, t := &v.look, s.lines[0]
	_, r := v.placeLines(s.lines, TextCentered)
	air := l.snap(l.rowHeight(1) * 3 / 4)
	panel := l.Box.Panel
	if panel.Border == nil && panel.Image == nil { // a veil that deepens towards the screen's foot
		panel.FillBottom = nil
	}
	panel.Draw(dst, image.Rect(l.panel.Min.X, r.Min.Y-air, l.panel.Max.X, r.Max.Y+air), alpha)
	v.drawInMiddle(dst, t, r, l.snap((air-l.Marker.Height)/2), alpha)
}

func (v *view) drawCard(dst *ebiten.Image, s *overlay, alpha float64) {
	l, t := &v.look, s.lines[0]
	render.Panel{Fill: v.overlays.cardColor}.Draw(dst, dst.Bounds(), alpha)
	_, r := v.placeLines(s.lines, textOnCard)
	alpha *= s.arrival
	width := float64(min(r.Dx(), 4*l.rowHeight(1)))
	if !v.playback.settings.ReducedMotion {
		width *= eased(s.arrival)
	}
	ruleTop := r.Max.Y + l.paragraphGap()
	if t.name != nil {
		ruleTop = r.Min.Y + sizeOf(t.name).Y + l.paragraphGap()
	}
	rule := sized(r.Min.X, ruleTop, r.Dx(), max(l.pixel, int(math.Round(l.TextSize/18))))
	l.solid(l.Accent).Draw(dst, l.narrowed(rule, max(l.snap(int(width)), 1)), alpha)
	v.drawInMiddle(dst, t, r, 3*l.paragraphGap(), alpha)
}

// drawInMiddle draws a centred line with its name in r, and its marker a gap below.
func (v *view) drawInMiddle(dst *ebiten.Image, t *turn, r image.Rectangle, gap int, alpha float64) {
	l := &v.look
	if t.name != nil {
		v.drawLabel(dst, t.name, l.narrowed(r, sizeOf(t.name).X).Min, nil, alpha)
	}
	v.drawLine(dst, t, r.Min.Add(image.Pt(0, l.headHeight(t))), alpha)
	if v.playback.awaitsPress(t) && !t.timesItself() {
		v.drawMarker(dst, t, image.Pt(l.narrowed(r, l.Marker.Width).Min.X, r.Max.Y+gap), alpha)
	}
}
