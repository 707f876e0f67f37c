// Paint draws the novel's backgrounds, illustrations and characters. It reads no files
// and seeds every random choice, so the pictures can always be made again:
//
//	go run ./examples/novel/internal/paint examples/novel/story [PREFIX]
//
// With a PREFIX, it draws only the scenes and characters whose names start with it.
package main

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// A subject is painted in one go, and gives one picture or several, by their files' names.
type subject struct {
	name  string
	paint func() map[string]image.Image
}

var screenSize = image.Rect(0, 0, 1280, 720)

func subjects() []subject {
	return []subject{
		scene("backgrounds/title", title), scene("backgrounds/landing", landing), scene("backgrounds/kitchen", kitchen),
		scene("backgrounds/lantern", lantern), scene("backgrounds/gallery", gallery), scene("backgrounds/dawn", dawn),
		scene("illustrations/turning", turning), scene("illustrations/june", june), scene("illustrations/salvage", salvage),
		patch("backgrounds/gallery.blink", screenSize, func(c *canvas) { c.placed(1076, 366, 1, 0, func() { lightning(c) }) }),
		patch("icon", image.Rect(0, 0, 256, 256), icon),
		ishbel.subject("ishbel"), kasimir.subject("kasimir"), dilly.subject("dilly"),
	}
}

// scene fills the screen.
func scene(file string, draw func(*canvas)) subject {
	return subject{path.Base(file), func() map[string]image.Image {
		c := newCanvas(screenSize)
		draw(c)
		c.gouache()
		return map[string]image.Image{file + ".jpg": c.image(screenSize)}
	}}
}

// patch is clear where nothing is painted.
func patch(file string, sheet image.Rectangle, draw func(*canvas)) subject {
	return subject{path.Base(file), func() map[string]image.Image {
		c := newCanvas(sheet)
		draw(c)
		return map[string]image.Image{file + ".png": c.image(sheet)}
	}}
}

func write(file string, img image.Image) error {
	var data bytes.Buffer
	var err error
	if filepath.Ext(file) == ".jpg" {
		err = jpeg.Encode(&data, img, &jpeg.Options{Quality: 88})
	} else {
		err = (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&data, img)
	}
	if err != nil {
		return fmt.Errorf("encoding %s: %w", file, err)
	}
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data.Bytes(), 0o644)
}

func run(dir, prefix string) error {
	wanted := slices.DeleteFunc(subjects(), func(s subject) bool { return !strings.HasPrefix(s.name, prefix) })
	if len(wanted) == 0 {
		return fmt.Errorf("no scene's or character's name starts with %q; leave the prefix out to draw them all", prefix)
	}
	for _, s := range wanted {
		for file, img := range s.paint() {
			if err := write(filepath.Join(dir, filepath.FromSlash(file)), img); err != nil {
				return err
			}
		}
	}
	return nil
}

func main() {
	if len(os.Args) < 2 || len(os.Args) > 3 || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintln(os.Stderr, "usage: paint STORY_FOLDER [PREFIX]")
		os.Exit(2)
	}
	prefix := ""
	if len(os.Args) == 3 {
		prefix = os.Args[2]
	}
	if err := run(os.Args[1], prefix); err != nil {
		fmt.Fprintln(os.Stderr, "paint:", err)
		os.Exit(1)
	}
}
