// Tunes makes the music and sound effects of the village and the novel.
//
// Run it from the root of the repository, with names to make only some:
//
//	go run ./examples/internal/tunes [-wav DIR] [NAME...]
//
// It needs oggenc, from vorbis-tools. With -wav it writes WAV files to DIR
// instead and needs nothing. The same sources always give the same samples.
//
// Music is written as text in scores/ (score.go describes the notation) and
// played by the instruments of instruments.go. Effects are in effects.go.
package main

import (
	"bytes"
	"embed"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed scores
var scores embed.FS

// folders says where each demo keeps its sounds.
var folders = map[string]string{
	"village": "examples/village/sounds",
	"novel":   "examples/novel/story/sounds",
}

// A recipe makes one sound of one demo.
type recipe struct {
	demo, name string
	make       func() clip
}

func main() {
	log.SetFlags(0)
	wavDir := flag.String("wav", "", "write WAV files to this `folder` instead of Ogg files to the demos")
	flag.Parse()
	if err := run(*wavDir, flag.Args()); err != nil {
		log.Fatal("tunes: ", err)
	}
}

func run(wavDir string, names []string) error {
	all, err := recipes()
	if err != nil {
		return err
	}
	for _, name := range names {
		if !slices.ContainsFunc(all, func(r recipe) bool { return r.name == name }) {
			return fmt.Errorf("no sound is called %q", name)
		}
	}
	for _, r := range all {
		if len(names) > 0 && !slices.Contains(names, r.name) {
			continue
		}
		c := r.make()
		if wavDir != "" {
			err = os.WriteFile(filepath.Join(wavDir, r.name+".wav"), c.wav(), 0o666)
		} else {
			err = encode(c, filepath.Join(folders[r.demo], r.name+".ogg"))
		}
		if err != nil {
			return err
		}
		fmt.Printf("%-8s %5.1f s   loudness %5.1f dB   peak %5.1f dB\n",
			r.name, float64(c.frames())/rate, c.loudness(), decibels(c.peak()))
	}
	return nil
}

func recipes() ([]recipe, error) {
	files, err := fs.Glob(scores, "scores/*/*.txt")
	if err != nil {
		return nil, err
	}
	all := slices.Clone(effects)
	for _, file := range files {
		text, err := scores.ReadFile(file)
		if err != nil {
			return nil, err
		}
		s, err := parseScore(string(text))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		all = append(all, recipe{path.Base(path.Dir(file)), strings.TrimSuffix(path.Base(file), ".txt"), s.perform})
	}
	return all, nil
}

func encode(c clip, file string) error {
	if _, err := os.Stat(filepath.Dir(file)); err != nil {
		return fmt.Errorf("%w; run from the root of the repository", err)
	}
	// A fixed serial number keeps the file the same from run to run.
	cmd := exec.Command("oggenc", "--quiet", "--quality", "0.5", "--serial", "1", "--output", file, "-")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(c.wav()), os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("encoding %s with oggenc (from vorbis-tools): %w", file, err)
	}
	return nil
}
