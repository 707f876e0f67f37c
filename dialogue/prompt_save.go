package dialogue

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/order"
)

// Prompts have no places in the scripts, so they travel as a part. The rest of the
// save has their threads as leaving the events that asked for them.
const (
	promptsPartName = "palaver.prompts"
	promptsVersion  = 1
)

type savedPrompts struct {
	Version int            `json:"version"`
	Threads []promptThread `json:"threads"`
}

type promptThread struct {
	Conversation int `json:"conversation"`
	Thread       int `json:"thread,omitempty"`
	// Alone is a conversation with no script, of which the save has nothing else.
	Alone   bool `json:"alone,omitempty"`
	Session Args `json:"session,omitempty"`

	Shown    *Prompt         `json:"shown,omitempty"`
	Deadline *promptDeadline `json:"deadline,omitempty"`
	Answered *Prompt         `json:"answered,omitempty"`
	Picked   int             `json:"picked,omitempty"` // from 1
	Event    *promptEvent    `json:"event,omitempty"`
	Queue    []Prompt        `json:"queue,omitempty"`
	Asked    int             `json:"asked,omitempty"`

	prompts *machine.Prompts // made by check
}

type promptDeadline struct {
	Length  time.Duration `json:"length"`
	Elapsed time.Duration `json:"elapsed"`
	Default int           `json:"default,omitempty"` // from 1
}

// promptEvent is an answer's event that is held, or has yet to be sent.
type promptEvent struct {
	Name   string  `json:"name"`
	Args   []Value `json:"args,omitempty"`
	Unsent bool    `json:"unsent,omitempty"`
}

func wordsOf(p *machine.Prompt) *Prompt { return &p.Words.(*promptWords).Prompt }

// takePrompts takes the prompts out of a state, and returns them as JSON, or nil.
func takePrompts(state *machine.State) ([]byte, error) {
	var threads []promptThread
	for _, c := range state.Conversations {
		for i := range c.Threads {
			if t := &c.Threads[i]; t.Prompts != nil {
				threads = append(threads, takeThreadsPrompts(c, t))
			}
		}
	}
	if threads == nil {
		return nil, nil
	}
	state.Conversations = slices.DeleteFunc(slices.Clone(state.Conversations), func(c machine.ConversationState) bool {
		return !c.Threads[0].HasScript()
	})
	return json.Marshal(savedPrompts{promptsVersion, threads})
}

func takeThreadsPrompts(c machine.ConversationState, t *machine.ThreadState) promptThread {
	p := t.Prompts
	saved := promptThread{Conversation: c.ID, Thread: t.ID, Alone: !t.HasScript(), Session: Args{}}
	for i := 0; saved.Alone && i < len(c.Session); i++ {
		saved.Session[c.Session[i].Name] = Value{c.Session[i].Value}
	}
	for _, waiting := range p.Queue {
		saved.Queue = append(saved.Queue, *wordsOf(waiting))
	}
	switch atEvent := t.Wait == machine.AtEvent && (t.Holds > 0 || t.Unsent); {
	case atEvent && p.Event == "":
		saved.Asked = p.Asked
		return saved // the script's own event
	case atEvent:
		saved.Asked, saved.Event = p.Asked, &promptEvent{Name: p.Event, Unsent: t.Unsent}
		for _, arg := range t.Args {
			saved.Event.Args = append(saved.Event.Args, Value{arg})
		}
	case p.Current != nil && t.Wait == machine.Leaving:
		saved.Answered, saved.Picked = wordsOf(p.Current), p.Picked
	case p.Current != nil:
		saved.Shown = wordsOf(p.Current)
		if d := t.Deadline; d.Length > 0 {
			saved.Deadline = &promptDeadline{Length: d.Length, Elapsed: -d.Since}
			if d.Default != nil {
				saved.Deadline.Default = int(d.Default.Place) + 1
			}
		}
	}
	t.Wait = machine.Leaving
	return saved
}

