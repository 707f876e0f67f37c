package stage

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/render"
)

// stateVersion need not rise for a field whose zero value means what older saves meant.
const stateVersion = 1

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
	state := savedStage{Version: stateVersion, scene: p.scene, Waits: slices.Clone(p.holds.resumed)}
	for _, h := range p.holds.open {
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
	if len(s.Actors) > mostActors || len(s.Moods)+len(s.Looks) > mostMoods+mostActors {
		return fmt.Errorf("the stage has %d characters and %d moods", len(s.Actors), len(s.Moods)+len(s.Looks))
	}
	for i, a := range s.Actors {
		if a.Name == "" || s.find(a.Name) != i || a.Place != nil && !isPlace(*a.Place) || !a.canBePosed() {
			return fmt.Errorf("the character %q cannot stand there", a.Name)
		}
	}
	if _, ok := render.ParseColor(s.Curtain); !ok && s.Curtain != "" {
		return fmt.Errorf("%q is no colour", s.Curtain)
	}
	if !s.Camera.isPossible() || s.Illustration != nil && !s.Illustration.Camera.isPossible() {
		return errors.New("the camera cannot be there")
	}
	if len(s.Hotspots) > mostHotspots || slices.ContainsFunc(s.Hotspots, func(h hotspot) bool { return !h.isPossible() }) {
		return errors.New("there can be no such hotspots")
	}
	if t := s.Tint; t != (tint{}) && !isAction("set tint", t.Color, option("strength", t.Strength)) {
		return fmt.Errorf("%q is no tint", t.Color)
	}
	if w := s.Weather; w != (weather{}) && !isAction("set weather", w.Kind, option("strength", w.Strength), option("wind", w.Wind)) {
		return fmt.Errorf("%q is no weather", w.Kind)
	}
	return nil
}

func (a actor) canBePosed() bool {
	p := a.pose()
	return a.Anchor.isPossible() && isAction("show", "anyone", option("y", p.Y), option("scale", p.Scale), option("turn", p.Turn),
		option("opacity", p.Opacity), option("order", p.Order), option("fps", cmp.Or(a.FPS, usualFPS)))
}

func (c *camera) isPossible() bool {
	return c == nil || isPlace(c.X+0.5) && isAction("camera", option("y", c.Y+0.5), option("zoom", c.Zoom))
}

// isAction reports whether a script could have asked for something, so that the bounds
// of a save are those that package action declares.
func isAction(name string, words ...string) bool {
	return action.Parse(action.Find(name, ""), name, valuesOf(words), nil, nil).OK
}

func option(key string, number float64) string { return fmt.Sprintf("%s=%.12g", key, number) }

// restore cuts to a saved scene. The runtime has let go of all holds, and sends
// their events again.
func (s *Stage) restore(state *savedStage) {
	s.scene, s.holds.resumed, s.holds.open, s.stale = state.scene, state.Waits, nil, true
	s.cast.conversation = s.box.Conversation()
	s.lastSeen = boxState{mood: s.box.Mood(), inConversation: s.cast.conversation != nil}
	s.view.cutting = true
	s.history.resume(s.rt.Program())
	s.refresh()
	s.animate(0)
	s.preloads.stale = true
}
