package check

import (
	"github.com/palaver/palaver/dialogue/cast"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// DeclaredMoods lists those that a character's declaration names.
func DeclaredMoods(character *program.Character) []string {
	declared, _ := cast.Declare(character.Alias, optionsOf(character.Options), new(roster).findPicture) // Run reports the mistakes
	return declared.Declared()
}
