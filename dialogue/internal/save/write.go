package save

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/jsontext"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/order"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Codec writes and reads saves for one program. It keeps what it has worked out
// about the program and has written before. It reads only the files that a save refers to.
type Codec struct {
	outline *anchor.Outline
	modules map[*program.Module]*modulePlaces
	head    []byte   // of the latest save: all but its places
	pieces  [][]byte // of the latest save: its head, and then each run
	needed  []bool   // by site, in the run that is being written
	spare   run      // room for the next run that changes
}

// NewCodec makes a codec for a program.
func NewCodec(p *program.Program) *Codec {
	return &Codec{outline: anchor.NewOutline(p), modules: map[*program.Module]*modulePlaces{}}
}

// For makes a codec for another program, which shares what c knows of the modules that both have.
func (c *Codec) For(p *program.Program) *Codec {
	next := &Codec{outline: c.outline.For(p), modules: maps.Clone(c.modules)}
	maps.DeleteFunc(next.modules, func(m *program.Module, _ *modulePlaces) bool { return !p.Has(m) })
	return next
}

// Program is the program that the codec is for.
func (c *Codec) Program() *program.Program { return c.outline.Program }

// writer is one call of Append.
type writer struct {
	*placeList
	orders map[uint64]uint64 // by serial
}

// Source is a script that was made at run time.
type Source struct {
	Text string
	// Always saves it even if the state does not refer to it.
	Always bool
}

// Append appends a state as JSON, with those of the sources that it needs.
func (c *Codec) Append(dst []byte, s *machine.State, sources map[string]Source, parts map[string][]byte) ([]byte, error) {
	return c.listMarked(s, nil).append(dst, s, sources, parts)
}

func (l *placeList) append(dst []byte, s *machine.State, sources map[string]Source, parts map[string][]byte) ([]byte, error) {
	c, w := l.Codec, &writer{l, rankWaits(s)}
	conversations := make([]conversation, len(s.Conversations))
	for i, state := range s.Conversations {
		conversations[i] = w.conversation(state)
	}

	out := append(c.head[:0], '{')
	out = jsontext.Member(out, "format", formatName)
	out = jsontext.Int(out, "version", Version)
	out = jsontext.Member(out, "random", fmt.Sprintf("%016x", s.Random))
	out = appendVariables(jsontext.Key(out, "variables"), s.Variables)
	if len(s.NextSession) > 0 {
		out = appendVariables(jsontext.Key(out, "nextSession"), s.NextSession)
	}
	out = w.appendVisits(out, s.Visits)
	scopes, hashes, used := map[string]string{}, map[string]string{}, map[string]string{}
	for name, scope := range s.Scopes {
		scopes[name] = scopeNames[scope]
	}
	for file := range w.visited {
		hashes[file.Path] = c.outline.Hash(file)
	}
	for file := range w.files {
		hashes[file.Path] = c.outline.Hash(file)
		if source, madeAtRunTime := sources[file.Path]; madeAtRunTime {
			used[file.Path] = source.Text
		}
	}
	for path, source := range sources {
		if source.Always {
			used[path] = source.Text
		}
	}
	out = appendStrings(appendStrings(appendStrings(out, "scopes", scopes), "files", hashes), "sources", used)

	encoded, err := json.Marshal(conversations)
	if err != nil {
		return nil, err
	}
	out = append(jsontext.Key(out, "conversations"), encoded...)
	if out, err = appendParts(out, parts); err != nil {
		return nil, err
	}
	c.head = append(jsontext.Key(out, "places"), '[')
	return w.appendBetween(dst, c.head, []byte("]}")), nil
}

// rankWaits numbers the waits from 1, since serials differ between equal states.
func rankWaits(s *machine.State) map[uint64]uint64 {
	var serials []uint64
	for _, c := range s.Conversations {
		for _, t := range c.Threads {
			if savedWait(t) >= machine.AtLine {
				serials = append(serials, t.Serial)
			}
		}
	}
	order.Sort(serials, cmp.Compare)
	ranks := map[uint64]uint64{}
	for i, serial := range serials {
		ranks[serial] = uint64(i + 1)
	}
	return ranks
}

// savedWait is a thread's Wait, except that an event which is being handled and is
// not held has happened.
func savedWait(t machine.ThreadState) machine.Wait {
	if t.Wait == machine.AtEvent && t.Holds == 0 && !t.Unsent {
		return machine.Leaving
	}
	return t.Wait
}

