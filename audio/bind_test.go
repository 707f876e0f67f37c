package audio_test

import (
	"bytes"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// A story is a rig bound to a runtime that is playing one script.
type story struct {
	*rig
	rt *dialogue.Runtime
}

func newStory(t *testing.T, file, script string) story {
	t.Helper()
	rt, err := dialogue.Load(fstest.MapFS{file: {Data: []byte(script)}})
	if err != nil {
		t.Fatal(err)
	}
	s := story{newRig(t, sounds()), rt}
	s.Bind(rt)
	s.Bind(rt)
	if _, err := rt.Start(file); err != nil {
		t.Fatal(err)
	}
	return s
}

// next runs the script to its next line.
func (s story) next() dialogue.Step {
	s.t.Helper()
	step, err := s.rt.Conversations()[0].Next()
	if err == nil {
		err = step.Checkpoint()
	}
	if err != nil {
		s.t.Fatal(err)
	}
	return step
}

// sender returns a story and a way to send it an event as words.
func sender(t *testing.T) (story, func(event string)) {
	s := newStory(t, "a.vnsl", "Scene: start\nHello.\n")
	step := s.next()
	return s, func(event string) {
		words := strings.Fields(event)
		var args []dialogue.Value
		for _, word := range words[1:] {
			args = append(args, dialogue.String(word))
		}
		step.Emit(words[0], args...)
	}
}

func TestActions(t *testing.T) {
	for events, want := range map[string]gains{
		"changeMusic town.ogg":                                  {townHz: 1},
		"changeMusic town; set music cave volume=50%":           {caveHz: 0.5},
		"set music volume=0.25 town":                            {townHz: 0.25},
		"set music town volume=0":                               nil,
		"set music town loop=false":                             nil,
		"set music town; changeMusic NONE":                      nil,
		"set music town; set music cave fade=2.1":               {townHz: 0.707, caveHz: 0.707},
		"set music town; set music cave fade=2100ms":            {townHz: 0.707, caveHz: 0.707},
		"set audio rain":                                        nil,
		"set audio rain loop=true; set audio coin":              {rainHz: 1},
		"set audio rain loop=true autoplay=false":               nil,
		"set audio rain loop=true; set audio wind loop=yes":     {windHz: 1},
		"set audio rain loop=1; set audio wind loop=1 layer=1":  {rainHz: 1, windHz: 1},
		"set music town; set audio rain loop=1; set audio none": {townHz: 1},
	} {
		s, send := sender(t)
		for event := range strings.SplitSeq(events, ";") {
			send(event)
			s.record(time.Second)
		}
		s.expect(events, want)
		s.expectFaults()
	}
}

func TestActionsThatActAtOnce(t *testing.T) {
	for event, want := range map[string]gains{
		"playSound coin":                 {coinHz: 1},
		"set audio coin volume=0.5":      {coinHz: 0.5},
		"set music town fade=0":          {townHz: 1},
		"set music town loop=false":      {townHz: 1},
		"set audio rain loop=on fade=0s": {rainHz: 1},
	} {
		s, send := sender(t)
		send(event)
		s.record(20 * ms)
		s.expect(event, want)
	}
}

func TestWritersMistakesPointAtTheScript(t *testing.T) {
	for event, want := range map[string]string{
		"playSound":                 "needs the name",
		"set music":                 "needs the name",
		"playSound gong":            "gong",
		"changeMusic town 2":        "one argument too many",
		"set music town volume=80":  "volume must be",
		"set music town volume=NaN": "volume must be",
		"set music town fade=slow":  "fade must be",
		"set music town fade=-1":    "fade must be",
		"set audio rain loop=100%":  `true or false, not "100%"`,
		"set audio rain lop=true":   `no option "lop"`,
	} {
		s, send := sender(t)
		send(event)
		send(event)
		s.expectFaults(want)
		if err := s.faults[0]; !strings.Contains(err.Error(), "a.vnsl:2") || errors.Is(err, fs.ErrNotExist) != (want == "gong") {
			t.Errorf("%s: error = %v", event, err)
		}
	}
}

func TestScriptsOfOtherLanguages(t *testing.T) {
	for file, script := range map[string]string{
		"a.vnsl":    "Scene: start\n\t- Action: set music town\n\t\t- volume: 0.5\n\t\t- loop: true\n\t- Action: set audio rain\n\t\t- loop: true\n\nHello.\n",
		"a.schnack": "@message changeMusic, town.ogg, volume=0.5\n@message set, audio, rain, loop=true\nHello.\n",
		"a.clyde":   "{ trigger changeMusic(\"town\", \"volume=0.5\") }\n{ trigger set(\"audio\", \"rain\", \"loop=true\") }\nHello.\n",
	} {
		s := newStory(t, file, script)
		s.next()
		s.record(time.Second)
		s.expect(file, gains{townHz: 0.5, rainHz: 1})
		s.expectFaults()
	}
}

func TestGameReplacesAnActionAndCloseUnbinds(t *testing.T) {
	s, send := sender(t)
	off := s.rt.On("changeMusic", func(dialogue.Event) {})
	send("changeMusic town")
	if s.Music() != "" {
		t.Error("the built-in action ran beside the game's")
	}
	off()
	s.Close()
	send("changeMusic town")
	if s.Music() != "" || s.rt.Attached("audio") != nil {
		t.Error("a closed mixer is still bound")
	}
}

const journey = `Scene: start
	- Action: set music town

One.

Two.

Action: set music cave
	- volume: 0.5
Action: set audio rain
	- loop: true

Three.
`

func (s story) rollBack() {
	s.t.Helper()
	if ok, err := s.rt.Rollback(); !ok || err != nil {
		s.t.Fatalf("Rollback = %v, %v", ok, err)
	}
}

func TestRollbackBringsBackTheMusic(t *testing.T) {
	s := newStory(t, "a.vnsl", journey)
	for range 3 {
		s.next()
	}
	s.PlayVoice("hello")
	s.record(100 * ms)
	s.rollBack()
	s.record(time.Second)
	s.expect("a line earlier", gains{townHz: 1})
}

func TestRollbackDoesNotRestartTheMusic(t *testing.T) {
	back, still := newStory(t, "a.vnsl", journey), newStory(t, "a.vnsl", journey)
	for _, s := range []story{back, still} {
		s.next()
		s.next()
		s.record(1123 * ms)
	}
	back.rollBack()
	if heard := back.record(200 * ms); heard.peak() == 0 || !slices.Equal(heard, still.record(200*ms)) {
		t.Error("rolling back within one piece changed the sound")
	}
}

func (s story) saveState() []byte {
	s.t.Helper()
	data, err := s.rt.Attached("audio").SaveState()
	if err != nil {
		s.t.Fatal(err)
	}
	return data
}

func TestSaveBringsBackMusicAndAmbience(t *testing.T) {
	played, fresh := newStory(t, "a.vnsl", journey), newStory(t, "a.vnsl", journey)
	for range 3 {
		played.next()
	}
	if got, want := string(played.saveState()), `{"version":1,"music":{"name":"cave","volume":0.5},"ambience":[{"name":"rain","volume":1}]}`; got != want {
		t.Errorf("state = %s, want %s", got, want)
	}
	save, err := played.rt.Save()
	if err != nil {
		t.Fatal(err)
	}
	fresh.PlayAmbience("wind", nil)
	if _, err := fresh.rt.Restore(save); err != nil {
		t.Fatal(err)
	}
	fresh.record(time.Second)
	fresh.expect("loaded", gains{caveHz: 0.5, rainHz: 1})
	if !bytes.Equal(fresh.saveState(), played.saveState()) {
		t.Errorf("state after loading = %s", fresh.saveState())
	}
}

func TestEqualStatesGiveEqualBytesCheaply(t *testing.T) {
	a, sendA := sender(t)
	b, sendB := sender(t)
	sendA("set audio rain loop=1")
	sendA("set audio wind loop=1 layer=1")
	sendB("set audio wind loop=1")
	sendB("set audio rain loop=1 layer=1")
	a.record(300 * ms)
	if !bytes.Equal(a.saveState(), b.saveState()) {
		t.Errorf("%s differs from %s", a.saveState(), b.saveState())
	}
	part := b.rt.Attached("audio")
	if n := testing.AllocsPerRun(1000, func() { part.SaveState() }); n != 0 {
		t.Errorf("saving an unchanged state allocates %v times", n)
	}
}

func TestLoadStateChecksFirstAndAppliesLater(t *testing.T) {
	s, send := sender(t)
	send("changeMusic town")
	part := s.rt.Attached("audio")
	for _, bad := range []string{`{"music"`, `[]`, `{"music":"town"}`, `{"ambience":[{"name":"rain","volume":9}]}`} {
		if _, err := part.LoadState([]byte(bad)); err == nil {
			t.Errorf("%s is accepted", bad)
		}
	}
	apply, err := part.LoadState(nil)
	if err != nil || s.Music() != "town" {
		t.Fatalf("error = %v, Music = %q before apply", err, s.Music())
	}
	apply()
	if s.Music() != "" {
		t.Errorf("Music = %q after loading a save with no sound", s.Music())
	}
}

// A line can hold {event=set music,town:}, whose name has both words.
func TestAnActionsWholeNameMayBeTheEvents(t *testing.T) {
	s := newStory(t, "a.vnsl", "Hello.\n")
	step := s.next()
	step.Emit("set music")
	step.Emit("set music", dialogue.String("town"))
	if s.Music() != "town" || len(s.faults) != 1 {
		t.Errorf("the music is %q, with the faults %v", s.Music(), s.faults)
	}
}

func TestANewerStateIsRefused(t *testing.T) {
	s := newStory(t, "a.vnsl", "Hello.\n")
	for _, state := range []string{`{"version":2}`, `{"version":2,"music":[]}`} {
		if _, err := s.rt.Attached("audio").LoadState([]byte(state)); !errors.Is(err, dialogue.ErrNewerSave) {
			t.Errorf("%s: got %v", state, err)
		}
	}
}
