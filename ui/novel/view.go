package novel

import (
	"image"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/pace"
)

const (
	pageTime    = 160 * time.Millisecond
	curtainTime = 350 * time.Millisecond
	endingTime  = 1200 * time.Millisecond
)

// view is the screens: it builds, animates and draws them, and what their controls do.
type view struct {
	playback *playback
	// discardInput is called when the screen changes under the player's finger.
	discardInput func()

	// The screens, from back to front. Each is nil unless it is open.
	title, menu, dialog *page
	leaving             []*page
	tab                 tab
	failure             *page // the dialog, if it shows an error
	curtain             curtain
	notices             []notice
	extras              extras
	quitting            bool

	screen       image.Rectangle
	density      float64 // device pixels to a device-independent one
	look         *look   // nil when it must be made again
	backdrop     backdrop
	sceneDimness float64 // how far the scene has dimmed behind a menu's options
}

// front returns the screen that takes the input, or nil for the story.
func (v *view) front() *page {
	for _, p := range [...]*page{v.dialog, v.menu, v.title} {
		if p != nil {
			return p
		}
	}
	return nil
}

// inStory reports whether the story is on the screen, with nothing over it.
func (v *view) inStory() bool { return v.playback.playing() && v.menu == nil && v.dialog == nil }

func (v *view) translate(w ui.Word) string { return w.In(v.playback.rt) }

func (v *view) dropLook() { v.look = nil }

// refresh makes the look and the screens again if what they rest on has changed.
func (v *view) refresh() {
	if pointer := pointerKindOn(v.screen.Size(), v.density); pointer != v.playback.pointer {
		v.playback.pointer = pointer
		v.playback.applyTheme()
	}
	if v.look == nil || v.look.screen != v.screen {
		settings, size := v.playback.box.Settings(), v.screen.Size()
		v.look = v.newLook(settings)
		v.playback.box.SetButtons(v.buttons(v.playback.pointer == forThumb || float64(size.X) < 34*v.playback.box.Theme().Fit(size, settings).TextSize)...)
		v.rebuild()
	}
	for _, p := range [...]*page{v.title, v.menu, v.dialog} {
		if p != nil && !p.built {
			p.layOut()
		}
	}
}

// followSettings takes up what the program has set on the box. In the menu, a new
// text size waits, since it would move its own control from under the pointer.
func (v *view) followSettings() {
	s := v.playback.box.Settings()
	if l := v.look; l != nil && (s.HighContrast != l.settings.HighContrast || s.ReducedMotion != l.settings.ReducedMotion ||
		s.TextSize != l.settings.TextSize && v.menu == nil) {
		v.look = nil
	}
}

func (v *view) rebuild() {
	for _, p := range [...]*page{v.title, v.menu, v.dialog} {
		if p != nil {
			p.built = false
		}
	}
}

// buttons returns those under the text. A narrow screen has the rest in the menu.
func (v *view) buttons(narrow bool) []ui.Button {
	opens := func(label ui.Word, t tab) ui.Button { return ui.Button{Label: label, Do: func() { v.openMenu(t) }} }
	buttons := append([]ui.Button{{Label: wordRollback, Action: ui.ActionRollback}}, ui.DefaultButtons()...)
	buttons = append(buttons, ui.Button{Label: wordHide, Action: ui.ActionHide})
	if narrow {
		return append(buttons, opens(wordMenu, tabSave))
	}
	return append(buttons, opens(wordSave, tabSave), opens(wordLoad, tabLoad),
		ui.Button{Label: wordQuickSaveShort, Do: v.quickSave}, ui.Button{Label: wordQuickLoadShort, Do: v.quickLoad},
		opens(wordSettings, tabSettings))
}

// pressGuardTime keeps a player who is mashing through text from pressing what turns up.
const pressGuardTime = 200 * time.Millisecond

func (v *view) press(p *page, w *widget) {
	if w.press != nil && p.age >= pressGuardTime {
		v.playback.mixer.Cue("confirm")
		w.press()
	}
}

func (v *view) announce(words string) {
	if v.playback.options.OnAnnounce != nil && words != "" {
		v.playback.options.OnAnnounce(ui.Announcement{Text: words})
	}
}

// curtain is the black between the title screen and the story.
type curtain struct {
	cover  float64
	length time.Duration
	then   func() // set while it falls
}

func (c *curtain) fall(length time.Duration, then func()) { c.length, c.then = length, then }

// dimsScene reports whether a menu is open, and does not need the picture for its hotspots.
func (v *view) dimsScene() bool {
	box := v.playback.box
	if box.Focus() < 0 || box.Hidden() {
		return false
	}
	step, _ := box.Step()
	return !slices.ContainsFunc(step.Options, func(o dialogue.Option) bool { return o.Hotspot() != "" })
}

func (v *view) animate(elapsed time.Duration) {
	c := &v.curtain
	if then := c.then; then != nil {
		pace.Approach(&c.cover, true, elapsed, c.length)
		if c.cover == 1 {
			c.then = nil
			then()
		}
	} else if c.cover < 1 || !v.playback.stage.Loading() {
		pace.Approach(&c.cover, false, elapsed, curtainTime)
	}

	v.refresh()
	pace.Approach(&v.sceneDimness, v.dimsScene(), elapsed, curtainTime)
	pace.Approach(&v.backdrop.opacity, v.menu != nil, elapsed, pageTime)
	for _, p := range [...]*page{v.title, v.menu, v.dialog} {
		if p != nil {
			pace.Approach(&p.opacity, p != v.title || v.menu == nil, elapsed, pageTime)
			p.animate(elapsed, p == v.front(), v.look.settings.ReducedMotion)
		}
	}
	v.leaving = slices.DeleteFunc(v.leaving, func(p *page) bool {
		pace.Approach(&p.opacity, false, elapsed, pageTime)
		return p.opacity == 0
	})
	v.ageNotices(elapsed)
}
