package novel_test

import (
	"encoding/json"
	"flag"
	"image"
	"maps"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
	"github.com/palaver/palaver/ui/stage"
)

const sampleFolder = "../../testdata/saves/novel-1/"

var (
	sampleSlots = []string{"save-1", "settings", "read"}
	writeSample = flag.Bool("write-sample", false, "write the sample save, if there is none")
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openSample(t *testing.T, store slots.Store) *player {
	p := open(t, os.DirFS(sampleFolder+"story"), novel.Options{Store: store})
	p.Box().SetLocator(func(*dialogue.Conversation, string) (image.Point, bool) { return image.Pt(900, 200), true })
	return p
}

// playSample writes a slot in which the box, the stage and the mixer all hold something.
func playSample(t *testing.T) {
	p := openSample(t, nil)
	p.Box().SetFiller(func(string) (string, bool) { return "Kim", true })
	p.Box().SetSettings(ui.Settings{TextSpeed: 2, TextSize: 1.25, AutoDelay: 3, SkipUnread: true, ReducedMotion: true, Volumes: map[string]float64{"music": 0.4}})
	p.SetLanguage("en")
	p.click("ui.newGame")
	p.readUntil("Which boat?")
	gulls, err := p.Runtime().Start("gulls")
	must(t, err)
	p.Box().Show(gulls, ui.AsChatter)
	p.press(ui.ActionDown)
	p.frame()
	must(t, p.Save("1"))
	must(t, p.Close())
	for _, name := range sampleSlots {
		data, err := p.store.Read(name)
		must(t, err)
		must(t, os.WriteFile(sampleFolder+name+".json", data, 0o644))
	}
}

// The sample is what a released version wrote. It must open for ever, so neither
// it nor its scripts may be changed or written again.
func TestTheSampleOfFormat1Opens(t *testing.T) {
	if _, err := os.Stat(sampleFolder + "save-1.json"); *writeSample && err != nil {
		playSample(t)
	}
	store := slots.Memory()
	for _, name := range sampleSlots {
		data, err := os.ReadFile(sampleFolder + name + ".json")
		must(t, err)
		must(t, store.Write(name, data))
	}
	p := openSample(t, store)
	same := func(what string, got, want any) {
		t.Helper()
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", what, diff)
		}
	}
	settings := p.Box().Settings()
	delete(settings.Volumes, "blips") // the novel's default
	same("settings", settings,
		ui.Settings{TextSpeed: 2, TextSize: 1.25, AutoDelay: 3, SkipUnread: true, ReducedMotion: true, Volumes: map[string]float64{"music": 0.4}})
	same("the title screen's first entry", p.Focus(), "ui.continue")

	var heard []string
	p.Box().OnLine(func(s ui.Shown) { heard = append(heard, s.Step.Styled.Plain) })
	p.Runtime().On("flap", func(dialogue.Event) { t.Error("an inline event fired again") })
	report, err := p.Load("1")
	must(t, err)
	same("places moved or lost", len(report.Moved)+len(report.Lost), 0)
	p.want("story", "Which boat?")
	var logged []string
	for _, entry := range p.Box().Backlog() {
		logged = append(logged, entry.Text.Plain)
	}
	same("backlog", strings.Join(logged, "|"), "You are late, Kim.|Well?|Sorry.|So you should be.|Which boat?")
	step, _ := p.Box().Step()
	same("focus, read, coins", []any{p.Box().Focus(), step.IsRead(), p.Runtime().Get("purse.coins").Int()}, []any{1, true, 3})
	same("stage", []any{p.Stage().Background(), p.Stage().Actors()}, []any{"pier", []stage.Actor{{Name: "ann", Mood: "cross", Picture: "ann_cross", X: 0.2}}})
	same("sound", append(p.Mixer().Ambience(), p.Mixer().Music()), []string{"rain", "harbour"})

	// The tern's wait of 60 s was over two seconds old.
	p.tick(57 * 20)
	same("chatter after 57 s", len(heard), 0)
	p.tick(2 * 20)
	p.press(ui.ActionConfirm)
	if !slices.Equal(heard, []string{"Kirri.", "It floated."}) {
		t.Errorf("then came %q", heard)
	}
}

// damage calls try with each value within *v replaced in turn by each hostile one.
func damage(v *any, try func()) {
	original := *v
	hostile := []any{nil}
	switch v := original.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			inner := v[key]
			damage(&inner, func() { v[key] = inner; try() })
			v[key] = inner
		}
	case []any:
		for i := range v {
			damage(&v[i], try)
		}
		hostile = append(hostile, slices.Concat(v, v))
	case string:
		hostile = append(hostile, "{wave:\x00../é")
	case float64:
		hostile = append(hostile, -1, 1, math.MaxInt64, math.MinInt64)
	case bool:
		hostile = append(hostile, !v)
	}
	for _, *v = range hostile {
		try()
	}
	*v = original
}

// The property is that nothing panics or hangs, and that what loads can be saved and loaded again.
func TestAnyDamageToThePartsIsRefusedOrHarmless(t *testing.T) {
	data, err := os.ReadFile(sampleFolder + "save-1.json")
	must(t, err)
	var slot struct{ Game map[string]any }
	must(t, json.Unmarshal(data, &slot))
	p, parts, loaded := openSample(t, nil), slot.Game["parts"], 0
	screen := screentest.NewImage(t, 64, 36, nil)
	damage(&parts, func() {
		slot.Game["parts"] = parts
		data, err := json.Marshal(slot.Game)
		must(t, err)
		if _, err := p.Runtime().Restore(data); err != nil {
			return
		}
		loaded++
		p.Box().Backlog()
		p.tap(ui.ActionConfirm)
		p.Draw(screen)
		data, err = p.Runtime().Save()
		must(t, err)
		_, err = p.Runtime().Restore(data)
		must(t, err)
	})
	if loaded < 100 {
		t.Errorf("only %d states loaded", loaded)
	}
}
