package dialogue

import (
	"fmt"
	"time"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// Line is something to show: a line, a menu's title or an option. Lines are
// shared and stay valid for ever, so keep them freely but never change one.
type Line struct {
	// Speaker is the name to show, translated; empty for narration.
	Speaker string
	// Character is the speaker as the script writes it: a VNSL alias, or else the
	// untranslated name. Look up portraits and voices by it.
	Character string
	// Text has its variables and filters applied, and its markup left in.
	Text string
	// ID is the explicit id, if the writer gave one.
	ID   string
	Tags []string
	// Styled is the text that the player reads, with its styled ranges.
	Styled markup.Text
}

var noLine Line

// StepKind says what a [Step] is.
type StepKind uint8

const (
	// StepIdle is no news: the script waits for time, an answer or a release.
	StepIdle StepKind = iota
	// StepLine is a line to show.
	StepLine
	// StepMenu is a list of options; answer it with [Step.Choose].
	StepMenu
	// StepCheck is a challenge for the game; answer it with [Step.Answer].
	StepCheck
	// StepEnd says that the conversation is over.
	StepEnd
)

// Step is what a conversation has come to. Its methods act on that very line,
// menu or check, so a late answer can never land on another.
type Step struct {
	// Line is the line, or the menu's title, whose text may be empty. It is not nil
	// in any step that a conversation returns.
	*Line
	Kind StepKind
	// Thread is 0 for the main thread, and counts up from 1 for Samwise's forks.
	Thread int
	// Serial tells this line, menu or check from all others in the runtime, and is
	// higher for one that began to wait later.
	Serial uint64
	// Options are a menu's, as on offer. Do not change them.
	Options []Option
	// Check is a check's name.
	Check string

	conversation *Conversation
	site         *program.Site
	origin       *origin // nil for a line that is just as its script has it
}

// origin is what a line was made from, besides its site. It is apart so that a Step is quick to copy.
type origin struct {
	values  []machine.Filled
	renamed string // the speaker's name from RenameSpeaker, untranslated
	quote   *Quote // of a Prompt
}

func (s Step) madeFrom() origin {
	if s.origin == nil {
		return origin{}
	}
	return *s.origin
}

// Option is an entry of a menu.
type Option struct {
	*Line
	// Index is the option's place among all that the writer wrote for the menu. It
	// stays the same while others come and go.
	Index int
	// Chosen says that the option has been picked before in this playthrough.
	Chosen bool
	// Disabled says that the option is listed, but cannot be picked. A menu always
	// has one that can.
	Disabled bool
	// Deadline is how long after the menu opened the option goes, or 0 if it stays.
	Deadline time.Duration

	offer  *machine.Offer
	choice *wordedChoice // in a Prompt
}

// describe fills in a step that is zero.
func (c *Conversation) describe(step *Step, t *machine.Thread) {
	step.Line, step.Kind, step.Thread, step.Serial = (*Line)(t.Shown.Line), StepLine, t.ID, t.Serial
	step.conversation, step.site = c, t.Site
	if t.Shown.Values != nil {
		step.origin = &origin{values: t.Shown.Values}
	}
	switch {
	case t.Prompts != nil:
		c.rt.describePrompt(step, t.Prompts.Current)
	case t.Wait == machine.AtCheck:
		step.Kind, step.Check, step.Line, step.origin = StepCheck, t.Site.Name, &noLine, nil
	case t.Wait == machine.AtMenu:
		step.Kind, step.Options = StepMenu, c.rt.optionsOf(t)
	}
	if len(c.rt.names) > 0 {
		c.rt.rename(step)
	}
}

// optionsOf describes a thread's menu, with the same slice as last time if that is still right.
func (rt *Runtime) optionsOf(t *machine.Thread) []Option {
	if menus := rt.machine.Program.Menus; len(rt.options) != menus {
		rt.options = make([][]Option, menus)
	}
	last := &rt.options[t.Site.Place]
	same := len(*last) > 0 && (*last)[0].offer == &t.Offers[0]
	for i := 0; same && i < len(*last); i++ {
		same = (*last)[i].Chosen == rt.machine.Marked(t.Offers[i].Site)
	}
	if !same {
		*last = make([]Option, len(t.Offers))
		for i := range t.Offers {
			offer := &t.Offers[i]
			(*last)[i] = Option{Line: (*Line)(offer.Line), Index: int(offer.Site.Place), Chosen: rt.machine.Marked(offer.Site),
				Disabled: offer.Disabled, Deadline: offer.Site.Duration, offer: offer}
		}
	}
	return *last
}

// waitingThread returns the thread if it still waits at this step, and that is of a kind.
func (s *Step) waitingThread(kind StepKind) *machine.Thread {
	if s.conversation == nil || s.Kind != kind {
		return nil
	}
	return s.conversation.c.Waiting(s.Thread, s.Serial)
}

// Conversation returns the conversation that the step is from.
func (s Step) Conversation() *Conversation { return s.conversation }

// Waiting reports whether the line, menu or check still awaits its answer. It
// turns false once it is answered, interrupted, cancelled or out of time.
func (s Step) Waiting() bool { return s.waitingThread(s.Kind) != nil }

// Continue lets a line's thread go on. For any other step, and for a line that
// is no longer waiting, it does nothing.
func (s Step) Continue() {
	if t := s.waitingThread(StepLine); t != nil {
		s.conversation.c.Continue(t)
	}
}

// Choose picks Options[i]. If the menu has closed or that option has gone since or
// is disabled, nothing is picked and the error is [ErrNotWaiting].
func (s Step) Choose(i int) error {
	t := s.waitingThread(StepMenu)
	switch {
	case t == nil:
		return fmt.Errorf("cannot choose: %w", ErrNotWaiting)
	case i < 0 || i >= len(s.Options):
		return fmt.Errorf("cannot choose option %d: the menu has options 0 to %d", i, len(s.Options)-1)
	case s.Options[i].Disabled:
		return fmt.Errorf("option %d is disabled: %w", i, ErrNotWaiting)
	case !s.conversation.c.Choose(t, s.Options[i].offer.Site):
		return fmt.Errorf("option %d has gone: %w", i, ErrNotWaiting)
	}
	return nil
}

// Answer gives a check its result. The error is [ErrNotWaiting] if it is too late.
func (s Step) Answer(pass bool) error {
	t := s.waitingThread(StepCheck)
	if t == nil {
		return fmt.Errorf("cannot answer a check: %w", ErrNotWaiting)
	}
	s.conversation.c.Answer(t, pass)
	return nil
}

// Elapsed returns how long a menu has been open, to set against its options' deadlines.
func (s Step) Elapsed() time.Duration {
	if t := s.waitingThread(StepMenu); t != nil {
		return s.conversation.c.Now(t) - t.Since
	}
	return 0
}

// SetDeadline gives a menu in any language a time to be answered in, from now.
// Then Options[fallback] is picked; if there is no such option (-1), or it has
// gone or is disabled, the script goes on as if the menu had been empty. A length of 0 removes
// the deadline. It is saved with the menu.
func (s Step) SetDeadline(length time.Duration, fallback int) {
	t := s.waitingThread(StepMenu)
	if t == nil {
		return
	}
	var option *program.Site
	if fallback >= 0 && fallback < len(s.Options) {
		option = s.Options[fallback].offer.Site
	}
	s.conversation.c.SetDeadline(t, length, option)
}

// Deadline returns what is left of a whole menu's deadline, and its length, which
// is 0 if it has none.
func (s Step) Deadline() (left, length time.Duration) {
	t := s.waitingThread(StepMenu)
	if t == nil || t.Deadline.Length == 0 {
		return 0, 0
	}
	return max(t.Deadline.Length-(s.conversation.c.Now(t)-t.Deadline.Since), 0), t.Deadline.Length
}

// Default returns the index in Options of the one that is picked when the whole
// menu's deadline falls, or -1.
func (s Step) Default() int {
	if t := s.waitingThread(StepMenu); t != nil {
		for i, option := range s.Options {
			if option.offer.Site == t.Deadline.Default && !option.Disabled {
				return i
			}
		}
	}
	return -1
}

// PauseDeadlines stops or restarts the time of one menu, so that it runs only
// while the player can choose. Loading, reloading and rolling back restart it, so
// a UI does best to call this every frame, which is cheap.
func (s Step) PauseDeadlines(paused bool) {
	if t := s.waitingThread(StepMenu); t != nil {
		s.conversation.c.PauseMenu(t, paused)
	}
}
