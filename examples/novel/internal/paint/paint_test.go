// Painting is arithmetic, which the race detector makes minutes long.

//go:build !race

package main

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const storyDir = "../../story"

// The comparison allows for floating-point rounding, which differs between processors.
func TestShippedPicturesAreCurrent(t *testing.T) {
	if testing.Short() {
		t.Skip("draws every picture")
	}
	for _, s := range subjects() {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			for file, drawn := range s.paint() {
				// PNG loses nothing and is slow to write, so one stands for all.
				if filepath.Ext(file) == ".jpg" || s.name == "icon" {
					if err := write(filepath.Join(dir, file), drawn); err != nil {
						t.Fatal(err)
					}
					drawn = decode(t, dir, file)
				}
				shipped := decode(t, storyDir, file)
				if drawn.Bounds() != shipped.Bounds() {
					t.Fatalf("%s: drawn at %v, shipped at %v", file, drawn.Bounds(), shipped.Bounds())
				}
				if n := changedSamples(drawn, shipped); n > 50 {
					t.Errorf("%s: %d samples differ from the shipped picture; run paint again", file, n)
				}
			}
		})
	}
}

func TestUnknownPrefix(t *testing.T) {
	if err := run(t.TempDir(), "whale"); err == nil || !strings.Contains(err.Error(), "whale") {
		t.Errorf("got %v, want an error that names the prefix", err)
	}
}

func decode(t *testing.T, dir, file string) image.Image {
	t.Helper()
	f, err := os.Open(filepath.Join(dir, file))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	img, _, err := image.Decode(f)
	if err != nil {
		t.Fatalf("%s: %v", file, err)
	}
	return img
}

// samples returns a PNG's channels, or a JPEG's planes.
func samples(img image.Image) []uint8 {
	if planes, ok := img.(*image.YCbCr); ok {
		return slices.Concat(planes.Y, planes.Cb, planes.Cr)
	}
	return img.(*image.NRGBA).Pix
}

func changedSamples(a, b image.Image) (n int) {
	others := samples(b)
	for i, u := range samples(a) {
		if v := others[i]; max(u, v)-min(u, v) > 16 {
			n++
		}
	}
	return n
}
