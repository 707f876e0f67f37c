package workbench

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

// visit is a place to start at. The entry is empty for the script's beginning.
type visit struct{ script, entry string }

func (v visit) name() string { return strings.TrimSuffix(path.Base(v.script), path.Ext(v.script)) }

func (v visit) String() string {
	switch {
	case v.script == "":
		return cmp.Or(v.entry, "the story")
	case v.entry == "":
		return v.name()
	case strings.HasPrefix(v.entry, ":"):
		return v.name() + " › line " + v.entry[1:]
	}
	return v.name() + " › " + v.entry
}

// lineMode is where lines are shown.
type lineMode int

const (
	linesAuto lineMode = iota // in the box, until two are spoken at once
	linesInBox
	linesInBubbles
)

// talk returns the conversation that is being played, or nil.
func (b *window) talk() *dialogue.Conversation {
	if b.host == nil {
		return nil
	}
	return b.host.Box().Conversation()
}

// isIdle reports whether the scene is empty. A novel has its title screen instead.
func (b *window) isIdle() bool { return !b.novel && b.game == nil && !b.host.Box().Active() }

// start makes a visit: afresh, or with the variables and spent options as they are.
func (b *window) start(v visit, afresh bool) {
	b.problems.faults[playProblem] = nil
	b.paused, b.picker.asked, b.finder = false, false, nil
	begin, note := b.host.Box().StartAt, ""
	if afresh || v.script == "" {
		begin, note = b.host.Start, ", afresh"
	}
	b.journal.add(kindVisit, v.String()+note)
	err := begin(v.script, v.entry)
	b.visit = (visit{cmp.Or(v.script, b.visit.script), v.entry})
	if err != nil {
		b.fail(err)
		return
	}
	if b.game != nil {
		b.game.visited = b.talk()
	}
	b.host.Runtime().Barrier() // stepping back stays within the visit
}

// fail reports a script's error in play.
func (b *window) fail(err error) {
	b.retry = b.talk() == nil && b.game == nil
	b.report(playProblem, err)
}

func (b *window) stepBack() {
	if _, err := b.host.Box().Rollback(); err != nil {
		b.warn(err)
	}
}

// listenToAnyHost hooks up the tools that only watch.
func (b *window) listenToAnyHost() {
	rt := b.host.Runtime()
	b.host.Box().OnLine(func(s ui.Shown) {
		b.journal.print("line", spoken(s.Step))
		b.checkGlyphs(s.Step)
	})
	b.host.Box().OnMenu(b.checkGlyphs)
	rt.OnAny(func(e dialogue.Event) { b.journal.add(kindEvent, describeEvent(e)) })
	rt.OnChange("*", func(c dialogue.Change) {
		b.inspector.note(c, b.canvas.Clock)
		if !c.Restored && c.New.IsSet() {
			b.journal.add(kindSet, c.Name+" = "+literal(c.New))
		}
	})
	rt.OnStart(func(*dialogue.Conversation) { b.inspector.stale = true })
	rt.OnRestore(func() { b.inspector.stale = true })
	rt.OnEnd(func(c *dialogue.Conversation) {
		b.inspector.stale = true
		if !c.Stopped() && c.Err() == nil {
			b.ended = b.game == nil
			b.journal.add(kindEnd, c.Script())
		}
	})
}

// listen hooks up all the tools, with those that do a game's work.
func (b *window) listen() {
	b.listenToAnyHost()
	rt := b.host.Runtime()
	rt.OnCheck(func(check dialogue.Step) {
		b.checks, b.askedAt = append(b.checks, check), b.canvas.Clock
	})
	rt.OnStart(func(c *dialogue.Conversation) {
		b.visit, b.retry, b.ended, b.forked = visit{script: c.Script()}, false, false, false
		if !b.seeded {
			rt.Seed(cmp.Or(b.project.seed, rand.Uint64()))
		}
		b.seeded = true
	})
	rt.OnRestore(func() {
		if len(rt.Conversations()) == 0 { // a reset
			b.seeded, b.inspector.changes = false, nil
		}
	})
}

// follow catches up with what the host has done in a tick.
func (b *window) follow() {
	b.stubs.reveal(b.host.Runtime())
	b.checks = slices.DeleteFunc(b.checks, func(check dialogue.Step) bool { return !check.Waiting() })
	talk := b.talk()
	if talk == nil {
		return
	}
	if b.visit.script == "" || !strings.EqualFold(b.visit.name(), talk.Script()) { // a novel has loaded a save
		b.visit = visit{script: talk.Script()}
	}
	if b.novel {
		return
	}
	presentation := ui.InBox
	if b.forked = b.forked || len(talk.Waiting()) > 1; b.lines == linesInBubbles || b.lines == linesAuto && b.forked {
		presentation = ui.InBubbles
	}
	b.host.Box().Show(talk, presentation)
}

func spoken(s dialogue.Step) string {
	if s.Speaker == "" {
		return s.Styled.Plain
	}
	return s.Speaker + ": " + s.Styled.Plain
}

func describeEvent(e dialogue.Event) string {
	words := []string{e.Name}
	word := func(v dialogue.Value) string {
		if text := v.String(); v.Kind() == dialogue.KindString && text != "" && !strings.ContainsAny(text, " \n") {
			return text
		}
		return literal(v)
	}
	for _, arg := range e.Args {
		words = append(words, word(arg))
	}
	for key, value := range e.Named.Items() {
		words = append(words, strings.TrimPrefix(fmt.Sprintf("%s=%s", key, word(value)), "="))
	}
	return strings.Join(words, " ")
}
