// Paint draws the novel's backgrounds and character sprites. It reads no files
// and seeds every random choice, so the pictures can always be made again:
//
//	go run ./examples/novel/internal/paint examples/novel/story [PREFIX]
//
// With a PREFIX, it draws only the pictures whose names start with it.
package main

import (
	"bytes"
	"fmt"
	"image/jpeg"
	"image/png"
	"os"
	"path"
	"path/filepath"
	"strings"
)

// A picture is one file of the story's folder.
type picture struct {
	file string
	draw func() *canvas
}

func pictures() []picture {
	var all []picture
	for name, scene := range map[string]func(*canvas){
		"title": title, "landing": landing, "kitchen": kitchen,
		"lantern": lantern, "gallery": gallery, "dawn": dawn,
	} {
		all = append(all, picture{"backgrounds/" + name + ".jpg", func() *canvas {
			c := newCanvas(1280, 720)
			scene(c)
			c.gouache()
			return c
		}})
	}
	for name, person := range map[string]character{"ishbel": ishbel, "kasimir": kasimir, "dilly": dilly} {
		for mood, face := range person.moods {
			all = append(all, picture{"characters/" + name + "_" + mood + ".png", func() *canvas {
				c := newCanvas(520, 700)
				person.draw(c, face)
				c.backlight()
				return c
			}})
		}
	}
	return all
}

func (p picture) write(dir string) error {
	var data bytes.Buffer
	var err error
	img := p.draw().image()
	if path.Ext(p.file) == ".jpg" {
		err = jpeg.Encode(&data, img, &jpeg.Options{Quality: 90})
	} else {
		err = (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&data, img)
	}
	if err != nil {
		return fmt.Errorf("encoding %s: %w", p.file, err)
	}
	file := filepath.Join(dir, filepath.FromSlash(p.file))
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	return os.WriteFile(file, data.Bytes(), 0o644)
}

func run(dir, prefix string) error {
	drawn := 0
	for _, p := range pictures() {
		if !strings.HasPrefix(path.Base(p.file), prefix) {
			continue
		}
		if err := p.write(dir); err != nil {
			return err
		}
		drawn++
	}
	if drawn == 0 {
		return fmt.Errorf("no picture's name starts with %q; leave the prefix out to draw them all", prefix)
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
