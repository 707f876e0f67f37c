package stage_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// directions has every kind of state and motion, for the scene of onTheHills.
var directions = []string{
	"mood ada dress cross hat",
	"move ada center 2 y=110% scale=1.2 turn=10 flip=true ease=back",
	"move bea 2 opacity=40% order=-1 scale=90%",
	"prop lamp 2 left y=30% from=top ease=bounce",
	"show cy 2 from=left",
	"hide bea 2 to=right",
	"camera right 2 zoom=1.5 y=40%",
	"camera 100% 0; show cy right; camera 70% 2",
	"set background moon wipe 2 from=top zoom=2 y=30%",
	"set background moon slide 2",
	"set illustration moon 2 mask=iris",
	"set illustration hills cut; camera left 2",
	"set tint night 2",
	"set tint #ffc0c0 2 strength=50%",
	"set weather snow 2 strength=2 wind=1",
}

// stillFrame has no frames or falling drops in it, which depend on the time.
func (th *theatre) stillFrame() *image.RGBA {
	before := th.box.Settings()
	defer th.box.SetSettings(before)
	th.box.SetSettings(ui.Settings{ReducedMotion: true})
	return th.frameOf(320, 180)
}

func wantSame(t *testing.T, what string, got, want *image.RGBA) {
	t.Helper()
	if n := screentest.Differing(got, want, 2); n > 0 {
		t.Errorf("%s: %d pixels differ", what, n)
	}
}

func TestDirectionsSaveRollBackAndSkip(t *testing.T) {
	start := onTheHills(t, "wait 9", time.Second).stillFrame()
	for _, actions := range directions {
		t.Run(actions, func(t *testing.T) {
			th := onTheHills(t, actions, 500*time.Millisecond)
			saved := th.save()
			th.run(3 * time.Second)
			end := th.stillFrame()
			if screentest.Differing(end, start, 8) < 50 {
				t.Fatal("nothing changed")
			}

			other := onTheHills(t, actions, 200*time.Millisecond)
			other.box.SetSkipping(true)
			other.run(5 * tickLength)
			wantSame(t, "skipped", other.stillFrame(), end)

			other.box.Rollback()
			other.run(tickLength)
			wantSame(t, "rolled back", other.stillFrame(), start)

			other.load(saved)
			other.run(tickLength)
			wantSame(t, "loaded", other.stillFrame(), end)
			if state := th.stageState(); !bytes.Equal(other.stageState(), state) {
				t.Errorf("loaded %s, want %s", other.stageState(), state)
			}
		})
	}
}

func (th *theatre) stageState() []byte {
	state, _ := th.rt.Attached("stage").SaveState()
	return state
}

func TestWithReducedMotionThingsOnlyFade(t *testing.T) {
	for action, sameAs := range map[string]string{
		"move ada center 2 scale=2 turn=30 flip=true": "move ada center 0 scale=2 turn=30 flip=true",
		"camera right 2 zoom=2":                       "camera right 0 zoom=2",
		"fx hop ada 2":                                "wait 5",
		"fx nod ada 2":                                "wait 5",
		"show cy 2 from=left":                         "show cy 2",
		"hide ada 2 to=bottom":                        "hide ada 2",
		"set background moon slide 2":                 "set background moon dissolve 2",
		"set illustration moon wipe 2":                "set illustration moon dissolve 2",
		"set illustration moon 2 mask=iris":           "set illustration moon dissolve 2",
	} {
		a, b := onTheHills(t, action, 700*time.Millisecond), onTheHills(t, sameAs, 700*time.Millisecond)
		wantSame(t, action, a.stillFrame(), b.stillFrame())
		if screentest.Differing(a.frameOf(320, 180), b.frameOf(320, 180), 8) == 0 {
			t.Errorf("%s does not move anyway", action)
		}
	}
	th := onTheHills(t, "set weather rain 0; prop lamp 0", time.Second)
	still, moving := th.stillFrame(), th.frameOf(320, 180)
	th.run(130 * time.Millisecond)
	wantSame(t, "rain and a loop", th.stillFrame(), still)
	if screentest.Differing(th.frameOf(320, 180), moving, 8) == 0 {
		t.Error("the rain does not fall anyway")
	}
}

