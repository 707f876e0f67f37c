package editor_test

import (
	"context"
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
)

// town has all six languages, which share names.
const town = `
-- palaver.json --
{"variables": {"hero.name": {"help": "What the player typed."}},
 "events": {"give": {"help": "Hands over an item.", "params": [{"name": "item", "type": "keyword", "choices": ["key", "map"]}]}},
 "functions": {"has": {"help": "Looks in the bag.", "params": ["string"], "result": "bool"}},
 "speakers": {"Nora": {"moods": ["cross", "glad"]}}}
-- inn.clyde --
@link cellar
{ set gold = 1, @town.iFame = 2 }
Nora: 😀 You have %gold% coins, [b]friend[/b]. #glad
-> @cellar.wine rack
-> bar
-- Where drinks are sold.
== bar
Nora:
    What will it be?
{ trigger call("gate", "Gate") }
{ visited("bar") } { trigger give("key") }
<-
-- cellar.clyde --
== wine rack
{ set gold += 1 }
<-
-- gate.sam --
=== Gate
(again) Guard> Halt, [town.iFame/]!
[town.iFame > 1] -> Yard.well
{ iKnocks += 1 }
[iKnocks < 2] -> again
-- yard.sam --
=== Yard
Guard> Go on.
(well) Nora> A well.
-- till.txt --
@set coins = 3
[Nora]
That is {coins:} and {town.iFame:}.
@if town.iFame > 1
@message call, Dock
@endif
@select
drink: Ale?
yes: Yes
no: No
@endselect
-- main.vnsl --
Include: cast
Include: pier
Start: Road
Scene: Road
  Action: set background harbour
  Action: show ann
  ann; I have town.iFame|var friends.
  Action: bow
  Action: var tips += 1
  Action: goto Pier
-- cast.vnsl --
Character: ann
  - name: Anna
Macro: bow
  - Action: wait 1
-- pier.vnsl --
Scene: Pier
  ann; The end.
  Action: if tips > 5 goto Road
-- dock.yarn --
title: Dock
---
<<declare $fish = 0>>
<<set $tips to 2>>
Nora: {$fish} fish.
<<if visited("Boat") and $wet>>
    Nora: Again?
<<endif>>
<<jump Boat>>
===
-- boat.yarn --
title: Boat
---
<<declare $wet = false>>
<<set $fish += 1>>
Sailor: {$tips} tips.
===
-- sum.hss --
movi 0,25
prni 0,_
-- notes.txt --
@todo Write the ending.
-- art/harbour.png --
-- art/ann.png --
-- art/ann_shy.png --
-- sound/bell.ogg --
`

type project struct {
	*editor.Workspace
	t     *testing.T
	files fstest.MapFS
	texts map[string]string
}

func open(t *testing.T, archive string) *project {
	p := &project{t: t, files: fstest.MapFS{}, texts: map[string]string{}}
	// A Clyde comment starts as a file's heading does, but has no -- at its end.
	for _, f := range txtar.Parse([]byte(archive)).Files {
		p.files[f.Name], p.texts[f.Name] = &fstest.MapFile{Data: f.Data}, string(f.Data)
	}
	p.Workspace = editor.New(p.files, dialogue.Options{})
	p.pass(editor.Reading)
	return p
}

func (p *project) pass(depth editor.Depth) {
	pass := p.NewPass(depth)
	if err := pass.Run(context.Background(), nil); err != nil {
		p.t.Fatal(err)
	}
	p.Apply(pass)
}

func endOf(text string) editor.Position {
	return editor.Position{Line: strings.Count(text, "\n"), Column: len(utf16.Encode([]rune(text[strings.LastIndex(text, "\n")+1:])))}
}

// at finds the ‸ of some words in a file.
func (p *project) at(path, words string) (string, editor.Position) {
	p.t.Helper()
	before, after, _ := strings.Cut(words, "‸")
	i := strings.Index(p.texts[path], before+after)
	if i < 0 {
		p.t.Fatalf("%s does not have %q", path, words)
	}
	return path, endOf(p.texts[path][:i] + before)
}

// edit replaces words in an unsaved buffer, and returns where the ‸ of the new ones is.
func (p *project) edit(path, old, words string) (string, editor.Position) {
	p.t.Helper()
	before, after, found := strings.Cut(p.texts[path], old)
	if !found {
		p.t.Fatalf("%s does not have %q", path, old)
	}
	head, tail, _ := strings.Cut(words, "‸")
	p.texts[path] = before + head + tail + after
	p.SetText(path, p.texts[path])
	return path, endOf(before + head)
}

// show writes locations as path:line:text.
func (p *project) show(list ...editor.Location) string {
	var shown []string
	for _, l := range list {
		text := p.texts[l.Path]
		shown = append(shown, fmt.Sprintf("%s:%d:%s", l.Path, l.Range.Start.Line+1, text[l.Range.Start.Offset(text):l.Range.End.Offset(text)]))
	}
	return strings.Join(shown, " ")
}

func (p *project) apply(edits ...editor.Edit) {
	for i := len(edits) - 1; i >= 0; i-- {
		e, text := edits[i], p.texts[edits[i].Path]
		p.texts[e.Path] = text[:e.Range.Start.Offset(text)] + e.Text + text[e.Range.End.Offset(text):]
		p.SetText(e.Path, p.texts[e.Path])
	}
}

// mistakes lists a file's errors and warnings.
func (p *project) mistakes(path string) (list []editor.Diagnostic) {
	for _, d := range p.Diagnostics(path) {
		if d.Severity != "note" {
			list = append(list, d)
		}
	}
	return list
}
