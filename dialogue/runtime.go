package dialogue

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/save"
	"github.com/palaver/palaver/dialogue/internal/translate"
	"github.com/palaver/palaver/dialogue/locale"
)

// Runtime holds a playthrough: its variables, what its scripts remember, and
// the conversations that are running.
type Runtime struct {
	program   *Program
	machine   *machine.Machine
	codec     *save.Codec // made by the first save or load
	hooks     hooks
	filters   map[string]func(string) string
	functions functions
	jobs      map[uint64]*Job // by the serial of their wait
	held      heldEvents
	added     addedScripts
	names     map[string]string // by character, from RenameSpeaker; replaced, never changed
	parts     map[string]*attachment
	read      map[string]bool // by key
	options   [][]Option      // as last described, by menu

	tables       []*locale.Table
	translator   *translate.Translator // nil for the scripts' own language
	historyLimit int
	busy         bool // the state is being taken or replaced
}

// New makes a runtime for a program, with no variables set. With nil it has no
// scripts, until [Runtime.AddScript] or [Runtime.Reload] gives it some.
func New(p *Program) *Runtime {
	if p == nil || p.project == nil {
		p, _ = Compile(nil, nil) // there is nothing to be wrong
	}
	rt := &Runtime{
		program: p, filters: map[string]func(string) string{}, jobs: map[uint64]*Job{}, added: addedScripts{base: p},
		parts: map[string]*attachment{}, read: map[string]bool{}, historyLimit: defaultHistoryLimit,
	}
	rt.machine = machine.New(p.project.Program, (*host)(rt))
	rt.OnDefault(program.RenameEvent, rt.renameFromScript)
	rt.OnDefault(program.AskTextEvent, askText)
	rt.OnStart(func(*Conversation) { rt.logWarnings() })
	rt.OnRestore(rt.logWarnings)
	rt.functions = functions{}
	rt.machine.Functions = rt.functions
	return rt
}

// Program returns the scripts that the runtime is playing.
func (rt *Runtime) Program() *Program { return rt.program }

// Seed sets the state of the generator that shuffles, dice and weighted branches
// draw from. It starts at 0, so a game that wants each playthrough to differ seeds it.
func (rt *Runtime) Seed(seed uint64) { rt.machine.Random = seed }

// Start begins a conversation with a script, named by its file's name without
// folder and extension, or by its path. Others that are running go on. Nothing
// of the script happens until the conversation is stepped.
func (rt *Runtime) Start(name string) (*Conversation, error) { return rt.StartAt(name, "") }

// StartAt is [Runtime.Start] at a Clyde block, a Samwise dialogue's label or a
// VNSL scene. An empty entry is the script's own start. For tools, an entry such as
// ":42" starts at that line of the script's file, and runs nothing that is before it.
func (rt *Runtime) StartAt(name, entry string) (*Conversation, error) {
	return rt.StartWith(name, entry, nil)
}

// Args are the arguments of a conversation, by name.
type Args map[string]Value

// StartWith is [Runtime.StartAt] with arguments. Each becomes a session variable of
// this conversation alone: "price" is "session.price".
func (rt *Runtime) StartWith(name, entry string, args Args) (*Conversation, error) {
	if err := rt.addWaitingScripts(); err != nil {
		return nil, err
	}
	script, site, point, err := rt.machine.Program.FindStart(name, entry)
	if err != nil {
		return nil, err
	}
	rt.added.beginPlay()
	c := rt.handle(rt.machine.StartWithin(script, site, point))
	for _, key := range slices.Sorted(maps.Keys(args)) {
		c.Set("session."+strings.TrimPrefix(key, "session."), args[key])
	}
	rt.hooks.start.call(c)
	return c, nil
}

// Conversations returns those that are running, oldest first.
func (rt *Runtime) Conversations() []*Conversation {
	var list []*Conversation
	for _, c := range rt.machine.Running() {
		list = append(list, rt.handle(c))
	}
	return list
}

// Conversation returns the running conversation with an ID, or nil.
func (rt *Runtime) Conversation(id int) *Conversation {
	for _, c := range rt.machine.Running() {
		if c.ID == id {
			return rt.handle(c)
		}
	}
	return nil
}

func (rt *Runtime) handle(c *machine.Conversation) *Conversation {
	if c == nil {
		return nil
	}
	if c.Handle == nil {
		c.Handle = &Conversation{rt: rt, c: c}
	}
	return c.Handle.(*Conversation)
}

// SetFilter adds a VNSL filter, or replaces one, built-in ones too. A nil filter
// removes it. Its result is text, never markup.
func (rt *Runtime) SetFilter(name string, filter func(text string) string) {
	rt.filters[name] = filter
	if filter == nil {
		delete(rt.filters, name)
	}
}

// host is the runtime as the machine sees it, apart so that these methods are not API.
type host Runtime

func (h *host) Filter(name, text string) (string, bool) {
	if filter := h.filters[name]; filter != nil {
		return filter(text), true
	}
	return "", false
}

func (h *host) FilterNames() []string { return slices.Collect(maps.Keys(h.filters)) }

func (h *host) Ended(ended *machine.Conversation, stopped bool, err error) {
	c := (*Runtime)(h).handle(ended)
	c.stopped, c.err = stopped, publicError(err)
	callAll(h.held.cancelAbandoned, func() { h.hooks.end.call(c) })
}
