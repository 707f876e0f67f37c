package stage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"
)

func (s *Stage) show(c command) error { return s.addActor(c, false) }

func (s *Stage) prop(c command) error { return s.addActor(c, true) }

func (s *Stage) addActor(c command, asProp bool) error {
	name, moods := s.identify(c.Text("character")), c.Texts("mood")
	who, wasThere := s.character(name), s.scene.find(name) >= 0
	if len(moods) > 1 && !who.Layered() {
		return who.Check(moods...)
	}
	i, err := s.scene.enter(name)
	if err != nil {
		return err
	}
	a, f := &s.scene.Actors[i], s.view.figure(name)
	a.Prop, a.FPS = a.Prop || asProp, c.Number("fps", a.FPS)
	length := f.setEntrance(c, "from")
	if s.applyPose(a, c) && wasThere || c.Has("ease") && wasThere {
		f.nextWalk = new(timerOf(c, moveTime))
		length = f.nextWalk.length
	}
	s.scene.setMoods(who.Character, moods...)
	s.holdIfAsked(c, false, length)
	if len(moods) == 0 {
		return who.check(s.scene.Moods[name])
	}
	return who.check(moods...)
}

// applyPose gives an actor the place and pose that an action asks for, and reports whether
// the pose has changed.
func (s *Stage) applyPose(a *actor, c command) bool {
	if c.Has("at") {
		a.Place, a.Anchor = placeOf(c), s.scene.Camera
	}
	old := a.pose()
	p := pose{Y: c.Number("y", old.Y), Scale: c.Number("scale", old.Scale), Turn: c.Number("turn", old.Turn),
		Flip: c.Flag("flip", old.Flip), Opacity: c.Number("opacity", old.Opacity), Order: c.Number("order", old.Order)}
	if p != old {
		a.Pose = &p
	}
	return p != old
}

func (s *Stage) hide(c command) error {
	word := c.Text("character")
	name, all, length := s.identify(word), s.meansAll(word), c.Duration("time", entranceTime)
	for _, a := range slices.Clone(s.scene.Actors) {
		if all || a.Name == name {
			length = s.view.figure(a.Name).setEntrance(c, "to")
			s.scene.leave(a.Name)
		}
	}
	s.holdIfAsked(c, false, length)
	if !all && !s.character(name).Knows("") && len(s.scene.Actors) > 0 && !slices.Contains(s.names(), name) && !s.view.has(name) {
		return s.notOnStage(word)
	}
	return nil
}

// setEntrance sets how a figure next enters or leaves, and returns how long that takes.
func (f *figure) setEntrance(c command, sideOption string) time.Duration {
	f.entrance, f.side = timerOf(c, entranceTime), sides[c.Text(sideOption)]
	if c.Has(sideOption) {
		f.entrance = timerOf(c, slideInTime)
	}
	return f.entrance.length
}

func (s *Stage) meansAll(word string) bool {
	return word == "ALL" || strings.EqualFold(word, "all") && !slices.Contains(s.names(), s.identify(word))
}

func (s *Stage) notOnStage(name string) error {
	var present []string
	for _, a := range s.scene.Actors {
		present = append(present, a.Name)
	}
	return fmt.Errorf("%q is not on the stage, which has %s", name, cmp.Or(strings.Join(present, ", "), "nobody"))
}

func (s *Stage) move(c command) error {
	name, walk := s.identify(c.Text("character")), timerOf(c, moveTime)
	i := s.scene.find(name)
	if i < 0 {
		return s.notOnStage(name)
	}
	// One who has only just been shown sets out from there, unless this is the first place given.
	if s.scene.Actors[i].Place != nil || !c.Has("at") {
		s.refresh()
	}
	a, f := &s.scene.Actors[i], s.view.figure(name)
	posed := s.applyPose(a, c)
	f.nextWalk = &walk
	// A character who is about to fade in, and is only given another place, appears there.
	if f.presence == 0 && f.side == (side{}) && !a.Prop && !posed && !c.Has("ease") {
		f.nextWalk = nil
	}
	s.holdIfAsked(c, false, walk.length)
	return nil
}

func (s *Stage) hop(c command) error { return s.gesture(c, hopping) }

func (s *Stage) nod(c command) error { return s.gesture(c, nodding) }

func (s *Stage) gesture(c command, kind gestureKind) error {
	name, times := s.identify(c.Text("character")), math.Round(c.Number("times", 1))
	if s.scene.find(name) < 0 {
		return s.notOnStage(name)
	}
	t := timerOf(c, time.Duration(times)*gestureTime)
	s.view.figure(name).gesture = gesture{kind, c.Number("strength", 1), times, t}
	s.holdIfAsked(c, false, t.length)
	return nil
}

func (s *Stage) mood(c command) error {
	word, moods := c.Text("character"), c.Texts("mood")
	if !s.meansAll(word) {
		who := s.character(s.identify(word))
		if err := s.scene.roomForMood(who.Name); err != nil {
			return err
		}
		if len(moods) == 1 || who.Layered() {
			s.scene.setMoods(who.Character, moods...)
		}
		return who.check(moods...)
	}
	var err error
	for _, mood := range moods {
		taken := false
		for _, name := range s.names() {
			if who := s.character(name); who.Knows(mood) && s.scene.roomForMood(name) == nil {
				s.scene.setMoods(who.Character, mood)
				taken = true
			}
		}
		if !taken {
			err = fmt.Errorf("nobody has the mood %q", mood)
		}
	}
	return err
}
