package dialogue

import (
	"slices"

	"github.com/palaver/palaver/dialogue/action"
)

// OnAction is [Runtime.On] for an action that the game declares. The handler gets its
// words ready to use. A mistake in them ends the conversation with an [*Error] at the
// writer's line, and [WriteManifest] lets the checker find it earlier.
func (rt *Runtime) OnAction(a *action.Action, handler func(Event, *action.Call)) (off func()) {
	if a == nil || handler == nil {
		return func() {}
	}
	declared := new(*a)
	rt.hooks.actions = append(rt.hooks.actions, declared)
	remove := rt.On(a.Name, func(e Event) {
		call := action.Parse(declared, e.Name, e.Args, e.Named.Items(), nil)
		if len(call.Mistakes) > 0 {
			e.Fail(call.Mistakes[0])
			return
		}
		handler(e, call)
	})
	return func() {
		remove()
		rt.hooks.actions = slices.DeleteFunc(rt.hooks.actions, func(other *action.Action) bool { return other == declared })
	}
}
