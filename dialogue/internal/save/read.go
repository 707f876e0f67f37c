package save

import (
	"cmp"
	"maps"
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Report says what has become of the places that hold a save's state.
type Report struct {
	Exact       int
	Moved, Lost []Place
}

// Place is a place that is not exactly as it was. dialogue.Place has the same fields.
type Place struct {
	Kind, Text   string
	File, Block  string
	Line         int
	Conversation int
	Outcome      string
}

// reader is one run of Read.
type reader struct {
	*Codec
	doc               *Document
	matches           []anchor.Match
	scripts           map[string]*program.Script // by the path that they had
	reported, counted []bool                     // by the number of a place
	report            Report
}

// Read finds a save's places in the codec's program. The threads' serials count
// from 1, in the order in which they began to wait.
func (c *Codec) Read(d *Document) (*machine.State, Report) {
	r := c.find(d, nil)
	s := r.state()
	// A player expects a pause at a load, but not at the next autosave.
	c.listMarked(s, nil)
	return s, r.report
}

// find looks for a save's places. kept is as for [anchor.Outline.Find].
func (c *Codec) find(d *Document, kept map[*program.Module]bool) *reader {
	anchors := make([]anchor.Anchor, len(d.Places))
	for i, p := range d.Places {
		anchors[i] = p.Anchor
	}
	threads := map[int]*anchor.Surroundings{}
	for _, saved := range d.Conversations {
		for _, t := range saved.Threads {
			threads[t.standsAt()-1] = t.Around
		}
	}
	return &reader{Codec: c, doc: d, matches: c.outline.Find(anchors, d.Files, threads, kept),
		scripts: map[string]*program.Script{}, reported: make([]bool, len(d.Places)+1), counted: make([]bool, len(d.Places)+1)}
}

func (r *reader) state() *machine.State {
	d := r.doc

	s := &machine.State{Variables: variables(d.Variables), NextSession: variables(d.NextSession), Scopes: map[string]machine.Scope{}}
	s.Random, _ = strconv.ParseUint(d.Random, 16, 64) // Parse has checked it
	for name, scope := range d.Scopes {
		s.Scopes[name] = machine.Scope(slices.Index(scopeNames[:], scope))
	}
	for _, saved := range d.Conversations {
		if state := r.conversation(saved); len(state.Threads) > 0 {
			s.Conversations = append(s.Conversations, state)
		}
	}
	numberWaits(s)
	s.Marks = make([]machine.Mark, len(r.Program().Sites))
	for i, p := range d.Places {
		if p.Mark == machine.Unmarked {
			continue
		}
		if site := r.site(i+1, 0); site != nil {
			s.Marks[site.Index] = p.Mark
		} else {
			r.lose(i+1, 0, "what it remembered is forgotten")
		}
	}
	s.Visits = r.visits()
	return s
}

func variables(byName map[string]value) []machine.Variable {
	var list []machine.Variable
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		list = append(list, machine.Variable{Name: name, Value: byName[name].Value})
	}
	return list
}

// numberWaits makes the serials distinct, whatever the save says.
func numberWaits(s *machine.State) {
	var threads []*machine.ThreadState
	for _, c := range s.Conversations {
		for i := range c.Threads {
			threads = append(threads, &c.Threads[i])
		}
	}
	slices.SortStableFunc(threads, func(a, b *machine.ThreadState) int { return cmp.Compare(a.Serial, b.Serial) })
	for i, t := range threads {
		t.Serial = uint64(i + 1)
	}
}

// site returns what a place has become, or nil, and reports it if it was found.
// It is only as sure as what it is nested in, so a move there is reported too.
func (r *reader) site(number, conversation int) *program.Site {
	site := r.matches[number-1].Site
	if site == nil {
		return nil
	}
	if r.matches[number-1].Exact && !r.counted[number] {
		r.counted[number] = true
		r.report.Exact++
	}
	for ; number > 0 && !r.reported[number]; number = r.doc.Places[number-1].In {
		p, match := r.doc.Places[number-1], r.matches[number-1]
		r.reported[number] = match.Site != nil
		if match.Site != nil && !match.Exact {
			r.report.Moved = append(r.report.Moved, Place{Kind: p.Kind, Text: anchor.Readable(p.Text), Conversation: conversation,
				File: match.Site.Block.File.Path, Block: match.Site.Block.Name, Line: match.Site.Pos.Line()})
		}
	}
	return site
}

func (r *reader) lose(number, conversation int, outcome string) {
	if conversation == 0 && r.reported[number] {
		return
	}
	r.reported[number] = true
	p, block := r.doc.Places[number-1], r.doc.Places[r.matches[number-1].Block]
	r.report.Lost = append(r.report.Lost, Place{Kind: p.Kind, Text: anchor.Readable(p.Text), File: block.File, Block: anchor.Readable(block.Text),
		Conversation: conversation, Outcome: outcome})
}

