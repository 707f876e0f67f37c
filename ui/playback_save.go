package ui

import (
	"math"
	"slices"

	"github.com/palaver/palaver/render"
)

func (pb *playback) save() savedBox {
	state := savedBox{Version: stateVersion, Backlog: pb.log.records, Dropped: pb.log.dropped, Page: pb.savePage()}
	if pb.rollback == makingCheckpoint {
		state.Backlog, state.Dropped, state.BacklogEnd = nil, 0, new(pb.log.dropped+len(pb.log.records))
	}
	for _, k := range pb.talks {
		if k.dropped || k.conversation.Done() {
			continue
		}
		saved := savedTalk{ID: k.conversation.ID(), Presentation: k.presentation, Turns: pb.saveTurns(k)}
		if t := pb.last; t != nil && t.talk == k && !t.live() && t.isKeptForMenus() {
			saved.Last = &savedLine{t.record, t.mood}
		}
		state.Talks = append(state.Talks, saved)
	}
	return state
}

func (pb *playback) saveTurns(k *talk) []savedTurn {
	saved, turns := slices.Clone(k.saved), pb.turns
	if k.isChatter() {
		turns = pb.chatter
	}
	for _, t := range turns {
		if t.talk != k || !t.begun() || !t.live() {
			continue
		}
		s := savedTurn{Thread: t.step.Thread, Key: t.record.Key, Fills: t.record.Fills, Progress: t.writer.Progress()}
		if m := t.menu; m != nil && m.opened() {
			s.Focus = new(m.items[m.focus].id())
		}
		if e := t.entry; e != nil && e.open {
			s.Draft = new(e.draft)
		}
		saved = append(saved, s)
	}
	return saved
}

// restore expects a playback that has been cleared and closed.
func (pb *playback) restore(state *savedBox) {
	g := &pb.log
	if end := state.BacklogEnd; end != nil {
		g.dropped = max(0, min(g.dropped, *end))
		g.records = g.records[:max(0, min(*end-g.dropped, len(g.records)))]
	} else {
		g.records, g.dropped = state.Backlog, max(0, min(state.Dropped, math.MaxInt32/2))
	}
	g.trim()

	last := map[*talk]*savedLine{}
	for _, saved := range state.Talks {
		c := pb.rt.Conversation(saved.ID)
		if c == nil || pb.talkOf(c) != nil {
			continue
		}
		k := &talk{conversation: c, presentation: saved.Presentation, saved: slices.Clone(saved.Turns)}
		pb.talks = append(pb.talks, k)
		if !k.isChatter() {
			pb.state, last[k] = stateOpen, saved.Last
		}
	}
	// The game's code runs only now, so that its panic cannot lose a conversation.
	pb.restorePage(&state.Page)
	for _, k := range pb.talks {
		if last[k] != nil {
			pb.restoreLast(k, last[k])
		}
		pb.receiveWaiting(k)
	}
	slices.SortStableFunc(pb.turns, bySerial)
	pb.guard.ignoreNext, pb.idle = true, lingerTime
}

func bySerial(a, b *turn) int { return int(int64(a.step.Serial - b.step.Serial)) }

func (pb *playback) restoreLast(k *talk, saved *savedLine) {
	t := &turn{talk: k, record: saved.record, mood: saved.Mood}
	t.record.Quote = pb.rt.Requote(t.record.Quote)
	pb.compose(t)
	pb.presenter.findBubble(t)
	if t.bubble == nil && pb.page.layout == TextCentered {
		t.layout = TextCentered
	}
	t.writer.Restore(pb.presenter.layOut(t), render.Progress{Done: true})
	if !pb.shown.live() {
		pb.place(t)
		pb.announceLine(t)
	}
}

// resume puts a turn back as it was saved.
func (pb *playback) resume(t *turn, saved savedTurn) {
	t.record.Fills = saved.Fills
	pb.prepare(t)
	if t.entry != nil && saved.Draft != nil {
		t.entry.draft = *saved.Draft
		t.followEntryRules()
	}
	crowded := t.asks() && (pb.asking.live() || pb.entering() != nil) || t.inPanel() && !pb.panelIsFree(t)
	p := saved.Progress
	if saved.Key != t.record.Key || crowded {
		// It is typed afresh, but what it has set off is not set off again.
		fired := max(0, min(p.Reported, len(p.Events)))
		t.spent = render.Progress{Events: p.Events[:fired], Reached: fired, Reported: fired}
		return
	}
	t.read = t.step.IsRead()
	t.writer.Restore(pb.presenter.layOut(t), saved.Progress)
	pb.place(t)
	pb.announceLine(t)
	if t.menu != nil && saved.Focus != nil {
		t.writer.Finish()
		pb.showOptions(t, *saved.Focus)
		t.menu.opacity = 1
		pb.announceFocus(t.menu)
	}
	if t.entry != nil && saved.Draft != nil {
		t.writer.Finish()
		pb.showEntry(t)
		t.entry.opacity = 1
		pb.announceEntry(t.entry)
	}
}
