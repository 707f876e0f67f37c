package check

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/cast"
)

func (c *checker) checkAssets() {
	seen := map[source.Pos]bool{}
	for _, e := range c.events {
		if c.Assets != nil && c.isCarriedOut(e) && e.call != nil && !seen[e.pos] && c.hasRoom(Asset) {
			seen[e.pos] = true
			c.checkFilesOf(e)
		}
	}
}

func (c *checker) warnOfAsset(pos source.Pos, err error) {
	if err != nil && c.Assets != nil {
		c.report(Warning, Asset, pos, "%.600s", err.Error())
	}
}

// checkFilesOf looks for whatever an action names, by the types of its words.
func (c *checker) checkFilesOf(e *event) {
	call, character := e.call, ""
	for _, param := range call.Action.Params {
		if param.Type == action.Mood && character != "" && (call.Has(param.Name) || call.OK) {
			moods := call.Texts(param.Name)
			culprit := cmp.Or(call.Text(param.Name), character)
			if i := slices.IndexFunc(moods, func(mood string) bool { return c.cast.mistakeInMoods(character, mood) != nil }); i >= 0 {
				culprit = moods[i]
			}
			c.warnOfAsset(e.at(culprit), c.cast.mistakeInMoods(character, moods...))
		}
		for _, word := range call.Texts(param.Name) {
			switch {
			case param.Type == action.Character:
				character = word
			case slices.Contains(param.Choices, strings.ToLower(word)):
			case param.Type == action.Sound:
				_, err := c.cast.finder.Find(assets.Sound, word)
				c.warnOfAsset(e.at(word), err)
			case param.Type == action.Picture, param.Type == action.Background && !cast.IsPlainBackground(word):
				c.warnOfAsset(e.at(word), cast.Files(c.cast.findPicture).Check(word))
			}
		}
	}
}
