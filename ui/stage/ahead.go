package stage

import (
	"maps"
	"slices"
)

// eventsAhead is how far the stage reads on in the script: a scene or two.
const eventsAhead = 32

// lookAhead lists the pictures that the script may soon ask for, nearest first.
func (s *Stage) lookAhead() {
	s.moved, s.ahead = false, s.ahead[:0]
	c := s.box.Conversation()
	if c == nil {
		return
	}
	want := func(name, mood string) {
		if picture, known := s.character(s.identify(name)).picture(mood, s.gallery); known {
			s.ahead = append(s.ahead, picture)
		}
	}
	for _, e := range c.Ahead(eventsAhead) {
		if e.Name == "set" && len(e.Args) > 0 {
			e.Name, e.Args = e.Args[0].String(), e.Args[1:]
		}
		switch name := e.Arg(0).String(); e.Name {
		case "background":
			s.ahead = append(s.ahead, name)
		case "show", "mood":
			// Whichever of the words is a mood has a picture.
			for i := 1; i < len(e.Args); i++ {
				want(name, e.Arg(i).String())
			}
			want(name, e.Option("mood").String())
		}
	}
	// A line can ask for any mood, and can bring anybody on.
	for _, a := range s.scene.Actors {
		for _, mood := range slices.Sorted(maps.Keys(s.character(a.Name).Moods)) {
			want(a.Name, mood)
		}
	}
	names := s.names()
	for _, name := range names[:min(len(names), mostActors)] {
		want(name, s.scene.Moods[name])
	}
}
