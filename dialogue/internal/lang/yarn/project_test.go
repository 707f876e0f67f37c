package yarn_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func folderOf(texts map[string]string) fstest.MapFS {
	folder := fstest.MapFS{}
	for name, text := range texts {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return folder
}

func projectWith(keys string) string {
	return `{"projectFileVersion": 3, "baseLanguage": "en", ` + keys + "}"
}

func compileOnly(t *testing.T, folder fstest.MapFS, path, wantScripts string) *dialogue.Runtime {
	t.Helper()
	p, err := dialogue.Compile(folder, &dialogue.Options{Paths: []string{path}})
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, script := range p.Scripts() {
		names = append(names, script.Name)
	}
	if got := strings.Join(names, " "); got != wantScripts {
		t.Errorf("loading %s gives %q, want %q", path, got, wantScripts)
	}
	return dialogue.New(p)
}

func TestANamedScriptBringsTheNeighboursThatItNeeds(t *testing.T) {
	rt := compileOnly(t, folderOf(map[string]string{
		"main.yarn":      node("Start", "{$gold + 1} {$name}\nHello #shadow:hi\n<<jump Shop>>"),
		"a_draft.yarn":   node("Start", "<<declare $gold = 99>>"),
		"bark1.yarn":     node("Bark\nwhen: false", "Never"),
		"bark2.yarn":     node("Bark\nwhen: $tide == Tide.Low", "Low"),
		"broken.yarn":    "title: Other\n---\n<<if\n",
		"enums.yarn":     node("Enums", "<<enum Tide>>\n<<case Low>>\n<<endenum>>"),
		"lines.yarn":     node("Lines", "Hello #line:hi"),
		"setter.yarn":    node("Setter", `<<set $name = "Ada">>`),
		"shop copy.yarn": node("Shop", "Stale"),
		"shop.yarn":      node("Shop", `<<jump {"Bark"}>>`),
		"vars.yarn":      node("Vars", "<<declare $gold = 5>>"),
	}), "main.yarn", "bark1 bark2 enums lines main setter shop vars")
	rt.Set("name", dialogue.String("Ida"))
	scripttest.Plays(t, rt, "main", "6 Ida | Hello | Low | end")
}

func TestANamedScriptBringsItsProject(t *testing.T) {
	texts := map[string]string{
		"game/p.yarnproject": projectWith(`"sourceFiles": ["**/*.yarn", "../Shared/*.yarn"], "excludeFiles": ["old/**"]`),
		"game/one/main.yarn": node("Start", "{$gold + 1}"),
		"game/two/inn.yarn":  node("Inn", ""),
		"game/old/was.yarn":  node("Start", "Before"),
		"shared/vars.yarn":   node("Vars", "<<declare $gold = 5>>"),
	}
	for _, path := range []string{"game/one/main.yarn", "game/p.yarnproject", "game"} {
		scripttest.Plays(t, compileOnly(t, folderOf(texts), path, "main inn vars"), "main", "6 | end")
	}
	scripttest.Plays(t, compileOnly(t, folderOf(texts), "game/old/was.yarn", "was"), "was", "Before | end")
}

func TestAGlobThatLeavesTheFilesExplainsMistakes(t *testing.T) {
	texts := map[string]string{"p.yarnproject": projectWith(`"sourceFiles": ["*.yarn", "../shared/*.yarn"]`), "main.yarn": node("Start", "Hi")}
	compileOnly(t, folderOf(texts), ".", "main")
	texts["main.yarn"] = node("Start", "{$hero}")
	if _, err := dialogue.Load(folderOf(texts)); err == nil || !strings.Contains(err.Error(), `"../shared/*.yarn" leads out`) {
		t.Errorf("got %v", err)
	}
}

func TestRichTextByManifest(t *testing.T) {
	rt := compileOnly(t, folderOf(map[string]string{
		"palaver.json": `{"richText": true}`,
		"main.yarn":    node("Start", "<i>Type</i> <noparse><b>so</b></noparse><b>!"),
	}), "main.yarn", "main")
	if got, want := firstStep(t, rt, "main").Styled.Plain, "Type <b>so</b>!"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
