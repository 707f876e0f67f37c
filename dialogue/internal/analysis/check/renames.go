package check

import (
	"maps"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// checkRenames finds a misspelt character. One that is like no other may be the game's own.
func (c *checker) checkRenames() {
	characters := map[string]bool{}
	for _, site := range c.Sites {
		if site.Text != nil && site.Text.Character != "" {
			characters[site.Text.Character] = true
		}
	}
	for _, rename := range c.Renames() {
		if characters[rename.Character] || !c.hasRoom(Slip) {
			continue
		}
		if meant := source.Closest(rename.Character, maps.Keys(characters)); meant != "" {
			c.report(Warning, Slip, rename.Site.Pos, "no line is spoken by %q, so this renames nobody; did you mean %q?", rename.Character, meant)
		}
	}
}
