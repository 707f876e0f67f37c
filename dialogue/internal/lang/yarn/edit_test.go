package yarn_test

import (
	"os"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

// restoredInto saves a runtime, and loads the save into other scripts.
func restoredInto(t *testing.T, rt *dialogue.Runtime, edited scripttest.Files) *dialogue.Runtime {
	t.Helper()
	data, err := rt.Save()
	if err != nil {
		t.Fatal(err)
	}
	rt = edited.Load(t)
	if _, err := rt.Restore(data); err != nil {
		t.Fatal(err)
	}
	return rt
}

func TestVisitsAndOncesFollowTheirNode(t *testing.T) {
	const body = "<<once>>\nWelcome to the inn.\n<<endonce>>\nThe fire is lit. <<once>>\n-> Ask for a room <<once>>\n-> Leave"
	report := func(title string) string { return node("Report", `{visited_count("`+title+`")}`) }
	for name, edit := range map[string]struct {
		files       scripttest.Files
		title, want string
	}{
		"moved to another file": {scripttest.Files{"main.yarn": report("Inn"), "inn.yarn": node("Inn", body)}, "Inn", ""},
		"renamed":               {scripttest.Files{"main.yarn": node("Tavern", body) + report("Tavern")}, "Tavern", ""},
		"with another once": {scripttest.Files{"main.yarn": report("Inn") +
			node("Inn", "The fire is lit. <<once>>\n<<once>>\nIt rains.\n<<endonce>>\n-> Ask for a room <<once>>\n-> Leave")}, "Inn", "It rains. | "},
		"with new onces above": {scripttest.Files{"main.yarn": node("New", "Hi. <<once>>") + report("Inn") +
			node("Inn", "<<once>>\nIt rains.\n<<endonce>>\n"+body)}, "Inn", "It rains. | "},
	} {
		t.Run(name, func(t *testing.T) {
			rt := scripttest.Files{"main.yarn": node("Inn", body) + report("Inn")}.Load(t)
			scripttest.Plays(t, rt, "Inn", "Welcome to the inn. | The fire is lit. |  [Ask for a room/Leave] | end", 0)
			rt = restoredInto(t, rt, edit.files)
			scripttest.Plays(t, rt, "Report", "1 | end")
			scripttest.Plays(t, rt, edit.title, edit.want+" [Ask for a room/Leave]")
			if !firstStep(t, rt, edit.title).Options[0].Disabled {
				t.Error("the spent option is available again")
			}
		})
	}
}

func TestMembersKeepTheirOncesAndPicks(t *testing.T) {
	bark := func(when, line string) string { return node("Bark\nwhen: "+when, line) }
	hello, rain, mud := bark("once", "Hello, stranger."), bark("always", "Looks like rain."), bark("always", "Mind the mud.")
	for name, edit := range map[string]struct {
		files scripttest.Files
		want  []string
	}{
		"reordered":       {scripttest.Files{"main.yarn": rain + mud + hello}, []string{"Mind the mud.", "Looks like rain."}},
		"split up":        {scripttest.Files{"a.yarn": rain + hello, "main.yarn": mud}, []string{"Mind the mud.", "Looks like rain."}},
		"reworded":        {scripttest.Files{"main.yarn": bark("once", "Hello there, stranger.") + rain + mud}, []string{"Mind the mud."}},
		"a new condition": {scripttest.Files{"main.yarn": bark("once if true", "Hello, stranger.") + rain + mud}, []string{"Mind the mud."}},
		"a new member":    {scripttest.Files{"main.yarn": bark("once", "Fresh eggs!") + hello + rain + mud}, []string{"Fresh eggs!", "Mind the mud."}},
		"one replaced":    {scripttest.Files{"main.yarn": rain + mud + bark("once", "Fresh eggs!")}, []string{"Fresh eggs!", "Mind the mud."}},
	} {
		t.Run(name, func(t *testing.T) {
			rt := scripttest.Files{"main.yarn": hello + rain + mud}.Load(t)
			rt.Set("Yarn.saliency", dialogue.String("best_least_recent"))
			scripttest.Plays(t, rt, "Bark", "Hello, stranger. | end")
			scripttest.Plays(t, rt, "Bark", "Looks like rain. | end")
			rt = restoredInto(t, rt, edit.files)
			if count, _ := rt.Visits("Bark"); count != 2 {
				t.Errorf("the group has had %d visits, want 2", count)
			}
			for _, want := range edit.want {
				scripttest.Plays(t, rt, "Bark", want+" | end")
			}
		})
	}
}

func TestALineInADetourOutlivesAnEdit(t *testing.T) {
	script := func(before, line string) scripttest.Files {
		return scripttest.Files{"main.yarn": node("Start", before+"<<detour Aside>>\nBack.") +
			node("Aside", before+"<<declare $name = \"Pell\">>\n"+line+" #line:roll\nDone.")}
	}
	rt := script("", "You roll {roll()}.").Load(t)
	rt.SetFunc("roll", func() int { return 4 })
	firstStep(t, rt, "main")
	c := restoredInto(t, rt, script("A new line.\n", "{$name} sees you roll {roll()}.")).Conversations()[0]
	for _, want := range []string{"Pell sees you roll 4.", "Done.", "Back."} {
		if step, err := c.Next(); err != nil || step.Text != want {
			t.Fatalf("got %q (%v), want %q", step.Text, err, want)
		}
	}
}

// The sample was saved 0.5 s into a wait of 2 s, within a detour, after five remarks.
func TestTheSampleSaveOpens(t *testing.T) {
	const folder = "../../../../testdata/saves/groups-1"
	rt, err := dialogue.Load(os.DirFS(folder))
	if err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(folder + "/save.json")
	if report, err := rt.Restore(data); err != nil || len(report.Lost) > 0 {
		t.Fatal(report, err)
	}
	c := rt.Conversations()[0]
	for _, want := range []string{"", "You wake after 5 remarks.", "Morning."} {
		c.Tick(time.Second)
		if step, err := c.Next(); err != nil || step.Text != want {
			t.Fatalf("got %q (%v), want %q", step.Text, err, want)
		}
	}
	scripttest.Plays(t, rt, "Remark", "Frost again. | end")
	scripttest.Plays(t, rt, "Remark", "Rain again. | end")
}

func TestPlayGoesOnBesideADeletedLine(t *testing.T) {
	const before, after = "<<set $paid += 1>>\nFirst.\n", "<<set $paid += 10>>\nYou have paid {$paid}."
	rt := start(before + "This is cut.\n" + after).Load(t)
	c := firstStep(t, rt, "main").Conversation()
	if _, err := c.Next(); err != nil {
		t.Fatal(err)
	}
	step, err := restoredInto(t, rt, start(before+after)).Conversations()[0].Next()
	if err != nil || step.Text != "You have paid 11." {
		t.Errorf("got %q (%v)", step.Text, err)
	}
}
