package ui

import (
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

const drinks = "Ann: What will it be?\n    + Tea\n        Tea it is.\n    + Ale\n        Ale it is.\n    + Milk\n        Milk it is.\n"

func TestMashingCannotPick(t *testing.T) {
	r := playing(t, "a.clyde", drinks)
	r.until("the menu", func() bool { r.input.Pressed = ActionConfirm; return r.Focus() >= 0 })
	for range 10 {
		r.input.PointerPressed, r.input.Pointer, r.input.Number = true, middle(r.OptionBounds(1)), 2
		r.press(ActionConfirm)
	}
	equal(t, "options after 1/6 s of mashing", r.options(), []string{"Tea", "Ale", "Milk"})
	r.wait(4 * tick)
	r.press(ActionConfirm)
	equal(t, "lines", r.lines, []string{"What will it be?", "Tea it is."})
}

func TestAClickThatBeganOnTheTextDoesNotPick(t *testing.T) {
	r := playing(t, "a.clyde", drinks)
	r.input.Pointer, r.input.PointerHeld = image.Pt(1000, 450), true
	r.choosable()
	if !r.input.Pointer.In(r.asking.menu.list) {
		t.Fatalf("the pointer is not over the menu at %v", r.asking.menu.list)
	}
	r.input.PointerHeld = false
	r.tick()
	equal(t, "options", len(r.options()), 3)
}

func TestEachDevicePicks(t *testing.T) {
	for name, pick := range map[string]func(r *rig){
		"keys":   func(r *rig) { r.press(ActionUp); r.press(ActionUp); r.press(ActionConfirm) },
		"digit":  func(r *rig) { r.input.Number = 9; r.tick(); r.input.Number = 2; r.tick() },
		"mouse":  func(r *rig) { r.click(image.Rect(0, 0, 9, 9)); r.click(r.OptionBounds(1)) },
		"finger": func(r *rig) { r.input.Touch = true; r.click(r.OptionBounds(1)) },
		"hover, then keys under a still mouse": func(r *rig) {
			r.input.Pointer = middle(r.OptionBounds(2))
			r.tick()
			r.press(ActionUp)
			r.wait(time.Second)
			r.press(ActionConfirm)
		},
	} {
		t.Run(name, func(t *testing.T) {
			r := playing(t, "a.clyde", drinks)
			r.choosable()
			pick(r)
			equal(t, "backlog", r.logged(), []string{"What will it be?", "> Ale", "Ale it is."})
		})
	}
}

func TestAMenuWithoutATitleKeepsTheLastLine(t *testing.T) {
	r := playing(t, "a.sam", "§ A\nAnn> Well?\nwait 2s\nYou:\n    - Yes\n    - No")
	r.next()
	r.choosable()
	equal(t, "page", r.page(), "Well?")
	r.press(ActionConfirm)
	r.finish()
	equal(t, "a spoken option is logged once", r.logged(), []string{"Well?", "> Yes"})
}

func TestLongMenusScroll(t *testing.T) {
	r := playing(t, "a.clyde", "Pick.\n    + "+strings.Repeat("A long option. ", 9)+"\n"+numbered("    + Option %d\n", 200))
	r.choosable()
	m := r.asking.menu
	inView := func(what string) {
		t.Helper()
		if !m.place(r.Focus()).In(m.list) {
			t.Fatalf("%s: option %d at %v is outside %v", what, r.Focus(), m.place(r.Focus()), m.list)
		}
	}
	if m.items[0].height < 2*m.items[1].height {
		t.Error("the long option did not wrap")
	}
	r.input.Held = ActionDown
	r.until("the last option", func() bool { inView("held key"); return r.Focus() == 200 })
	r.wait(time.Second)
	equal(t, "a held key stops at the end", r.Focus(), 200)
	r.input.Held = 0
	r.press(ActionDown)
	equal(t, "a new press wraps", r.Focus(), 0)

	r.input.Pointer, r.input.Wheel = middle(m.list), -30
	r.tick()
	inView("wheel")
	byWheel := m.scroll
	r.drag(middle(m.list), -150)
	inView("drag")
	if byWheel == 0 || m.scroll != byWheel+150 || r.Focus() < 0 {
		t.Errorf("scrolled to %d by wheel and %d by a drag of 150", byWheel, m.scroll)
	}
}

func TestAnOptionTallerThanTheWindowCanBeRead(t *testing.T) {
	r := playing(t, "a.clyde", "Pick.\n    + "+strings.Repeat("A very long option. ", 60)+"\n    + Short")
	r.choosable()
	m, sawEnd := r.asking.menu, false
	r.until("the next option", func() bool {
		sawEnd = sawEnd || r.Focus() == 0 && m.place(0).Max.Y <= m.list.Max.Y
		r.input.Pressed = ActionDown
		return r.Focus() == 1
	})
	equal(t, "its end was seen", sawEnd, true)
}

const timed = "§ A\nYou:\n    - [1s] Quick\n    - [2s] Slow\n    - [3s] Slowest\nAnn> The moment has passed."

func TestDeadlinesStartWhenThePlayerCanChoose(t *testing.T) {
	r := playing(t, "a.vnsl", "Action: deadline 1s 2\n\n"+strings.Repeat("Think it over. ", 10)+"\n\t? Yes\n\t\tAgreed.\n\t? No\n\t\tRefused.")
	r.choosable()
	step, _ := r.Step()
	if left, _ := step.Deadline(); left != time.Second {
		t.Fatalf("%v left when the menu could first be answered", left)
	}
	r.wait(time.Second + 2*tick)
	equal(t, "the default", r.lines[1:], []string{"Refused."})
}

func TestFocusStaysOnItsOptionAsOthersExpire(t *testing.T) {
	r := playing(t, "a.sam", timed)
	r.choosable()
	r.press(ActionDown)
	r.until("an option to go", func() bool { return len(r.options()) == 2 })
	equal(t, "focus", r.focused(), "Slow")
	r.input.Number = 2
	r.tick()
	r.click(r.OptionBounds(1))
	equal(t, "after a digit and a click that were meant for Slow", r.focused(), "Slow")
	r.press(ActionConfirm)
	equal(t, "lines", r.lines, []string{"Slow"})
}

func TestAPressForAnExpiredOptionLandsNowhere(t *testing.T) {
	r := playing(t, "a.sam", timed)
	r.until("an option to go", func() bool { return len(r.options()) == 2 })
	r.press(ActionConfirm)
	equal(t, "focus", r.focused(), "Slow")
	r.until("all to go", func() bool { return r.Focus() < 0 })
	r.press(ActionConfirm)
	equal(t, "the next line is still typing", r.Typing(), true)
	equal(t, "lines", r.lines, []string{"The moment has passed."})
	equal(t, "cues", slices.DeleteFunc(r.noises.cues, func(cue string) bool { return cue == "open" }), []string{"expire", "expire", "expire"})
}

func TestOptionsComeAndGoLive(t *testing.T) {
	r := playing(t, "a.sam", "§ A\nYou:\n    - [game.bRich] Bribe\n    - Beg\n    - Leave")
	r.choosable()
	r.rt.Set("game.bRich", dialogue.Bool(true))
	r.tick()
	equal(t, "options", r.options(), []string{"Bribe", "Beg", "Leave"})
	equal(t, "focus", r.focused(), "Beg")
}

func TestTheGameGivesAnyMenuADeadline(t *testing.T) {
	r := newRig(t, "a.clyde", drinks)
	r.OnMenu(func(menu dialogue.Step) { menu.SetDeadline(time.Second, 2) })
	r.start("a")
	r.choosable()
	r.wait(time.Second + 2*tick)
	equal(t, "backlog", r.logged(), []string{"What will it be?", "> Milk", "Milk it is."})

	r.start("a")
	r.choosable()
	step, _ := r.Step()
	equal(t, "chosen before", step.Options[2].Chosen, true)
}

func TestScreenReaderHearsLinesAndFocus(t *testing.T) {
	r := newRig(t, "a.clyde", "Ann: [b]Well[/b]?\n    + Tea\n    + [i]Ale[/i]")
	var heard []Announcement
	off := r.OnAnnounce(func(a Announcement) { heard = append(heard, a) })
	r.start("a")
	r.choosable()
	r.press(ActionDown)
	r.SetTheme(NovelTheme())
	r.tick()
	off()
	r.press(ActionDown)
	equal(t, "heard", heard, []Announcement{{Speaker: "Ann", Text: "Well?"}, {Text: "Tea", Option: 1, Options: 2}, {Text: "Ale", Option: 2, Options: 2}})
}

func TestOptionsCloseRanksBeforeTheyScroll(t *testing.T) {
	for _, theme := range []Theme{ModernTheme(), NovelTheme()} {
		heights := map[int]int{}
		for _, count := range []int{2, 4, 30} {
			r := playing(t, "a.clyde", "Pick.\n"+numbered("    + Option %d\n", count))
			r.SetTheme(theme)
			r.SetScreen(image.Rect(0, 0, 320, 180))
			r.choosable()
			equal(t, "scrolls", r.asking.menu.scrolls(), count == 30)
			heights[count] = r.OptionBounds(0).Dy()
		}
		if heights[4] >= heights[2] || heights[30] != heights[2] {
			t.Errorf("an option's height, by the number of options: %v", heights)
		}
	}
}

func TestAnAnsweredMenuFadesAndTakesNoInput(t *testing.T) {
	r := playing(t, "a.clyde", drinks)
	r.choosable()
	ale := r.OptionBounds(1)
	r.press(ActionConfirm)
	if r.fadingMenu == nil || r.fadingMenu.menu.opacity == 0 || r.Focus() >= 0 {
		t.Fatal("the menu should be fading, with no focus")
	}
	r.click(ale)
	r.wait(r.look.Transition)
	equal(t, "gone", r.fadingMenu == nil, true)
	equal(t, "backlog", r.logged(), []string{"What will it be?", "> Tea", "Tea it is."})
}

func TestAMenuRunsTheWayOfMostOfItsOptions(t *testing.T) {
	for script, want := range map[string]bool{"+ English\n+ Deutsch\n+ עברית": false, "+ כן\n+ לא\n+ OK": true} {
		r := playing(t, "a.clyde", script)
		r.choosable()
		equal(t, "right to left", r.asking.menu.rightToLeft, want)
	}
}
