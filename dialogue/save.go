package dialogue

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/save"
)

// The reasons for which a save is refused. Errors wrap them with the details.
var (
	ErrCorruptSave = save.ErrCorrupt
	ErrForeignSave = save.ErrForeign
	ErrNewerSave   = save.ErrNewer
)

// Report says what has become of a saved state's places in the present scripts:
// where conversations stand, and the options, variations and once flags that
// remember something. Variables are always kept.
type Report struct {
	// Exact counts the places that were found beyond doubt.
	Exact int
	// Moved were found by likeness: reworded, renamed, or somewhere else.
	Moved []Place
	// Lost are gone, or could be one of several.
	Lost []Place
	// Unclaimed names the saved parts that nothing has loaded, because no such [Part]
	// was attached yet.
	Unclaimed []string
}

// Place is a saved place that is not exactly as it was.
type Place struct {
	// Kind is "block", "line", "menu", "option" and so on, and Text what was written there.
	Kind, Text string
	// File and Block say where it is now, or if it is lost, where it was.
	File, Block string
	// Line is where it is now, or 0.
	Line int
	// Conversation is the ID of the conversation that stood there or would return
	// there, or 0.
	Conversation int
	// Outcome says what follows from a loss.
	Outcome string
}

func (p Place) String() string {
	what := p.Kind
	if p.Text != "" {
		what = fmt.Sprintf("%s %q", p.Kind, p.Text)
	}
	if p.Line > 0 {
		return fmt.Sprintf("%s:%d: the saved %s is taken to be this one", p.File, p.Line, what)
	}
	return fmt.Sprintf("%s: the saved %s is lost; %s", p.File, what, p.Outcome)
}

func newReport(r save.Report) Report {
	report := Report{Exact: r.Exact}
	for _, p := range r.Moved {
		report.Moved = append(report.Moved, Place(p))
	}
	for _, p := range r.Lost {
		report.Lost = append(report.Lost, Place(p))
	}
	return report
}

func (rt *Runtime) codecFor(p *Program) *save.Codec {
	switch code := p.project.Program; {
	case rt.codec == nil:
		rt.codec = save.NewCodec(code)
	case rt.codec.Program() != code:
		rt.codec = rt.codec.For(code)
	}
	return rt.codec
}

// Save returns the whole state as JSON, with every attached [Part]. A game can
// write it to a file or embed it in its own save as a json.RawMessage. Equal
// states give equal bytes. It works at any moment between steps and in an event's
// handler; elsewhere the error is [ErrBusy].
func (rt *Runtime) Save() ([]byte, error) { return rt.AppendSave(nil) }

// AppendSave is [Runtime.Save] into a buffer, which a game that saves often can
// use again. On an error it returns dst as it was.
func (rt *Runtime) AppendSave(dst []byte) ([]byte, error) {
	if err := rt.addWaitingScripts(); err != nil {
		return dst, err
	}
	state, err := rt.machine.Capture()
	if err != nil {
		return dst, err
	}
	parts, err := rt.saveParts()
	if err != nil {
		return dst, err
	}
	return rt.stateWriter().append(dst, state, parts)
}

// stateWriter makes saves for the scripts that a runtime had at some moment.
type stateWriter struct {
	codec   *save.Codec
	sources map[string]save.Source
}

func (rt *Runtime) stateWriter() stateWriter {
	return stateWriter{rt.codecFor(rt.program), rt.added.forSave()}
}

// append may change the state and the map of parts.
func (w stateWriter) append(dst []byte, state *machine.State, parts map[string][]byte) ([]byte, error) {
	prompts, err := takePrompts(state)
	if err != nil {
		return dst, err
	}
	if prompts != nil {
		parts[promptsPartName] = prompts
	}
	data, err := w.codec.Append(dst, state, w.sources, parts)
	if err == nil {
		err = checkSaveSize(data[len(dst):], w.codec.Program().Limits)
	}
	if err != nil {
		return dst, err
	}
	return data, nil
}

