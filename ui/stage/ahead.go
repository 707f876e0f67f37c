package stage

import (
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
		c := s.character(s.identify(name))
		if c.Layered() {
			_, pictures := c.Layers(c.Change(s.scene.Looks[c.Name], mood))
			s.ahead = append(s.ahead, pictures...)
		} else if picture, known := c.Picture(mood); known {
			s.ahead = append(s.ahead, picture)
		}
		s.ahead = append(s.ahead, s.portraitOf(c, mood))
	}
	for _, e := range c.Ahead(eventsAhead) {
		a := findAction(e)
		if a == nil {
			continue
		}
		call := s.parse(a, e)
		for _, param := range a.Params {
			switch {
			case (param.Type == action.Background || param.Type == action.Picture && param.Form == action.Option) && call.Has(param.Name):
				s.ahead = append(s.ahead, call.Text(param.Name))
			case param.Type == action.Mood:
				want(call.Text("character"), call.Text(param.Name))
				for _, mood := range call.Texts(param.Name) {
					want(call.Text("character"), mood)
				}
			}
		}
	}
	// A line can ask for any mood, and can bring anybody on.
	for _, a := range s.scene.Actors {
		for _, mood := range s.character(a.Name).Declared() {
			want(a.Name, mood)
		}
	}
	names := s.names()
	for _, name := range names[:min(len(names), mostActors)] {
		want(name, s.scene.Moods[name])
	}
}
