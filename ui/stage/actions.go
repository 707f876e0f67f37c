package stage

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue"
)

const (
	dissolveTime = 600 * time.Millisecond
	fadeTime     = time.Second
	entranceTime = 350 * time.Millisecond
	moveTime     = 500 * time.Millisecond
	moodTime     = 200 * time.Millisecond
	dimTime      = 200 * time.Millisecond
	shakeTime    = 500 * time.Millisecond
	flashTime    = 450 * time.Millisecond
)

// action is a built-in action. Its run changes nothing unless the words make
// sense, and returns a fault that did not stop it, such as a missing picture.
type action struct {
	usage   string
	options []string
	run     func(*Stage, *words) error
}

var actions = map[string]action{
	"set background": {"NAME|none [cut|fade|dissolve] [SECONDS]", []string{"transition", "time", "focus", "wait"}, (*Stage).setBackground},
	"show":           {"NAME [MOOD] [left|center|right|35%] [SECONDS]", []string{"mood", "at", "time", "wait"}, (*Stage).show},
	"hide":           {"NAME|ALL [SECONDS]", []string{"time", "wait"}, (*Stage).hide},
	"move":           {"NAME left|center|right|auto|35% [SECONDS]", []string{"at", "time", "wait"}, (*Stage).move},
	"mood":           {"NAME|ALL MOOD", nil, (*Stage).mood},
	"set mood":       {"NAME|ALL MOOD", nil, (*Stage).mood},
	"wait":           {"[SECONDS]", []string{"time"}, (*Stage).wait},
	"fx shake":       {"[SECONDS]", []string{"time", "strength", "wait"}, (*Stage).shake},
	"fx flash":       {"[COLOR] [SECONDS]", []string{"color", "time", "wait"}, (*Stage).flash},
	"fx fade":        {"[out|in] [COLOR] [SECONDS]", []string{"color", "time", "wait"}, (*Stage).fade},
	"preload":        {"NAME…", nil, (*Stage).preload},
}

func (s *Stage) perform(name string, e dialogue.Event) error {
	// A saved scene already holds the outcome of all else that was under way.
	if e.Resumed && name != "wait" {
		return nil
	}
	if e.Conversation != nil {
		s.cast.conversation = e.Conversation
	}
	w := readWords(name, actions[name], e)
	err := actions[name].run(s, w)
	s.stale, s.moved = true, true
	return cmp.Or(w.err, err)
}

func (s *Stage) setBackground(w *words) error {
	name := w.next("picture's name")
	kind := take(w, "transition", dissolve, oneOf(cut, fade, dissolve))
	length := w.time(map[string]time.Duration{fade: fadeTime, dissolve: dissolveTime}[kind])
	if strings.EqualFold(name, "none") {
		name = ""
	}
	focus := 0.0
	if w.event.Option("focus").IsSet() {
		if at := take(w, "focus", nil, parsePlace); at != nil {
			focus = *at - 0.5
		}
	}
	if !w.done() {
		return nil
	}
	if s.scene.Focus = focus; name == s.scene.Background {
		return nil
	}
	if kind == cut {
		length = 0
	}
	s.scene.Background, s.view.next = name, transition{kind, length}
	if w.waits(true) {
		s.hold(w.event, holdBackground, 0)
	}
	if _, isPlain := s.gallery.plain(name); isPlain {
		return nil
	}
	_, err := s.gallery.find(name)
	return err
}

// unplaced stands for a place that was not given.
var unplaced = new(float64)

func (s *Stage) show(w *words) error {
	name := s.identify(w.next("character's name"))
	place := take(w, "at", unplaced, parsePlace)
	// A mood may be a number, as in smith_2.png.
	c := s.character(name)
	mood := take(w, "mood", "", func(word string) (string, bool) {
		_, known := c.picture(word, s.gallery)
		_, isTime := parseTime(word)
		return word, known || !isTime
	})
	length := w.time(entranceTime)
	if !w.done() {
		return nil
	}
	i, err := s.scene.enter(name)
	if err != nil {
		return err
	}
	if place != unplaced {
		s.scene.Actors[i].Place = place
	}
	if mood != "" {
		s.scene.setMood(name, mood)
	}
	s.view.figure(name).fadeTime = length
	s.pause(w, false, length)
	return c.check(s.scene.Moods[name], s.gallery)
}