func checkSaveSize(data []byte, limits program.Limits) error {
	if limit := limits.SaveBytes; len(data) > limit {
		return fmt.Errorf("the save is larger than the limit of %d bytes (Limits.SaveBytes)", limit)
	}
	return nil
}

// Restore replaces the whole state with a save's, and reports how its places were
// found in the present scripts, which may have been edited since. Whatever was
// waiting is returned again by stepping; find the conversations with
// [Runtime.Conversations]. On an error, nothing has changed.
func (rt *Runtime) Restore(data []byte) (Report, error) {
	if err := checkSaveSize(data, rt.machine.Program.Limits); err != nil {
		return Report{}, err
	}
	document, err := save.Parse(data)
	if err != nil {
		return Report{}, err
	}
	for _, c := range document.Conversations {
		if limit := rt.machine.Program.Limits.Threads; len(c.Threads) > limit {
			return Report{}, fmt.Errorf("the save has a conversation with more than %d threads (Limits.Threads)", limit)
		}
	}
	prompts, err := parsePrompts(document.Parts[promptsPartName])
	if err != nil {
		return Report{}, err
	}
	delete(document.Parts, promptsPartName)
	p, added, lostScripts := rt.programForSave(document.Sources)
	states := map[string][]byte{}
	for name, state := range document.Parts {
		states[name] = state
	}
	applyParts, unclaimed, err := rt.prepareParts(states)
	if err != nil {
		if !errors.Is(err, ErrBusy) && !errors.Is(err, ErrCorruptSave) && !errors.Is(err, ErrNewerSave) {
			err = fmt.Errorf("%w: %w", ErrCorruptSave, err)
		}
		return Report{}, err
	}

	state, report := rt.codecFor(p).Read(document)
	report.Lost = append(report.Lost, lostScripts...)
	putPrompts(state, prompts)
	rt.followEditedFields(state, p, savedDefault)
	rt.renumber(state, nil)
	rt.restored(rt.install(p, added, state), applyParts)
	result := newReport(report)
	result.Unclaimed = unclaimed
	return result, nil
}

// Reset starts a new playthrough: no variables, no conversations, nothing spent,
// and no scripts that were added in play. Attached parts load a nil state. Hooks,
// the random state, the language, persistent variables and the log of read lines stay.
func (rt *Runtime) Reset() error {
	added := rt.added
	if added.inPlay != nil {
		added.inPlay = map[string]string{}
	}
	p, err := rt.programWith(added)
	if err != nil { // a reload has brought scripts that link to them
		p, added = rt.program, rt.added
	}
	applyParts, _, err := rt.prepareParts(nil)
	if err == nil {
		rt.restored(rt.install(p, added, &machine.State{Random: rt.machine.Random}), applyParts)
	}
	return err
}

func (rt *Runtime) install(p *Program, added addedScripts, state *machine.State) []machine.Change {
	defer rt.markBusy()()
	added.waiting = rt.added.waiting
	rt.added = added
	if p != rt.program {
		rt.program = p
		rt.refitTables()
	}
	return rt.machine.Install(p.project.Program, state)
}

// renumber gives a state's waits new serials, or those that they have in present.
func (rt *Runtime) renumber(state, present *machine.State) {
	type threadID struct{ conversation, thread int }
	kept, count := map[threadID]uint64{}, 0
	if present != nil {
		for _, c := range present.Conversations {
			for _, t := range c.Threads {
				kept[threadID{c.ID, t.ID}] = t.Serial
			}
		}
	}
	for _, c := range state.Conversations {
		count += len(c.Threads)
	}
	base := rt.machine.NewSerials(count)
	for _, c := range state.Conversations {
		for i := range c.Threads {
			t := &c.Threads[i]
			t.Serial = cmp.Or(kept[threadID{c.ID, t.ID}], base+t.Serial)
		}
	}
}
