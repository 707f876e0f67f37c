package novel

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

const (
	pageTime    = 160 * time.Millisecond
	curtainTime = 350 * time.Millisecond
	endingTime  = 1200 * time.Millisecond
	// autosaveEvery bounds what a crash, or a browser tab that is closed, can lose.
	autosaveEvery = 20 * time.Second
)

// Update plays one tick. Its only error is [ebiten.Termination], when the player quits.
func (g *Game) Update() error { return g.UpdateBy(g.clock.Tick()) }

// UpdateBy is [Game.Update] for a program or test that keeps its own time.
func (g *Game) UpdateBy(elapsed time.Duration) error {
	elapsed = max(0, min(elapsed, time.Hour))
	if !g.playing && g.box.Conversation() != nil { // the program has started or loaded one
		g.enterStory()
	}
	g.followSettings()
	g.refresh()
	state := g.input.Read()
	g.controls.DragSlop = max(3, g.look.em/2)
	g.controls.Update(state, elapsed)

	if g.forBox = (ui.InputState{Pointer: state.Pointer, Touch: state.Touch}); g.curtain.then == nil && !g.respondToKeys() {
		if p := g.front(); p != nil {
			g.respond(p, state)
		} else {
			g.respondInStory(state)
		}
	}
	g.cover(g.playing && (!g.Playing() || g.curtain.then != nil))
	g.play(elapsed)
	g.animate(elapsed)
	g.keepHouse(elapsed)

	if g.quitting || ebiten.IsWindowBeingClosed() {
		g.autosave()
		return ebiten.Termination
	}
	return nil
}

// cover stops the story under a screen. A pause of the program's own is left alone.
func (g *Game) cover(covered bool) {
	if covered != g.covered {
		g.covered = covered
		g.box.SetPaused(covered)
	}
}

func (g *Game) play(elapsed time.Duration) {
	if err := g.box.UpdateBy(elapsed); err != nil {
		// Back at the line before, the player can save and the writer can reload.
		if g.box.Conversation() == nil {
			_, failed := g.box.Rollback()
			g.warn(failed)
		}
		g.ShowError(err)
	}
	g.stage.UpdateBy(elapsed)
	g.mixer.Update()
	if g.Playing() && !g.box.Active() && g.curtain.then == nil {
		g.mixer.StopMusic(endingTime)
		g.curtain.fall(endingTime, g.ShowTitle)
	}
}

// front returns the screen that takes the input, or nil for the story.
func (g *Game) front() *page {
	for _, p := range [...]*page{g.dialog, g.menu, g.title} {
		if p != nil {
			return p
		}
	}
	return nil
}

// respondToKeys handles the function keys, which only repeat what the screens offer.
func (g *Game) respondToKeys() bool {
	switch {
	case inpututil.IsKeyJustPressed(ebiten.KeyF11):
		g.setFullScreen(!g.isFullScreen())
	case g.dialog != nil:
		return false
	case inpututil.IsKeyJustPressed(ebiten.KeyF5) && g.playing:
		g.quickSave()
	case inpututil.IsKeyJustPressed(ebiten.KeyF9):
		g.quickLoad()
	default:
		return false
	}
	return true
}

func (g *Game) respondInStory(state ui.InputState) {
	inView := !g.box.BacklogOpen() && !g.box.Hidden()
	if inView && g.controls.Pressed(ui.ActionMenu) && g.box.Conversation() != nil {
		g.openMenu(tabSave)
		return
	}
	// The wheel rolls forward as well as back, over what has been read.
	if _, notches := g.controls.Wheel(); notches < 0 && inView {
		if step, ok := g.box.Step(); ok && step.Kind == dialogue.StepLine && step.IsRead() {
			state.Pressed |= ui.ActionConfirm
		}
	}
	g.forBox = state
}

// buttons returns those under the text. A narrow screen has the rest in the menu.
func (g *Game) buttons(narrow bool) []ui.Button {
	opens := func(label ui.Word, t tab) ui.Button { return ui.Button{Label: label, Do: func() { g.openMenu(t) }} }
	buttons := append([]ui.Button{{Label: wordRollback, Action: ui.ActionRollback}}, ui.DefaultButtons()...)
	buttons = append(buttons, ui.Button{Label: wordHide, Action: ui.ActionHide})
	if narrow {
		return append(buttons, opens(wordMenu, tabSave))
	}
	return append(buttons, opens(wordSave, tabSave), opens(wordLoad, tabLoad),
		ui.Button{Label: wordQuickSaveShort, Do: g.quickSave}, ui.Button{Label: wordQuickLoadShort, Do: g.quickLoad},
		opens(wordSettings, tabSettings))
}

// curtain is the black between the title screen and the story.
type curtain struct {
	cover  float64
	length time.Duration
	then   func() // set while it falls
}

func (c *curtain) fall(length time.Duration, then func()) { c.length, c.then = length, then }

// fade moves a share towards 1 or 0, at a pace that would take length in all.
func fade(share *float64, in bool, elapsed, length time.Duration) {
	step := elapsed.Seconds() / length.Seconds()
	if !in {
		step = -step
	}
	*share = max(0, min(*share+step, 1))
}

func (g *Game) animate(elapsed time.Duration) {
	c := &g.curtain
	if then := c.then; then != nil {
		if fade(&c.cover, true, elapsed, c.length); c.cover == 1 {
			c.then = nil
			then()
		}
	} else if c.cover < 1 || !g.stage.Loading() {
		fade(&c.cover, false, elapsed, curtainTime)
	}

	g.refresh()
	fade(&g.choosing, g.box.Focus() >= 0 && !g.box.Hidden(), elapsed, curtainTime)
	fade(&g.backdrop.opacity, g.menu != nil, elapsed, pageTime)
	for _, p := range [...]*page{g.title, g.menu, g.dialog} {
		if p != nil {
			fade(&p.opacity, p != g.title || g.menu == nil, elapsed, pageTime)
			p.animate(elapsed, p == g.front(), g.look.settings.ReducedMotion)
		}
	}
	g.leaving = slices.DeleteFunc(g.leaving, func(p *page) bool {
		fade(&p.opacity, false, elapsed, pageTime)
		return p.opacity == 0
	})
	g.ageNotices(elapsed)
}

// keepHouse writes what is due.
func (g *Game) keepHouse(elapsed time.Duration) {
	if g.Playing() {
		g.sinceAutosave = min(g.sinceAutosave+elapsed, autosaveEvery)
		_, atLine := g.box.Step()
		if atLine && !g.stage.Loading() && g.autosaveWanted {
			g.autosave()
		}
	}
	if g.settingsDue > 0 {
		if g.settingsDue -= elapsed; g.settingsDue <= 0 {
			g.savePreferences()
		}
	}
	for _, err := range g.shelf.poll() {
		g.warn(err)
	}
}
