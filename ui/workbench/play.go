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

// outcome is how a visit has gone.
type outcome int

const (
	visitOpen   outcome = iota // it is being played, or was left for another
	visitFailed                // it is made again once the scripts change
	visitEnded
)

// outcomeOfError is visitOpen if the host has gone back to the line before the error.
func outcomeOfError(h host) outcome {
	if h.Box().Conversation() == nil {
		return visitFailed
	}
	return visitOpen
}

// startMode says what a visit does with the variables and the spent options.
type startMode int

const (
	keepState startMode = iota
	resetState
)

// lineMode is where lines are shown.
type lineMode int

const (
	linesAuto lineMode = iota // in the box, until two are spoken at once
	linesInBox
	linesInBubbles
)

var lineModeNames = []string{linesAuto: "auto", linesInBox: "box", linesInBubbles: "bubbles"}

// talk returns the conversation that is being played, or nil.
func (w *window) talk() *dialogue.Conversation {
	if w.host == nil {
		return nil
	}
	return w.host.Box().Conversation()
}

// isIdle reports whether the scene is empty. A novel has its title screen instead.
func (w *window) isIdle() bool { return !isNovel(w.host) && w.game == nil && !w.host.Box().Active() }

func (w *window) start(v visit, mode startMode) {
	w.problems.faults[playProblem] = nil
	w.paused, w.picker.asked, w.search = false, false, nil
	begin, note := w.host.Box().StartAt, ""
	if mode == resetState || v.script == "" {
		begin, note = w.host.Start, ", afresh"
	}
	w.journal.add(kindVisit, v.String()+note)
	err := begin(v.script, v.entry)
	w.visit = visit{cmp.Or(v.script, w.visit.script), v.entry}
	if err != nil {
		w.fail(err)
		return
	}
	if w.game != nil {
		w.game.visited = w.talk()
	}
	w.host.Runtime().Barrier() // stepping back stays within the visit
}

// fail reports a script's error in play.
func (w *window) fail(err error) {
	if w.game == nil { // a game starts its own conversations
		w.outcome = outcomeOfError(w.host)
	}
	w.report(playProblem, err)
}

func (w *window) stepBack() {
	if _, err := w.host.Box().Rollback(); err != nil {
		w.warn(err)
	}
}

// listenToAnyHost hooks up the tools that only watch.
func (w *window) listenToAnyHost() {
	rt := w.host.Runtime()
	w.host.Box().OnLine(func(s ui.Shown) {
		w.journal.print("line", spoken(s.Step))
		w.checkGlyphs(s.Step)
	})
	w.host.Box().OnMenu(w.checkGlyphs)
	rt.OnAny(func(e dialogue.Event) { w.journal.add(kindEvent, describeEvent(e)) })
	rt.OnChange("*", func(c dialogue.Change) {
		w.inspector.note(c, w.canvas.Clock)
		if !c.Restored && c.New.IsSet() {
			w.journal.add(kindSet, c.Name+" = "+literal(c.New))
		}
	})
	rt.OnStart(func(*dialogue.Conversation) { w.inspector.stale = true })
	rt.OnRestore(func() { w.inspector.stale = true })
	rt.OnEnd(func(c *dialogue.Conversation) {
		w.inspector.stale = true
		if !c.Stopped() && c.Err() == nil {
			if w.game == nil {
				w.outcome = visitEnded
			}
			w.journal.add(kindEnd, c.Script())
		}
	})
}

// listen hooks up all the tools, with those that do a game's work.
func (w *window) listen() {
	w.listenToAnyHost()
	rt := w.host.Runtime()
	rt.OnCheck(func(check dialogue.Step) {
		w.checks, w.askedAt = append(w.checks, check), w.canvas.Clock
	})
	rt.OnStart(func(c *dialogue.Conversation) {
		w.visit, w.outcome, w.forked = visit{script: c.Script()}, visitOpen, false
		if !w.seeded {
			rt.Seed(cmp.Or(w.project.seed, rand.Uint64()))
		}
		w.seeded = true
	})
	rt.OnRestore(func() {
		if len(rt.Conversations()) == 0 { // a reset
			w.seeded, w.inspector.changes = false, nil
		}
	})
}

// follow catches up with what the host has done in a tick.
func (w *window) follow() {
	w.stubs.publish(w.host.Runtime())
	w.checks = slices.DeleteFunc(w.checks, func(check dialogue.Step) bool { return !check.Waiting() })
	talk := w.talk()
	if talk == nil {
		return
	}
	if w.visit.script == "" || !strings.EqualFold(w.visit.name(), talk.Script()) { // a novel has loaded a save
		w.visit = visit{script: talk.Script()}
	}
	if isNovel(w.host) {
		return
	}
	presentation := ui.InBox
	w.forked = w.forked || len(talk.Waiting()) > 1
	if w.lines == linesInBubbles || w.lines == linesAuto && w.forked {
		presentation = ui.InBubbles
	}
	w.host.Box().Show(talk, presentation)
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
