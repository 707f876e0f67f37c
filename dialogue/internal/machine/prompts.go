package machine

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// A prompt is a line or menu that the host has made. A thread shows its prompts
// while it stays at the site of the event that asked for them, so guards, saves and
// edits treat it like any thread there.

// Prompt never changes once a thread has it.
type Prompt struct {
	Words   any     // the host's
	Offers  []Offer // nil for a line
	Answers []program.Value
	// Typed is the answer of a line that asks for text, and unset for any other prompt.
	Typed program.Value
	// Variable gets the answer, and then Event is sent with it. Either may be empty.
	Variable, Event string
}

// AddOption makes the prompt a menu, or gives it another option.
func (p *Prompt) AddOption(answer program.Value, disabled bool) {
	site := &program.Site{Kind: program.SiteOption, Index: -1, PC: -1, Target: -1, Place: int32(len(p.Offers))}
	p.Offers = append(p.Offers, Offer{Site: site, Shown: Shown{Line: &noLine}, Disabled: disabled})
	p.Answers = append(p.Answers, answer)
}

// Prompts is a thread's prompts. It is replaced and never changed.
type Prompts struct {
	// Current is on show, or if the thread is Leaving, has just been answered.
	Current *Prompt
	Picked  int // Current's option, from 1; 0 for none
	Queue   []*Prompt
	// Asked counts those at the front of Queue that the present event has asked for.
	Asked int
	// Event is the name of the prompt's event that the thread is at, if it is at one.
	Event string
}

// A conversation of prompts alone stands here.
var (
	noSite   = &program.Site{Kind: program.SiteEvent, Index: -1, PC: -1, Target: -1}
	noScript = &program.Script{File: &source.File{}}
)

// PromptThread is the one thread of a conversation that has no script.
func PromptThread(prompts *Prompts) ThreadState {
	return ThreadState{Script: noScript, Site: noSite, Wait: Leaving, Prompts: prompts}
}

// HasScript is false for a PromptThread.
func (t *ThreadState) HasScript() bool { return t.Site != noSite }

// StartPrompts begins a conversation that has no script. It leaves the session
// variables that await a conversation to the next script.
func (m *Machine) StartPrompts(prompts []*Prompt) *Conversation {
	c := &Conversation{m: m, ID: m.freeID(), nextThread: 1, session: &session{createdIn: m.history.epoch}}
	c.threads = []*Thread{{ThreadState: PromptThread(&Prompts{Queue: prompts})}}
	c.enqueue(c.threads[0])
	m.running = append(m.running, c)
	return c
}

// Ask has a thread show prompts when it leaves its event, before any that were
// waiting from an earlier event.
func (t *Thread) Ask(prompts []*Prompt) {
	var next Prompts
	if t.Prompts != nil {
		next = *t.Prompts
	}
	next.Queue = slices.Concat(next.Queue[:next.Asked], prompts, next.Queue[next.Asked:])
	next.Asked += len(prompts)
	t.Prompts = &next
}

// forgetAsked comes before an event is sent again, since its handler will ask again.
func (t *Thread) forgetAsked() {
	if p := t.Prompts; p != nil {
		t.Prompts = &Prompts{Queue: p.Queue[p.Asked:], Event: p.Event}
	}
}

// ShowPrompt makes a thread wait at its current prompt.
func (t *ThreadState) ShowPrompt() {
	t.Wait, t.Shown, t.Offers = AtLine, Shown{Line: &noLine}, t.Prompts.Current.Offers
	if t.Offers != nil {
		t.Wait = AtMenu
	}
}

func (c *Conversation) pickFromPrompt(t *Thread, option *program.Site) {
	next := *t.Prompts
	next.Picked, t.Prompts = int(option.Place)+1, &next
	c.wake(t, t.Site, Leaving)
}

// resumePrompts is resume for a thread that has prompts and is Leaving.
func (c *Conversation) resumePrompts(t *Thread) (report bool, err error) {
	switch p := t.Prompts; {
	case p.Current != nil:
		return false, c.passAnswerOn(t)
	case len(p.Queue) > 0:
		t.Prompts = &Prompts{Current: p.Queue[0], Queue: p.Queue[1:]}
		t.ShowPrompt()
		c.wait(t, t.Site, t.Wait)
		return true, nil
	case !t.HasScript():
		c.finish(t)
		return false, nil
	}
	t.Prompts = nil
	return c.resume(t)
}

func (c *Conversation) passAnswerOn(t *Thread) error {
	m, done := c.m, t.Prompts.Current
	var answer program.Value
	var args []program.Value
	if picked := t.Prompts.Picked; picked > 0 {
		answer, args = done.Answers[picked-1], done.Answers[picked-1:picked]
	} else if done.Typed.Kind() != program.KindUnset {
		answer, args = done.Typed, []program.Value{done.Typed}
	}
	t.Prompts = &Prompts{Queue: t.Prompts.Queue, Event: done.Event}
	if done.Variable != "" {
		t.Wait = running
		if err := c.assign(place{session: c.session, slot: m.store.slot(done.Variable)}, answer, false); err != nil {
			return c.errorAt(t, t.Site.Pos, err)
		}
		if t.Wait != running { // the host has ended it
			return nil
		}
		t.Wait = Leaving
	}
	// The answer may have raised the flag of a guard around the event.
	if exit := c.unwindToGuard(t, t.Site.PC); exit != nil {
		c.wake(t, exit, Entering)
	} else if done.Event != "" {
		c.send(t, t.Site, args)
	}
	return nil
}

// MayHavePrompts reports whether a thread stands at an event.
func (t *ThreadState) MayHavePrompts() bool {
	return t.Site.Kind == program.SiteEvent && (t.Wait == Leaving || t.Wait == AtEvent)
}
