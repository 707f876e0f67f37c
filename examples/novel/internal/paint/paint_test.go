// Painting is arithmetic, which the race detector makes minutes long.

//go:build !race

package main

import (
	"image"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const storyDir = "../../story"

// The comparison allows for floating-point rounding, which differs between processors.
func TestShippedPicturesAreCurrent(t *testing.T) {
	if testing.Short() {
		t.Skip("draws every picture")
	}
	dir := t.TempDir()
	for i, p := range pictures() {
		// PNG loses nothing and is slow to write, so one stands for all.
		var drawn image.Image
		if filepath.Ext(p.file) == ".png" && i < len(pictures())-1 {
			drawn = p.draw().image()
		} else if err := p.write(dir); err != nil {
			t.Fatal(err)
		} else {
			drawn = decode(t, dir, p.file)
		}
		shipped := decode(t, storyDir, p.file)
		if drawn.Bounds() != shipped.Bounds() {
			t.Fatalf("%s: drawn at %v, shipped at %v", p.file, drawn.Bounds(), shipped.Bounds())
		}
		if n := changedPixels(drawn, shipped); n > 50 {
			t.Errorf("%s: %d pixels differ from the shipped picture; run paint again", p.file, n)
		}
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

func changedPixels(a, b image.Image) (n int) {
	far := func(u, v uint32) bool { return max(u, v)-min(u, v) > 0x1000 }
	for y := range a.Bounds().Dy() {
		for x := range a.Bounds().Dx() {
			ar, ag, ab, aa := a.At(x, y).RGBA()
			br, bg, bb, ba := b.At(x, y).RGBA()
			if far(ar, br) || far(ag, bg) || far(ab, bb) || far(aa, ba) {
				n++
			}
		}
	}
	return n
}
