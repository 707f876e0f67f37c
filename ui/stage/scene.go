package stage

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
)

const (
	stateVersion = 1
	mostActors   = 32
	// mostMoods bounds those who have a mood and have yet to enter.
	mostMoods = 256
)

// scene is what the scripts have asked for. It changes at once, and the view
// catches up, so a save in mid-transition holds where that is heading.
type scene struct {
	Background string `json:"background,omitempty"`
	// Focus is how far right of its middle the background is centred when it is cropped.
	Focus  float64 `json:"focus,omitempty"`
	Actors []actor `json:"actors,omitempty"`
	// Moods also holds those of characters who have yet to enter.
	Moods map[string]string `json:"moods,omitempty"`
	// Speaker is whose line is on show, and LineMood the mood that it asks for.
	Speaker  string `json:"speaker,omitempty"`
	LineMood string `json:"lineMood,omitempty"`
	// Curtain is the colour that the scene has been faded out to.
	Curtain string `json:"curtain,omitempty"`
}

type actor struct {
	Name string `json:"name"`
	// Place is nil for one whom the stage places.
	Place *float64 `json:"place,omitempty"`
}

func (sc *scene) find(name string) int {
	return slices.IndexFunc(sc.Actors, func(a actor) bool { return a.Name == name })
}

// enter returns an actor's index, after bringing the character on if need be.
func (sc *scene) enter(name string) (int, error) {
	if i := sc.find(name); i >= 0 {
		return i, nil
	}
	if len(sc.Actors) >= mostActors {
		return 0, fmt.Errorf("the stage is full with %d characters; hide some", mostActors)
	}
	sc.Actors = append(sc.Actors, actor{Name: name})
	return len(sc.Actors) - 1, nil
}

// roomForMood refuses a mood for one more of those who are off the stage.
func (sc *scene) roomForMood(name string) error {
	if _, has := sc.Moods[name]; has || len(sc.Moods) < mostMoods || sc.find(name) >= 0 {
		return nil
	}
	return fmt.Errorf("%d characters have moods already; show this one first", len(sc.Moods))
}

func (sc *scene) setMood(name, mood string) {
	if sc.Moods == nil {
		sc.Moods = map[string]string{}
	}
	sc.Moods[name] = mood
	if name == sc.Speaker {
		sc.LineMood = ""
	}
}

type savedStage struct {
	Version int `json:"version"`
	scene
	Waits []savedWait `json:"waits,omitempty"`
}

// savedWait is what was left of a wait action that ends by itself.
type savedWait struct {
	Conversation int           `json:"conversation"`
	Length       time.Duration `json:"length"`
	Left         time.Duration `json:"left"`
}

// part is the stage as a [dialogue.Part], apart so that these methods are not API.
type part struct{ *Stage }

func (p part) SaveState() (json.RawMessage, error) {
	p.followLine()
	state := savedStage{Version: stateVersion, scene: p.scene, Waits: slices.Clone(p.resumed)}
	for _, h := range p.holds {
		if h.kind == holdWait && h.length != untilPressed {
			state.Waits = append(state.Waits, savedWait{h.conversation.ID(), h.length, h.left})
		}
	}
	return json.Marshal(state)
}

func (p part) LoadState(data json.RawMessage) (apply func(), err error) {
	var state savedStage
	if data != nil {
		err := json.Unmarshal(data, &state)
		if state.Version > stateVersion {
			return nil, fmt.Errorf("%w: the stage's state has format %d", dialogue.ErrNewerSave, state.Version)
		}
		if err = cmp.Or(err, state.check()); err != nil {
			return nil, err
		}
	}
	return func() { p.restore(&state) }, nil
}

func (s *savedStage) check() error {
	if s.Version < 1 {
		return errors.New("the stage's state has no version")
	}
	if len(s.Actors) > mostActors || len(s.Moods) > mostMoods+mostActors {
		return fmt.Errorf("the stage has %d characters and %d moods", len(s.Actors), len(s.Moods))
	}
	for i, a := range s.Actors {
		if a.Name == "" || s.find(a.Name) != i || a.Place != nil && !isPlace(*a.Place) {
			return fmt.Errorf("the character %q cannot stand there", a.Name)
		}
	}
	if _, ok := render.ParseColor(s.Curtain); !ok && s.Curtain != "" {
		return fmt.Errorf("%q is no colour", s.Curtain)
	}
	return nil
}

// restore cuts to a saved scene. The runtime has let go of all holds, and sends
// their events again.
func (s *Stage) restore(state *savedStage) {
	s.scene, s.resumed, s.holds, s.stale = state.scene, state.Waits, nil, true
	s.cast.conversation, s.boxMood = s.box.Conversation(), s.box.Mood()
	s.wasEngaged = s.cast.conversation != nil
	s.view.cutting = true
	s.refresh()
	s.view.animate(0, s.pictureCache)
	s.moved = true
}
