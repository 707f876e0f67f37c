package console

import (
	"fmt"
	"strings"

	"github.com/palaver/palaver/dialogue"
)

// enter reads a line as it is typed, so "q" is an answer here like any other.
func (c *Console) enter(step dialogue.Step, entry dialogue.Entry) error {
	if step.Speaker != "" || step.Text != "" {
		c.printLine(step.Conversation(), step.Line)
	}
	hint := fmt.Sprintf("Type up to %d characters", entry.MaxLength)
	if entry.Default != "" {
		hint += ", or nothing for " + entry.Default
	}
	c.Note(hint)
	line, err := c.readAsTyped()
	if err == nil {
		_, err = step.Enter(line)
	}
	return err
}

// readAsTyped reads a line without the spaces at its ends. The error says that there was none.
func (c *Console) readAsTyped() (string, error) {
	fmt.Fprint(c.out, "> ")
	line, err := c.in.ReadString('\n')
	text := strings.TrimSpace(line)
	if c.echo || err != nil {
		fmt.Fprintln(c.out, harmless(text))
	}
	if line == "" {
		return "", err
	}
	return text, nil
}
