package ui

import (
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

// skipPace is how long skip shows each page.
const skipPace = 45 * time.Millisecond

// turn is a line or menu, from its arrival until it has left the screen.
type turn struct {
	talk   *talk
	step   dialogue.Step
	menu   *menu   // nil for a line
	bubble *bubble // nil in the panel

	record  record
	text    markup.Text // with its symbols filled in
	blank   bool
	speaker Speaker
	mood    string // from the tags
	name    *render.Layout
	writer  render.Typewriter
	spent   render.Progress // the events that fired before the line was reworded

	begun, finished, read, checkpointed bool

	typedFrom int           // the offset at which the player last pressed
	rested    time.Duration // since the typing stopped
	patience  time.Duration // how long this stop lasts unattended, once known
	voiceLeft time.Duration
}

// live reports whether the turn still waits for its answer.
func (t *turn) live() bool { return t != nil && !t.talk.dropped && t.step.Waiting() }

func (t *turn) held() bool { return t.talk.conversation.Held() }

func (t *turn) rightToLeft() bool { return t.writer.Layout().Page(0).RightToLeft }

func (t *turn) inPanel() bool { return t.bubble == nil && !t.blank }

// record is something that was said, in a form that can be saved and translated.
type record struct {
	dialogue.Quote
	// Fills holds the words that its empty symbols got.
	Fills  map[string]string `json:"fills,omitempty"`
	Color  string            `json:"color,omitempty"` // as the script declares it
	Picked bool              `json:"picked,omitempty"`
}

// fill returns a record's text with words in its empty symbols, and keeps them,
// so that it reads the same later. The conversation may be nil.
func (b *Box) fill(r *record, c *dialogue.Conversation) markup.Text {
	return clip.Text(r.Styled.Fill(func(span markup.Span) (string, bool) {
		name, argument := span.Style()
		if argument != "" || name == "wait" || name == "pause" {
			return "", false
		}
		words, ok := r.Fills[name]
		if !ok {
			if words, ok = b.wordsFor(name, c); ok {
				if r.Fills == nil {
					r.Fills = map[string]string{}
				}
				r.Fills[name] = words
			}
		}
		return words, ok
	}))
}

func (b *Box) wordsFor(symbol string, c *dialogue.Conversation) (string, bool) {
	if b.filler != nil {
		if words, ok := b.filler(symbol); ok {
			return words, true
		}
	}
	v := b.rt.Get(symbol)
	if c != nil {
		if v = c.Get(symbol); !v.IsSet() {
			v = c.Get(c.Script() + "." + symbol)
		}
	}
	return v.String(), v.IsSet()
}

func isBlank(text markup.Text) bool {
	return strings.TrimSpace(text.Plain) == "" && !slices.ContainsFunc(text.Spans, isIcon)
}

func isIcon(span markup.Span) bool {
	name, _ := span.Style()
	return strings.EqualFold(name, "icon")
}

// prepare works out what a turn says and where.
func (b *Box) prepare(t *turn) {
	t.record.Quote, t.bubble = t.step.Quote(), nil
	if character, ok := t.talk.conversation.Character(t.step.Character); ok {
		t.record.Color = character.Color
	}
	b.compose(t)
	t.mood = t.speaker.taggedMood(t.step.Tags)
	b.findBubble(t)
}

func (b *Box) compose(t *turn) {
	t.text, t.speaker = b.fill(&t.record, t.talk.conversation), b.speakerOf(&t.record)
	t.blank = isBlank(t.text)
}

// place puts a turn on the screen.
func (b *Box) place(t *turn) {
	if t.begun = true; t.menu != nil {
		b.asking = t
	}
	if t.blank {
		return
	}
	if t.bubble != nil {
		b.addBubble(t)
	} else {
		b.shown = t
	}
	if !t.talk.isChatter() {
		b.last = t
	}
}

// begin shows a turn for the first time, and tells everyone.
func (b *Box) begin(t *turn) {
	chatter := t.talk.isChatter()
	if !chatter && b.last == nil && b.openness == 0 && !t.blank {
		b.sound.Cue("open")
	}
	t.read = t.step.IsRead()
	if !chatter && !t.blank && !t.read && !b.settings.SkipUnread {
		b.skip, b.hurried = false, false
	}
	t.writer.Restore(b.layOut(t), t.spent)
	b.place(t)
	if !t.blank {
		if !chatter {
			b.backlog.add(t.record)
			b.playVoice(t)
		}
		b.onLine.call(Shown{t.step, moodAt(t.text, 0, t.mood), chatter})
		if t.bubble == nil || t.bubble.located {
			b.onAnnounce.call(Announcement{Speaker: t.speaker.Name, Text: spoken(t.text), Chatter: chatter})
		}
	}
	b.runTurn(t, 0)
}

// revise takes in a step that has come again, with other options or other words.
func (b *Box) revise(t *turn, step dialogue.Step) {
	before := t.step
	if t.step = step; t.menu != nil {
		step.PauseDeadlines(!t.menu.ready())
	}
	if !t.begun {
		return
	}
	if before.Line != step.Line {
		old := t.record.Quote
		t.record.Quote, t.mood = step.Quote(), t.speaker.taggedMood(step.Tags)
		b.backlog.reword(old, t.record.Quote)
		// A table may have been replaced by another of the same language.
		b.reworded = b.reworded || old.Styled.Plain != step.Styled.Plain
		b.redraw(t)
	}
	if t.menu != nil && t.menu.open {
		b.reviseMenu(t)
	}
}

// redraw lays a turn out again, keeping its place in the text.
func (b *Box) redraw(t *turn) {
	wasBlank := t.blank
	b.compose(t)
	t.writer.SetLayout(b.layOut(t))
	t.patience = 0
	if wasBlank && !t.blank && t.live() {
		b.place(t)
	}
}

// runTurn types, and advances whatever does not wait for a press.
func (b *Box) runTurn(t *turn, elapsed time.Duration) {
	if !t.begun || !t.live() {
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
	attended := !t.talk.isChatter() && t == b.front()
	skipping := !t.talk.isChatter() && b.skips(t, attended)
	if t.writer.Typing() {
		b.typeOn(t, elapsed, skipping)
	} else {
		t.writer.Rest(elapsed)
		t.rested += elapsed
	}
	if !b.settle(t) || t.writer.Typing() {
		return
	}
	switch {
	case t.blank:
	case skipping && t.rested >= skipPace:
	case attended && !b.auto, skipping, t.rested < b.patienceOf(t), t.writer.Done() && t.voiceLeft > 0:
		return
	}
	b.proceed(t)
}

// skips reports whether a turn is being skipped, and ends skip at one that stops it.
func (b *Box) skips(t *turn, attended bool) bool {
	if !b.Skipping() {
		return false
	}
	allowed := t.blank || t.read || b.settings.SkipUnread
	if attended && (!allowed || t.menu != nil && t.menu.open) {
		b.skip, b.hurried = false, false
	}
	return allowed && b.Skipping()
}

func (b *Box) typeOn(t *turn, elapsed time.Duration, skipping bool) {
	if skipping {
		t.writer.Complete()
		t.rested = elapsed
		return
	}
	t.writer.Speed, t.writer.FadeIn = b.settings.graphemesPerSecond(), b.look.FadeIn
	typed := t.writer.Update(elapsed)
	if t != b.voiced && t == b.front() {
		for _, r := range typed {
			b.sound.Blip(t.speaker.Voice, r)
		}
	}
}

func (b *Box) patienceOf(t *turn) time.Duration {
	if t.patience == 0 {
		to := t.writer.Offset()
		t.patience = b.settings.readingTime(utf8.RuneCountInString(t.text.Plain[min(t.typedFrom, to):to]))
	}
	return t.patience
}

// settle fires the events that a live turn's typing has reached, and does what is due
// at the end of the text. It reports whether the turn may go on.
func (b *Box) settle(t *turn) bool {
	for event, ok := t.writer.NextEvent(); ok; event, ok = t.writer.NextEvent() {
		args := make([]dialogue.Value, len(event.Args))
		for i, arg := range event.Args {
			args[i] = dialogue.String(arg)
		}
		if t.step.Emit(event.Name, args...); !t.live() || t.held() {
			return false
		}
	}
	if t.talk.isChatter() || !t.writer.Done() {
		return true
	}
	if !t.finished {
		t.finished, t.read = true, true
		t.step.MarkRead()
	}
	if t.menu != nil && !t.menu.open {
		b.openMenu(t)
	}
	// A checkpoint at the end of the text comes back whole, with its events spent.
	if b.rollback && !t.checkpointed && t == b.front() {
		t.checkpointed, b.checkpointing = true, true
		b.fail(t.step.Checkpoint())
		b.checkpointing = false
	}
	return t.live()
}

// proceed goes past a stop: a wait mark, the end of a page or the end of a line.
func (b *Box) proceed(t *turn) {
	if t.writer.Done() {
		t.step.Continue()
		return
	}
	t.typedFrom, t.rested, t.patience = t.writer.Offset(), 0, 0
	t.writer.Continue()
}

// awaitsPress reports whether a turn should show the marker.
func (b *Box) awaitsPress(t *turn) bool {
	return t == b.front() && !t.writer.Typing() && !t.held() && !b.checking && (t.menu == nil || !t.writer.Done())
}
