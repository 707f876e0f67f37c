package release

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var targets = []string{"linux/amd64", "windows/amd64", "darwin/arm64", "js/wasm"}

// importGraph gives each package's imports. Palaver's own start with "./".
type importGraph map[string][]string

func listImports(t *testing.T, s shell) importGraph {
	t.Helper()
	list := s.run(t, "go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "./...", textGame)
	graph := importGraph{}
	for line := range strings.Lines(strings.ReplaceAll(list, module+"/", "./")) {
		names := strings.Fields(line)
		graph[names[0]] = names[1:]
	}
	return graph
}

func (g importGraph) matching(pattern string) []string {
	whole := regexp.MustCompile("^(" + pattern + ")$")
	return slices.DeleteFunc(slices.Sorted(maps.Keys(g)), func(name string) bool { return !whole.MatchString(name) })
}

// reach returns all that a package links, each with a chain of imports that leads to it.
func (g importGraph) reach(from string) map[string]string {
	chains := map[string]string{from: from}
	for queue := []string{from}; len(queue) > 0; queue = queue[1:] {
		for _, name := range g[queue[0]] {
			if chains[name] == "" {
				chains[name] = chains[queue[0]] + " → " + name
				queue = append(queue, name)
			}
		}
	}
	return chains
}

// Patterns for the names of packages.
const (
	below     = `(/.*)?`
	engine    = `github.com/(hajimehoshi|ebitengine)/.*`
	languages = `\./dialogue/internal/lang/.*`
	machine   = `\./dialogue/internal/machine`
	library   = `\./(dialogue|render|audio|assets)` + below + `|\./ui(/(stage|novel|internal)` + below + `)?`
	decoders  = `.*/(go-mp3|vorbis|opus|flac)` + below
	sound     = `\./audio` + below + `|.*/(audio|oto)` + below + `|` + decoders
	pictures  = `\./assets/picture|image/(gif|png|jpeg)|golang.org/x/image/(bmp|webp|tiff)`
	checker   = `\./dialogue/(check|internal/analysis)` + below
	demos     = `\./examples/(village|novel|player|internal)` + below + `|.*/examples/resources/.*`
	testTools = `\./testdata/.*|testing|.*/(go-cmp|rapid|txtar)` + below
)

// These are the rules of docs/architecture.md. Each forbids a package to link another,
// however indirectly.
var importRules = []struct{ from, never string }{
	{`\./dialogue` + below, engine + `|\./(render|audio|ui)` + below},
	{languages, machine + `|\./dialogue`},
	{machine, languages},
	{`\./(render|assets)` + below, `\./(dialogue|audio|ui)|` + machine + `|.*/inpututil`},
	{`\./audio` + below, `\./(render|ui)`},
	{`\./ui(/stage)?`, sound},
	{`\./(dialogue|render|assets)` + below + `|\./audio/device`, decoders},
	{`\./(ui|render|audio|assets|examples)` + below + `|\./dialogue(/check|/internal/analysis/.*)?`, `\./dialogue/internal/lsp|.*/(glsp|jsonrpc2)` + below},
	{library, demos + `|\./testdata/.*`},
	{`\./examples/(minimal|village|novel|player)|\./dialogue/cmd/palaver`, testTools},
}

func TestImports(t *testing.T) {
	root := checkout(t)
	for _, target := range targets {
		t.Run(target, func(t *testing.T) {
			graph := listImports(t, root.targeting(target))
			testImportRules(t, graph)
			testLanguagesAreStrangers(t, graph)
			testOnlyRenderDrawsText(t, graph)
			testWhatABoxLinks(t, graph)
			testOnlyTheMixerDecodesSound(t, graph)
		})
	}
}

func testImportRules(t *testing.T, graph importGraph) {
	for _, rule := range importRules {
		bound, forbidden := graph.matching(rule.from), graph.matching(rule.never)
		if len(bound) == 0 || len(forbidden) == 0 {
			t.Errorf("the rule %v names no package", rule)
		}
		for _, from := range bound {
			chains := graph.reach(from)
			if i := slices.IndexFunc(forbidden, func(name string) bool { return chains[name] != "" }); i >= 0 {
				t.Errorf("forbidden: %s", chains[forbidden[i]])
			}
		}
	}
}

func testLanguagesAreStrangers(t *testing.T, graph importGraph) {
	all := graph.matching(languages)
	for _, from := range all {
		chains := graph.reach(from)
		for _, other := range all {
			if chains[other] != "" && strings.Split(other, "/")[4] != strings.Split(from, "/")[4] {
				t.Errorf("one language knows another: %s", chains[other])
			}
		}
	}
}

func testOnlyRenderDrawsText(t *testing.T, graph importGraph) {
	for _, name := range graph.matching(library) {
		if name != "./render" && slices.Contains(graph[name], "github.com/hajimehoshi/ebiten/v2/text/v2") {
			t.Errorf("%s imports text/v2", name)
		}
	}
}

func testOnlyTheMixerDecodesSound(t *testing.T, graph importGraph) {
	const pcm = "./audio/internal/pcm"
	for _, decoder := range []string{"hajimehoshi/go-mp3", "jfreymuth/vorbis", "pion/opus", "mewkiz/flac/frame"} {
		decoder = "github.com/" + decoder
		if !slices.Contains(graph.matching(decoders), decoder) || !slices.Contains(graph[pcm], decoder) {
			t.Errorf("the rules do not cover %s", decoder)
		}
		for _, name := range graph.matching(library) {
			if name != pcm && slices.Contains(graph[name], decoder) {
				t.Errorf("%s imports %s", name, decoder)
			}
		}
	}
}

// Ebitengine's text/v2 brings PNG, JPEG and TIFF for colour fonts, so the box is
// held to adding nothing to what any game with text has.
func testWhatABoxLinks(t *testing.T, graph importGraph) {
	linked, anyway := graph.reach(boxGame), graph.reach(textGame)
	if linked["./ui"] == "" {
		t.Fatalf("%s has no box", boxGame)
	}
	for _, pattern := range []string{sound, pictures, checker, demos, `\./ui/(stage|novel|workbench)`} {
		unwanted := graph.matching(pattern)
		if len(unwanted) == 0 {
			t.Errorf("%s names no package", pattern)
		}
		for _, name := range unwanted {
			if linked[name] != "" && anyway[name] == "" {
				t.Errorf("a game with only a box links %s", linked[name])
			}
		}
	}
}
