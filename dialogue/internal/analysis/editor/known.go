package editor

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// This file has the names that scripts use and do not define.

func namesIn(game *manifest.Game, kind Kind) []string {
	switch kind {
	case Variable:
		return game.Variables.Names()
	case Event:
		return game.Events.Names()
	case Function:
		return game.Functions.Names()
	case Speaker:
		return game.Speakers.Names()
	}
	return nil
}

// signature returns nil for a function that is neither declared nor built in.
func (x *index) signature(language *program.Language, name string) *program.Signature {
	if declared, found := x.game.Functions[name]; found {
		signature, _, _ := declared.Signature(name) // a mistake in it is reported as the file is read
		return &signature
	}
	if builtIn := language.BuiltIn(name); builtIn != nil {
		return &builtIn.Signature
	}
	return nil
}

// assetList is the project's pictures and sounds.
type assetList struct {
	finder *assets.Finder
	paths  map[Kind][]string
}

var assetKinds = map[Kind]assets.Kind{Picture: assets.Picture, Sound: assets.Sound}

func listAssets(fsys fs.FS) assetList {
	list := assetList{assets.NewFinder(fsys), map[Kind][]string{}}
	source.Walk(fsys, ".", func(name string, _ fs.DirEntry) {
		for kind, asset := range assetKinds {
			if slices.Contains(asset.Extensions, strings.ToLower(path.Ext(name))) {
				list.paths[kind] = append(list.paths[kind], name)
			}
		}
	})
	return list
}

// find returns "" if no file, or more than one, has the name.
func (l assetList) find(kind Kind, name string) string {
	file, _ := l.finder.Find(assetKinds[kind], name)
	return file
}

// shortestName is what a script needs to write for a file.
func (l assetList) shortestName(kind Kind, file string) string {
	stem := source.Name(file)
	for _, name := range []string{stem, path.Join(path.Base(path.Dir(file)), stem)} {
		if l.find(kind, name) == file {
			return name
		}
	}
	return file
}

// moodsOf lists those that the names of a speaker's pictures give.
func (l assetList) moodsOf(speaker string) (moods []string) {
	for _, file := range l.paths[Picture] {
		stem := strings.ToLower(source.Name(file))
		rest, isNamed := strings.CutPrefix(stem, strings.ToLower(speaker))
		switch {
		case speaker == "" || strings.Contains(stem, "."): // a frame or a side portrait
		case isNamed && len(rest) > 1 && strings.Contains("_- ", rest[:1]):
			moods = append(moods, rest[1:])
		case !isNamed && strings.EqualFold(path.Base(path.Dir(file)), speaker):
			moods = append(moods, stem)
		}
	}
	return moods
}

// moods lists those that a speaker is declared with, has pictures for, or is shown in.
func (r *resolver) moods(speaker string) (moods []string) {
	for name, declared := range r.game.Speakers {
		if strings.EqualFold(name, speaker) {
			moods = append(moods, declared.Moods...)
		}
	}
	isLayered := false
	for _, d := range r.all {
		for _, character := range d.characters {
			if strings.EqualFold(character.Alias, speaker) {
				declared, _ := check.ReadDeclaration(character)
				moods, isLayered = append(moods, declared.WorthOffering()...), isLayered || declared.Layered()
			}
		}
	}
	if !isLayered { // a layer's picture is no mood
		moods = append(moods, r.assets.moodsOf(speaker)...)
	}
	for o := range r.each(Mood) {
		if strings.EqualFold(o.Scope, speaker) {
			moods = append(moods, o.Name)
		}
	}
	slices.Sort(moods)
	return slices.Compact(moods)
}
