package check

import (
	"cmp"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/cast"
)

// habits are the commands that authors bring from other novel engines, with what to write here.
var habits = map[string]string{
	"bg":               "set background NAME",
	"background":       "set background NAME",
	program.SceneEvent: "set background NAME",
	"play music":       "set music NAME",
	"stop music":       "set music none",
	"play sound":       "playSound NAME",
	"pause":            "wait SECONDS",
	"nvl clear":        "clear page",
}

// habitOf returns the action that does what an event would in another engine, or "".
func (c *checker) habitOf(e *event) string {
	if c.Novel == nil {
		return ""
	}
	return cmp.Or(habits[e.name+" "+e.firstArgument()], habits[e.name])
}

// isSceneByHand reports whether a scene event is one that no scene sends.
func (c *checker) isSceneByHand(e *event) bool {
	return e.name == program.SceneEvent && !e.argsVary && (len(e.args) != 1 || !c.isBlockName(e.firstArgument()))
}

func (c *checker) isBlockName(name string) bool {
	if c.blockNames == nil {
		c.blockNames = map[string]bool{}
		for _, block := range c.Blocks {
			c.blockNames[block.Name] = true
		}
	}
	return c.blockNames[name]
}

// checkCharacterKeys finds misspelt options. In other games, any key may be the game's own.
func (c *checker) checkCharacterKeys(character *program.Character) {
	if c.Novel == nil {
		return
	}
	known := append(cast.Keys(), "name", "color")
	for _, field := range character.Options.Fields() {
		if meant := source.Closest(field.Key, slices.Values(known)); meant != "" && !slices.Contains(known, field.Key) {
			c.report(Note, Slip, find(character.Pos, declarationReach, field.Key+":", 0),
				"the option %q does nothing unless the game reads it; did you mean %q?", field.Key, meant)
		}
	}
}
