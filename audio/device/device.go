// Package device opens Ebitengine's audio context only if the machine can play
// sound:
//
//	mixer := audio.New(device.Open(), sounds, nil) // silent if there is no device
//
// Ebitengine ends a game that makes an audio context on a machine with no sound
// device. The game cannot catch that failure, so [Open] looks first.
//
// A process can try the device only once, so Open starts a second copy of the
// program to try it. That copy exits while this package is being initialised, and
// never reaches main. Packages that are initialised earlier do run again in it.
// Browsers and phones always have a device, so Open does not try it there.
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
