package stage

import (
	"cmp"

	"github.com/palaver/palaver/dialogue/action"
)

// eventsAhead is how far the stage reads on in the script: a scene or two.
const eventsAhead = 32

// preloads are the pictures to decode before they are needed.
type preloads struct {
	asked []string // by the preload action, newest first
	ahead []string // that the script may soon ask for
	stale bool     // ahead is unfinished, or the script has gone on since it was made
}

// lookAhead lists the pictures that the script may soon ask for, nearest first.
func (s *Stage) lookAhead() {
	s.preloads.stale, s.preloads.ahead = false, s.preloads.ahead[:0]
	c := s.box.Conversation()
	if c == nil {
		return
	}
	want := func(name, mood string) {
		c := s.character(s.identify(name))
		if c.Layered() {
			_, pictures := c.Layers(c.Change(s.scene.Looks[c.Name], mood))
			s.preloads.ahead = append(s.preloads.ahead, pictures...)
		} else if picture, known := c.Picture(mood); known {
			s.preloads.ahead = append(s.preloads.ahead, picture)
		}
		s.preloads.ahead = append(s.preloads.ahead, s.portraitOf(c, mood))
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
				s.preloads.ahead = append(s.preloads.ahead, call.Text(param.Name))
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
	described := len(s.cast.described)
	for _, name := range names[:min(len(names), mostActors)] {
		// Finding all of a new character's layers takes milliseconds, so each gets a tick.
		if len(s.cast.described) > described {
			s.preloads.stale = true
			return
		}
		want(name, s.scene.Moods[name])
	}
}

func (s *Stage) preload(c command) (err error) {
	const mostAsked = 64
	names := c.Texts("picture")
	for _, name := range names {
		_, missing := s.pictureCache.find(name)
		err = cmp.Or(err, missing)
	}
	s.preloads.asked = append(names, s.preloads.asked...)
	s.preloads.asked = s.preloads.asked[:min(len(s.preloads.asked), mostAsked)]
	return err
}
