package console

import (
	"cmp"
	"fmt"
	"io"

	"github.com/palaver/palaver/dialogue"
)

// StandIn asks the player for the result of each function that the game has not set. The
// console remembers an answer until the next event or conversation, because those may
// change the game.
func (c *Console) StandIn(rt *dialogue.Runtime) {
	answers := map[string]dialogue.Value{}
	rt.OnStart(func(*dialogue.Conversation) { clear(answers) })
	rt.OnAny(func(dialogue.Event) { clear(answers) })
	dialogue.SetStandIn(rt, func(call dialogue.MissingCall) (answer dialogue.Value, err error) {
		if known, ok := answers[call.Text]; ok {
			return known, nil
		}
		if answer, err = c.askResult(call); err == nil {
			answers[call.Text] = answer
		}
		return answer, err
	})
}

func (c *Console) askResult(call dialogue.MissingCall) (dialogue.Value, error) {
	question := "What does " + call.Text + " give?"
	if call.Values != nil {
		labels := make([]string, len(call.Values))
		for i, v := range call.Values {
			labels[i] = v.String()
		}
		picked, err := c.Ask(question, labels...)
		return call.Values[picked], err
	}
	fmt.Fprintln(c.out, c.paint(bold, harmless(question)))
	c.Note("Type a value, or nothing for " + cmp.Or(call.Usual.String(), `""`))
	for {
		text, err := c.readAsTyped()
		switch {
		case text == "q":
			return call.Usual, io.EOF
		case text == "":
			return call.Usual, err
		}
		var typed dialogue.Value
		if typed.UnmarshalJSON([]byte(text)) != nil {
			typed = dialogue.String(text)
		}
		// Text that looks like a number needs no quotes where only text will do.
		if call.Usual.Kind() == dialogue.KindString && typed.Kind() != dialogue.KindString {
			typed = dialogue.String(text)
		}
		if err = call.Check(typed); err == nil {
			return typed, nil
		}
		fmt.Fprintln(c.out, harmless(err.Error())+". Type another value, or q to quit.")
	}
}
