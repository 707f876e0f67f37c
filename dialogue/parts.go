package dialogue

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
)

// Part is state outside the runtime that is saved, loaded and rolled back with
// it: the box, the stage, the music, or some of the game's own.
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
	for name, part := range rt.parts {
		state, err := part.SaveState()
		if err != nil {
			return nil, fmt.Errorf("saving the part %q: %w", name, err)
		}
		if state != nil {
			states[name] = state
		}
	}
	return states, nil
}

// prepareParts returns one function that applies every part's state.
func (rt *Runtime) prepareParts(states map[string][]byte) (apply func(), err error) {
	if rt.busy {
		return nil, ErrBusy
	}
	defer rt.markBusy()()
	var all []func()
	parts := maps.Clone(rt.parts) // one may detach another
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		one, err := parts[name].LoadState(states[name])
		if err != nil {
			return nil, fmt.Errorf("the part %q: %w", name, err)
		}
		if one != nil {
			all = append(all, one)
		}
	}
	return func() { machine.CallAll(all, func(apply func()) { apply() }) }, nil
}

// restored finishes a load or a rollback. The game's hooks come last, when the
// runtime and all its parts agree.
func (rt *Runtime) restored(changes []machine.Change, applyParts func()) {
	for _, c := range rt.Conversations() {
		c.lineSerial, c.stopped, c.err = 0, false, nil
		c.c.DropHolds()
	}
	defer rt.machine.RaisePostponed()
	applyParts()
	rt.machine.Announce(changes)
	rt.hooks.restore.call(struct{}{})
}
