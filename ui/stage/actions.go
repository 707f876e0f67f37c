package stage

import (
	"cmp"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
)

const (
	dissolveTime = 600 * time.Millisecond
	fadeTime     = time.Second
	entranceTime = 350 * time.Millisecond
	moveTime     = 500 * time.Millisecond
	slideInTime  = 600 * time.Millisecond
	cameraTime   = 1500 * time.Millisecond
	gestureTime  = 400 * time.Millisecond
	moodTime     = 200 * time.Millisecond
	dimTime      = 200 * time.Millisecond
	shakeTime    = 500 * time.Millisecond
	flashTime    = 450 * time.Millisecond
)

// command is an action that a script or the game has sent.
type command struct {
	*action.Call
	event dialogue.Event
}

// handlers carries out the actions that package action declares for the stage. Each
// returns a fault that did not stop it, such as a missing picture.
var handlers = map[string]func(*Stage, command) error{
	"set background":    (*Stage).setBackground,
	action.Illustration: (*Stage).setIllustration,
	"camera":            (*Stage).moveCamera,
	"set tint":          (*Stage).setTint,
	"set weather":       (*Stage).setWeather,
	"prop":              (*Stage).prop,
	"fx hop":            (*Stage).hop,
	"fx nod":            (*Stage).nod,
	"show":              (*Stage).show,
	"hide":              (*Stage).hide,
	"move":              (*Stage).move,
	"mood":              (*Stage).mood,
	"set mood":          (*Stage).mood,
	action.Wait:         (*Stage).wait,
	"fx shake":          (*Stage).shake,
	"fx flash":          (*Stage).flash,
	"fx fade":           (*Stage).fade,
	"set text":          (*Stage).setText,
	"clear page":        (*Stage).clearPage,
	"chapter card":      (*Stage).showCard,
	action.Hotspot:      (*Stage).setHotspot,
	"preload":           (*Stage).preload,
}

// findAction returns the stage's action that an event asks for, or nil.
func findAction(e dialogue.Event) *action.Action {
	if a := action.Find(e.Name, e.Arg(0).String()); a != nil && a.Handler == action.Stage {
		return a
	}
	return nil
}

func (s *Stage) parse(a *action.Action, e dialogue.Event) command {
	return command{action.Parse(a, e.Name, e.Args, e.Named.Items(), func(name, mood string) bool {
		return s.character(s.identify(name)).Knows(mood)
	}), e}
}

// perform changes nothing unless the action's words make sense.
func (s *Stage) perform(a *action.Action, e dialogue.Event) (err error) {
	// A saved scene already holds the outcome of all else that was under way.
	if e.Resumed && a.Name != action.Wait {
		return nil
	}
	if e.Conversation != nil {
		s.cast.conversation = e.Conversation
	}
	c := s.parse(a, e)
	if c.OK {
		err = handlers[a.Name](s, c)
		s.stale, s.preloads.stale = true, true
	}
	if len(c.Mistakes) > 0 {
		return c.Mistakes[0]
	}
	return err
}

func (s *Stage) wait(c command) error {
	length := c.Duration("time", untilPressed)
	if length == 0 || c.event.Conversation == nil {
		return nil
	}
	s.hold(c.event, holdWait, length)
	if !c.event.Resumed {
		return nil
	}
	// Waits in parallel threads are told apart by their lengths.
	id := c.event.Conversation.ID()
	if i := slices.IndexFunc(s.holds.resumed, func(r savedWait) bool { return r.Conversation == id && r.Length == length }); i >= 0 {
		s.holds.open[len(s.holds.open)-1].left = max(0, min(s.holds.resumed[i].Left, length))
		s.holds.resumed = slices.Delete(s.holds.resumed, i, i+1)
	}
	return nil
}

func (s *Stage) shake(c command) error {
	length, strength := c.Duration("time", shakeTime), c.Number("strength", 1)
	s.view.shake, s.view.shakeStrength = timer{length: length}, max(0, min(strength, 5))
	s.holdIfAsked(c, false, length)
	return nil
}

func (s *Stage) flash(c command) error {
	length, tint := c.Duration("time", flashTime), cmp.Or(c.Text("color"), "white")
	s.view.flash, s.view.flashColor = timer{length: length}, colorOf(tint)
	s.holdIfAsked(c, false, length)
	return nil
}

func (s *Stage) fade(c command) error {
	way, length, tint := c.Text("way"), c.Duration("time", fadeTime), cmp.Or(c.Text("color"), "black")
	s.view.curtainTime = length
	switch way {
	case "out":
		s.scene.Curtain = tint
	case "in":
		s.scene.Curtain = ""
	default:
		s.view.fadeThrough, s.view.fadeThroughColor = timer{length: length}, colorOf(tint)
	}
	s.holdIfAsked(c, true, length)
	return nil
}