// parsePrompts reads what takePrompts wrote, which may be nil.
func parsePrompts(data []byte) ([]promptThread, error) {
	if data == nil {
		return nil, nil
	}
	var saved savedPrompts
	err := json.Unmarshal(data, &saved)
	if saved.Version > promptsVersion { // whatever else failed to fit
		return nil, fmt.Errorf("%w: its prompts have format %d", ErrNewerSave, saved.Version)
	}
	for i := 0; err == nil && i < len(saved.Threads); i++ {
		err = saved.Threads[i].check()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: its prompts: %v", ErrCorruptSave, err)
	}
	return saved.Threads, nil
}

func (s *promptThread) check() error {
	const highestID, longest = 1 << 30, time.Duration(1 << 62)
	current, all, choices := cmp.Or(s.Shown, s.Answered), s.Queue, 0
	if current != nil {
		all, choices = append(slices.Clip(all), *current), len(current.Choices)
	}
	switch d := s.Deadline; {
	case s.Conversation < 1 || s.Conversation > highestID || s.Asked < 0 || s.Asked > len(s.Queue),
		s.Picked < 0 || s.Picked > choices || s.Event != nil && (current != nil || s.Event.Name == ""),
		d != nil && (choices == 0 || d.Length <= 0 || d.Elapsed < 0 || d.Elapsed > longest || d.Default < 0 || d.Default > choices):
		return errors.New("a thread is malformed")
	}
	made, err := adoptPrompts(all)
	if err != nil {
		return err
	}
	s.prompts = &machine.Prompts{Queue: made[:len(s.Queue)], Asked: s.Asked, Picked: s.Picked}
	if current != nil {
		s.prompts.Current = made[len(s.Queue)]
	}
	if s.Event != nil {
		s.prompts.Event = s.Event.Name
	}
	return nil
}

// putPrompts gives a state its prompts back. Those of an event that is gone from the
// scripts go with it.
func putPrompts(state *machine.State, threads []promptThread) {
	var serial uint64
	for _, c := range state.Conversations {
		serial += uint64(len(c.Threads))
	}
	for _, saved := range threads {
		at := slices.IndexFunc(state.Conversations, func(c machine.ConversationState) bool { return c.ID == saved.Conversation })
		if at < 0 && saved.Alone {
			serial++
			at = len(state.Conversations)
			state.Conversations = append(state.Conversations, saved.conversation(serial))
		}
		for i := 0; at >= 0 && i < len(state.Conversations[at].Threads); i++ {
			if t := &state.Conversations[at].Threads[i]; t.ID == saved.Thread && t.MayHavePrompts() {
				saved.put(t)
			}
		}
	}
	if threads != nil {
		order.Stable(state.Conversations, func(a, b machine.ConversationState) int { return a.ID - b.ID })
	}
}

func (s *promptThread) conversation(serial uint64) machine.ConversationState {
	t := machine.PromptThread(&machine.Prompts{})
	t.Serial = serial
	c := machine.ConversationState{ID: s.Conversation, NextThread: 1, Current: -1, Threads: []machine.ThreadState{t}}
	for name, v := range s.Session {
		c.Session = append(c.Session, machine.Variable{Name: name, Value: v.scalar()})
	}
	return c
}

func (s *promptThread) put(t *machine.ThreadState) {
	t.Prompts = s.prompts
	switch {
	case s.Shown != nil:
		t.ShowPrompt()
		if d := s.Deadline; d != nil {
			t.Deadline = machine.Deadline{Length: d.Length, Since: -d.Elapsed}
			if d.Default > 0 {
				t.Deadline.Default = t.Offers[d.Default-1].Site
			}
		}
	case s.Event != nil:
		t.Wait, t.Args, t.Unsent = machine.AtEvent, nil, s.Event.Unsent
		if !t.Unsent {
			t.Holds = 1
		}
		for _, arg := range s.Event.Args {
			t.Args = append(t.Args, arg.v)
		}
	}
}
