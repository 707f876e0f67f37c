package pcm_test

import (
	"io"
	"testing"

	"github.com/palaver/palaver/audio/internal/pcm"
)

var benchmarked = []string{"stereo44.ogg", "stereo44.mp3", "stereo48.opus", "mono24.flac", "int24.wav"}

// A voice line is opened and measured on the game's goroutine.
func BenchmarkOpenAndMeasure(b *testing.B) {
	for _, name := range benchmarked {
		b.Run(name, func(b *testing.B) {
			data := fixture(b, name)
			for b.Loop() {
				f, err := open(data)
				if err == nil {
					_, err = f.Length()
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkDecodeHalfASecond(b *testing.B) {
	for _, name := range benchmarked {
		b.Run(name, func(b *testing.B) {
			data, frames := fixture(b, name), make([]pcm.Frame, 48000)
			for b.Loop() {
				f, err := open(data)
				if err == nil {
					_, err = f.Read(frames)
				}
				if err != io.EOF {
					b.Fatal(err)
				}
			}
		})
	}
}
