package check

import (
	"io/fs"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/unstable/cast"
)

// ReadDeclaration returns what a character's declaration says, and the pictures that it has the stage look for.
func ReadDeclaration(character *program.Character) (declared cast.Character, pictures []string) {
	declared, _ = cast.Declare(character.Alias, optionsOf(character.Options), func(picture string) error {
		pictures = append(pictures, picture)
		return fs.ErrNotExist
	}) // Run reports the mistakes
	return declared, pictures
}
