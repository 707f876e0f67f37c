package recipes

import (
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

func (p *player) press(a ui.Action) {
	for range 30 { // a player who is not mashing
		p.tick()
	}
	p.input.Pressed = a
	p.tick()
}

func (p *player) read(line string) {
	p.t.Helper()
	p.until(line, func() bool {
		step, _ := p.box.Step()
		return step.Styled.Plain == line && !p.box.Typing()
	})
}

func TestANamePrompt(t *testing.T) {
	p := newPlayer(t, "ferry.clyde", `
Marta: And what do they call you?
{ trigger askText("hero", "default=Wren", "max=12") }
Marta: Welcome aboard, %@hero%.
`)
	must(t, p.box.Start("ferry"))
	p.read("And what do they call you?")
	p.press(ui.ActionConfirm)
	p.input.Typed = "Kim\n"
	p.read("Welcome aboard, Kim.")
}

func TestALockedDoor(t *testing.T) {
	p := newPlayer(t, "door.clyde", `
The door is locked.
    + { has_item("key") } Unlock it. [reason]You have no key.[/reason]
        It swings open.
    + Leave. #on.cancel
`)
	rt := p.rt
	var inventory []string

	err := rt.SetFunc("has_item", func(item string) bool { return slices.Contains(inventory, item) })

	must(t, err)
	must(t, p.box.Start("door"))
	p.read("The door is locked.")
	if menu, _ := p.box.Step(); menu.Options[0].Reason().Plain != "You have no key." {
		t.Fatalf("the options are %+v", menu.Options)
	}
	p.press(ui.ActionCancel)
	p.until("the box to close", func() bool { return !p.box.Active() })

	inventory = append(inventory, "key")
	must(t, p.box.Start("door"))
	takeFirstChoice(p)
	p.read("It swings open.")
}

func TestWordsThatOpenTheMap(t *testing.T) {
	p := newPlayer(t, "ferry.clyde", `
Marta: Go to [link=showMap,mill]the mill[/link], and mind the [tip=Large, and never in a good mood.]geese[/tip].
`)
	rt, shown := p.rt, ""
	showOnMap := func(place string) { shown = place }

	rt.On("showMap", func(e dialogue.Event) { showOnMap(e.Arg(0).String()) })

	must(t, p.box.Start("ferry"))
	p.read("Go to the mill, and mind the geese.")
	p.press(ui.ActionRight)
	p.press(ui.ActionConfirm)
	if shown != "mill" {
		t.Errorf("the map shows %q", shown)
	}
}

func TestAStrangerGetsAName(t *testing.T) {
	p := newPlayer(t, "nora.clyde", `
{ trigger renameSpeaker("Nora", "???") }
Nora: You don't know me.
{ trigger renameSpeaker("Nora") }
Nora: I'm Nora.
`)
	must(t, p.box.Start("nora"))
	for _, want := range [][2]string{{"???", "You don't know me."}, {"Nora", "I'm Nora."}} {
		p.read(want[1])
		if step, _ := p.box.Step(); step.Speaker != want[0] {
			t.Errorf("%q is said by %q", want[1], step.Speaker)
		}
		p.press(ui.ActionConfirm)
	}
}

func TestOneScriptForEveryChest(t *testing.T) {
	p := newPlayer(t, "chest.clyde", `
You find %@session.item%.
`)
	rt, box := p.rt, p.box

	err := box.StartWith("chest", "", dialogue.Args{"item": dialogue.String("a brass key")})

	must(t, err)
	p.read("You find a brass key.")

	opened, err := rt.Visits("chest")

	if err != nil || opened != 1 {
		t.Errorf("%d chests were opened: %v", opened, err)
	}
}

func TestAnEndingOutlastsANewGame(t *testing.T) {
	p := newPlayer(t, "end.clyde", `
{ set @endings.ferry = true }
The ferry takes you home.
`)
	rt := p.rt

	rt.SetScope("endings.*", dialogue.PersistentScope)

	must(t, p.box.Start("end"))
	p.read("The ferry takes you home.")
	must(t, rt.Reset())
	if !rt.Get("endings.ferry").Bool() {
		t.Error("the ending was forgotten")
	}
}
