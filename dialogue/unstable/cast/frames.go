package cast

import (
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/assets"
)

const mostFrames = 120

// Frames names the pictures that animate another. Those of ann_calm are ann_calm.blink,
// ann_calm.talk and ann_calm.loop, or several of a kind, numbered from 0 or 1: ann_calm.talk1.
type Frames struct {
	// Blink ends with the eyes shut, and Talk with the mouth at its widest.
	Blink, Talk []string
	// Loop follows the picture itself, again and again.
	Loop []string
}

// Frames finds the frames of a picture.
func (f Files) Frames(picture string) Frames {
	frames, _ := f.frames(picture)
	return frames
}

// Check says what is wrong with a picture's file, or with those of its frames.
func (f Files) Check(picture string) error {
	if err := f(picture); err != nil {
		return err
	}
	_, err := f.frames(picture)
	return err
}

func (f Files) frames(picture string) (frames Frames, err error) {
	series := func(kind string) (names []string) {
		stem := withSuffix(picture, kind)
		if f.has(stem) {
			names = append(names, stem)
		}
		if name, found := f.numbered(stem, 0); found {
			names = append(names, name)
		}
		for i := 1; i <= mostFrames; i++ {
			name, found := f.numbered(stem, i)
			if found {
				names = append(names, name)
			} else if next, found := f.numbered(stem, i+1); !found {
				break
			} else if i > 1 || len(names) == 0 {
				err = fmt.Errorf("the frame %q is missing before %q: %w", name, next, f(name))
			}
		}
		for _, name := range names {
			if ambiguous := f(name); ambiguous != nil {
				err = ambiguous
			}
		}
		return names
	}
	if picture != "" {
		frames = Frames{series("blink"), series("talk"), series("loop")}
	}
	return frames, err
}

// numbered allows for the zeros that programs put before the numbers of frames.
func (f Files) numbered(stem string, number int) (name string, found bool) {
	return f.first(stem+strconv.Itoa(number), fmt.Sprintf("%s%02d", stem, number), fmt.Sprintf("%s%03d", stem, number), fmt.Sprintf("%s%04d", stem, number))
}

// withSuffix makes ann.side of both ann and ann.png.
func withSuffix(picture, suffix string) string {
	if extension := path.Ext(picture); slices.Contains(assets.Picture.Extensions, strings.ToLower(extension)) {
		picture = strings.TrimSuffix(picture, extension)
	}
	return picture + "." + suffix
}

// Portrait returns the picture to show in the box, or "" if there is none. It is named
// as the character's picture is, with .side after that. The first of the moods that has
// one wins, and then the usual picture.
func (c Character) Portrait(moods ...string) string {
	for _, mood := range moods {
		if name, found := c.portrait(mood); found && mood != "" {
			return name
		}
	}
	if name, found := c.portrait(""); found {
		return name
	}
	return ""
}

func (c Character) hasPortrait(mood string) bool {
	_, found := c.portrait(mood)
	return found
}

func (c Character) portrait(mood string) (name string, found bool) {
	declared := c.Moods[mood]
	if c.Layered() {
		declared, _ = c.layerPicture(mood)
	} else if mood == "" {
		declared = c.Usual
	}
	var guesses []string
	for _, picture := range append([]string{declared}, c.guesses(mood)...) {
		if picture != "" {
			guesses = append(guesses, withSuffix(picture, "side"))
		}
	}
	if len(guesses) == 0 {
		return "", false
	}
	return c.Files.first(guesses...)
}
