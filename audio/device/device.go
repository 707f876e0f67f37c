// Package device opens Ebitengine's audio context only where it will work.
//
// Ebitengine ends a game that makes an audio context on a machine with no
// sound device, and the failure cannot be caught. [Open] looks first:
//
//	mixer := audio.New(device.Open(), sounds, nil) // silent if there is no device
//
// A process can try the device only once, so Open asks a second copy of the
// program. That copy exits while this package is being initialised: it never
// reaches main, though packages that are initialised earlier run again in it.
// Browsers and phones always have a device and are not asked.
package device

import (
	"sync"

	"github.com/hajimehoshi/ebiten/v2/audio"
)

const sampleRate = 48000

var available = sync.OnceValue(probe)

// Open returns the game's audio context, making one at 48 kHz if the game has
// none yet. It returns nil if the machine cannot play sound.
func Open() *audio.Context {
	if ctx := audio.CurrentContext(); ctx != nil {
		return ctx
	}
	if !Available() {
		return nil
	}
	return audio.NewContext(sampleRate)
}

// Available reports whether the machine can play sound, for a game that makes
// its own context. The first call starts a process and waits for its answer,
// so make it before the game loop.
func Available() bool { return available() }
