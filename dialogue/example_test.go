package dialogue_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// A game that draws its own UI steps the conversation itself.
func Example() {
	scripts := fstest.MapFS{"miller.clyde": {Data: []byte(`
Miller: Flour or gossip?
    * Flour { set @items.flour += 1 }
        Miller: Mind the weevils. { trigger playSound("sack") }
    * Gossip
`)}}
	rt, err := dialogue.Load(scripts)
	if err != nil {
		log.Fatal(err)
	}
	rt.On("playSound", func(e dialogue.Event) { fmt.Println("sound:", e.Arg(0)) })
	rt.OnChange("items.*", func(c dialogue.Change) { fmt.Println(c.Name, "is now", c.New) })

	talk, err := rt.Start("miller")
	for err == nil && !talk.Done() {
		var step dialogue.Step
		switch step, err = talk.Next(); step.Kind {
		case dialogue.StepLine:
			fmt.Printf("%s: %s\n", step.Speaker, step.Styled.Plain)
		case dialogue.StepMenu:
			fmt.Println(step.Text, "→", step.Options[0].Text)
			err = step.Choose(0)
		}
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// Flour or gossip? → Flour
	// items.flour is now 1
	// sound: sack
	// Miller: Mind the weevils.
}

func ExampleEvent_Hold() {
	rt, _ := dialogue.Load(fstest.MapFS{"guide.txt": {Data: []byte("@message walk, well\nHere we are.\n")}})
	var arrived func()
	rt.On("walk", func(e dialogue.Event) { arrived = e.Hold() })

	talk, _ := rt.Start("guide")
	step, _ := talk.Next()
	fmt.Println("idle:", step.Kind == dialogue.StepIdle)
	arrived()
	step, _ = talk.Next()
	fmt.Println(step.Text)
	// Output:
	// idle: true
	// Here we are.
}

// A save finds its place again after the script has been edited.
func ExampleRuntime_Restore() {
	rt, _ := dialogue.Load(fstest.MapFS{"cook.clyde": {Data: []byte("Cook: The soup is reddy.\n")}})
	talk, _ := rt.Start("cook")
	_, _ = talk.Next()
	save, _ := rt.Save()

	patched, _ := dialogue.Load(fstest.MapFS{"cook.clyde": {Data: []byte("Cook: Wash your hands.\nCook: The soup is ready.\n")}})
	report, _ := patched.Restore(save)
	step, _ := patched.Conversations()[0].Next()
	fmt.Println(report.Moved[0])
	fmt.Println(step.Text)
	// Output:
	// cook.clyde:2: the saved line "Cook: The soup is reddy." is taken to be this one
	// The soup is ready.
}

func ExampleRuntime_Rollback() {
	rt := dialogue.New(nil)
	_ = rt.AddScript("fork.clyde", "* Left\n    A cliff.\n* Right\n    A meadow.\n")
	talk, _ := rt.Start("fork")
	for pick := range 2 {
		menu, _ := talk.Next()
		_ = menu.Checkpoint()
		_ = menu.Choose(pick)
		line, _ := talk.Next()
		fmt.Println(line.Text)
		_, _ = rt.Rollback()
	}
	// Output:
	// A cliff.
	// A meadow.
}

func ExampleRuntime_SetTranslation() {
	rt := dialogue.New(nil)
	_ = rt.AddScript("inn.clyde", "Host: Good evening. $greet\n")
	_ = rt.SetTranslation(locale.FromMap("de", map[string]string{"greet": "Guten Abend.", "name:Host": "Wirt"}))
	talk, _ := rt.Start("inn")
	line, _ := talk.Next()
	fmt.Printf("%s: %s\n", line.Speaker, line.Text)
	// Output: Wirt: Guten Abend.
}