func TestTransitionsBeginAndEndOnTheirPictures(t *testing.T) {
	scene, covered := onTheHills(t, "wait 9", time.Second).stillFrame(), onTheHills(t, "set illustration moon cut", time.Second).stillFrame()
	for _, way := range []string{"fade", "wipe", "wipe from=bottom", "slide from=top", "mask=iris"} {
		for action, ends := range map[string][2]*image.RGBA{"moon": {scene, covered}, "moon cut; set illustration none": {covered, scene}} {
			th := onTheHills(t, "set illustration "+action+" 600 "+way, 2*tickLength)
			wantSame(t, action+" "+way+" at first", th.frameOf(320, 180), ends[0])
			th.UpdateBy(599900 * time.Millisecond)
			if n := screentest.Differing(th.frameOf(320, 180), ends[1], 8); n > 200 { // an eye may be shut
				t.Errorf("%s %s at last: %d pixels differ", action, way, n)
			}
		}
	}
}

func TestLayersChangeOneAtATime(t *testing.T) {
	th := perform(t, "ada; 1", "!mood ada dress", "2", "ada; {mood=cross:}3", "!show ada HAT left cross", "4", "!mood ada -hat -outfit", "5",
		"!hide ada", "!mood ALL hat", "ada; 6")
	for _, want := range []string{"coat eyes calm", "dress eyes calm", "dress eyes cross", "dress eyes cross hat", "eyes cross", "eyes cross hat"} {
		th.next()
		if got := th.Actors()[0].Mood; got != "body "+want || len(th.faults) > 0 {
			t.Errorf("at %q the layers are %q, want %q; faults: %v", th.line(), got, want, th.faults)
		}
	}
}

// watch returns the colours that a pixel takes over a time, in the order first seen.
func (th *theatre) watch(x, y int, length time.Duration) (colors []color.RGBA) {
	for range length / (5 * tickLength) {
		th.run(5 * tickLength)
		if c := th.frameOf(320, 180).RGBAAt(x, y); !slices.Contains(colors, c) {
			colors = append(colors, c)
		}
	}
	return colors
}

func TestEyesBlinkAndLipsFollowTheTyping(t *testing.T) {
	for _, name := range []string{"ada", "flat"} {
		th := perform(t, "!show "+name+" center 0", "!show bea right 0", "First.", name+"; "+strings.Repeat("and so on ", 6))
		th.next()
		th.box.SetSettings(ui.Settings{})
		const eyeX, eyeY, lipX, lipY = 151, 53, 162, 77
		check := func(what string, got []color.RGBA, want ...color.RGBA) {
			if len(got) != len(want) || !slices.Contains(got, want[len(want)-1]) || !slices.Contains(got, want[0]) {
				t.Errorf("%s: %s: got %v, want %v", name, what, got, want)
			}
		}
		check("lips in narration", th.watch(lipX, lipY, 400*time.Millisecond), skin)
		th.press()
		th.run(300 * time.Millisecond)
		check("lips while typing", th.watch(lipX, lipY, 400*time.Millisecond), skin, ink)
		if listener := th.watch(lipX+96, lipY, 300*time.Millisecond); len(listener) != 1 {
			t.Errorf("a listener's lips are %v", listener)
		}
		th.run(5 * time.Second)
		check("lips afterwards", th.watch(lipX, lipY, 400*time.Millisecond), skin)
		check("eyes", th.watch(eyeX, eyeY, 6*time.Second), ink, skin)
	}
}

func TestAPropLoopsAndTakesNoRoom(t *testing.T) {
	th := perform(t, "!prop lamp left fps=4", "ada; Hello.")
	th.wantScenes(": doll/body@50")
	if got := th.watch(64, 80, time.Second); len(got) != 2 || !slices.Contains(got, red) || !slices.Contains(got, yellow) {
		t.Errorf("the flame is %v", got)
	}
}

func TestNobodyWalksOnDuringAnIllustration(t *testing.T) {
	var shown []string
	th := build(t, "play.vnsl", vnsl("!show bo", "!set illustration sea", "ann; One.", "!set illustration none", "ann; Two.",
		"!set illustration red_room", "Three.", "!set background sea", "Four."),
		pictures(), stage.Options{OnIllustration: func(name string) { shown = append(shown, name) }})
	th.wantScenes(": bo@50")
	th.wantPixel(80, 60, blue)
	th.wantScenes(": (bo@30) ann_calm@70", ": bo@30 ann_calm@70")
	th.wantPixel(112, 60, red)
	th.wantScenes("sea: bo@30 ann_calm@70")
	th.wantPixel(112, 60, green)
	th.box.Rollback()
	if th.Illustration() != "red_room" || !slices.Equal(shown, []string{"sea", "red_room"}) {
		t.Errorf("the illustration is %q, after %q", th.Illustration(), shown)
	}
}

