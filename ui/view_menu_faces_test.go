package ui

import (
	"image"
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestACentredMenuMakesWayForFaces(t *testing.T) {
	r := playing(t, "a.clyde", drinks)
	r.SetTheme(NovelTheme())
	var faces []image.Rectangle
	r.SetFaces(func() []image.Rectangle { return faces })
	r.choosable()
	screen := screentest.NewImage(t, 1280, 720, nil)
	usual := r.OptionBounds(0)
	child, giant := image.Rect(580, 330, 700, 490), image.Rect(540, 0, 740, 220)
	for _, c := range []struct {
		what   string
		faces  []image.Rectangle
		raised bool
	}{
		{"a face under it", []image.Rectangle{child}, true},
		{"a larger one at the top", []image.Rectangle{child, giant}, false},
		{"the top free again", []image.Rectangle{child}, true},
		{"no faces", nil, false},
	} {
		faces = c.faces
		r.Draw(screen)
		equal(t, c.what, r.OptionBounds(0) != usual, c.raised)
		equal(t, "it covers the face", c.raised && r.asking.menu.panel.Overlaps(child), false)
	}
}

func TestACentredMenuNarrowsBetweenFaces(t *testing.T) {
	r := playing(t, "a.clyde", drinks)
	r.SetTheme(NovelTheme())
	faces := []image.Rectangle{image.Rect(200, 0, 380, 500), image.Rect(900, 0, 1080, 500)}
	r.SetFaces(func() []image.Rectangle { return faces })
	r.choosable()
	r.Draw(screentest.NewImage(t, 1280, 720, nil))
	for _, face := range faces {
		equal(t, "it covers a face", r.OptionBounds(0).Overlaps(face), false)
	}
	equal(t, "it stays low", r.OptionBounds(0).Min.Y > 200, true)
}
