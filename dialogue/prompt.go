package dialogue

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/translate"
	"github.com/palaver/palaver/dialogue/markup"
)

// Prompt is a line that the game makes, or with Choices a menu. It is shown, saved
// and rolled back like a script's. Show it with [Runtime.Say] or [Event.Say].
//
// Each of its texts, and each string in Values, is translated under the key
// "game.text." followed by that text.
type Prompt struct {
	// Speaker is the character, as a script would name it; empty for narration.
	Speaker string `json:"speaker,omitempty"`
	// Text is shown as it is, except that {name:} stands for Values["name"].
	Text   string `json:"text,omitempty"`
	Values Args   `json:"values,omitempty"`
	// Markup says that Text has styles, as [markup.ParseSymbols] reads them. Values
	// and Choices are still only text.
	Markup bool `json:"markup,omitempty"`
	// ID, if set, makes the key of Text "game." followed by the ID.
	ID   string   `json:"id,omitempty"`
	Tags []string `json:"tags,omitempty"`

	Choices []Choice `json:"choices,omitempty"`
	// Entry, in place of Choices, asks the player to type.
	Entry *Entry `json:"entry,omitempty"`
	// Variable, a full name such as "session.item", gets the Value of the choice that
	// is picked, or the typed words. It is unset if nothing is picked.
	Variable string `json:"variable,omitempty"`
	// Event is then sent, with that Value as its argument. Unlike a function, its
	// name can be saved. The handler may Say more.
	Event string `json:"event,omitempty"`
}

// Choice is an option of a [Prompt]. Disabled, Reason, Detail, Icon and Cancel mean the
// same as they do for an [Option].
type Choice struct {
	Text string `json:"text"`
	// Value is the answer. If it is unset, the answer is Text, untranslated.
	Value    Value  `json:"value,omitzero"`
	Disabled bool   `json:"disabled,omitempty"`
	Reason   string `json:"reason,omitempty"`
	Detail   string `json:"detail,omitempty"`
	Icon     string `json:"icon,omitempty"`
	Cancel   bool   `json:"cancel,omitempty"`
}

// Say begins a conversation that has no script, and shows the prompts in turn.
func (rt *Runtime) Say(prompts ...Prompt) (*Conversation, error) {
	made, err := makePrompts(prompts)
	if err != nil {
		return nil, err
	}
	c := rt.handle(rt.machine.StartPrompts(made))
	rt.hooks.start.call(c)
	return c, nil
}

// Say shows prompts in the event's conversation, before the script goes on. Call it
// from the handler, or later while the event is held. A wrong prompt fails the
// event, as does Say for an event inside a line.
func (e Event) Say(prompts ...Prompt) {
	made, err := makePrompts(prompts)
	switch {
	case err != nil:
		e.Fail(err)
	case e.inline:
		e.Fail(errors.New("an event inside a line, or from a link, cannot show lines or menus; send it after the line, or give the link a tip"))
	case e.current():
		e.Conversation.c.Waiting(e.thread, e.serial).Ask(made)
	}
}

// makePrompts copies prompts by way of JSON, so that a load gives the very same ones.
func makePrompts(prompts []Prompt) ([]*machine.Prompt, error) {
	var copies []Prompt
	data, err := json.Marshal(prompts)
	if err == nil {
		err = json.Unmarshal(data, &copies)
	}
	if err != nil {
		return nil, err
	}
	return adoptPrompts(copies)
}

func adoptPrompts(prompts []Prompt) ([]*machine.Prompt, error) {
	list := make([]*machine.Prompt, len(prompts))
	for i, p := range prompts {
		if len(p.Choices) > 0 && !slices.ContainsFunc(p.Choices, func(c Choice) bool { return !c.Disabled }) {
			return nil, fmt.Errorf("every choice of the menu %q is disabled; add one that leaves it", p.Text)
		}
		if err := p.checkEntry(); err != nil {
			return nil, err
		}
		list[i] = newMachinePrompt(p)
		for _, choice := range p.Choices {
			list[i].AddOption(cmp.Or(choice.Value, String(choice.Text)).scalar(), choice.Disabled)
		}
	}
	return list, nil
}

// promptWords is a prompt, and how it reads with one translator.
type promptWords struct {
	Prompt
	translator *translate.Translator
	line       *Line
	quote      *Quote
	options    []Option
}

// wordedChoice is a choice, and how it reads in the present language.
type wordedChoice struct {
	Choice
	quote *Quote
	notes program.Notes
}

// The values of Quote.Prompt.
const (
	plainPrompt  = "text"
	markupPrompt = "markup"
)

// describePrompt is describe for a thread that shows a prompt.
func (rt *Runtime) describePrompt(step *Step, p *machine.Prompt) {
	w := p.Words.(*promptWords)
	if w.line == nil || w.translator != rt.translator {
		w.translator = rt.translator
		w.line, w.quote = rt.promptLine(w.Prompt)
		w.options = nil
		for i, choice := range w.Choices {
			w.options = append(w.options, rt.promptOption(choice, &p.Offers[i]))
		}
	}
	step.Line, step.Options, step.origin = w.line, w.options, &origin{quote: w.quote}
	if w.options != nil {
		step.Kind = StepMenu
	}
}

func (rt *Runtime) promptOption(choice Choice, offer *machine.Offer) Option {
	line, quote := rt.promptLine(Prompt{Text: choice.Text})
	notes := program.Notes{Detail: markup.Text{Plain: rt.translateText(choice.Detail)}, Reason: markup.Text{Plain: rt.translateText(choice.Reason)}}
	return Option{Line: line, Index: int(offer.Site.Place), Disabled: choice.Disabled, offer: offer, choice: &wordedChoice{choice, quote, notes}}
}

func (rt *Runtime) promptLine(p Prompt) (*Line, *Quote) {
	q := Quote{Key: translate.GameTextPrefix + p.Text, Source: p.Text, Character: p.Speaker, Prompt: plainPrompt}
	if p.ID != "" {
		q.Key = translate.GamePrefix + p.ID
	}
	if p.Markup {
		q.Prompt = markupPrompt
	}
	if len(p.Values) > 0 {
		q.Values = map[string]string{}
	}
	for name, v := range p.Values {
		q.Values[name] = v.String()
	}
	text := rt.wordPrompt(&q)
	return &Line{Speaker: q.Speaker, Character: p.Speaker, Text: text, ID: p.ID, Tags: p.Tags, Styled: q.Styled}, &q
}

// wordPrompt puts a prompt's quote into the present language. It returns the text
// with its markup left in.
func (rt *Runtime) wordPrompt(q *Quote) (text string) {
	var pairs []string
	for _, name := range slices.Sorted(maps.Keys(q.Values)) {
		value := rt.translateText(q.Values[name])
		if q.Prompt == markupPrompt {
			value = markup.EscapeSymbols(value)
		}
		pairs = append(pairs, "{"+name+":}", value)
	}
	text = strings.NewReplacer(pairs...).Replace(rt.Translate(q.Key, q.Source))
	q.Speaker, q.Styled = rt.translateName(q.Character), markup.Text{Plain: text}
	if q.Prompt == markupPrompt {
		q.Styled = markup.ParseSymbols(text)
	}
	return text
}

func (rt *Runtime) translateText(text string) string {
	return rt.Translate(translate.GameTextPrefix+text, text)
}
