package device_test

import (
	"os"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/audio/device"
)

func ExampleOpen() {
	// The same code plays aloud where it can and silently where it cannot.
	mixer := audio.New(device.Open(), os.DirFS("sounds"), nil)
	mixer.PlayMusic("village", nil)
}
