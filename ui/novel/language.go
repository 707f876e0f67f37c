package novel

import (
	"errors"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/locale"
)

// Languages returns the tags of the novel's languages, the scripts' own first.
func (g *Game) Languages() []string { return g.playback.languages() }

// Language returns the one of [Game.Languages] that is in use. Until the player
// chooses, it is the nearest to the system's.
func (g *Game) Language() string { return g.playback.language() }

// SetLanguage changes to the language that is nearest to a tag, even in mid-line,
// as the settings screen does.
func (g *Game) SetLanguage(tag string) { g.playback.setLanguage(tag) }

func (pb *playback) languages() []string {
	own := pb.folder.Language
	return append([]string{own}, slices.DeleteFunc(pb.folder.catalog.Languages(), func(tag string) bool { return strings.EqualFold(tag, own) })...)
}

func (pb *playback) language() string {
	tags := pb.languages()
	wanted := []string{pb.player.language}
	if pb.player.language == "" {
		wanted = systemLanguages()
	}
	for _, tag := range wanted {
		if nearest := locale.Nearest(tag, tags); nearest != "" {
			return nearest
		}
	}
	return tags[0]
}

// tables returns those of the language in use.
func (pb *playback) tables() []*locale.Table {
	tag := pb.language()
	tables := pb.folder.catalog.For(tag)
	if tag != pb.folder.Language {
		return tables
	}
	// Scripts in "en" need no stand-in, so "en-GB" stays a choice of its own.
	return slices.DeleteFunc(tables, func(t *locale.Table) bool {
		return !strings.HasPrefix(strings.ToLower(tag), strings.ToLower(t.Language))
	})
}

func (pb *playback) setLanguage(tag string) {
	pb.player.language = strings.ReplaceAll(tag, "_", "-")
	pb.applyLanguage()
	pb.preferencesChanged()
}

func (pb *playback) applyLanguage() {
	pb.rt.SetSourceLanguage(pb.folder.Language)
	tables := append(pb.tables(), readyWords(pb.language(), pb.box.Theme().Font))
	err := errors.Join(pb.rt.SetTranslation(tables...), pb.rt.Program().Warnings())
	if !pb.broken {
		pb.warn(err)
	}
	pb.display.dropLook()
	pb.nameWindow()
}

func (pb *playback) titleWords() string { return pb.rt.Translate(wordTitle.Key, pb.folder.Title) }

func (pb *playback) nameWindow() {
	if title := pb.titleWords(); pb.ownsWindow && title != "" {
		ebiten.SetWindowTitle(title)
	}
}
