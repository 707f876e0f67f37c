package ui

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

const (
	partName     = "box"
	stateVersion = 1
)

type savedBox struct {
	Version int         `json:"version"`
	Talks   []savedTalk `json:"conversations,omitempty"`
	Backlog []record    `json:"backlog,omitempty"`
	// Dropped counts the entries that came before Backlog.
	Dropped int `json:"dropped,omitempty"`
	// BacklogEnd stands for Backlog in a checkpoint, which only ever takes entries away.
	BacklogEnd *int `json:"backlogEnd,omitempty"`
}

type savedTalk struct {
	ID           int          `json:"id"`
	Presentation Presentation `json:"presentation,omitempty"`
	Turns        []savedTurn  `json:"shown,omitempty"`
	// Last is a line that has been passed, for a menu without a title to keep on show.
	Last *savedLine `json:"last,omitempty"`
}

type savedTurn struct {
	Thread   int               `json:"thread,omitempty"`
	Key      string            `json:"key,omitempty"`
	Fills    map[string]string `json:"fills,omitempty"`
	Progress render.Progress   `json:"progress"`
	// Focus is set if the options were on show.
	Focus *optionID `json:"focus,omitempty"`
}

type savedLine struct {
	record
	Mood string `json:"mood,omitempty"`
}

// part is the box as a [dialogue.Part], apart so that these methods are not API.
type part struct{ *Box }

// attach numbers the further boxes of a runtime in the order in which they are made.
func (b *Box) attach() {
	name := partName
	for n := 2; b.rt.Attached(name) != nil; n++ {
		name = partName + strconv.Itoa(n)
	}
	b.detach = b.rt.Attach(name, part{b})
}

func (p part) SaveState() (json.RawMessage, error) {
	state := savedBox{Version: stateVersion, Backlog: p.backlog.records, Dropped: p.backlog.dropped}
	if p.checkpointing {
		state.Backlog, state.Dropped, state.BacklogEnd = nil, 0, new(p.backlog.dropped+len(p.backlog.records))
	}
	for _, k := range p.talks {
		if k.dropped || k.conversation.Done() {
			continue
		}
		saved := savedTalk{ID: k.conversation.ID(), Presentation: k.presentation, Turns: p.saveTurns(k)}
		if t := p.last; t != nil && t.talk == k && !t.live() {
			saved.Last = &savedLine{t.record, t.mood}
		}
		state.Talks = append(state.Talks, saved)
	}
	return json.Marshal(state)
}

func (b *Box) saveTurns(k *talk) []savedTurn {
	saved, turns := slices.Clone(k.saved), b.turns
	if k.isChatter() {
		turns = b.chatter
	}
	for _, t := range turns {
		if t.talk != k || !t.begun || !t.live() {
			continue
		}
		s := savedTurn{Thread: t.step.Thread, Key: t.record.Key, Fills: t.record.Fills, Progress: t.writer.Progress()}
		if m := t.menu; m != nil && m.open {
			s.Focus = new(m.items[m.focus].id())
		}
		saved = append(saved, s)
	}
	return saved
}

func (p part) LoadState(data json.RawMessage) (apply func(), err error) {
	var state savedBox
	if data != nil {
		err := json.Unmarshal(data, &state)
		if state.Version > stateVersion { // whatever else failed to fit
			return nil, fmt.Errorf("%w: the box's state has format %d", dialogue.ErrNewerSave, state.Version)
		}
		if err = cmp.Or(err, state.check()); err != nil {
			return nil, err
		}
	}
	return func() { p.restore(&state) }, nil
}

func (s *savedBox) check() error {
	if s.Version < 1 {
		return errors.New("the box's state has no version")
	}
	texts := make([]markup.Text, 0, len(s.Backlog))
	for _, r := range s.Backlog {
		texts = append(texts, r.Styled)
	}
	for _, k := range s.Talks {
		if !k.Presentation.valid() {
			return fmt.Errorf("there is no presentation %d", k.Presentation)
		}
		if k.Last != nil {
			texts = append(texts, k.Last.Styled)
		}
	}
	for _, text := range texts {
		for _, span := range text.Spans {
			if span.Start < 0 || span.Start > span.End || span.End > len(text.Plain) {
				return fmt.Errorf("the style %q lies outside its text", span.Name)
			}
		}
	}
	return nil
}

// restore shows what was saved, at once and without running a script.
func (b *Box) restore(state *savedBox) {
	b.clear()
	g := &b.backlog
	if end := state.BacklogEnd; end != nil {
		g.dropped = max(0, min(g.dropped, *end))
		g.records = g.records[:max(0, min(*end-g.dropped, len(g.records)))]
	} else {
		g.records, g.dropped = state.Backlog, max(0, min(state.Dropped, math.MaxInt32/2))
	}
	g.trim()
	b.refresh()

	for _, saved := range state.Talks {
		c := b.rt.Conversation(saved.ID)
		if c == nil || b.talkOf(c) != nil {
			continue
		}
		k := &talk{conversation: c, presentation: saved.Presentation, saved: slices.Clone(saved.Turns)}
		b.talks, b.active = append(b.talks, k), b.active || !k.isChatter()
		if saved.Last != nil && !k.isChatter() {
			b.restoreLast(k, saved.Last)
		}
		b.receiveWaiting(k)
	}
	slices.SortStableFunc(b.turns, bySerial)

	b.deaf, b.idle = true, lingering
	if b.onShow(b.shown) {
		b.openness = 1
	}
	for _, t := range b.bubbles {
		fade(&t.bubble.opacity, b.onShow(t), 1)
	}
}

func bySerial(a, b *turn) int { return int(int64(a.step.Serial - b.step.Serial)) }

func (b *Box) restoreLast(k *talk, saved *savedLine) {
	t := &turn{talk: k, record: saved.record, mood: saved.Mood}
	t.record.Quote = b.rt.Requote(t.record.Quote)
	b.compose(t)
	b.findBubble(t)
	t.writer.Restore(b.layOut(t), render.Progress{Done: true})
	if !b.shown.live() {
		b.place(t)
	}
}

// resume puts a turn back as it was saved.
func (b *Box) resume(t *turn, saved savedTurn) {
	t.record.Fills = saved.Fills
	b.prepare(t)
	crowded := t.menu != nil && b.asking.live() || t.inPanel() && !b.panelIsFree(t)
	if p := saved.Progress; saved.Key != t.record.Key || crowded {
		// It is typed afresh, but what it has set off is not set off again.
		fired := max(0, min(p.Reported, len(p.Events)))
		t.spent = render.Progress{Events: p.Events[:fired], Reached: fired, Reported: fired}
		return
	}
	t.read = t.step.IsRead()
	t.writer.Restore(b.layOut(t), saved.Progress)
	b.place(t)
	if t.menu != nil && saved.Focus != nil {
		t.writer.Finish()
		b.showOptions(t, *saved.Focus)
		t.menu.opacity = 1
	}
}
