package stage_test

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

func TestSpeakersEnterAndListenersDim(t *testing.T) {
	play(t, "ann; One.", "bo; Two.", "Three.", "stranger; Four.", "!hide ann", "bo; Five.", "ann; {offstage:}Six.").wantScenes(
		": ann_calm@50",
		": (ann_calm@30) bo@70",
		": ann_calm@30 bo@70",
		": ann_calm@30 bo@70",
		": bo@50",
		": bo@50")
}

func TestPlaces(t *testing.T) {
	play(t,
		"!show ann left", "1",
		"!show bo", "2",
		"!move ann center", "3",
		"!show bo center sad", "4",
		"!move bo 95%", "!move ann auto", "5",
		"!hide ALL", "6",
	).wantScenes(
		": ann_calm@20",
		": ann_calm@20 bo@80",
		": ann_calm@50 bo@80",
		": ann_calm@43 bo/sad@57",
		": ann_calm@20 bo/sad@95",
		":")
}

func TestMoods(t *testing.T) {
	play(t,
		"!set mood ALL cross", "bo; Only those who have it, on stage or not.",
		"ann; Still cross.",
		"ann; {mood=calm:}For one line.",
		"!mood BO sad", "Cross again.",
		"!hide ann", "ann; Leaving resets it.",
		`!show "Miss Ann" CROSS`, "By name.",
	).wantScenes(
		": bo@50",
		": (bo@30) ann_cross@70",
		": (bo@30) ann_calm@70",
		": bo/sad@30 ann_cross@70",
		": (bo/sad@30) ann_calm@70",
		": bo/sad@30 ann_cross@70")
}

func TestMoodChangesWhereTheTypingReachesIt(t *testing.T) {
	th := play(t, "ann; I am perfectly calm. {mood=cross:}Until now.")
	th.box.SetSettings(ui.Settings{})
	for _, want := range []string{": ann_calm@50", ": ann_cross@50"} {
		th.run(200 * time.Millisecond)
		if th.scene() != want {
			t.Errorf("got %q, want %q", th.scene(), want)
		}
		th.run(2 * time.Second)
	}
}

func TestEveryLanguageDrivesTheStage(t *testing.T) {
	for file, script := range map[string]string{
		"a.vnsl":    "Action: set background sea\n\t- transition: fade\n\t- time: 0.5\nAction: show bo sad\n\t- at: left\nann; Hello.\n",
		"a.schnack": "@message set, background, sea, fade, 0.5\n@message show, bo, sad, left\n@message show, ann\n@message hide, bo\n@message show, bo, sad, at=left\nHello.\n",
		"a.clyde":   "{ trigger set(\"background\", \"sea\", \"fade\", 0.5), show(\"bo\", \"sad\", \"left\") }\nMiss Ann: Hello.\n",
		"a.sam":     "§ Main\n{ set background sea fade 500ms }\n{ show bo sad left }\nann> Hello.\n",
	} {
		t.Run(file, func(t *testing.T) {
			th := build(t, file, script, pictures(), stage.Options{})
			if took := th.untilLine(); took < 500*time.Millisecond || took > 550*time.Millisecond {
				t.Errorf("the fade took %v", took)
			}
			got := th.scene()
			if !strings.HasPrefix(got, "sea:") || !strings.Contains(got, "bo/sad@20") || !strings.Contains(got, "ann_calm@80") || len(th.faults) > 0 {
				t.Errorf("the scene is %q, with the faults %v", got, th.faults)
			}
		})
	}
}

func TestActionsInsideALine(t *testing.T) {
	th := play(t, "Wait for it.{event=wait,2:}{event=show,bo,sad,left:} There.")
	th.run(time.Second)
	if th.scene() != ":" {
		t.Errorf("the scene is %q during the wait", th.scene())
	}
	th.run(1100 * time.Millisecond)
	if th.scene() != ": bo/sad@20" {
		t.Errorf("the scene is %q after the wait", th.scene())
	}
}

func TestAWaitHoldsOnlyItsThread(t *testing.T) {
	th := build(t, "a.sam", "§ Main\n=>\n  { set background sea fade 9 }\n  * Late.\nwait 1s\n* Early.\n", pictures(), stage.Options{})
	if took := th.untilLine(); th.line() != "Early." || took > 2*time.Second {
		t.Errorf("%q came after %v", th.line(), took)
	}
}

func TestTagsAskForMoods(t *testing.T) {
	build(t, "a.clyde", "bo: One. #sad\nbo: Two. #loud\nann: Three. #offstage\nann: Four. #mood.cross\n", pictures(), stage.Options{}).
		wantScenes(": bo/sad@50", ": bo@50", ": bo@50", ": (bo@30) ann_cross@70")
}

func TestTheGameDescribesCharactersAndDirects(t *testing.T) {
	th := play(t, "twin; One.", "!mood twin odd", "Two.")
	th.SetCharacter("twin", stage.Character{Picture: "bo", Moods: map[string]string{"odd": "ann_cross"}})
	if err := th.Do("set", "background", "sea"); err != nil {
		t.Fatal(err)
	}
	th.wantScenes("sea: bo@50", "sea: ann_cross@50")
	for _, words := range [][]string{nil, {"dance"}, {"move", "twin"}, {"show", "ghost"}} {
		if th.Do(words...) == nil {
			t.Errorf("%q gave no error", words)
		}
	}
}

