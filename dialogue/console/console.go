// Package console plays a conversation as text, in a terminal or through pipes:
//
//	talk, err := rt.Start("blacksmith")
//	err = console.New(os.Stdin, os.Stdout).Play(talk)
//
// [Console.Play] prints each line with its speaker. At a menu it numbers the
// options, and reads the number that the player types.
package console

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
)

// Console is a player at a keyboard. Time does not pass while they think: waits
// are skipped, and at a menu with a deadline they can answer "w" to wait for it.
type Console struct {
	// Color turns styles into terminal colours. [New] sets it if the output is a
	// terminal and NO_COLOR is not set.
	Color bool
	// Pause waits for Enter after each line.
	Pause bool

	in   *bufio.Reader
	out  io.Writer
	echo bool // the terminal does not show the answers itself
}

// New makes a console that reads answers from in.
func New(in io.Reader, out io.Writer) *Console {
	inFile, _ := in.(*os.File)
	outFile, _ := out.(*os.File)
	return &Console{
		Color: isTerminal(outFile) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && enableEscapes(outFile),
		in:    bufio.NewReader(in), out: out, echo: !isTerminal(inFile),
	}
}

func isTerminal(f *os.File) bool {
	if f == nil {
		return false
	}
	info, err := f.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&os.ModeCharDevice != 0 && !os.SameFile(info, null)
}

// Interactive reports whether the answers come from a terminal.
func (c *Console) Interactive() bool { return !c.echo }

// maxUnasked is how many steps may pass without a question before a script is
// taken to be endless.
const maxUnasked = 1_000_000

// Play plays a conversation to its end, or until the game holds it. The error is
// the script's, or io.EOF if the input ends or the player answers "q".
func (c *Console) Play(talk *dialogue.Conversation) error {
	last := dialogue.Step{}
	for unasked := 0; unasked < maxUnasked; unasked++ {
		step, err := talk.Poll()
		if step.Kind == dialogue.StepIdle {
			// Questions come when all threads have had their say.
			if waiting := talk.Waiting(); len(waiting) > 0 && !talk.Held() {
				unasked, err = 0, c.answer(waiting[0])
			} else if due, ok := talk.UntilDue(); ok {
				talk.Tick(due)
			} else {
				return nil
			}
		}
		if step.Kind == dialogue.StepLine {
			if _, asks := step.Entry(); asks {
				unasked = 0
			}
			last, err = step, c.say(step)
		}
		if err != nil || step.Kind == dialogue.StepEnd {
			return err
		}
	}
	talk.Stop()
	return last.Errorf("%d steps passed without a question or an end; is this an endless loop?", maxUnasked)
}

func (c *Console) say(step dialogue.Step) error {
	if entry, ok := step.Entry(); ok {
		return c.enter(step, entry)
	}
	c.printLine(step.Conversation(), step.Line)
	step.Continue()
	if c.Pause {
		_, err := c.read("")
		return err
	}
	return nil
}

func (c *Console) printLine(talk *dialogue.Conversation, line *dialogue.Line) {
	name, indent := "", ""
	if line.Speaker != "" {
		name, indent = c.paint(speakerColor(line.Speaker), harmless(line.Speaker)+":")+" ", "  "
	}
	text := name + strings.ReplaceAll(c.styled(filled(talk, line.Styled)), "\n", "\n"+indent)
	for row := range strings.SplitSeq(text, "\n") {
		fmt.Fprintln(c.out, strings.TrimRight(row, " "))
	}
}

// filled puts the variable of that name into an empty symbol such as {hero:}.
func filled(talk *dialogue.Conversation, text markup.Text) markup.Text {
	return text.Fill(func(s markup.Span) (string, bool) {
		v := talk.Get(s.Name)
		return v.String(), v.IsSet()
	})
}

func (c *Console) answer(step dialogue.Step) error {
	switch step.Kind {
	case dialogue.StepLine:
		return c.say(step)
	case dialogue.StepCheck:
		picked, err := c.Ask("Check: "+step.Check, "Pass", "Fail")
		if err != nil {
			return err
		}
		return step.Answer(picked == 0)
	}
	talk := step.Conversation()
	if step.Speaker != "" || step.Text != "" {
		c.printLine(talk, step.Line)
	}
	for i, option := range step.Options {
		label := c.styled(filled(talk, option.Styled))
		if detail := option.Detail(); detail.Plain != "" {
			label += " - " + c.styled(filled(talk, detail))
		}
		if option.Disabled {
			reason := strings.TrimSuffix(": "+filled(talk, option.Reason()).Plain, ": ")
			label += c.paint(dim, " (not available"+harmless(reason)+")")
		}
		if option.Deadline > 0 {
			label += c.paint(dim, fmt.Sprintf(" (%v)", option.Deadline-step.Elapsed()))
		}
		c.printOption(strconv.Itoa(i+1), label)
	}
	due, canWait := talk.UntilDue()
	if canWait {
		c.printOption("w", c.paint(dim, fmt.Sprintf("wait %v", due)))
	}
	picked, err := c.pick(len(step.Options), canWait)
	for err == nil && picked >= 0 && step.Options[picked].Disabled {
		fmt.Fprintln(c.out, "That option is not available. Pick another, or type q to quit.")
		picked, err = c.pick(len(step.Options), canWait)
	}
	switch {
	case err != nil:
		return err
	case picked < 0:
		talk.Tick(due)
		return nil
	}
	return step.Choose(picked)
}

// Ask puts a question of the game's own, and returns the index of the answer.
// The error is io.EOF if the input ends or the player answers "q".
func (c *Console) Ask(question string, answers ...string) (int, error) {
	fmt.Fprintln(c.out, c.paint(bold, harmless(question)))
	for i, answer := range answers {
		c.printOption(strconv.Itoa(i+1), harmless(answer))
	}
	return c.pick(len(answers), false)
}

// Note prints a remark that is no part of the dialogue, such as an event.
func (c *Console) Note(text string) { fmt.Fprintln(c.out, c.paint(dim, "["+harmless(text)+"]")) }

func (c *Console) printOption(key, label string) {
	fmt.Fprintf(c.out, "  %s %s\n", c.paint(yellow, key+"."), strings.ReplaceAll(label, "\n", "\n     "))
}

// pick returns an index, or -1 for waiting.
func (c *Console) pick(count int, canWait bool) (int, error) {
	for {
		answer, err := c.read("> ")
		if err != nil {
			return 0, err
		}
		if n, err := strconv.Atoi(answer); err == nil && n >= 1 && n <= count {
			return n - 1, nil
		}
		if answer == "w" && canWait {
			return -1, nil
		}
		fmt.Fprintf(c.out, "Type a number from 1 to %d, or q to quit.\n", count)
	}
}

func (c *Console) read(prompt string) (string, error) {
	fmt.Fprint(c.out, prompt)
	line, err := c.in.ReadString('\n')
	answer := strings.ToLower(strings.TrimSpace(line))
	if prompt != "" && (c.echo || err != nil) {
		fmt.Fprintln(c.out, harmless(answer))
	}
	switch {
	case answer == "q":
		return "", io.EOF
	case answer != "":
		return answer, nil
	}
	return "", err
}
