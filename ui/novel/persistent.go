package novel

import (
	"errors"

	"github.com/palaver/palaver/dialogue"
)

// persistentSlot is how the stored persistent variables stand to the runtime's.
type persistentSlot uint8

const (
	persistentCurrent persistentSlot = iota
	persistentBehind
	persistentNewer // a later release wrote it, so it must not be replaced
)

func (pb *playback) restorePersistent(data []byte) error {
	err := pb.rt.RestorePersistent(data)
	switch {
	case errors.Is(err, dialogue.ErrNewerSave):
		pb.player.persistent = persistentNewer
	case err != nil:
		pb.writeLater(persistentName+"-damaged", data, nil) // it may be all that has the player's unlocks
	}
	return err
}

func (pb *playback) watchPersistent() {
	pb.rt.OnChange("*", func(c dialogue.Change) {
		if pb.player.persistent == persistentCurrent && pb.rt.Scope(c.Name) == dialogue.PersistentScope {
			pb.player.persistent = persistentBehind
		}
	})
}

// savePersistent is called on every tick, so that a crash cannot take an ending away.
func (pb *playback) savePersistent() {
	if pb.player.persistent == persistentBehind {
		pb.player.persistent = persistentCurrent
		data, err := pb.rt.SavePersistent()
		pb.writeLater(persistentName, data, err)
	}
}
