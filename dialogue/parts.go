package dialogue

import (
	"encoding/json"
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
)

// Part is state outside the runtime that is saved, loaded and rolled back with
// it: the box, the stage, the music, or some of the game's own.
//
// A part whose name may differ from one launch to the next can also have the method
//
//	AdoptState(own json.RawMessage, unclaimed map[string]json.RawMessage) (name string)
//
// It is offered the saved states whose names no part has, and names the one to
// load in place of its own, or returns "".
type Part interface {
	// SaveState returns the state as JSON. It is also called at each checkpoint,
	// so it should be cheap. Equal states should give equal bytes.
	SaveState() (json.RawMessage, error)
	// LoadState checks a state, which is nil if the save has none for this part,
	// and changes nothing. If every part accepts its state, the runtime is restored
	// and then each apply is called. An error counts as [ErrCorruptSave], unless it
	// wraps [ErrNewerSave].
	LoadState(state json.RawMessage) (apply func(), err error)
}

type adopter interface {
	AdoptState(own json.RawMessage, unclaimed map[string]json.RawMessage) (name string)
}

type attachment struct{ Part }

// Attach makes a part travel with the runtime's saves and rollback, under a name,
// until detach is called. It replaces another of that name, and nil removes that.
func (rt *Runtime) Attach(name string, part Part) (detach func()) {
	attached := &attachment{part}
	rt.parts[name] = attached
	if part == nil {
		delete(rt.parts, name)
	}
	return func() {
		if rt.parts[name] == attached {
			delete(rt.parts, name)
		}
	}
}

// Attached returns the part with a name, or nil.
func (rt *Runtime) Attached(name string) Part {
	if attached := rt.parts[name]; attached != nil {
		return attached.Part
	}
	return nil
}

// Parts yields the attached parts with their names, sorted by name. Few games need it. A
// box uses it to find the runtime's other boxes.
func (rt *Runtime) Parts() iter.Seq2[string, Part] {
	return func(yield func(string, Part) bool) {
		for _, name := range slices.Sorted(maps.Keys(rt.parts)) {
			if part := rt.Attached(name); part != nil && !yield(name, part) {
				return
			}
		}
	}
}

// markBusy keeps the game's code from starting a save or a load inside another,
// until free is called.
func (rt *Runtime) markBusy() (free func()) {
	rt.busy = true
	return func() { rt.busy = false }
}

func (rt *Runtime) saveParts() (map[string][]byte, error) {
	if rt.busy {
		return nil, ErrBusy
	}
	defer rt.markBusy()()
	states := make(map[string][]byte, len(rt.parts))
	for name, part := range maps.Clone(rt.parts) { // one may attach another
		state, err := part.SaveState()
		if err != nil {
			return nil, fmt.Errorf("saving the part %q: %w", name, err)
		}
		if state != nil {
			states[name] = state
		}
	}
	return states, rt.saveOwnState(states)
}

// prepareParts returns one function that applies every part's state, and the names
// of the states that no part has taken.
func (rt *Runtime) prepareParts(states map[string][]byte) (apply func(), unused []string, err error) {
	if rt.busy {
		return nil, nil, ErrBusy
	}
	defer rt.markBusy()()
	applyOwn, err := rt.loadOwnState(states[ownPartName])
	if err != nil {
		return nil, nil, err
	}
	all := []func(){applyOwn}
	parts, unclaimed := maps.Clone(rt.parts), map[string]json.RawMessage{} // one may detach another
	for name, state := range states {
		if parts[name] == nil && name != ownPartName {
			unclaimed[name] = state
		}
	}
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		state := states[name]
		if part, adopts := parts[name].Part.(adopter); adopts && len(unclaimed) > 0 {
			if other := part.AdoptState(state, unclaimed); unclaimed[other] != nil {
				if state != nil {
					unused = append(unused, name)
				}
				state = unclaimed[other]
				delete(unclaimed, other)
			}
		}
		one, err := parts[name].LoadState(state)
		if err != nil {
			return nil, nil, fmt.Errorf("the part %q: %w", name, err)
		}
		if one != nil {
			all = append(all, one)
		}
	}
	unused = slices.AppendSeq(unused, maps.Keys(unclaimed))
	slices.Sort(unused)
	return func() { callAll(all...) }, unused, nil
}

// restored finishes a load or a rollback. The game's hooks come last, when the
// runtime and all its parts agree.
func (rt *Runtime) restored(changes []machine.Change, applyParts func()) {
	for _, c := range rt.Conversations() {
		c.lineSerial, c.stopped, c.err = 0, false, nil
		c.c.DropHolds()
	}
	defer rt.machine.RaisePostponed()
	cancelHolds := func() {
		defer rt.markBusy()()
		rt.held.loadedAt = rt.held.sent
		rt.held.cancelAbandoned()
	}
	callAll(cancelHolds, applyParts, func() { rt.machine.Announce(changes) }, func() { rt.hooks.restore.call(struct{}{}) })
}