// script returns the script that had a path, or else one that a site is in.
func (r *reader) script(was string, site *program.Site) *program.Script {
	scripts := r.Program().Scripts
	script, known := r.scripts[was]
	if !known {
		file := r.outline.FileNow(was, r.doc.Files[was])
		if i := slices.IndexFunc(scripts, func(s *program.Script) bool { return s.File == file }); i >= 0 {
			script = scripts[i]
		}
		r.scripts[was] = script
	}
	if script != nil {
		return script
	}
	if i := slices.IndexFunc(scripts, func(s *program.Script) bool {
		return s.File == site.Block.File || s.File.Path == site.Block.Unit
	}); i >= 0 {
		return scripts[i]
	}
	return &program.Script{File: site.Block.File, Namespace: site.Block.File.Name()}
}

func (r *reader) conversation(saved conversation) machine.ConversationState {
	c := machine.ConversationState{ID: saved.ID, Path: saved.Script, NextThread: saved.NextThread, Current: -1,
		Unspent: saved.Unspent, Session: variables(saved.Session)}
	if saved.First != nil {
		c.Current = *saved.First
	}
	gone := map[int]thread{}
	for _, t := range saved.Threads {
		if parent, isGone := gone[t.Parent]; isGone {
			t.Parent, t.Name, t.Adopted = parent.Parent, parent.Name, true
		}
		if state, ok := r.thread(t, saved); ok {
			c.Threads = append(c.Threads, state)
		} else {
			gone[t.ID] = t
		}
	}
	return c
}

func (r *reader) thread(saved thread, in conversation) (t machine.ThreadState, ok bool) {
	conversation := in.ID
	t = machine.ThreadState{ID: saved.ID, Parent: saved.Parent, Name: saved.Name, Adopted: saved.Adopted,
		Site: r.site(saved.standsAt(), conversation), Serial: saved.Order, Since: -saved.Elapsed}
	t.Wait, _ = waitNamed(saved.Doing)
	var stands bool
	switch {
	case t.Site == nil:
	case saved.Point != nil && t.Wait == machine.Entering:
		stands = r.standAt(&t, saved.Point.at(t.Site))
	case canStand(t.Site, t.Wait):
		stands, t.Point = true, r.pointAfterLine(&t, saved, in)
	}
	if !stands && !r.goOnNearby(&t, saved, in) {
		return t, false
	}
	if saved.NextDeadline != 0 && (stands || t.Point != nil) {
		t.NextDeadline = r.matches[saved.NextDeadline-1].Site
	}
	t.Script, t.Frames = r.script(saved.Script, t.Site), r.frames(saved.Returns, conversation)
	switch t.Wait {
	case machine.AtLine:
		t.Shown = shown(saved.Values)
	case machine.AtMenu:
		r.menu(&t, saved)
	case machine.AtAwait:
		t.Awaited = saved.Awaits
	case machine.AtEvent:
		r.event(&t, saved)
	}
	return t, true
}

// canStand refuses sites in code that a front end has left out.
func canStand(site *program.Site, wait machine.Wait) bool {
	if wait == machine.Entering {
		return site.Target >= 0
	}
	return site.PC >= 0
}

func (r *reader) frames(saved []frame, conversation int) (top *machine.Frame) {
	for _, f := range saved {
		var site *program.Site
		var caller *program.Script
		if f.At != 0 {
			if site = r.site(f.At, conversation); site == nil || site.PC < 0 {
				r.lose(f.At, conversation, "play goes on, but ends where it would have come back here")
				top = nil
				continue
			}
		}
		if f.Script != "" {
			caller = r.script(f.Script, site)
		}
		top = machine.NewFrame(r.Program(), site, caller, f.Repeats, top)
	}
	return top
}

// menu keeps the list that was on offer if the file is untouched. Otherwise the
// list is built again, so that new options show and picks follow their option.
func (r *reader) menu(t *machine.ThreadState, saved thread) {
	t.Shown = shown(saved.Values)
	optionAt := func(number int) *program.Site {
		if site := r.matches[number-1].Site; site != nil && int(site.Place) < len(t.Site.Items) && t.Site.Items[site.Place] == site {
			return site
		}
		return nil
	}
	if d := saved.Deadline; d != nil {
		t.Deadline = (machine.Deadline{Length: d.Length, Since: -d.Elapsed})
		if d.Default != 0 {
			t.Deadline.Default = optionAt(d.Default)
		}
	}
	for _, o := range saved.listed() {
		site := optionAt(o.At)
		if site == nil || !r.matches[o.At-1].Unchanged {
			t.Offers = nil
			return
		}
		t.Offers = append(t.Offers, machine.Offer{Site: site, Shown: shown(o.Values), Disabled: o.Row >= 0})
	}
}

func (r *reader) event(t *machine.ThreadState, saved thread) {
	if t.Site.Name == program.CallEvent {
		t.Wait = machine.Leaving // it was some other event, and this one is not for the game
		return
	}
	if t.Unsent = saved.Unsent; !t.Unsent {
		t.Holds = 1
	}
	for _, arg := range saved.Args {
		t.Args = append(t.Args, arg.Value)
	}
}

func shown(values map[string]value) (s machine.Shown) {
	for _, v := range variables(values) {
		s.Values = append(s.Values, machine.Filled{Source: v.Name, Value: v.Value.String()})
	}
	return s
}
