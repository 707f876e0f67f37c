package stage

import (
	"cmp"
	"image"
	"io/fs"
	"maps"
	"slices"
	"time"

	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue"
)

// heightSurvey finds the tallest of all the characters' pictures, from which the design's
// height is guessed if none is given. It reads their headers on another goroutine.
type heightSurvey struct {
	program *dialogue.Program
	names   map[string]string // those who are known, with the path of the picture that stands for each
	result  chan int          // nil unless it is under way
	tallest int
}

func (v *heightSurvey) finished() bool {
	select {
	case v.tallest = <-v.result:
		v.result = nil
	default:
	}
	return v.result == nil
}

func (v *heightSurvey) height(pixelArt int) int {
	for _, usual := range [...]int{pixelArt, 720, 1080, 1440, 2160} {
		if usual > 0 && v.tallest <= usual {
			return usual
		}
	}
	return v.tallest
}

// surveyPictures starts a survey when the first actor enters. It starts another for new
// scripts or files, and for a character whom only Go or a variable names.
func (s *Stage) surveyPictures() {
	v := &s.design.survey
	if v.program != s.cast.program {
		v.program, v.names = s.cast.program, nil
	}
	isNew := func(a actor) bool {
		_, known := v.names[a.Name]
		return v.names == nil || !a.Prop && !known
	}
	if s.givenHeight() > 0 || !slices.ContainsFunc(s.scene.Actors, isNew) {
		return
	}
	if v.names == nil {
		v.names = map[string]string{}
		for name, mood := range s.firstMoods() {
			if path := s.pathToMeasure(name, mood); path != "" {
				v.names[name] = path
			}
		}
	}
	for _, a := range s.scene.Actors {
		if isNew(a) {
			v.names[a.Name] = s.pathToMeasure(a.Name, s.scene.Moods[a.Name])
		}
	}
	paths := slices.Collect(maps.Values(v.names))
	result, fsys, limits := make(chan int, 1), s.pictureCache.fsys, s.options.Limits
	v.result = result
	go func() { result <- tallestOf(fsys, paths, limits) }()
}

// pathToMeasure returns the file of a character's usual picture, or else of that in a
// mood. It is "" if there is none, or the character has a height of its own.
func (s *Stage) pathToMeasure(name, mood string) string {
	c := s.character(name)
	picture, known := c.Picture("")
	if !known {
		picture, _ = c.Picture(mood)
	}
	if file := s.pictureCache.sprite(picture).still; file != nil && c.Height == 0 {
		return file.path
	}
	return ""
}

// firstMoods returns everyone who speaks or is shown in any script, with the first mood
// that each is shown in.
func (s *Stage) firstMoods() map[string]string {
	written := map[string]string{}
	for cue := range dialogue.Cues(s.cast.program) {
		if cue.Line != nil {
			written[cue.Line.Character] += ""
		} else if a := findAction(cue.Event); a != nil && a.Name == "show" && written[cue.Event.Arg(0).String()] == "" {
			c := s.parse(a, cue.Event)
			written[c.Text("character")] = c.Text("mood")
		}
	}
	delete(written, "")
	moods := map[string]string{}
	for word, mood := range written {
		name := s.identify(word)
		moods[name] = max(moods[name], mood)
	}
	return moods
}

// tallestOf goes by the upright pictures, if there are any. A wide one is likely a
// whole scene that is shown as a character.
func tallestOf(fsys fs.FS, paths []string, limits picture.Limits) int {
	upright, wide := 0, 0
	for _, path := range paths {
		if path == "" {
			continue
		}
		if size := measure(fsys, path, limits); 4*size.X <= 5*size.Y {
			upright = max(upright, size.Y)
		} else {
			wide = max(wide, size.Y)
		}
	}
	return cmp.Or(upright, wide)
}

// measure returns zero for a picture that cannot be read, which is reported when it is shown.
func measure(fsys fs.FS, path string, limits picture.Limits) image.Point {
	file, err := fsys.Open(path)
	if err != nil {
		return image.Point{}
	}
	defer file.Close()
	if config, _, err := image.DecodeConfig(&yieldingReader{Reader: file, since: time.Now()}); err == nil {
		return image.Pt(config.Width, config.Height)
	}
	// Package image does not know every header that package picture does.
	pixels, err := readPicture(fsys, path, limits)
	if err != nil {
		return image.Point{}
	}
	return pixels.Rect.Size()
}
