package dialogue_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
)

func folderWithManifest(text string) fstest.MapFS {
	fsys := fstest.MapFS{"game/palaver.json": {Data: []byte(text)}}
	for _, name := range []string{"a.clyde", "a - copy.clyde", "CREDITS.txt", "ideas.txt", "quests/b.clyde", "quests/old/c.clyde"} {
		fsys["game/"+name] = &fstest.MapFile{Data: []byte("Hello.\n")}
	}
	return fsys
}

func TestManifestListsTheScripts(t *testing.T) {
	for _, c := range []struct{ text, path, want string }{
		{``, ".", "a ideas b c"},
		{`{"events": []}`, ".", "a ideas b c"},
		{`{"scripts": ["*.clyde"]}`, ".", "a b c"},
		{`{"scripts": ["**/*.clyde"]}`, ".", "a b c"},
		{"\ufeff" + `{"scripts": ["./quests/", "CREDITS.txt"]}`, ".", "CREDITS b c"},
		{`{"scripts": ["!ideas.txt", "!quests/old"]}`, ".", "a b"},
		{`{"scripts": [".", "!quests", "quests/*/c.*"]}`, ".", "a ideas c"},
		{`{"scripts": ["quests", "!quests/old", "gone.clyde"]}`, "game/quests", "b"},
		{`{"scripts": ["quests"]}`, "game/ideas.txt", "ideas"},
	} {
		p, err := dialogue.Compile(folderWithManifest(c.text), &dialogue.Options{Paths: []string{c.path}})
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		var names []string
		for _, script := range p.Scripts() {
			names = append(names, script.Name)
		}
		if !slices.Equal(names, strings.Fields(c.want)) {
			t.Errorf("%s loads %v, want %s", c.text, names, c.want)
		}
	}
}

