package audio_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/palaver/palaver/audio"
)

func ExampleMixer_PlayMusic() {
	// A game passes its audio context, or device.Open(), in place of nil.
	mixer := audio.New(nil, os.DirFS("../examples/village/sounds"), nil)
	defer mixer.Close()

	mixer.PlayMusic("village", nil)
	mixer.PlayMusic("tavern", &audio.PlayOptions{Fade: 3 * time.Second, Volume: 0.8})
	fmt.Println(mixer.Music())
	// Output: tavern
}

func ExampleMixer_SetBlip() {
	mixer := audio.New(nil, nil, nil)

	giant := mixer.BlipOf("gruff")
	giant.Pitch /= 2
	mixer.SetBlip("Giant", giant)
	mixer.SetBlip("Fairy", audio.Blip{Wave: audio.Bell, Pitch: 1320, Range: 7})
	fmt.Println(mixer.BlipOf("giant").Pitch)
	// Output: 55
}

func ExampleOptions() {
	mixer := audio.New(nil, os.DirFS("../examples/village/sounds"), &audio.Options{
		OnError: func(err error) { fmt.Println("missing:", errors.Is(err, fs.ErrNotExist)) },
	})
	mixer.PlaySound("trombone", nil)
	// Output: missing: true
}
