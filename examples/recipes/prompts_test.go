package recipes

import (
	"fmt"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

// takeFirstChoice waits for a menu and for its guard against stray presses.
func takeFirstChoice(p *player) {
	p.until("a menu", func() bool { return p.box.Focus() >= 0 })
	for range 30 {
		p.tick()
	}
	p.input.Pressed = ui.ActionConfirm
	p.tick()
}

func TestASavePointAsksFirst(t *testing.T) {
	p := newPlayer(t, "unused.clyde", "")
	rt, box := p.rt, p.box
	var saved []byte
	saveGame := func() (err error) {
		saved, err = rt.Save()
		return err
	}

	rt.On("saveHere", func(e dialogue.Event) {
		if e.Arg(0).Bool() {
			e.Fail(saveGame()) // a nil error does nothing
			e.Say(dialogue.Prompt{Text: "Saved."})
		}
	})
	err := box.Say(dialogue.Prompt{Text: "Save here?", Event: "saveHere", Choices: []dialogue.Choice{
		{Text: "Yes", Value: dialogue.Bool(true)},
		{Text: "No", Value: dialogue.Bool(false), Cancel: true},
	}})

	must(t, err)
	takeFirstChoice(p)
	p.until("the answer", func() bool { step, _ := box.Step(); return step.Text == "Saved." })
	_, err = rt.Restore(saved)
	must(t, err)
	p.until("the box to close", func() bool { return !box.Active() })
}

func TestAShopsStockComesFromASlice(t *testing.T) {
	p := newPlayer(t, "bo.clyde", `
{ trigger shop }
{ @session.item } Bo: One %@session.item%. You have %@hero.gold% left.
`)
	rt, hero := p.rt, struct{ Gold int }{10}
	stock := []struct {
		Name  string
		Price int
	}{{"Sword", 50}, {"Rope [30 ft]", 3}}

	err := rt.Bind("hero", &hero) // so the gold is saved and rolled back too
	rt.On("shop", func(e dialogue.Event) {
		menu := dialogue.Prompt{Speaker: "Bo", Text: "What will it be?", Variable: "session.item", Event: "buy"}
		for _, item := range stock {
			menu.Choices = append(menu.Choices, dialogue.Choice{
				Text: item.Name, Detail: fmt.Sprint(item.Price, " g"),
				Disabled: item.Price > hero.Gold, Reason: "Too dear",
			})
		}
		menu.Choices = append(menu.Choices, dialogue.Choice{Text: "Nothing", Value: dialogue.Bool(false), Cancel: true})
		e.Say(menu)
	})
	rt.On("buy", func(e dialogue.Event) {
		for _, item := range stock {
			if item.Name == e.Arg(0).String() {
				hero.Gold -= item.Price
			}
		}
	})

	must(t, err)
	must(t, p.box.Start("bo"))
	p.until("the stock", func() bool { return p.box.Focus() >= 0 })
	menu, _ := p.box.Step()
	must(t, menu.Choose(1))
	p.until("the receipt", func() bool {
		step, _ := p.box.Step()
		return step.Styled.Plain == "One Rope [30 ft]. You have 7 left."
	})
}
