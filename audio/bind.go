package audio

import (
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
)

// binding is a mixer's connection to a runtime.
type binding struct {
	runtime *dialogue.Runtime
	undo    []func()
}

// Unbind undoes [Mixer.Bind]. Sounds that are playing go on. Games do not need to call it,
// because a box does so when its sound is replaced.
func (m *Mixer) Unbind() { m.Bind(nil) }

// Bind lets a runtime's scripts control the sound, and makes music and ambience
// travel with its saves and rollback, as the part "audio". A box's SetSound
// calls it. A mixer has one runtime at a time: binding another, or nil, lets go
// of the last. A runtime has one mixer, so the one before is unbound.
//
// The actions, such as "set music" and "playSound", are declared in package
// [action]. A game's own handler for one replaces it.
func (m *Mixer) Bind(rt *dialogue.Runtime) {
	if rt == m.binding.runtime {
		return
	}
	for _, undo := range m.binding.undo {
		undo()
	}
	m.binding = binding{runtime: rt}
	if rt == nil {
		return
	}
	if before, isMixer := rt.Attached("audio").(*savedPart); isMixer {
		before.mixer.Unbind()
	}
	m.binding.undo = append(m.binding.undo, rt.Attach("audio", &savedPart{mixer: m}))
	for name := range handlers {
		a := action.Find(name, "")
		m.binding.undo = append(m.binding.undo, rt.OnDefault(a.Name, func(e dialogue.Event) { m.perform(a, e) }))
	}
}
