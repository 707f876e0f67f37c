package editor_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

func TestSoundFilesStaySoundAlone(t *testing.T) {
	p := open(t, town)
	for _, path := range p.Paths() {
		before := p.Diagnostics(path)
		p.SetText(path, "\n"+p.texts[path])
		after := p.Diagnostics(path)
		if p.mistakes(path) != nil || len(after) != len(before) || len(after) > 0 && after[0].Range.Start.Line != before[0].Range.Start.Line+1 {
			t.Errorf("%s: %v became %v", path, before, after)
		}
	}
}

func TestQuickFixes(t *testing.T) {
	for _, c := range []struct {
		path, right, wrong string
		needsPass          bool
	}{
		{"inn.clyde", "-> bar", "-> baar", false},
		{"inn.clyde", "[/b]", "[/i]", false},
		{"inn.clyde", "[wave]ale[b]s[/b][/wave]", "[wvae]ale[b]s[/b][/wvae]", false},
		{"inn.clyde", "wine rack", "wine rock", true},
		{"inn.clyde", "%gold%", "%glod%", true},
		{"inn.clyde", "#glad", "#gald", true},
		{"inn.clyde", `"gate"`, `"gaet"`, true},
		{"gate.sam", "Yard.well", "Yard.wel", false},
		{"gate.sam", "[iKnocks", "[iKnoks", true},
		{"till.txt", "@message", "@mesage", false},
		{"main.vnsl", "goto Pier", "goto Peir", true},
		{"main.vnsl", "Action: bow", "Acton: bow", false},
		{"main.vnsl", "background harbour", "background harbor", true},
		{"dock.yarn", "jump Boat", "jump Baot", true},
		{"sum.hss", "movi", "mofi", false},
		{"palaver.json", `"moods"`, `"mods"`, true},
	} {
		p := open(t, town)
		p.edit("inn.clyde", "What will it be?", "We have [wave]ale[b]s[/b][/wave] and [wave]wine[/wave].")
		sound := p.texts[c.path]
		p.edit(c.path, c.right, c.wrong)
		if c.needsPass {
			p.pass(editor.Reading)
		}
		list := p.Diagnostics(c.path)
		if i := slices.IndexFunc(list, func(d editor.Diagnostic) bool { return d.Fix != nil }); i >= 0 {
			p.apply(list[i].Fix...)
		}
		if p.texts[c.path] != sound {
			t.Errorf("%s: %v gave\n%s", c.wrong, list, p.texts[c.path])
		}
	}
}

func TestMistakesAcrossFiles(t *testing.T) {
	p := open(t, town)
	p.edit("boat.yarn", "$fish += 1", `$fish = "one"`)
	if list := p.mistakes("boat.yarn"); len(list) != 1 || !strings.Contains(list[0].Message, "$fish is a number") {
		t.Errorf("another file's type, at once: %v", list)
	}
	p.edit("cellar.clyde", "wine rack", "vault")
	p.edit("till.txt", "That is", "That {wave:is")
	p.pass(editor.Reading)
	if list := p.mistakes("inn.clyde"); len(list) != 1 || !strings.Contains(list[0].Message, `no block "wine rack"`) {
		t.Errorf("an unsaved edit of another file: %v", list)
	}
	if list := p.Diagnostics("till.txt"); !slices.ContainsFunc(list, func(d editor.Diagnostic) bool { return d.Kind == "markup" }) {
		t.Errorf("broken files silence the reading of others: %v", list)
	}
	p.Close("cellar.clyde")
	p.pass(editor.Reading)
	if p.mistakes("inn.clyde") != nil {
		t.Errorf("after closing: %v", p.mistakes("inn.clyde"))
	}
}

func TestColumnsAndLineEnds(t *testing.T) {
	w := editor.New(nil, dialogue.Options{})
	w.SetText("new/a.clyde", "Hi.\r\n😀 é 漢 %nobody%\r\n")
	want := editor.Range{Start: editor.Position{Line: 1, Column: 8}, End: editor.Position{Line: 1, Column: 14}}
	if hover, _ := w.Hover("new/a.clyde", want.Start); hover.Range != want {
		t.Errorf("hover: %v", hover)
	}
	if list := w.Diagnostics("new/a.clyde"); len(list) != 1 || list[0].Range != want {
		t.Errorf("diagnostics: %v", list)
	}
}

