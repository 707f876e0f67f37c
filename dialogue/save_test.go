package dialogue_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// counter is a Part.
type counter struct{ n int }

func (c *counter) SaveState() (json.RawMessage, error) { return json.Marshal(c.n) }

func (c *counter) LoadState(state json.RawMessage) (apply func(), err error) {
	n := 0
	if state != nil {
		err = json.Unmarshal(state, &n)
	}
	return func() { c.n = n }, err
}

func TestEveryValueSurvivesEvenInsideAnotherSave(t *testing.T) {
	values := []dialogue.Value{
		dialogue.Int(int64(math.MaxInt64)), dialogue.Int(int64(math.MinInt64)), dialogue.Int(3), dialogue.Float(3), dialogue.Float(0.1),
		dialogue.Float(math.NaN()), dialogue.Float(math.Inf(-1)), dialogue.Float(math.Copysign(0, -1)), dialogue.Float(5e-324),
		dialogue.String(""), dialogue.String("3"), dialogue.String("\"<\x00\u2028>\\😀"), dialogue.String("\xff"), dialogue.Bool(false),
	}
	rt := load("a.txt", "")
	for i, v := range values {
		rt.Set(fmt.Sprint("v", i), v)
	}
	// A game may pass it through a reader that knows only floats and reorders keys.
	var generic map[string]any
	if err := json.Unmarshal(must(rt.Save()), &generic); err != nil {
		t.Fatal(err)
	}
	fresh := load("a.txt", "")
	must(fresh.Restore(must(json.MarshalIndent(generic, "", " "))))
	for i, want := range values {
		if got := fresh.Get(fmt.Sprint("v", i)); got != want {
			t.Errorf("%#v came back as %#v", want, got)
		}
	}
}

func TestALineKeepsTheValuesThatItWasShownWith(t *testing.T) {
	const script = "{ set n = 1 }\nI have %n%.\n"
	rt, fresh := load("a.clyde", script), load("a.clyde", script)
	expect(t, start(rt, "a"), "I have 1.")
	rt.Set("a.n", dialogue.Int(2))
	must(fresh.Restore(must(rt.Save())))
	expect(t, only(t, fresh), "I have 1.", "end")
}

func TestAHeldEventIsSentAgainAndAnAutosaveIsNot(t *testing.T) {
	const script = "@message autosave\n@message walk, gate\nThere.\n"
	rt := load("a.txt", script)
	var autosave []byte
	var release func()
	var log []string
	rt.OnAny(func(e dialogue.Event) { log = append(log, fmt.Sprint(e.Name, e.Args, e.Resumed)) })
	rt.On("autosave", func(dialogue.Event) { autosave = must(rt.Save()) })
	rt.On("walk", func(e dialogue.Event) { release = e.Hold() })
	expect(t, start(rt, "a"), "idle")

	stale := release
	must(rt.Restore(must(rt.Save())))
	expect(t, only(t, rt), "idle")
	stale()
	expect(t, only(t, rt), "idle")
	release()
	expect(t, only(t, rt), "There.")

	must(rt.Restore(autosave))
	expect(t, only(t, rt), "idle")
	same(t, []string{"autosave[] false", "walk[gate] false", "walk[gate] true", "walk[gate] false"}, log)
}

func TestAJobIsRestartedByALoadButNotByAReload(t *testing.T) {
	var log []string
	var job *dialogue.Job
	files := folder("a.sam", "§ A\n<=> {{ pan camera }}\n* Done.\n")
	rt := dialogue.New(must(dialogue.Compile(files, &dialogue.Options{Code: dialogue.CodeParser{
		Job: func(string) (func(*dialogue.Job) error, error) {
			return func(j *dialogue.Job) error {
				job, log = j, append(log, fmt.Sprint("start ", j.Resumed))
				j.OnCancel = func() { log = append(log, "cancel") }
				return nil
			}, nil
		},
	}})))
	expect(t, start(rt, "a"), "idle")
	must(rt.Restore(must(rt.Save())))
	expect(t, only(t, rt), "idle")
	must(rt.ReloadFS(files))
	expect(t, only(t, rt), "idle")
	job.Finish()
	expect(t, only(t, rt), "Done.")
	same(t, []string{"start false", "cancel", "start true"}, log)
}

func TestASaveCarriesTheScriptsMadeAtRunTime(t *testing.T) {
	rt, fresh := load("a.txt", ""), load("a.txt", "")
	if err := rt.AddScript("rumour.clyde", "One.\nTwo.\n"); err != nil {
		t.Fatal(err)
	}
	expect(t, start(rt, "rumour"), "One.", "Two.")
	same(t, dialogue.Report{Exact: 1}, must(fresh.Restore(must(rt.Save()))))
	expect(t, only(t, fresh), "Two.", "end")
}

