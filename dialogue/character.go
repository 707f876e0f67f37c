package dialogue

import (
	"cmp"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Character is a speaker that a VNSL script declares.
type Character struct {
	Alias string // what [Line.Character] holds
	Name  string // in the script's own language
	Color string // as written: hex or a CSS name
	// Options is the whole list under the declaration, the game's own keys too.
	Options Value
}

// Characters lists the characters of all scripts, as declared. One that several
// scripts include is listed once.
func (p *Program) Characters() []Character {
	var list []Character
	seen := map[source.Pos]bool{}
	for _, c := range p.project.Program.Characters {
		if !seen[c.Pos] {
			seen[c.Pos], list = true, append(list, newCharacter(c))
		}
	}
	return list
}

// Character finds a character by its alias: in the scripts that the conversation
// is in, or else in any.
func (c *Conversation) Character(alias string) (Character, bool) {
	var found *program.Character
	for _, declared := range c.rt.machine.Program.Characters {
		if declared.Alias == alias && (found == nil || slices.ContainsFunc(c.c.Threads(), func(t *machine.Thread) bool {
			return cmp.Or(t.Script.Includer, t.Script.File) == declared.Script
		})) {
			found = declared
		}
	}
	if found == nil {
		return Character{}, false
	}
	return newCharacter(found), true
}

func newCharacter(c *program.Character) Character {
	return Character{c.Alias, c.Name, c.Color, Value{c.Options}}
}
