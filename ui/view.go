package ui

import (
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
)

// view lays out, animates and draws what a playback holds. It runs no script.
type view struct {
	playback   *playback
	theme      Theme
	themeWatch themeWatch
	game       gamePlaces
	target     drawTarget
	stale      bool // look must be made again
	look       look
	clock      time.Duration

	panel      panelView
	overlays   overlays
	fadingMenu *turn   // the menu before
	bubbles    []*turn // on show, or fading
	buttons    buttonRow
	backlog    backlogView

	bubbleLayout bubbleLayout
	linkRects    []image.Rectangle // reused
	byKeys       bool              // the player has a keyboard in use, and needs none on the screen
}

// gamePlaces asks the game where things are in its picture. Any may be nil.
type gamePlaces struct {
	speaker Locator
	hotspot func(dialogue.Option) image.Rectangle
	faces   func() []image.Rectangle
}

// drawTarget is the part of an image that the box is drawn on.
type drawTarget struct {
	bounds image.Rectangle
	fixed  image.Rectangle // in the game's coordinates; empty to follow Draw
	transform
}

func newView(pb *playback) *view {
	return &view{
		playback: pb, theme: ModernTheme(), stale: true,
		buttons: buttonRow{list: DefaultButtons()}, target: drawTarget{bounds: image.Rect(0, 0, 1280, 720)},
	}
}

func (v *view) resize(r image.Rectangle) {
	v.target.bounds, v.stale = r, v.stale || r != v.target.bounds
}

// fit fits the theme to the screen, and forgets what was laid out with the old one.
func (v *view) fit() {
	pb := v.playback
	v.look = newLook(v.theme, pb.settings, v.target.bounds, pb.rt.Language(), len(v.buttons.list) > 0)
	v.layOutButtons()
	v.fitOverlays()
	v.stale, v.panel.cache.valid, v.fadingMenu = false, false, nil
	v.backlog.forgetLayout()
}

// layOut lays out a turn's name, and returns the layout of its text.
func (v *view) layOut(t *turn) *render.Layout {
	l := &v.look
	if t.bubble != nil {
		return v.layOutBubble(t)
	}
	if t.layout != TextInBox {
		return v.layOutOnOverlay(t)
	}
	t.name = l.plateLabel(&t.speaker)
	return render.NewLayout(t.text, l.pageOptions(&t.speaker))
}

func (v *view) panelOpen() bool { return v.panel.openness > 0 || !v.overlays.closed() }

func (v *view) fadeIn() time.Duration { return v.look.FadeIn }

func (v *view) dismissMenu(t *turn) { v.fadingMenu = t }

// close takes all but the bubbles off the screen at once.
func (v *view) close() {
	v.fadingMenu, v.panel.openness, v.panel.last = nil, 0, nil
	v.overlays.close()
	v.backlog.close()
}

func (v *view) closed() bool { return !v.panelOpen() && v.fadingMenu == nil && v.backlog.opacity == 0 }

// showAtOnce skips the opening of whatever is on show.
func (v *view) showAtOnce() {
	pb := v.playback
	if v.panelWanted() {
		v.panel.openness = 1
	}
	v.animateOverlays(cardSlowness)
	for _, t := range v.bubbles {
		fade(&t.bubble.opacity, pb.onShow(t), 1)
	}
}

// fadeStep is the share of a transition that passes in some time.
func (v *view) fadeStep(elapsed time.Duration) float64 {
	if v.look.Transition <= 0 {
		return 1
	}
	return elapsed.Seconds() / v.look.Transition.Seconds()
}

func fade(opacity *float64, in bool, step float64) {
	if !in {
		step = -step
	}
	*opacity = max(0, min(*opacity+step, 1))
}

func (v *view) animate(elapsed time.Duration) {
	pb, step := v.playback, v.fadeStep(elapsed)
	fade(&v.panel.openness, v.panelWanted(), step)
	v.animateOverlays(step)
	if t := pb.menuOnShow(); t != nil {
		fade(&t.menu.opacity, true, step)
		v.followMenu(t)
	}
	if e := pb.openEntry(); e != nil {
		fade(&e.opacity, true, step)
		v.followEntry(e)
	}
	if t := v.fadingMenu; t != nil {
		fade(&t.menu.opacity, false, step)
		if t.menu.opacity == 0 {
			v.fadingMenu = nil
		}
	}
	v.animateBubbles(step)
}

func (v *view) draw(screen *ebiten.Image) {
	pb := v.playback
	if pb.state.hidden() {
		return
	}
	if behind := 1 - v.backlog.opacity; behind > 0 {
		v.drawBubbles(screen, behind)
		v.drawOverlays(screen, behind)
		if t := v.panelTurn(); v.panel.openness > 0 && t != nil {
			v.drawPanel(screen, t, behind)
		} else if pb.front() != nil && !v.overlays.of(TextOnPage).wanted && !v.onPlainCard() {
			v.drawLooseButtons(screen, behind)
		}
		if v.fadingMenu != nil {
			v.drawMenu(screen, v.fadingMenu, behind)
		}
		if t := pb.menuOnShow(); t != nil {
			v.followHotspots(t)
			v.followFaces(t)
			v.drawMenu(screen, t, behind)
		}
		if e := pb.openEntry(); e != nil {
			v.drawEntry(screen, e, behind)
		}
		if t := pb.front(); t != nil && t.links.focus > 0 {
			v.drawFocusedLink(screen, t, behind)
		}
	}
	if v.backlog.opacity > 0 {
		v.drawBacklog(screen)
	}
}

// eased slows a transition towards its end.
func eased(share float64) float64 { return 1 - (1-share)*(1-share) }

// slide is how far from its place something is while it opens.
func (v *view) slide(openness float64) int {
	if v.playback.settings.ReducedMotion {
		return 0
	}
	return v.look.snap(int((1 - eased(openness)) * v.look.TextSize * 0.8))
}