func (w *writer) script(s *program.Script) string {
	if s == nil {
		return ""
	}
	w.files[s.File] = true
	return s.File.Path
}

func (w *writer) conversation(s machine.ConversationState) conversation {
	c := conversation{ID: s.ID, Script: s.Path, NextThread: s.NextThread, Unspent: s.Unspent, Session: map[string]value{}}
	if s.Current >= 0 && len(s.Threads) > 1 {
		c.First = &s.Current
	}
	for _, v := range s.Session {
		c.Session[v.Name] = value{v.Value}
	}
	for _, t := range s.Threads {
		c.Threads = append(c.Threads, w.thread(t))
	}
	return c
}

// thread writes only what its wait uses, so that equal states give equal bytes.
func (w *writer) thread(s machine.ThreadState) thread {
	wait := savedWait(s)
	t := thread{ID: s.ID, Parent: s.Parent, Name: s.Name, Adopted: s.Adopted, Script: w.script(s.Script),
		At: w.place(s.Site), Doing: waitKinds[wait].name, NextDeadline: w.place(s.NextDeadline), Around: w.outline.Surround(s.Site)}
	if at := s.Point; at != nil {
		t.Point = &point{w.place(at.Site), sideNames[at.Side], at.Passed}
		if wait == machine.Entering {
			t.Around = w.outline.Surround(at.Site)
		}
	}
	for f := s.Frames; f != nil; f = f.Next {
		t.Returns = append(t.Returns, frame{w.place(f.Site), w.script(f.Script), f.Repeats})
	}
	slices.Reverse(t.Returns)
	if wait >= machine.AtLine {
		t.Order = w.orders[s.Serial]
	}
	switch wait {
	case machine.AtLine:
		t.Values = shownValues(s.Shown)
	case machine.AtMenu:
		t.Values, t.Elapsed = shownValues(s.Shown), min(-s.Since, lastDeadline(s.Site))
		for row, o := range s.Offers {
			saved := offer{w.place(o.Site), shownValues(o.Shown)}
			if o.Disabled {
				t.Disabled = append(t.Disabled, disabledOffer{saved, row})
			} else {
				t.Offers = append(t.Offers, saved)
			}
		}
		if d := s.Deadline; d.Length > 0 {
			t.Deadline = &deadline{d.Length, -d.Since, w.place(d.Default)}
		}
	case machine.AtTimer:
		t.Elapsed = -s.Since
	case machine.AtAwait:
		t.Awaits = s.Awaited
	case machine.AtEvent:
		t.Unsent = s.Unsent
		for _, arg := range s.Args {
			t.Args = append(t.Args, value{arg})
		}
	}
	return t
}

// lastDeadline is the time after which a menu's age no longer matters.
func lastDeadline(menu *program.Site) (last time.Duration) {
	for _, option := range menu.Items {
		last = max(last, option.Duration)
	}
	return last
}

func shownValues(s machine.Shown) map[string]value {
	values := map[string]value{}
	for _, v := range s.Values {
		values[v.Source] = value{program.String(v.Value)}
	}
	return values
}

func appendVariables(out []byte, variables []machine.Variable) []byte {
	out = append(out, '{')
	for _, v := range variables {
		out = AppendValue(append(jsontext.String(jsontext.Comma(out), v.Name), ':'), v.Value)
	}
	return append(out, '}')
}

func appendStrings(out []byte, name string, object map[string]string) []byte {
	if len(object) == 0 {
		return out
	}
	out = append(jsontext.Key(out, name), '{')
	for _, key := range slices.Sorted(maps.Keys(object)) {
		out = jsontext.String(append(jsontext.String(jsontext.Comma(out), key), ':'), object[key])
	}
	return append(out, '}')
}

func appendParts(out []byte, parts map[string][]byte) ([]byte, error) {
	if len(parts) == 0 {
		return out, nil
	}
	out = append(jsontext.Key(out, "parts"), '{')
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		buffer := bytes.NewBuffer(append(jsontext.String(jsontext.Comma(out), name), ':'))
		if err := json.Compact(buffer, parts[name]); err != nil {
			return nil, fmt.Errorf("the state of the part %q is not JSON: %w", name, err)
		}
		out = buffer.Bytes()
	}
	return append(out, '}'), nil
}
