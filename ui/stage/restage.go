package stage

import (
	"maps"
	"reflect"
	"slices"

	"github.com/palaver/palaver/dialogue"
)

// When the scripts are reloaded, the stage follows edits to the directions above the
// present line. It simulates the way to that line in the old scripts and in the new,
// and changes only what differs between the two. So all that a simulation cannot know
// stays as it is: what the game has directed from Go, or a variable has named.

// lineHistory is the lines that the player has come through.
type lineHistory struct {
	program *dialogue.Program
	script  string
	keys    []string // of the latest lines
	serial  uint64   // the last line's, or 0 after a load or a rollback

	// replaced has the programs from before the latest edits, oldest first. A step that the
	// player goes back to may have been staged by any of them.
	replaced []*dialogue.Program
	// unfollowed has those whose differences from the present one the scene may still lack.
	unfollowed []*dialogue.Program
}

func (h *lineHistory) note(step dialogue.Step) {
	const longest = 1000
	if step.Serial == h.serial {
		return
	}
	key, script := step.Key(), step.Conversation().Script()
	if script != h.script {
		h.script, h.keys = script, nil
	}
	if h.serial == 0 {
		h.goBackTo(key)
	}
	h.serial = step.Serial
	if key != "" && (len(h.keys) == 0 || h.keys[len(h.keys)-1] != key) {
		h.keys = append(h.keys[max(0, len(h.keys)-longest):], key)
	}
}

func (h *lineHistory) goBackTo(key string) {
	// An edited line is in the history under its old key, most likely one step back.
	if len(h.replaced) > 0 && !slices.Contains(h.keys, key) {
		h.keys = h.keys[:max(0, len(h.keys)-1)]
		return
	}
	for len(h.keys) > 0 && h.keys[len(h.keys)-1] != key {
		h.keys = h.keys[:len(h.keys)-1]
	}
}

// resume follows a load or a rollback, whose scene may be from before some edits.
func (h *lineHistory) resume(p *dialogue.Program) {
	h.program, h.serial, h.unfollowed = p, 0, slices.Clone(h.replaced)
}

func (s *Stage) followEdits() {
	const mostReplaced = 8
	h := &s.history
	if h.program != nil && h.program != s.rt.Program() {
		if len(h.replaced) == mostReplaced {
			h.replaced = slices.Delete(slices.Clone(h.replaced), 1, 2) // the first staged the most steps
		}
		h.replaced, h.unfollowed = append(h.replaced, h.program), append(h.unfollowed, h.program)
	}
	h.program = s.rt.Program()
	step, atLine := s.box.Step()
	if atLine {
		h.note(step)
	}
	earlier := h.unfollowed
	h.unfollowed = nil
	if len(earlier) == 0 || s.box.Conversation() == nil {
		return
	}
	// The present line may have another key now, which the old scripts lack.
	if atLine && step.Key() != "" && (len(h.keys) == 0 || h.keys[len(h.keys)-1] != step.Key()) {
		h.keys = append(h.keys, step.Key())
	}
	after := dialogue.Route(h.program, h.script, h.keys...)
	if after == nil {
		return
	}
	for _, old := range earlier {
		if before := h.routeIn(old); before != nil {
			s.restage(before, after)
		}
	}
}

// routeIn returns the way to the present line in older scripts, or to the line before if they lack it.
func (h *lineHistory) routeIn(old *dialogue.Program) []dialogue.Cue {
	if route := dialogue.Route(old, h.script, h.keys...); route != nil || len(h.keys) == 0 {
		return route
	}
	return dialogue.Route(old, h.script, h.keys[:len(h.keys)-1]...)
}

func (s *Stage) restage(before, after []dialogue.Cue) {
	defer s.followText(s.scene.Text)
	if s.scene.takeChanges(s.simulate(before), s.simulate(after)) {
		s.stale, s.preloads.stale, s.view.cutting = true, true, true
	}
}

// simulate returns the scene that some cues lead to. Nothing is shown, held or reported.
func (s *Stage) simulate(cues []dialogue.Cue) *scene {
	// With a height, it starts no survey.
	other := &Stage{box: s.box, text: noTextBox{}, rt: s.rt, cast: s.cast, pictureCache: s.pictureCache, design: designSource{given: s.Design()}}
	for _, cue := range cues {
		if cue.Line == nil {
			if a := findAction(cue.Event); a != nil {
				_ = other.perform(a, cue.Event) // mistakes are reported when they are played
			}
		} else if cue.Line.Character != "" && !isOffstage(cue.Line) {
			_ = other.speak(cue.Line, "")
		}
	}
	return &other.scene
}

// takeChanges does to the scene what an edit has done to its simulation, and reports
// whether that was anything.
func (sc *scene) takeChanges(before, after *scene) (changed bool) {
	before.Speaker, before.LineMood = after.Speaker, after.LineMood
	if reflect.DeepEqual(before, after) {
		return false
	}
	takeChange(&sc.Background, before.Background, after.Background)
	takeChange(&sc.Focus, before.Focus, after.Focus)
	takeChange(&sc.Camera, before.Camera, after.Camera)
	takeChange(&sc.Illustration, before.Illustration, after.Illustration)
	takeChange(&sc.Curtain, before.Curtain, after.Curtain)
	takeChange(&sc.Tint, before.Tint, after.Tint)
	takeChange(&sc.Weather, before.Weather, after.Weather)
	takeChange(&sc.Text, before.Text, after.Text)
	sc.takeHotspots(before.Hotspots, after.Hotspots)
	takeEntries(&sc.Moods, before.Moods, after.Moods)
	takeEntries(&sc.Looks, before.Looks, after.Looks)

	sc.Actors = slices.DeleteFunc(sc.Actors, func(a actor) bool { return before.find(a.Name) >= 0 && after.find(a.Name) < 0 })
	for i, a := range after.Actors {
		was, is := before.find(a.Name), sc.find(a.Name)
		switch {
		case was >= 0 && is >= 0:
			takeChange(&sc.Actors[is], before.Actors[was], a)
		case is >= 0:
			sc.Actors[is] = a
		case was < 0 && len(sc.Actors) < mostActors:
			sc.Actors = slices.Insert(sc.Actors, min(i, len(sc.Actors)), a)
		}
	}
	// The order of entering decides who stands where.
	if len(sc.Actors) == len(after.Actors) && !slices.EqualFunc(before.Actors, after.Actors, func(a, b actor) bool { return a.Name == b.Name }) {
		slices.SortStableFunc(sc.Actors, func(a, b actor) int { return after.find(a.Name) - after.find(b.Name) })
	}
	return true
}

func takeChange[T any](present *T, before, after T) {
	if !reflect.DeepEqual(before, after) {
		*present = after
	}
}

func takeEntries[V any](present *map[string]V, before, after map[string]V) {
	maps.DeleteFunc(*present, func(name string, _ V) bool {
		_, was := before[name]
		_, is := after[name]
		return was && !is
	})
	for name, value := range after {
		if !reflect.DeepEqual(before[name], value) {
			put(present, name, value)
		}
	}
}