func TestTheCameraLeavesCharactersWhereTheyStand(t *testing.T) {
	th := perform(t, "!set background hills", "ada; One.", "!camera 100% 0", "bea; Two.", "!camera", "Three.")
	for _, want := range []string{"160 0", "0 160", "160 320"} {
		th.next()
		th.run(time.Second)
		th.frameOf(320, 180)
		ada, _ := th.Locate(nil, "ada")
		bea, _ := th.Locate(nil, "bea")
		if got := fmt.Sprint(ada.X, bea.X); got != want {
			t.Errorf("at %q they are at %s, want %s", th.line(), got, want)
		}
	}
}

func TestToScreenFollowsThePicture(t *testing.T) {
	for _, letterbox := range []bool{false, true} {
		for _, screen := range []image.Point{{320, 180}, {200, 400}, {700, 200}} {
			th := onTheHills(t, "hide ALL; camera 88% zoom=1.5 0", time.Second)
			th.SetDesign(stage.Design{Width: 320, Height: 180, Letterbox: letterbox})
			x, y := th.ToScreen(image.Rectangle{Max: screen}, 410, 85) // the red tree, right of the view at rest
			if got := th.frameOf(screen.X, screen.Y).RGBAAt(int(x), int(y)); got != red {
				t.Errorf("on %v with Letterbox %v, %.0f,%.0f is %v", screen, letterbox, x, y, got)
			}
		}
	}
}

func TestOneHeightIsGuessedForTheWholeNovel(t *testing.T) {
	fsys := fstest.MapFS{"ann_neutral.png": pictureFile(30, 720, red), "ann_wave.png": pictureFile(30, 730, red),
		"adult.png": pictureFile(30, 1000, red), "child.png": pictureFile(30, 700, red), "map.png": pictureFile(30, 2000, red)}
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{
		"play.vnsl": vnsl("ann; 1", "!mood ann wave", "2", "!prop map", "!show adult", "3", "child; 4")}})
	if err != nil {
		t.Fatal(err)
	}
	th := openTheatre(t, program, "play", fsys, stage.Options{})
	for _, c := range []struct {
		name   string
		pixels int
	}{{"ann", 720}, {"ann", 730}, {"adult", 1000}, {"child", 700}} {
		th.next()
		head, _ := th.Locate(nil, c.name)
		if want := 720 - math.Round(float64(c.pixels)*720/1080); head.Y != int(want) {
			t.Errorf("at %q the head of %s is at %d, want %v", th.line(), c.name, head.Y, want)
		}
	}
}

func TestTheGuessedHeightCountsBMPFiles(t *testing.T) {
	// The oldest header, for 32 by 1000 pixels of one bit, and then a palette and the rows.
	const header = "BM\x00\x00\x00\x00\x00\x00\x00\x00\x20\x00\x00\x00" + "\x0c\x00\x00\x00\x20\x00\xe8\x03\x01\x00\x01\x00"
	file := append([]byte(header), make([]byte, 2*3+4*1000)...)
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{"play.vnsl": vnsl("ann; 1")}})
	if err != nil {
		t.Fatal(err)
	}
	th := openTheatre(t, program, "play", fstest.MapFS{"ann.bmp": {Data: file}}, stage.Options{})
	th.next()
	if height := th.Design().Height; height != 1080 {
		t.Errorf("the design is %d high, want 1080", height)
	}
}

func TestSidePortraits(t *testing.T) {
	fsys := pictures()
	fsys["me.side.png"], fsys["me.side.blink.png"], fsys["me_sad.side.png"] = pictureFile(8, 8, red), pictureFile(8, 8, blue), pictureFile(9, 9, blue)
	fsys["ann_cross.side.png"] = pictureFile(10, 10, blue)
	th := build(t, "play.vnsl", vnsl("me; 1", "me; {mood=sad:}2", "me; 3", "!mood me sad", "me; 4", "ann; {mood=cross:}{offstage:}5", "ann; 6"), fsys, stage.Options{})
	for _, want := range []string{"8 1 :", "9 0 :", "8 1 :", "9 0 :", "10 0 :", "0 0 : ann_calm@50"} {
		th.next()
		step, _ := th.box.Step()
		speaker, width := th.box.Speaker(step.Character), 0
		if speaker.Portrait != nil {
			width = speaker.Portrait.Bounds().Dx()
		}
		if got := fmt.Sprint(width, len(speaker.Frames[""].Blink), " ", th.scene()); got != want || len(th.faults) > 0 {
			t.Errorf("at %q got %q, want %q; faults: %v", th.line(), got, want, th.faults)
		}
	}

	th = build(t, "play.vnsl", vnsl("me; 1"), fsys, stage.Options{})
	own := screentest.NewImage(t, 4, 4, red)
	th.box.SetSpeaker("me", ui.Speaker{Portrait: own})
	th.next()
	if th.box.Speaker("me").Portrait != own {
		t.Error("the game's own portrait was replaced")
	}
}

