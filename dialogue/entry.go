package dialogue

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Entry asks the player to type a few words, such as a name. A script asks with the
// action askText, and a game with [Prompt.Entry].
type Entry struct {
	// Default is offered at first, and is the answer if the player leaves the field empty.
	Default string `json:"default,omitempty"`
	// MaxLength counts characters as a reader does. Zero means 24.
	MaxLength int `json:"maxLength,omitempty"`
}

const usualEntryLength = 24

// Length returns how many characters of a text count towards MaxLength. An accent or
// a part of an emoji joins the character before it.
func (Entry) Length(text string) (length int) {
	var c characterCounter
	for _, r := range text {
		c.add(r)
	}
	return c.count
}

// Fit returns a text without its control characters, and cut to the entry's length.
func (e Entry) Fit(text string) string {
	const mostRunesInACharacter = 16
	var fitted strings.Builder
	var c characterCounter
	for _, r := range text {
		if unicode.In(r, unicode.Cc, unicode.Co, unicode.Zl, unicode.Zp, unicode.Bidi_Control) || r == unicode.ReplacementChar {
			continue
		}
		c.add(r)
		if c.count > cmp.Or(e.MaxLength, usualEntryLength) {
			break
		}
		if c.runes <= mostRunesInACharacter {
			fitted.WriteRune(r)
		}
	}
	return fitted.String()
}

// characterCounter follows the common rules for graphemes, without their large tables.
type characterCounter struct {
	count int
	runes int // of the last character
	last  rune
}

func (c *characterCounter) add(r rune) {
	const joiner = '\u200d'
	isFlagHalf := func(r rune) bool { return r >= 0x1f1e6 && r <= 0x1f1ff }
	isSkinTone, isJamoTail := r >= 0x1f3fb && r <= 0x1f3ff, r >= 0x1160 && r <= 0x11ff
	joins := unicode.In(r, unicode.M, unicode.Cf) || isSkinTone || isJamoTail ||
		c.last == joiner && unicode.IsSymbol(r) || c.runes == 1 && isFlagHalf(c.last) && isFlagHalf(r)
	if !joins || c.count == 0 {
		c.count, c.runes = c.count+1, 0
	}
	c.runes, c.last = c.runes+1, r
}

// Entry reports whether the line waits for the player to type something. Answer it with
// [Step.Enter], or call [Step.Continue] to answer with the default.
//
// The result has its MaxLength filled in, and its Default translated. The line has no text
// if the line before it asked the question.
func (s Step) Entry() (entry Entry, ok bool) {
	t := s.waitingThread(StepLine)
	if t == nil || t.Prompts == nil || t.Prompts.Current == nil || wordsOf(t.Prompts.Current).Entry == nil {
		return Entry{}, false
	}
	entry = *wordsOf(t.Prompts.Current).Entry
	entry.MaxLength = cmp.Or(entry.MaxLength, usualEntryLength)
	if entry.Default != "" {
		entry.Default = entry.Fit(s.conversation.rt.translateText(entry.Default))
	}
	return entry, true
}

// Enter gives the player's typed text to a line that has an [Entry]. It returns the answer
// that the script gets. That is the text after [Entry.Fit] and trimming, or the default if
// nothing is left. The error is [ErrNotWaiting] if the step waits for no text.
func (s Step) Enter(text string) (answer string, err error) {
	entry, ok := s.Entry()
	if !ok {
		return "", fmt.Errorf("cannot enter text: %w", ErrNotWaiting)
	}
	// The answer takes the default's place, so that a save has it too.
	entry.Default = cmp.Or(strings.TrimSpace(entry.Fit(strings.TrimSpace(text))), entry.Default)
	t := s.waitingThread(StepLine)
	answered, prompts := *wordsOf(t.Prompts.Current), *t.Prompts
	answered.Entry = &entry
	prompts.Current = newMachinePrompt(answered)
	t.Prompts = &prompts
	s.Continue()
	return entry.Default, nil
}

// newMachinePrompt leaves out the choices.
func newMachinePrompt(p Prompt) *machine.Prompt {
	made := &machine.Prompt{Words: &promptWords{Prompt: p}, Variable: p.Variable, Event: p.Event}
	if p.Entry != nil {
		made.Typed = program.String(p.Entry.Fit(p.Entry.Default))
	}
	return made
}

func (p *Prompt) checkEntry() error {
	switch {
	case p.Entry == nil:
	case len(p.Choices) > 0:
		return fmt.Errorf("the prompt %q has both Choices and an Entry; use two prompts", p.Text)
	case p.Entry.MaxLength < 0 || p.Entry.MaxLength > program.LongestAskedText:
		return fmt.Errorf("the prompt %q has a MaxLength of %d; give one from 1 to %d", p.Text, p.Entry.MaxLength, program.LongestAskedText)
	}
	return nil
}

// askText carries out the action of that name.
func askText(e Event) {
	call := action.Parse(action.Find(program.AskTextEvent, ""), e.Name, e.Args, e.Named.Items(), nil)
	if !call.OK {
		e.Fail(call.Mistakes[0])
		return
	}
	e.Say(fieldPrompt(call, e.Conversation.Get))
}

// fieldPrompt makes the prompt of a sound askText. usual gives the default if the call has none.
func fieldPrompt(call *action.Call, usual func(variable string) Value) Prompt {
	variable := program.AskedVariable(call.Text("variable"))
	entry := Entry{Default: call.Text("default"), MaxLength: int(call.Number("max", 0))}
	if !call.Has("default") {
		entry.Default = usual(variable).String()
	}
	return Prompt{Entry: &entry, Variable: variable}
}

// followEditedFields has the open fields of a state ask what their scripts now say.
// offered gives the default for an askText that has none.
func (rt *Runtime) followEditedFields(state *machine.State, p *Program, offered func(conversation int, old *Prompt, variable string) Value) {
	if handlers := rt.hooks.events[program.AskTextEvent]; handlers != nil && len(*handlers) > 0 {
		return // the fields may be the game's own
	}
	for _, c := range state.Conversations {
		for i := range c.Threads {
			t := &c.Threads[i]
			if t.Wait != machine.AtLine || t.Prompts == nil || t.Prompts.Current == nil {
				continue
			}
			old, args := wordsOf(t.Prompts.Current), p.project.Program.AskTextArgs(t.Site)
			if old.Entry == nil || args == nil {
				continue
			}
			if call := action.Parse(action.Find(program.AskTextEvent, ""), program.AskTextEvent, args, t.Site.NamedItems(), nil); call.OK {
				prompts := *t.Prompts
				prompts.Current = newMachinePrompt(fieldPrompt(call, func(variable string) Value { return offered(c.ID, old, variable) }))
				t.Prompts = &prompts
			}
		}
	}
}

// presentValue is the default of a field that is reloaded.
func (rt *Runtime) presentValue(conversation int, _ *Prompt, variable string) Value {
	if c := rt.Conversation(conversation); c != nil {
		return c.Get(variable)
	}
	return Value{}
}

// savedDefault is the default of a field that is loaded, whose variables are not there yet.
func savedDefault(_ int, old *Prompt, _ string) Value { return String(old.Entry.Default) }
