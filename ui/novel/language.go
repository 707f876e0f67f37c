package novel

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
)

// Languages returns the tags of the novel's languages, the scripts' own first.
func (g *Game) Languages() []string {
	own := g.folder.Language
	return append([]string{own}, slices.DeleteFunc(g.folder.catalog.Languages(), func(tag string) bool { return strings.EqualFold(tag, own) })...)
}

// Language returns the one of [Game.Languages] that is in use. Until the player
// chooses, it is the nearest to the system's.
func (g *Game) Language() string {
	tags, wanted := g.Languages(), cmp.Or(g.language, systemLanguage())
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

// SetLanguage changes to the language that is nearest to a tag, even in mid-line,
// as the settings screen does.
func (g *Game) SetLanguage(tag string) {
	g.language = strings.ReplaceAll(tag, "_", "-")
	g.applyLanguage()
	g.preferencesChanged()
}

func (g *Game) applyLanguage() {
	if err := g.rt.SetTranslation(g.folder.catalog.For(g.Language())...); !g.broken {
		g.warn(err)
	}
	g.look = nil
	g.nameWindow()
}

func (g *Game) titleWords() string { return g.rt.Translate(wordTitle.Key, g.folder.Title) }

func (g *Game) nameWindow() {
	if title := g.titleWords(); g.ownsWindow && title != "" {
		ebiten.SetWindowTitle(title)
	}
}
