package ui

import (
	"encoding/json"
	"image"
	"image/color"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

func TestPausingHidingAndTheBacklogStopTime(t *testing.T) {
	for name, set := range map[string]func(*Box, bool){"paused": (*Box).SetPaused, "hidden": (*Box).SetHidden, "backlog": (*Box).SetBacklogOpen} {
		t.Run(name, func(t *testing.T) {
			r := playing(t, "a.sam", "§ A\nAnn> Some words to type.\nwait 1s\nYou:\n    - [1s] Quick")
			standsStill := func(what string, state func() string) {
				before := state()
				set(r.Box, true)
				r.wait(3 * time.Second)
				equal(t, "voice paused", r.noises.paused, name == "paused")
				equal(t, what, state(), before)
				set(r.Box, false)
				r.press(ActionConfirm) // the press that the game resumed on
			}
			r.wait(5 * tick)
			standsStill("text", r.page)
			equal(t, "typing", r.Typing(), true)
			r.next()
			standsStill("wait", func() string { due, _ := r.Conversation().UntilDue(); return due.String() })
			r.choosable()
			standsStill("deadline", func() string { step, _ := r.Step(); return step.Elapsed().String() })
			equal(t, "options", r.options(), []string{"Quick"})
		})
	}
}

func TestThePressThatUnhidesDoesNothingElse(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	r.typed()
	r.press(ActionHide)
	equal(t, "hidden", r.Hidden(), true)
	r.click(r.Bounds())
	equal(t, "hidden", r.Hidden(), false)
	equal(t, "lines", len(r.lines), 1)
}

func TestAPressThatIsTheGamesDoesNothing(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	r.typed()
	r.input.PointerHeld = true
	r.IgnorePress()
	r.wait(5 * tick)
	r.input.PointerHeld = false
	r.wait(5 * tick)
	equal(t, "lines", len(r.lines), 1)
	r.press(ActionHide)
	r.press(ActionGame << 15)
	equal(t, "hidden after the game's action", r.Hidden(), true)
	r.press(ActionDown)
	equal(t, "hidden after the box's", r.Hidden(), false)
}

func TestAHiddenBoxClosesWhenItsConversationIsStopped(t *testing.T) {
	r := playing(t, "a.clyde", twoLines)
	r.SetHidden(true)
	r.Conversation().Stop()
	r.wait(time.Second)
	equal(t, "active", r.Active(), false)
}

func TestAutoWaitsForTheVoiceAndStopsAtMenus(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: Spoken. $hello\nBo: Silent.\n"+drinks)
	r.noises.recordings = map[string]time.Duration{"hello": 5 * time.Second}
	r.start("a")
	r.press(ActionAuto)
	r.wait(4800 * time.Millisecond)
	equal(t, "while the voice plays", r.page()+r.noises.speaking, "Spoken.hello")
	r.wait(500 * time.Millisecond)
	equal(t, "after it", r.page()+r.noises.speaking, "Silent.")
	equal(t, "blips", r.noises.blips, map[string]string{"Bo": "Silent."})
	r.press(ActionAuto)
	r.wait(5 * time.Second)
	equal(t, "switched off", r.page(), "Silent.")
	r.SetAuto(true)
	r.wait(20 * time.Second)
	equal(t, "options", len(r.options()), 3)
}

func TestSkipStopsAtUnreadLinesAndMenus(t *testing.T) {
	r := playing(t, "a.clyde", numbered("This is line %d.\n", 5)+drinks)
	r.press(ActionSkip)
	equal(t, "at an unread line", !r.Skipping() && r.Typing(), true)
	r.next()
	r.next()
	r.start("a")
	r.tick()
	r.press(ActionSkip)
	r.wait(time.Second)
	equal(t, "first unread line", r.page(), "This is line 3.")
	equal(t, "skipping", r.Skipping(), false)

	r.SetSettings(Settings{SkipUnread: true})
	r.press(ActionSkip)
	r.wait(time.Second / 2)
	equal(t, "options", len(r.options()), 3)
	equal(t, "skipping", r.Skipping(), false)
}

func TestFastForwardSkipsWhileHeld(t *testing.T) {
	r := playing(t, "a.sam", "§ A\nAnn> Wait.\nwait 60s\n"+numbered("Ann> Line %d.\n", 100))
	r.SetSettings(Settings{SkipUnread: true})
	r.input.Held = ActionFastForward
	r.wait(time.Second)
	r.input.Held = 0
	shown := len(r.lines)
	r.wait(time.Second)
	if shown < 10 || len(r.lines) != shown {
		t.Errorf("%d lines while held, %d after", shown, len(r.lines))
	}
}

func TestFastForwardStopsAtAnUnreadLine(t *testing.T) {
	r := playing(t, "a.clyde", numbered("Line %d.\n", 9))
	for _, shown := range []int{1, 2} {
		r.input.Held = ActionFastForward
		r.wait(5 * time.Second)
		equal(t, "lines shown", len(r.lines), shown)
		r.input.Held = 0
		r.tick()
	}
}

func TestButtonsGiveAPointerEveryMode(t *testing.T) {
	r := playing(t, "a.clyde", numbered("Line %d.\n", 50))
	saved := 0
	r.SetButtons(append(DefaultButtons(), Button{Label: Word{"game.save", "Save"}, Do: func() { saved++ }})...)
	r.SetSettings(Settings{SkipUnread: true})
	r.typed()
	r.click(r.ButtonBounds(3))
	r.click(r.ButtonBounds(1))
	equal(t, "saved, auto, lines", []any{saved, r.Auto(), len(r.lines)}, []any{1, true, 1})
	r.click(r.ButtonBounds(2))
	r.wait(time.Second)
	r.click(r.Bounds())
	equal(t, "a click ends skip", !r.Skipping() && len(r.lines) > 10, true)

	r.click(r.ButtonBounds(0))
	r.tick()
	r.drag(image.Pt(600, 200), 120)
	equal(t, "dragged", r.backlog.scroll, 120)
	r.click(r.placeBacklog().closeButton)
	equal(t, "backlog open", r.BacklogOpen(), false)
}

func TestBacklogIsBoundedAndScrolls(t *testing.T) {
	r := newRig(t, "a.clyde", numbered("Ann: Line %d.\n", 61))
	r.SetBacklogLimit(40)
	r.SetSettings(Settings{InstantText: true})
	r.start("a")
	for range 60 {
		r.next()
	}
	logged := r.logged()
	equal(t, "ends", []string{logged[0], logged[39]}, []string{"Line 22.", "Line 61."})

	r.input.Wheel = 1
	r.wait(2 * tick)
	equal(t, "the wheel opens it", r.BacklogOpen(), true)
	if len(r.backlog.rows) > 20 {
		t.Errorf("%d entries were laid out for one screenful", len(r.backlog.rows))
	}
	r.input.Held = ActionUp
	r.wait(8 * time.Second)
	equal(t, "scrolled to the top", int(r.backlog.scroll), r.backlog.rows[39].top-r.placeBacklog().list.Dy())
	r.press(ActionConfirm)
	equal(t, "closed on the same line", r.page(), "Line 61.")

	r.finish()
	r.SetBacklogOpen(true)
	r.wait(time.Second)
	equal(t, "active outside a conversation", r.Active(), true)
	r.press(ActionCancel)
	equal(t, "active in the tick of the closing press", r.Active(), true)
	r.finish()
}

func TestSettings(t *testing.T) {
	var s Settings
	must(t, json.Unmarshal([]byte(`{"textSpeed":2,"textSize":99,"volumes":{"music":0,"voice":7}}`), &s))
	r := newRig(t, "a.clyde", "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxx")
	r.SetSettings(s)
	equal(t, "settings", r.Settings(), Settings{TextSpeed: 2, TextSize: 3, AutoDelay: 1, Volumes: map[string]float64{"music": 0, "voice": 1}})
	equal(t, "volumes", r.noises.volumes, map[string]float64{"music": 0, "voice": 1})
	equal(t, "bound", r.noises.bound == r.rt, true)
	r.start("a")
	r.wait(11 * tick)
	equal(t, "typed", len(r.page()), 16)
	r.SetSettings(Settings{InstantText: true})
	r.tick()
	equal(t, "typed at once", len(r.page()), 30)
	equal(t, "music", r.noises.volumes["music"], 1)
}

func TestKeyRepeatAndWheelNotches(t *testing.T) {
	var c Controls
	repeats, notches := 0, 0
	for range 100 {
		c.Update(InputState{Held: ActionDown | ActionConfirm, Wheel: 0.25}, 10*time.Millisecond)
		_, n := c.Wheel()
		notches += n
		if c.Repeated(ActionDown) {
			repeats++
		}
	}
	equal(t, "repeats in a second", repeats, 10)
	equal(t, "notches", notches, 25)
	equal(t, "confirm repeats", c.Repeated(ActionConfirm), false)
}

func TestStickDeadZone(t *testing.T) {
	d := NewDevices()
	for _, step := range []struct {
		x, y float64
		want Action
	}{{0.3, 0.45, 0}, {0.2, 0.55, ActionDown}, {0.6, 0.45, ActionDown}, {0, 0.3, 0}, {-0.9, 0.6, ActionLeft}} {
		d.stick = d.lean(step.x, step.y)
		equal(t, "direction", d.stick, step.want)
	}
}

func TestShowingAConversationThatTheGameHasStepped(t *testing.T) {
	r := newRig(t, "a.clyde", twoLines)
	c, err := r.rt.Start("a")
	must(t, err)
	step, err := c.Next()
	must(t, err)
	equal(t, "kind", step.Kind, dialogue.StepLine)
	r.Show(c, InBox)
	r.finish()
	equal(t, "lines", len(r.lines), 2)
}

func TestAnIconIsAnnouncedByItsName(t *testing.T) {
	r := newRig(t, "a.clyde", "It costs 2 [icon=coin/].\n    + [icon=tick/]")
	var heard []string
	r.OnAnnounce(func(a Announcement) { heard = append(heard, a.Text) })
	r.start("a")
	r.choosable()
	equal(t, "heard", heard, []string{"It costs 2 coin.", "tick"})
}

func TestWithAccent(t *testing.T) {
	const mint = 0x66ffcc
	modern := ModernTheme().WithAccent(rgb(mint))
	equal(t, "modern", []color.Color{modern.Accent, modern.Bar.Fill.Fill, modern.Button.Lit.Fill, modern.Menu.Focused.Fill, modern.Menu.Focused.Border, modern.Bar.Urgent.Fill},
		[]color.Color{rgb(mint), rgb(mint), rgb(mint), rgba(mint, 0.15), rgba(mint, 0.55), ModernTheme().Bar.Urgent.Fill})
	novel := NovelTheme().WithAccent(rgb(mint))
	equal(t, "novel", []color.Color{novel.Menu.Option.Border, novel.Button.LitText, novel.Text, novel.Box.Panel.Shadow},
		[]color.Color{rgba(mint, 0.35), rgb(mint), NovelTheme().Text, NovelTheme().Box.Panel.Shadow})
	equal(t, "from nothing", Theme{}.WithAccent(rgb(mint)).Accent, rgb(mint))
}
