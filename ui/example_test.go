package ui_test

import (
	"fmt"
	"image"
	"log"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

func load(name, script string) *dialogue.Runtime {
	rt, err := dialogue.Load(fstest.MapFS{name: {Data: []byte(script)}})
	if err != nil {
		log.Fatal(err)
	}
	return rt
}

// play stands in for a game's loop.
func play(box *ui.Box, length time.Duration) {
	for range length / (10 * time.Millisecond) {
		if err := box.UpdateBy(10 * time.Millisecond); err != nil {
			log.Fatal(err)
		}
	}
}

// A test can play a box with no window, by scripting its input.
func ExampleInputState() {
	box := ui.NewBox(load("inn.clyde", "Host: A room?\n    + Yes\n    + No\n        Host: The stable, then."))
	var input ui.InputState
	box.SetInput(&input)
	box.OnAnnounce(func(a ui.Announcement) { fmt.Println(a.Text) })
	if err := box.Start("inn"); err != nil {
		log.Fatal(err)
	}
	for _, action := range []ui.Action{0, ui.ActionDown, ui.ActionConfirm} {
		input.Held = action
		play(box, time.Second/4)
		input.Held = 0
		play(box, time.Second)
	}
	// Output:
	// A room?
	// Yes
	// No
	// The stable, then.
}

func ExampleBox_OnMenu() {
	box := ui.NewBox(load("gate.clyde", "Guard: Friend or foe?\n    + Friend\n    + Um"))
	box.OnMenu(func(menu dialogue.Step) { menu.SetDeadline(3*time.Second, len(menu.Options)-1) })
	if err := box.Start("gate"); err != nil {
		log.Fatal(err)
	}
	play(box, 5*time.Second)
	for _, entry := range box.Backlog() {
		fmt.Println(entry.Text.Plain, entry.Picked)
	}
	// Output:
	// Friend or foe? false
	// Um true
}

func ExampleBox_Show() {
	rt := load("gossip.clyde", "Ann: Rain again.\nBo: Good for the leeks.")
	box := ui.NewBox(rt)
	heads := map[string]image.Point{"Ann": {200, 300}, "Bo": {260, 300}}
	box.SetLocator(func(_ *dialogue.Conversation, character string) (image.Point, bool) {
		at, ok := heads[character]
		return at, ok
	})
	box.OnLine(func(s ui.Shown) { fmt.Println(s.Step.Speaker+":", s.Step.Text, box.Active()) })
	gossip, err := rt.Start("gossip")
	if err != nil {
		log.Fatal(err)
	}
	box.Show(gossip, ui.AsChatter)
	play(box, 5*time.Second)
	// Output:
	// Ann: Rain again. false
	// Bo: Good for the leeks. false
}

func ExampleBox_Misfits() {
	box := ui.NewBox(load("sign.clyde", "Welcome.\nようこそ"))
	box.SetTheme(ui.PixelTheme())
	box.SetScreen(image.Rect(0, 0, 320, 180))
	for _, misfit := range box.Misfits(ui.InBox) {
		fmt.Println(misfit)
	}
	// Output: sign.clyde:2: "ようこそ" has no glyph for よ う こ そ
}