func TestABadSaveChangesNothing(t *testing.T) {
	rt := load("a.clyde", "{ set n = 1 }\nOne.\nTwo.\n")
	part := &counter{7}
	rt.Attach("count", part)
	c := start(rt, "a")
	expect(t, c, "One.")
	good := string(must(rt.Save()))
	bad := map[string]error{
		"":                                      dialogue.ErrCorruptSave,
		"\x89PNG":                               dialogue.ErrForeignSave,
		`[1]`:                                   dialogue.ErrForeignSave,
		`{"inkSaveVersion": 10}`:                dialogue.ErrForeignSave,
		`{"format":"palaver-save","version":1}`: dialogue.ErrCorruptSave,
		`{"variables":[],"format":"palaver-save","version":2}`: dialogue.ErrNewerSave,
		strings.Replace(good, `"count":7`, `"count":"x"`, 1):   dialogue.ErrCorruptSave,
		strings.Replace(good, `"at":2`, `"at":1`, 1):           dialogue.ErrCorruptSave,
		strings.Replace(good, `"up":1`, `"up":2`, 1):           dialogue.ErrCorruptSave,
	}
	for cut := range len(good) {
		bad[good[:cut]] = dialogue.ErrCorruptSave
	}
	for data, want := range bad {
		if _, err := rt.Restore([]byte(data)); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", data, err, want)
		}
	}
	same(t, good, string(must(rt.Save())))
	expect(t, c, "Two.")

	small := dialogue.New(must(dialogue.Compile(nil, &dialogue.Options{Limits: dialogue.Limits{SaveBytes: 10}})))
	_, err := small.Restore([]byte(good))
	wantError(t, err, "Limits.SaveBytes")
}

func TestResetStartsAfreshButKeepsWhatWasRead(t *testing.T) {
	const script = "{ set n += 1 }\nHello.\nVisit %n%.\n"
	rt, part := load("a.clyde", script), &counter{3}
	rt.Attach("count", part)
	c := start(rt, "a")
	expect(t, c, "Hello.").MarkRead()
	changes := logChanges(rt, "*")
	if err := rt.Reset(); err != nil {
		t.Fatal(err)
	}
	same(t, []any{true, 0, []string{"a.n:1>*"}}, []any{c.Done(), part.n, *changes})

	patched := load("a.clyde", "New.\n"+script)
	if err := patched.RestoreReadLog(must(rt.SaveReadLog())); err != nil {
		t.Fatal(err)
	}
	c = start(patched, "a")
	same(t, []bool{false, true, false},
		[]bool{expect(t, c, "New.").IsRead(), expect(t, c, "Hello.").IsRead(), expect(t, c, "Visit 1.").IsRead()})
	same(t, true, errors.Is(rt.RestoreReadLog(must(rt.Save())), dialogue.ErrForeignSave))
}

const sampleFolder = "../testdata/saves/format-1/"

var writeSample = flag.Bool("write-sample", false, "write the sample save, if there is none")

// playSample comes to a state with everything that a save can hold.
func playSample(t *testing.T) (*dialogue.Runtime, *counter) {
	rt, part := sampleRuntime(t, sampleFolder+"scripts")
	rt.Seed(7)
	rt.SetScope("harbour.tide", dialogue.MapScope)
	rt.Set("harbour.tide", dialogue.Float(math.NaN()))
	part.n = 12
	c := start(rt, "stall")
	choose(t, expect(t, c, "Mab: Fresh today.", "Mab: You have 9 coins.[Eel|Crab|Nothing]"), 0)
	expect(t, c, "Mab: It bites.")
	c = start(rt, "quay")
	c.Tick(1500 * time.Millisecond)
	for must(c.Poll()).Kind != dialogue.StepIdle {
	}
	return rt, part
}

func sampleRuntime(t testing.TB, scripts string) (*dialogue.Runtime, *counter) {
	rt, err := dialogue.Load(os.DirFS(scripts))
	if err != nil {
		t.Fatal(err)
	}
	part := &counter{}
	rt.Attach("count", part)
	rt.On("moor", func(e dialogue.Event) { e.HoldThread() })
	return rt, part
}

