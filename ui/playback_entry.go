package ui

import (
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
)

// newEntry returns nil for a step that asks for no text.
func newEntry(step dialogue.Step) *entry {
	rules, ok := step.Entry()
	if !ok {
		return nil
	}
	e := &entry{draft: draft{Selected: true}, focus: firstLetterKey}
	e.draft.follow(rules)
	return e
}

// entering returns the turn on show that asks for text, or nil.
func (pb *playback) entering() *turn {
	for _, t := range pb.turns {
		if t.entry != nil && t.begun() && t.live() {
			return t
		}
	}
	return nil
}

// openEntry returns the text field on show, or nil.
func (pb *playback) openEntry() *entry {
	if t := pb.entering(); t != nil && t.entry.open {
		return t.entry
	}
	return nil
}

// showEntry opens a text field without telling anyone.
func (pb *playback) showEntry(t *turn) {
	t.entry.open, t.entry.opening = true, openGuard
	t.followEntryRules()
	pb.skip, pb.guard.dropPointer = 0, true
	pb.presenter.layOutEntry(t.entry)
}

func (t *turn) followEntryRules() {
	if rules, ok := t.step.Entry(); ok {
		t.entry.draft.follow(rules)
	}
}

func (pb *playback) announceEntry(e *entry) {
	pb.hooks.announce.call(Announcement{Text: strings.TrimSpace(wordType.In(pb.rt) + " " + e.draft.text())})
}

func (pb *playback) enter(t *turn) {
	answer, err := t.step.Enter(t.entry.draft.text())
	if err != nil { // it has gone since it was drawn
		return
	}
	pb.sound.Cue("confirm")
	if answer != "" {
		pb.log.add(record{Quote: dialogue.Quote{Styled: markup.Text{Plain: answer}}, Picked: true})
	}
}
