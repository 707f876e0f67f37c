package dialogue

import (
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Event is a script's signal to the game: a SchnackScript @message, a Clyde
// trigger, a Samwise or Yarn command, a VNSL action, or an event inside a line.
type Event struct {
	Name string
	Args []Value
	// Named is the list of options under a VNSL action.
	Named        Value
	Conversation *Conversation
	// Resumed says that the event was being held when the game was saved, and is
	// sent again so that the game can take up what it was doing.
	Resumed bool

	site      *program.Site
	thread    int
	serial    uint64 // 0 if no thread stands at the event
	id        uint64 // counts the runtime's events
	inline    bool
	isDefault bool
}

// On calls handler for each event with a name. A name of two words, such as
// "set music", takes only the events whose first argument is the second word.
// The result removes the handler.
//
// A handler runs inside the call that steps the conversation. It can read and
// set variables, start or stop conversations, save, and hold or fail the event.
func (rt *Runtime) On(name string, handler func(Event)) (off func()) {
	return handlersFor(&rt.hooks.events, name).add(handler)
}

// OnDefault is [Runtime.On] for a built-in action, which the game's own handler
// for the same event replaces, unless it calls [Event.Default].
func (rt *Runtime) OnDefault(name string, handler func(Event)) (off func()) {
	return handlersFor(&rt.hooks.defaults, name).add(handler)
}

// OnAny calls handler for every event, before the others.
func (rt *Runtime) OnAny(handler func(Event)) (off func()) { return rt.hooks.any.add(handler) }

// OnUnhandled calls handler for each event that has no handler by its name.
func (rt *Runtime) OnUnhandled(handler func(Event)) (off func()) {
	return rt.hooks.unhandled.add(handler)
}

func handlersFor(byName *map[string]*handlers[Event], name string) *handlers[Event] {
	if *byName == nil {
		*byName = map[string]*handlers[Event]{}
	}
	if (*byName)[name] == nil {
		(*byName)[name] = new(handlers[Event])
	}
	return (*byName)[name]
}

// callNamed calls the event's handlers in a table, and reports whether it had any.
func (e Event) callNamed(byName map[string]*handlers[Event]) bool {
	var all handlers[Event]
	if h := byName[e.Name]; h != nil {
		all = *h
	}
	if len(e.Args) > 0 && len(byName) > 0 {
		if h := byName[e.Name+" "+e.Args[0].String()]; h != nil {
			all = slices.Concat(*h, all)
		}
	}
	all.call(e)
	return len(all) > 0
}

func (e Event) dispatch() {
	rt, returned := e.Conversation.rt, false
	rt.held.sent++
	e.id = rt.held.sent
	defer func() { rt.held.afterHandlers(e, returned) }()
	h := &rt.hooks
	h.any.call(e)
	if !e.callNamed(h.events) && !e.callDefaults() {
		h.unhandled.call(e)
	}
	returned = true
}

func (e Event) callDefaults() bool {
	if e.isDefault || e.Conversation == nil {
		return false
	}
	e.isDefault = true
	return e.callNamed(e.Conversation.rt.hooks.defaults)
}

// Default runs the built-in action that this handler has replaced, if any.
func (e Event) Default() { e.callDefaults() }

func (h *host) Event(c *machine.Conversation, t *machine.Thread, resumed bool) {
	e := newEvent(t.Site, t.Args)
	if t.Prompts != nil && t.Prompts.Event != "" {
		e = newEvent(&program.Site{Name: t.Prompts.Event}, t.Args)
		e.site = t.Site
	}
	e.Conversation, e.Resumed, e.thread, e.serial = (*Runtime)(h).handle(c), resumed, t.ID, t.Serial
	e.dispatch()
}

func newEvent(site *program.Site, args []program.Value) Event {
	e := Event{Name: site.Name, site: site}
	if site.Unsplit && site.Name == "" && len(args) > 0 {
		e.Name, args = args[0].String(), args[1:]
	}
	for _, arg := range args {
		e.Args = append(e.Args, Value{arg})
	}
	if site.Named != nil {
		e.Named = Value{*site.Named}
	}
	return e
}

// Emit sends an event to the handlers as if it stood in this line. A UI calls it
// when typing reaches an inline event.
func (s Step) Emit(name string, args ...Value) {
	if s.conversation != nil {
		Event{Name: name, Args: args, Conversation: s.conversation, site: s.site, thread: s.Thread, inline: true}.dispatch()
	}
}

// Arg returns an argument, from 0, or an unset value if there are fewer.
func (e Event) Arg(i int) Value {
	if i < 0 || i >= len(e.Args) {
		return Value{}
	}
	return e.Args[i]
}

// Option returns a named option: from the list under a VNSL action, or in any
// language from an argument written key=value.
func (e Event) Option(key string) Value {
	for _, arg := range e.Args {
		if value, ok := strings.CutPrefix(arg.String(), key+"="); ok {
			return String(value)
		}
	}
	return e.Named.Field(key)
}

// Errorf makes an [*Error] that points at the event in its script, for a handler
// to report a writer's mistake with.
func (e Event) Errorf(format string, args ...any) error { return errorAt(e.site, format, args...) }

// Errorf makes an [*Error] that points at the step in its script.
func (s Step) Errorf(format string, args ...any) error { return errorAt(s.site, format, args...) }

func errorAt(site *program.Site, format string, args ...any) error {
	var pos source.Pos
	if site != nil {
		pos = site.Pos
	}
	cause := fmt.Errorf(format, args...)
	return newError(source.Errorf(pos, "%v", cause), cause)
}