// The sample is what a released version wrote. It must open for ever, so neither
// it nor its scripts may be changed or written again.
func TestTheSampleOfFormat1Opens(t *testing.T) {
	if _, err := os.Stat(sampleFolder + "save.json"); *writeSample && err != nil {
		rt, _ := playSample(t)
		if err := os.WriteFile(sampleFolder+"save.json", must(rt.Save()), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, scripts := range []string{"scripts", "patched"} {
		rt, part := sampleRuntime(t, sampleFolder+scripts)
		moored := ""
		rt.On("moor", func(e dialogue.Event) { moored = fmt.Sprint(e.Args, e.Resumed) })
		report := must(rt.Restore(must(os.ReadFile(sampleFolder + "save.json"))))
		if len(report.Lost) > 0 || scripts == "scripts" && len(report.Moved) > 0 {
			t.Errorf("%s: %+v", scripts, report)
		}
		same(t, []any{12, "NaN", dialogue.MapScope, int64(1<<62 + 1)},
			[]any{part.n, rt.Get("harbour.tide").String(), rt.Scope("harbour.tide"), rt.Get("session.iFathoms").Int64()})

		stall, quay := rt.Conversation(1), rt.Conversation(2)
		choose(t, expect(t, stall, "Mab: It bites.", "Mab: You have 9 coins.[Crab|Nothing]"), 1)
		expect(t, stall, "Mab: Mind the step.", "end")
		expect(t, start(rt, "stall"), "Mab: Fresh yesterday.")

		var waiting []string
		for step := must(quay.Poll()); step.Kind != dialogue.StepIdle; step = must(quay.Poll()) {
			waiting = append(waiting, describe(step))
		}
		same(t, []string{"Hero: [Jump|Wave]", "check knots", "Gull: Kaah."}, waiting)
		same(t, "[north] true", moored)
		due, _ := quay.UntilDue()
		same(t, 500*time.Millisecond, due)
	}
	rt, _ := sampleRuntime(t, sampleFolder+"scripts")
	if err := rt.RestoreReadLog(must(os.ReadFile(sampleFolder + "read.json"))); err != nil {
		t.Fatal(err)
	}
	same(t, true, expect(t, start(rt, "stall"), "Mab: Fresh today.").IsRead())
}

func FuzzRestore(f *testing.F) {
	sample := must(os.ReadFile(sampleFolder + "save.json"))
	f.Add(sample)
	for _, edit := range [][2]string{{`"line"`, `"menu"`}, {`"id":1`, `"id":0`}, {`"doing":"menu"`, `"doing":"leaving"`}, {`"up":1`, `"up":3`},
		{`"doing":"check"`, `"doing":"entering"`}, {`quay.sam`, `stall.clyde`}, {`"text":"`, `"text":"x`}, {`"order":`, `"awaits":`}} {
		f.Add(bytes.ReplaceAll(sample, []byte(edit[0]), []byte(edit[1])))
	}
	f.Add(must(os.ReadFile(cutSampleFolder + "save.json")))
	f.Add(must(os.ReadFile(cutSampleFolder + "point.json")))
	original, _ := sampleRuntime(f, sampleFolder+"scripts")
	patched, _ := sampleRuntime(f, sampleFolder+"patched")
	cut, _ := sampleRuntime(f, cutSampleFolder+"cut")
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, p := range []*dialogue.Program{original.Program(), patched.Program(), cut.Program()} {
			rt := dialogue.New(p)
			empty := must(rt.Save())
			if _, err := rt.Restore(data); err != nil {
				same(t, empty, must(rt.Save()))
				continue
			}
			for range 20 {
				for _, c := range rt.Conversations() {
					c.Tick(time.Second)
					step, _ := c.Next()
					_, _ = step.Choose(0), step.Answer(true) // whichever it is
				}
				if _, err := dialogue.New(p).Restore(must(rt.Save())); err != nil {
					t.Fatalf("a state that was accepted does not load again: %v", err)
				}
			}
		}
	})
}

// Blocks that have not changed are kept from the save before, which must not show.
func TestEachSaveIsAsIfItWereTheFirst(t *testing.T) {
	rt := load("a.clyde", "-> x\n== x\n( - A\n  - B\n)\n* One\n* Two\n+ On\n-> y\n== y\n* Three\n+ Back\n-> x\n")
	c, buffer := start(rt, "a"), []byte("mine:")
	for range 20 {
		_ = must(c.Next()).Choose(0) // if it is a menu
		buffer = must(rt.AppendSave(buffer[:5]))
		fresh := dialogue.New(rt.Program())
		must(fresh.Restore(buffer[5:]))
		same(t, "mine:"+string(must(fresh.Save())), string(buffer))
	}
}