func TestPlainTextIsLeftAlone(t *testing.T) {
	p := open(t, town)
	p.edit("notes.txt", "ending", "{bad end")
	p.SetText("LICENSE.txt", "@set\n")
	for _, path := range []string{"notes.txt", "LICENSE.txt"} {
		if p.Diagnostics(path) != nil || p.Tokens(path) != nil || p.Complete(path, editor.Position{Column: 1}) != nil {
			t.Errorf("%s is taken for a script", path)
		}
	}
	p.edit("notes.txt", "@todo", "[Nora]\n@todo")
	p.pass(editor.Reading)
	if p.mistakes("notes.txt") == nil {
		t.Error("a speaker does not make it a script")
	}
}

func TestSearch(t *testing.T) {
	p := open(t, "-- a.clyde --\n{ set n = 1, n += 1 }\n{ n > 5 } Never said.\nSaid.\n")
	neverReached := func() int {
		if list := p.Diagnostics("a.clyde"); len(list) == 1 && list[0].Kind == "never-reached" {
			return list[0].Range.Start.Line
		}
		return -1
	}
	if neverReached() >= 0 {
		t.Error("the reading searched")
	}
	p.pass(editor.Search)
	if neverReached() != 1 {
		t.Fatalf("search: %v", p.Diagnostics("a.clyde"))
	}
	p.edit("a.clyde", "{ set", "First.\n{ set")
	p.pass(editor.Reading)
	if neverReached() != 2 {
		t.Errorf("the finding does not move with its line: %v", p.Diagnostics("a.clyde"))
	}
	p.edit("a.clyde", "n > 5", "n > 0")
	if neverReached() >= 0 {
		t.Error("the finding outlives its line")
	}
}

func TestSearchCanBeCancelled(t *testing.T) {
	p := open(t, "-- a.clyde --\n-> top\n== top\n+ A\n    { set a += 1 }\n+ B\n    { set b += a }\n+ C\n    { set c += b }\n{ a * b == c + 77777 } Found.\n-> top\n")
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	if err := p.NewPass(editor.Search).Run(ctx, func(float64) { calls++; cancel() }); !errors.Is(err, context.Canceled) || calls != 1 {
		t.Errorf("got %v after %d reports", err, calls)
	}
}

// TestHalfTypedScripts asks every question of mangled files. Nothing may panic, and each token must lie within its line.
func TestHalfTypedScripts(t *testing.T) {
	p, random := open(t, town), rand.New(rand.NewPCG(1, 2))
	scraps := strings.Fields(`" ( ) [ ] { } << >> @ $ % . : ; = - -> == # / | 😀 é` + " \x00")
	paths := slices.DeleteFunc(slices.Sorted(maps.Keys(p.texts)), func(path string) bool { return p.texts[path] == "" })
	for round := range 1500 {
		path := paths[random.IntN(len(paths))]
		runes := []rune(p.texts[path])
		cut := random.IntN(len(runes))
		head := string(runes[:cut]) + append(scraps, "", " ", "\n")[random.IntN(len(scraps)+3)]
		text, at := head+string(runes[min(cut+random.IntN(4)*random.IntN(9), len(runes)):]), endOf(head)
		p.SetText(path, text)
		if round%20 == 0 {
			p.pass(editor.Reading)
			_, _ = p.Rename(path, at, "other")
		}
		p.Diagnostics(path)
		p.Complete(path, at)
		p.Hover(path, at)
		p.Definitions(path, at)
		p.Folds(path)
		for _, token := range p.Tokens(path) {
			if r := token.Range; r.Start.Offset(text) >= r.End.Offset(text) && !strings.Contains(text, "\x00") {
				t.Fatalf("%v is empty in\n%s", token, text)
			}
		}
	}
}

func TestANovelsFileIsChecked(t *testing.T) {
	p := open(t, "-- main.vnsl --\nHello.\n-- novel.json --\n{\"titel\": \"Fog\"}\n")
	list := p.mistakes("novel.json")
	if len(list) != 1 {
		t.Fatalf("got %v", list)
	}
	p.apply(list[0].Fix...)
	if p.texts["novel.json"] != "{\"title\": \"Fog\"}\n" {
		t.Errorf("%v gave %s", list, p.texts["novel.json"])
	}
}
