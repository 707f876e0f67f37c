package stage

import (
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/action"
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
		if picture, known := s.character(s.identify(name)).picture(mood, s.pictureCache); known {
			s.ahead = append(s.ahead, picture)
		}
	}
	for _, e := range c.Ahead(eventsAhead) {
		a := findAction(e)
		if a == nil {
			continue
		}
		call := s.parse(a, e)
		for _, param := range a.Params {
			switch {
			case param.Type == action.Background && call.Has(param.Name):
				s.ahead = append(s.ahead, call.Text(param.Name))
			case param.Type == action.Mood:
				want(call.Text("character"), call.Text(param.Name))
			}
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