func (s *Stage) hide(w *words) error {
	word, length := w.next("character's name"), w.time(entranceTime)
	if !w.done() {
		return nil
	}
	name, all := s.identify(word), s.meansAll(word)
	s.scene.Actors = slices.DeleteFunc(s.scene.Actors, func(a actor) bool {
		leaves := all || a.Name == name
		if leaves {
			s.view.figure(a.Name).fadeTime = length
			delete(s.scene.Moods, a.Name)
		}
		return leaves
	})
	s.pause(w, false, length)
	if _, known := s.character(name).picture("", s.gallery); !all && !known && len(s.scene.Actors) > 0 &&
		!slices.Contains(s.names(), name) && !s.view.has(name) {
		return s.notOnStage(word)
	}
	return nil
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

func (s *Stage) move(w *words) error {
	name := s.identify(w.next("character's name"))
	place, length := take(w, "at", unplaced, parsePlace), w.time(moveTime)
	if w.done() && place == unplaced {
		w.fail("the place is missing")
	}
	if !w.done() {
		return nil
	}
	i := s.scene.find(name)
	if i < 0 {
		return s.notOnStage(name)
	}
	s.scene.Actors[i].Place, s.view.figure(name).nextMoveTime = place, &length
	s.pause(w, false, length)
	return nil
}

func (s *Stage) mood(w *words) error {
	word, mood := w.next("character's name"), w.next("mood")
	if !w.done() {
		return nil
	}
	if !s.meansAll(word) {
		name := s.identify(word)
		if err := s.scene.roomForMood(name); err != nil {
			return err
		}
		s.scene.setMood(name, mood)
		return s.character(name).check(mood, s.gallery)
	}
	err := fmt.Errorf("nobody has the mood %q", mood)
	for _, name := range s.names() {
		if _, known := s.character(name).picture(mood, s.gallery); known && s.scene.roomForMood(name) == nil {
			s.scene.setMood(name, mood)
			err = nil
		}
	}
	return err
}

func (s *Stage) wait(w *words) error {
	length := w.time(untilPressed)
	if !w.done() || length == 0 || w.event.Conversation == nil {
		return nil
	}
	s.hold(w.event, holdWait, length)
	if !w.event.Resumed {
		return nil
	}
	// Waits in parallel threads are told apart by their lengths.
	id := w.event.Conversation.ID()
	if i := slices.IndexFunc(s.resumed, func(r savedWait) bool { return r.Conversation == id && r.Length == length }); i >= 0 {
		s.holds[len(s.holds)-1].left = max(0, min(s.resumed[i].Left, length))
		s.resumed = slices.Delete(s.resumed, i, i+1)
	}
	return nil
}

func (s *Stage) shake(w *words) error {
	length, strength := w.time(shakeTime), 1.0
	if w.event.Option("strength").IsSet() {
		strength = take(w, "strength", strength, parseShare)
	}
	if w.done() {
		s.view.shake, s.view.shakeStrength = timer{length: length}, max(0, min(strength, 5))
		s.pause(w, false, length)
	}
	return nil
}

func (s *Stage) flash(w *words) error {
	length, tint := w.time(flashTime), take(w, "color", "white", colorWord)
	if w.done() {
		s.view.flash, s.view.flashColor = timer{length: length}, colorOf(tint)
		s.pause(w, false, length)
	}
	return nil
}

func (s *Stage) fade(w *words) error {
	way, length, tint := take(w, "way", "", oneOf("out", "in")), w.time(fadeTime), take(w, "color", "black", colorWord)
	if !w.done() {
		return nil
	}
	switch s.view.curtainTime = length; way {
	case "out":
		s.scene.Curtain = tint
	case "in":
		s.scene.Curtain = ""
	default:
		s.view.blink, s.view.blinkColor = timer{length: length}, colorOf(tint)
	}
	s.pause(w, true, length)
	return nil
}

func (s *Stage) preload(w *words) (err error) {
	const mostAsked = 64
	names := append([]string{w.next("picture's name")}, w.rest...)
	if w.rest = nil; !w.done() {
		return nil
	}
	for _, name := range names {
		_, missing := s.gallery.find(name)
		err = cmp.Or(err, missing)
	}
	s.asked = append(names, s.asked...)
	s.asked = s.asked[:min(len(s.asked), mostAsked)]
	return err
}
