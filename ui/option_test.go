package ui

import (
	"image"
	"testing"
	"time"
)

const shopScript = `Smith: What will it be?
    += { @gold >= 40 } Sword [detail]40[icon=coin/][/detail] [reason]You have only 12 coins.[/reason] #icon.sword
    + Horseshoe [detail]3[icon=coin/][/detail] #icon.shoe
    + A bag of nails [detail]12[icon=coin/][/detail]
    + Leave #on.cancel
Smith: Good day.`

func inShop(t *testing.T) *rig {
	r := playing(t, "a.clyde", shopScript)
	r.choosable()
	r.wait(time.Second)
	return r
}

func TestADisabledOptionIsPassedOverAnnouncedAndNeverPicked(t *testing.T) {
	r := inShop(t)
	equal(t, "the first focus", r.focused(), "Horseshoe")
	var heard string
	r.OnAnnounce(func(a Announcement) { heard = a.Text })
	r.press(ActionUp)
	equal(t, "the announcement", heard, "Sword, 40coin, Not available, You have only 12 coins.")
	r.press(ActionConfirm)
	r.input.Number = 1
	r.wait(time.Second)
	r.click(r.OptionBounds(0))
	r.load(r.save())
	equal(t, "the focus", r.focused(), "Sword")
	equal(t, "the backlog", r.logged(), []string{"What will it be?"})
}

func TestCancelPicksItsOption(t *testing.T) {
	scene := image.Rect(10, 10, 20, 20)
	for name, cancel := range map[string]func(*rig){
		"button": func(r *rig) { r.press(ActionCancel) },
		"finger": func(r *rig) { r.input.Touch = true; r.click(scene) },
	} {
		r := inShop(t)
		r.click(scene) // a mouse has a button for it
		r.wait(time.Second)
		equal(t, "the options", len(r.options()), 4)
		cancel(r)
		equal(t, name, r.logged()[1], "> Leave")
	}
	r := playing(t, "a.clyde", "+ Yes\n+ No")
	r.choosable()
	r.press(ActionCancel)
	equal(t, "a menu with no such option", r.focused(), "Yes")
}
