package dialogue

import "errors"

// The reasons for which a save is refused. Errors wrap them with the details.
var (
	ErrCorruptSave = errors.New("the save is damaged")
	ErrForeignSave = errors.New("this is not a Palaver save")
	ErrNewerSave   = errors.New("the save is from a newer version of the game")
)
