package novel

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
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
	tags, wanted := pb.languages(), cmp.Or(pb.player.language, systemLanguage())
	base := func(tag string) string {
		tag, _, _ = strings.Cut(strings.ToLower(tag), "-")
		return tag
	}
	for _, reduce := range [...]func(string) string{strings.ToLower, base} {
		if i := slices.IndexFunc(tags, func(tag string) bool { return reduce(tag) == reduce(wanted) }); i >= 0 {
			return tags[i]
		}
	}
	return tags[0]
}

func (pb *playback) setLanguage(tag string) {
	pb.player.language = strings.ReplaceAll(tag, "_", "-")
	pb.applyLanguage()
	pb.preferencesChanged()
}

func (pb *playback) applyLanguage() {
	err := pb.rt.SetTranslation(pb.folder.catalog.For(pb.language())...)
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