func TestEachActionCanBeReplaced(t *testing.T) {
	for _, action := range []string{"set background:sea", "show:bo", "hide:ann", "move:ann left", "mood:ann cross", "set mood:ann cross",
		"wait:5", "fx fade:5", "fx shake:5 wait=true", "fx flash:5 wait=true", "preload:nothing"} {
		name, args, _ := strings.Cut(action, ":")
		for _, callsDefault := range []bool{false, true} {
			th, calls := play(t, "!"+name+" "+args, "Done."), 0
			th.Do("show", "ann")
			th.rt.On(name, func(e dialogue.Event) {
				calls++
				if callsDefault {
					e.Default()
				}
			})
			took := th.untilLine()
			if acted := took > time.Second || th.scene() != ": ann_calm@50" || len(th.faults) > 0; calls != 1 || acted != callsDefault {
				t.Errorf("%s, with Default called: %v: %d calls, and the scene %q after %v", name, callsDefault, calls, th.scene(), took)
			}
		}
	}
}

func TestMistakesAreReportedOnceAndPlayGoesOn(t *testing.T) {
	for action, want := range map[string]string{
		"set background see":           `did you mean "places/sea.png"`,
		"set background":               "name is missing",
		"set background sea whirl":     `"whirl" makes no sense here; write set background NAME|none`,
		"set background sea time=soon": `the time cannot be "soon"`,
		"set background sea speed=2":   `no option "speed", only transition, time`,
		"show ghost":                   "ghost",
		"show ann glad":                `ann has no mood "glad", only calm, cross`,
		"move bo left":                 `"bo" is not on the stage, which has ann`,
		"move ann":                     "place is missing",
		"move ann 900%":                `"900%" makes no sense`,
		"hide anne":                    `"anne" is not on the stage`,
		"mood ALL glad":                `nobody has the mood "glad"`,
		"mood ann":                     "mood is missing",
		"wait -1":                      `"-1" makes no sense`,
		"wait NaN":                     `"NaN" makes no sense`,
		"fx flash blurple":             `"blurple" makes no sense`,
		"fx shake strength=lots":       `strength cannot be "lots"`,
	} {
		th := play(t, "!show ann", "!"+action, "!"+action, "Done.")
		th.untilLine()
		if len(th.faults) != 1 || !strings.HasPrefix(th.faults[0].Error(), "play.vnsl:2:") || !strings.Contains(th.faults[0].Error(), want) {
			t.Errorf("%s: got %v, want one fault with %s", action, th.faults, want)
		}
	}
}

func TestMissingAndBrokenPictures(t *testing.T) {
	th := play(t, "!set background cellar", "!set background broken", "Done.")
	th.untilLine()
	if len(th.faults) != 2 || !errors.Is(th.faults[0], fs.ErrNotExist) || !strings.Contains(th.faults[1].Error(), "broken.png") {
		t.Errorf("got %v", th.faults)
	}
}

func TestTheSceneEndsWithTheConversationUnlessKept(t *testing.T) {
	for keep, want := range map[bool]string{false: ":", true: "sea: ann_calm@30 bo@70"} {
		th := build(t, "play.vnsl", vnsl("!set background sea", "!show ann", "bo; Bye."), pictures(), stage.Options{Keep: keep})
		th.next()
		th.press()
		th.run(time.Second)
		if th.scene() != want {
			t.Errorf("with Keep %v, got %q", keep, th.scene())
		}
	}
}

func TestClosingReleasesTheScript(t *testing.T) {
	th := play(t, "!wait 30", "!set background sea fade 30", "Done.")
	th.run(time.Second)
	th.Close()
	if took := th.untilLine(); took > time.Second || th.rt.Attached("stage") != nil {
		t.Errorf("the line came after %v", took)
	}
}

// A line can hold {event=set background,sea:}, whose name has both words.
func TestAnActionsWholeNameMayBeTheEvents(t *testing.T) {
	th := play(t, "Hello.")
	th.next()
	step, _ := th.box.Step()
	step.Emit("set background", dialogue.String("sea"))
	if th.Background() != "sea" {
		t.Errorf("the background is %q, with the faults %v", th.Background(), th.faults)
	}
}

// Every action looks through the names that have moods.
func TestMoodsAreBounded(t *testing.T) {
	th := play(t, "Hello.")
	var err error
	for i := range 300 {
		err = th.Do("mood", fmt.Sprint("extra", i), "calm")
	}
	if err == nil || !strings.Contains(err.Error(), "256 characters have moods") {
		t.Errorf("got %v", err)
	}
	if err := th.Do("show", "bo", "sad"); err != nil || th.scene() != ": bo/sad@50" {
		t.Errorf("got %v, and the scene %q", err, th.scene())
	}
	th.load(th.save())
}
