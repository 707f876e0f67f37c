package ui

import (
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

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

func (t *turn) showsOptions() bool { return t.menu != nil && t.menu.opened() }

func (t *turn) held() bool { return t.talk.conversation.Held() }

func (t *turn) rightToLeft() bool { return t.writer.Layout().Page(0).RightToLeft }

func (t *turn) inPanel() bool { return t.bubble == nil && !t.blank }

// onlyNamesSpeaker reports whether a turn is a line in which someone says nothing, which
// is shown. A line of marks alone, such as events, is there to do something, and is not.
// Nor is one whose variables have come out empty.
func (t *turn) onlyNamesSpeaker() bool {
	return t.speaker.Name != "" && len(t.record.Styled.Spans)+len(t.record.Values) == 0 && t.step.Kind != dialogue.StepMenu && t.entry == nil
}

// timesItself reports whether a turn is a card that waits for no press.
func (t *turn) timesItself() bool { return t.cardLength > 0 && !t.asks() }

// isKeptForMenus reports whether a line that has been passed may be saved as the one
// that a menu keeps on show. A page saves its own lines, and a card is never kept.
func (t *turn) isKeptForMenus() bool { return t.layout == TextInBox || t.layout == TextCentered }

func (t *turn) presentPage() render.Page { return t.writer.Layout().Page(t.writer.Page()) }

// emit sends an event that is written in a turn's text.
func (t *turn) emit(name string, words []string) {
	args := make([]dialogue.Value, len(words))
	for i, word := range words {
		args[i] = dialogue.String(strings.TrimSpace(word))
	}
	t.step.Emit(name, args...)
}
