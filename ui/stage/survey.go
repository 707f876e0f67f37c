package stage

import (
	"cmp"
	"image"
	"io/fs"
	"maps"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// survey finds the tallest of all the characters' pictures, from which the design's
// height is guessed if none is given. It reads only their headers, off the frame.
type survey struct {
	program *dialogue.Program
	names   map[string]string // those who are known, with the path of the picture that stands for each
	result  chan int          // nil unless it is under way
	tallest int
}

func (v *survey) finished() bool {
	select {
	case v.tallest = <-v.result:
		v.result = nil
	default:
	}
	return v.result == nil
}

func (v *survey) height(pixelArt int) int {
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
	v := &s.survey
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
	result, fsys := make(chan int, 1), s.pictureCache.fsys
	v.result = result
	go func() { result <- tallestOf(fsys, paths) }()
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
	for cue := range s.cast.program.Cues() {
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
func tallestOf(fsys fs.FS, paths []string) int {
	upright, wide := 0, 0
	for _, path := range paths {
		if path == "" {
			continue
		}
		file, err := fsys.Open(path)
		if err != nil {
			continue // it is reported when it is shown
		}
		config, _, _ := image.DecodeConfig(&politeReader{Reader: file, since: time.Now()})
		file.Close()
		if 4*config.Width <= 5*config.Height {
			upright = max(upright, config.Height)
		} else {
			wide = max(wide, config.Height)
		}
	}
	return cmp.Or(upright, wide)
}