func TestManifestMistakesHaveTheirPlace(t *testing.T) {
	for text, want := range map[string]string{
		"{\n\"scripts\": [\"a.clyde\",]}":                         `palaver.json:2:23: this is not JSON`,
		"{\n\"scrpts\": []}":                                      `palaver.json:2:1: the key "scrpts" means nothing here; did you mean "scripts"?`,
		"{\"speakers\": {\"Ann\":\n{\"mods\": []}}}":              `palaver.json:2:2: the key "mods" means nothing here; did you mean "moods"?`,
		"{\n\"scripts\": \"a.clyde\"}":                            `palaver.json:2:1: this has a JSON string where a list in [ ] belongs`,
		`[]`:                                                      `palaver.json:1:1: this has a JSON array where an object`,
		`{"scripts": ["../a.clyde"]}`:                             `palaver.json:1:14: "../a.clyde" is no path within`,
		`{"scripts": ["a.clyde", "b.clyde"]}`:                     `palaver.json:1:25: there is no file or folder "b.clyde"`,
		`{"scripts": ["*.yarn"]}`:                                 `since game/palaver.json does not have it among its scripts`,
		`{"uses": ["stag"]}`:                                      `palaver.json:1:11: a game can use mixer and stage`,
		`{"functions": {"f": {"params": ["text"]}}}`:              `palaver.json:1:16: "text" is no type`,
		`{"functions": {"f": {"params": ["...int", "int"]}}}`:     `only the last parameter`,
		`{"functions": {"f": {"result": "int", "values": [[]]}}}`: `cannot be among the values`,
		`{"events": {"e": {"params": [{"type": "tme"}]}}}`:        `palaver.json:1:39: "tme" is not one of text, keyword`,
	} {
		if _, err := dialogue.Load(folderWithManifest(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

var walkAction = &action.Action{Name: "walk", Help: `Walks "there", {slowly}.`, Params: []action.Param{
	{Name: "who", Type: action.Character}, {Name: "time", Type: action.Time, Form: action.WordOrOption},
}}

type partWithSpeakers struct{ dialogue.Part }

func (partWithSpeakers) SpeakerMoods() map[string][]string {
	return map[string][]string{"Elder": {"sad", "", "happy"}, "Cat": nil}
}

func TestWriteManifestKeepsWhatPeopleWrote(t *testing.T) {
	rt := dialogue.New(nil)
	var hero struct {
		Gold  int
		Level int `palaver:",readonly"`
	}
	if err := rt.Bind("hero", &hero); err != nil {
		t.Fatal(err)
	}
	if err := rt.SetFunc("has", func(string, ...int) bool { return true }); err != nil {
		t.Fatal(err)
	}
	ignore := func(dialogue.Event) {}
	rt.Set("weather", dialogue.String("rain"))
	rt.SetStorage("quest", dialogue.Storage{Get: func(string) (dialogue.Value, bool) { return dialogue.Value{}, false }})
	rt.SetFilter("shout", strings.ToUpper)
	rt.On("removed", ignore)()
	rt.OnDefault("set music", ignore)
	rt.OnAction(walkAction, func(dialogue.Event, *action.Call) {})
	rt.Attach("cast", partWithSpeakers{})
	removeGive := rt.On("give", ignore)

	const want = `{ "entries":  ["inn:*"],
  "registered": {
    "uses": ["mixer"],
    "variables": {
      "hero.gold": {"anyCase": true},
      "hero.level": {"readOnly": true, "anyCase": true},
      "quest.*": {},
      "weather": {}
    },
    "events": {
      "give": {},
      "walk": {"help": "Walks \"there\", {slowly}.", "params": [{"name": "who", "type": "character"}, {"name": "time", "type": "time", "form": "wordOrOption"}]}
    },
    "functions": {
      "has": {"params": ["string", "...int"], "result": "bool"}
    },
    "filters": ["shout"],
    "speakers": {
      "Cat": {},
      "Elder": {"moods": ["happy", "sad"]}
    }
  }
}
`
	path := filepath.Join(t.TempDir(), "palaver.json")
	write := func(old, want string) {
		t.Helper()
		if err := os.WriteFile(path, []byte(old), 0o666); err != nil {
			t.Fatal(err)
		}
		changed, err := dialogue.WriteManifest(rt, path)
		if got, _ := os.ReadFile(path); err != nil || changed != (old != want) || string(got) != want {
			t.Errorf("changed %v, error %v, and wrote\n%s", changed, err, got)
		}
	}
	write(`{ "entries":  ["inn:*"] }`, want)
	write(want, want)
	onWindows := "\ufeff" + strings.ReplaceAll(want, "\n", "\r\n")
	write(onWindows, onWindows)
	removeGive()
	write(want, strings.Replace(want, "      \"give\": {},\n", "", 1))

	if err := os.WriteFile(path, []byte(`{"entries"`), 0o666); err != nil {
		t.Fatal(err)
	}
	_, err := dialogue.WriteManifest(rt, path)
	if got, _ := os.ReadFile(path); err == nil || string(got) != `{"entries"` {
		t.Errorf("a broken file gave %v, and became %s", err, got)
	}
	path = filepath.Join(t.TempDir(), "palaver.json")
	changed, err := dialogue.WriteManifest(rt, path)
	if got, _ := os.ReadFile(path); !changed || err != nil || !json.Valid(got) {
		t.Errorf("a new file gave %v, and is %s", err, got)
	}
}

func TestOnActionReadsTheWordsOrFails(t *testing.T) {
	rt, err := dialogue.Load(fstest.MapFS{"a.vnsl": {Data: []byte("Action: walk ann 2s\nAction: walk ann fast\n")}})
	if err != nil {
		t.Fatal(err)
	}
	var times []time.Duration
	rt.OnAction(walkAction, func(_ dialogue.Event, call *action.Call) { times = append(times, call.Duration("time", 0)) })
	c, err := rt.Start("a")
	if err != nil {
		t.Fatal(err)
	}
	_, err = c.Next()
	if err == nil || !strings.Contains(err.Error(), `a.vnsl:2:9: walk: "fast" makes no sense here`) || !slices.Equal(times, []time.Duration{2 * time.Second}) {
		t.Errorf("got %v and %v", times, err)
	}
}