func TestEveryLanguageHasTheSameDirections(t *testing.T) {
	var states []string
	for file, script := range map[string]string{
		"a.vnsl":    "Action: show ada dress\n\t- turn: -5\nAction: mood ada -outfit\nAction: camera 30% zoom=2\nAction: set weather rain\nAction: prop lamp\nHello.\n",
		"a.schnack": "@message show, ada, dress, turn=-5\n@message mood, ada, -outfit\n@message camera, 30%, zoom=2\n@message set, weather, rain\n@message prop, lamp\nHello.\n",
		"a.clyde":   `{ trigger show("ada", "dress", "turn=-5"), mood("ada", "-outfit"), camera("30%", "zoom=2"), set("weather", "rain"), prop("lamp") }` + "\nHello.\n",
		"a.yarn":    "title: Start\n---\n<<show ada dress turn=-5>>\n<<mood ada -outfit>>\n<<camera 30% zoom=2>>\n<<set weather rain>>\n<<prop lamp>>\nHello.\n===\n",
		"a.sam":     "§ Main\n{ show ada dress turn=-5 }\n{ mood ada -outfit }\n{ camera 30% zoom=2 }\n{ set weather rain }\n{ prop lamp }\n* Hello.\n",
	} {
		program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{file: script, "cast.vnsl": dollNamed("ada")}})
		if err != nil {
			t.Fatal(err)
		}
		th := openTheatre(t, program, file, art(), stage.Options{})
		th.next()
		states = append(states, string(th.stageState()))
		if len(th.faults) > 0 || states[0] != string(th.stageState()) || !strings.Contains(states[0], `"outfit":""`) {
			t.Errorf("%s gave %s with %v, and another %s", file, th.stageState(), th.faults, states[0])
		}
	}
}

func TestAGamesOwnHandlerKeepsItsName(t *testing.T) {
	th, heard := perform(t, "!camera follow hero", "!set weather hail", "Done."), 0
	th.rt.On("camera", func(dialogue.Event) { heard++ })
	th.rt.On("set", func(dialogue.Event) { heard++ })
	th.next()
	if heard != 2 || len(th.faults) > 0 || string(th.stageState()) != `{"version":1}` {
		t.Errorf("%d events were heard, with the faults %v and the state %s", heard, th.faults, th.stageState())
	}
}

func TestMistakesInDirections(t *testing.T) {
	for action, want := range map[string]string{
		"mood ada dres":                  `ada has no mood "dres"; did you mean "dress"?`,
		"show ada coat -scarf":           `ada has no mood "-scarf"`,
		"show flat sad glad":             "flat has no layers, so it takes one mood",
		"move ada opacity=2":             "opacity must be a number or a percentage from 0 to 1",
		"move ada left ease=wobble":      "one of smooth, linear",
		"camera zoom=0.5":                "from 1 to 10",
		"hide ada to=up":                 "one of left, right, top, bottom",
		"fx hop bea":                     `"bea" is not on the stage`,
		"set tint nihgt":                 "or one of none, night",
		"set weather hail":               "one of none, rain, snow",
		"set illustration mooon":         `no picture named "mooon"`,
		"set background moon mask=irish": `no picture named "irish"`,
	} {
		th := perform(t, "!show ada", "!"+action, "Done.")
		th.next()
		if len(th.faults) != 1 || !strings.Contains(th.faults[0].Error(), want) {
			t.Errorf("%s: got %v, want one fault with %s", action, th.faults, want)
		}
	}
}

func TestTheSampleOfAFullSceneOpens(t *testing.T) {
	const sample = "../../testdata/saves/stage-1/stage.json"
	th := onTheHills(t, "set weather rain; set tint night; camera 60% zoom=1.2; prop lamp fps=4 turn=5; show cy hat flip=true; set illustration moon zoom=2", 2*time.Second)
	data, err := os.ReadFile(sample)
	if err != nil {
		t.Fatal(err, string(th.stageState()))
	}
	fresh := perform(t, "Hello.")
	apply, err := fresh.rt.Attached("stage").LoadState(data)
	if err != nil {
		t.Fatal(err)
	}
	apply()
	if !bytes.Equal(fresh.stageState(), th.stageState()) {
		t.Errorf("got %s, want %s", fresh.stageState(), th.stageState())
	}
}
