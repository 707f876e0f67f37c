package ui

import (
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// skipPace is how long skip shows each page.
const skipPace = 45 * time.Millisecond

// turn is a line or menu, from its arrival until it has left the screen.
type turn struct {
	// What every tick looks at stands together, for the processor's cache.
	talk   *talk
	menu   *menu   // nil for a line
	entry  *entry  // nil unless it asks for text
	bubble *bubble // nil in the panel
	phase  turnPhase
	blank  bool // it has nothing to show
	read   bool
	// stoppedSkip says that skip ended here, unread, and that fast forward has not been let go since.
	stoppedSkip bool

	rested     time.Duration // since the typing stopped
	sinceTyped time.Duration // since a character appeared
	autoDelay  time.Duration // how long this stop lasts unattended, once known
	voiceLeft  time.Duration
	cardLength time.Duration // 0 unless it is a card that goes by itself

	step      dialogue.Step
	writer    render.Typewriter
	typedFrom int             // the offset at which the player last pressed
	spent     render.Progress // the events that fired before the line was reworded

	layout  TextLayout
	record  record
	text    markup.Text // with its symbols filled in
	links   links
	speaker Speaker
	mood    string // from the tags
	name    *render.Layout
}

// turnPhase is how far a turn has come. It never goes back.
type turnPhase uint8

const (
	turnQueued turnPhase = iota
	turnTyping
	turnFinished // all its text has appeared
	turnCheckpointed
	turnForgotten // chatter that is over, though its bubble may still be fading
)

func (t *turn) begun() bool { return t.phase >= turnTyping }

// live reports whether the turn still waits for its answer.
func (t *turn) live() bool { return t != nil && !t.talk.dropped && t.step.Waiting() }

// asks reports whether the turn needs more of the player than a press.
func (t *turn) asks() bool { return t.menu != nil || t.entry != nil }

func (t *turn) held() bool { return t.talk.conversation.Held() }

func (t *turn) rightToLeft() bool { return t.writer.Layout().Page(0).RightToLeft }

func (t *turn) inPanel() bool { return t.bubble == nil && !t.blank }

// prepare works out what a turn says and where.
func (pb *playback) prepare(t *turn) {
	t.record.Quote, t.bubble = t.step.Quote(), nil
	if character, ok := t.talk.conversation.Character(t.step.Character); ok {
		t.record.Color = character.Color
	}
	pb.compose(t)
	t.mood = t.speaker.taggedMood(t.step.Tags)
	pb.presenter.findBubble(t)
	pb.chooseLayout(t)
}

func (pb *playback) compose(t *turn) {
	t.text, t.speaker = pb.composer.fill(&t.record, t.talk.conversation), pb.composer.speakerOf(&t.record)
	t.blank, t.links = isBlank(t.text) && !t.onlyNamesSpeaker(), links{list: findLinks(t.text)}
}

// onlyNamesSpeaker reports whether a turn is a line in which someone says nothing, which
// is shown. A line of marks alone, such as events, is there to do something, and is not.
func (t *turn) onlyNamesSpeaker() bool {
	return t.speaker.Name != "" && len(t.record.Styled.Spans) == 0 && t.step.Kind != dialogue.StepMenu && t.entry == nil
}

// place puts a turn on the screen.
func (pb *playback) place(t *turn) {
	t.phase = max(t.phase, turnTyping)
	if t.menu != nil {
		pb.asking = t
	}
	if t.blank {
		return
	}
	if t.bubble != nil {
		pb.presenter.addBubble(t)
	} else {
		pb.shown = t
		pb.putOnPage(t)
	}
	if !t.talk.isChatter() {
		pb.last = t
	}
}

// begin shows a turn for the first time, and tells everyone.
func (pb *playback) begin(t *turn) {
	chatter := t.talk.isChatter()
	if !chatter && pb.last == nil && !pb.presenter.panelOpen() && !t.blank {
		pb.sound.Cue("open")
	}
	t.read = t.step.IsRead()
	if !chatter && !t.blank && !t.read && !pb.settings.SkipUnread {
		t.stoppedSkip, pb.skip = pb.skipping(), 0
	}
	t.writer.Restore(pb.presenter.layOut(t), t.spent)
	pb.turnPageFor(t)
	pb.place(t)
	if !t.blank {
		if !chatter {
			pb.log.add(t.record)
		}
		if !chatter && !pb.skipping() {
			pb.sound.playVoice(t)
		}
		pb.hooks.line.call(Shown{t.step, moodAt(t.text, 0, t.mood), chatter})
	}
	pb.announceLine(t)
	pb.runTurn(t, 0)
}

func (pb *playback) announceLine(t *turn) {
	if !t.blank && (t.bubble == nil || t.bubble.located) {
		pb.hooks.announce.call(Announcement{Speaker: t.speaker.Name, Text: spoken(t.text), Chatter: t.talk.isChatter()})
	}
}

// revise takes in a step that has come again, with other options or other words.
func (pb *playback) revise(t *turn, step dialogue.Step) {
	before := t.step
	t.step = step
	if t.menu != nil {
		step.PauseDeadlines(!t.menu.ready())
	}
	if t.entry != nil {
		t.followEntryRules()
	}
	if !t.begun() {
		return
	}
	if before.Line != step.Line {
		old := t.record.Quote
		t.record.Quote, t.mood = step.Quote(), t.speaker.taggedMood(step.Tags)
		pb.log.reword(old, t.record.Quote)
		// A table may have been replaced by another of the same language.
		pb.composer.reworded = pb.composer.reworded || old.Styled.Plain != step.Styled.Plain
		pb.redraw(t)
	}
	if t.menu != nil && t.menu.open {
		pb.reviseMenu(t)
	}
}

// redraw lays a turn out again, keeping its place in the text.
func (pb *playback) redraw(t *turn) {
	wasBlank := t.blank
	pb.compose(t)
	t.writer.SetLayout(pb.presenter.layOut(t))
	t.autoDelay = 0
	if wasBlank && !t.blank && t.live() {
		pb.place(t)
	}
}

// runTurn types, and advances whatever does not wait for a press.
func (pb *playback) runTurn(t *turn, elapsed time.Duration) {
	if !t.begun() || !t.live() {
		return
	}
	t.voiceLeft = max(t.voiceLeft-elapsed, 0)
	if t.held() {
		t.writer.Rest(elapsed)
		return
	}
	if t.menu != nil && t.menu.open {
		t.menu.run(elapsed)
	}
	attended := !t.talk.isChatter() && t == pb.front()
	skipping := !t.talk.isChatter() && pb.skips(t, attended)
	if t.writer.Typing() {
		pb.typeOn(t, elapsed, skipping)
	} else {
		t.writer.Rest(elapsed)
		t.rested += elapsed
	}
	if !pb.fireEvents(t) || t.writer.Typing() {
		return
	}
	switch {
	case t.blank:
	case skipping && t.rested >= skipPace:
	case t.timesItself() && !skipping:
		if t.rested < t.cardLength || t.voiceLeft > 0 {
			return
		}
	case attended && (!pb.auto || t.links.focus > 0), skipping, t.rested < pb.autoDelayOf(t), t.writer.Done() && t.voiceLeft > 0:
		return
	}
	pb.proceed(t)
}

// holdSkip follows the fast forward key. A line counts as read once it is typed, so a key
// that is still down must not pass the line that stopped it.
func (pb *playback) holdSkip(held bool) {
	if t := pb.front(); t != nil && t.stoppedSkip {
		t.stoppedSkip, held = held, false
	}
	pb.setSkip(skipHeld, held)
}

// skips reports whether a turn is being skipped, and ends skip at one that stops it.
func (pb *playback) skips(t *turn, attended bool) bool {
	if !pb.skipping() {
		return false
	}
	allowed := t.blank || t.read || pb.settings.SkipUnread
	if attended && (!allowed || t.menu != nil && t.menu.open || t.entry != nil && t.entry.open) {
		t.stoppedSkip, pb.skip = !allowed, 0
	}
	return allowed && pb.skipping()
}

func (pb *playback) typeOn(t *turn, elapsed time.Duration, skipping bool) {
	if skipping || t.layout == textOnCard {
		t.writer.Complete()
		t.rested = elapsed
		return
	}
	t.writer.Speed, t.writer.FadeIn = pb.settings.graphemesPerSecond(), pb.presenter.fadeIn()
	before := t.writer.Offset()
	typed := t.writer.Update(elapsed)
	t.sinceTyped += elapsed
	if t.writer.Offset() != before {
		t.sinceTyped = 0
	}
	if t != pb.sound.speaking && t == pb.front() {
		for _, r := range typed {
			pb.sound.Blip(t.speaker.Voice, r)
		}
	}
}

func (pb *playback) autoDelayOf(t *turn) time.Duration {
	if t.autoDelay == 0 {
		to := t.writer.Offset()
		t.autoDelay = pb.settings.readingTime(t.text.Plain[min(t.typedFrom, to):to])
	}
	return t.autoDelay
}

// fireEvents fires the events that a live turn's typing has reached, and does what is due
// at the end of the text. It reports whether the turn may go on.
func (pb *playback) fireEvents(t *turn) bool {
	for event, ok := t.writer.NextEvent(); ok; event, ok = t.writer.NextEvent() {
		args := make([]dialogue.Value, len(event.Args))
		for i, arg := range event.Args {
			args[i] = dialogue.String(arg)
		}
		t.step.Emit(event.Name, args...)
		if !t.live() || t.held() {
			return false
		}
	}
	if t.talk.isChatter() || !t.writer.Done() {
		return true
	}
	if t.phase < turnFinished {
		t.phase, t.read = turnFinished, true
		t.step.MarkRead()
	}
	if t.menu != nil && !t.menu.open {
		pb.openMenu(t)
	}
	if t.entry != nil && !t.entry.open {
		pb.showEntry(t)
		pb.announceEntry(t.entry)
	}
	// A checkpoint at the end of the text comes back whole, with its events spent.
	if pb.rollback != rollbackOff && t.phase < turnCheckpointed && t == pb.front() {
		pb.checkpoint(t)
	}
	return t.live()
}

// proceed goes past a stop: a wait mark, the end of a page or the end of a line.
func (pb *playback) proceed(t *turn) {
	if t.writer.Done() {
		if t.entry == nil {
			t.step.Continue()
		}
		return
	}
	t.links.focus = 0
	t.typedFrom, t.rested, t.autoDelay = t.writer.Offset(), 0, 0
	t.writer.Continue()
}

// awaitsPress reports whether a turn should show the marker.
func (pb *playback) awaitsPress(t *turn) bool {
	return t == pb.front() && !t.writer.Typing() && !t.held() && !pb.checking && (!t.asks() || !t.writer.Done())
}
