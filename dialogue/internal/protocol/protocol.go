// Package protocol speaks the protocol of "palaver play --json": a command on each
// line of the input, and a JSON object on each line of the output.
package protocol

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/slots"
)

// Session is one run of the protocol.
type Session struct {
	// Step makes each line wait for the next command.
	Step bool
	// ReadFile and WriteFile serve the load and save commands. They start as the disk's.
	ReadFile  func(path string) ([]byte, error)
	WriteFile func(path string, data []byte) error

	// Talk is the conversation being played, or nil.
	Talk *dialogue.Conversation
	// Open holds the steps that were printed and may still wait, in that order.
	Open []dialogue.Step

	rt      *dialogue.Runtime
	out     *transcript
	notices io.Writer
}

var verbs = map[string]func(s *Session, arguments string) error{
	"start":    (*Session).start,
	"choose":   (*Session).choose,
	"pass":     func(s *Session, thread string) error { return s.answer(thread, true) },
	"fail":     func(s *Session, thread string) error { return s.answer(thread, false) },
	"tick":     (*Session).tick,
	"next":     (*Session).next,
	"set":      (*Session).set,
	"get":      (*Session).get,
	"function": (*Session).function,
	"release":  (*Session).release,
	"save":     (*Session).save,
	"load":     (*Session).load,
}

// NewSession writes objects to out, and remarks that are outside the protocol to notices.
func NewSession(rt *dialogue.Runtime, out, notices io.Writer) *Session {
	s := &Session{rt: rt, out: &transcript{w: out}, notices: notices, ReadFile: slots.ReadFile, WriteFile: slots.WriteFile}
	rt.OnAny(s.out.event)
	return s
}

// Runtime returns the runtime that the session plays.
func (s *Session) Runtime() *dialogue.Runtime { return s.rt }

// Serve carries out commands until the input ends or one fails.
func (s *Session) Serve(commands io.Reader) (err error) {
	defer func() {
		flushed := s.out.flush()
		if err == nil {
			err = flushed
		}
	}()
	for in := bufio.NewReaderSize(commands, 64<<10); ; {
		// Whoever drives us may wait for the answer before sending more.
		if pending, _ := in.Peek(in.Buffered()); !slices.Contains(pending, '\n') {
			if err := s.out.flush(); err != nil {
				return err
			}
		}
		line, readErr := in.ReadString('\n')
		if err := s.execute(strings.TrimPrefix(line, "\ufeff")); err != nil {
			return err
		}
		if errors.Is(readErr, io.EOF) {
			return nil
		} else if readErr != nil {
			return readErr
		}
	}
}

// cutWord splits off the first word, and trims both parts.
func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], strings.TrimSpace(text[i:])
	}
	return text, ""
}

func (s *Session) execute(line string) error {
	name, arguments := cutWord(line)
	if name == "" {
		return nil
	}
	verb := verbs[name]
	if verb == nil {
		return fmt.Errorf("unknown command %q%s", name, source.Suggest(name, maps.Keys(verbs)))
	}
	if err := verb(s, arguments); err != nil {
		return fmt.Errorf("%s: %w", strings.TrimSpace(line), err)
	}
	return s.playOn()
}

// maxSteps stops a script that talks for ever, which without --step nothing else would.
const maxSteps = 1_000_000

// playOn runs until every thread is waiting or done.
func (s *Session) playOn() error {
	s.Open = slices.DeleteFunc(s.Open, func(step dialogue.Step) bool { return !step.Waiting() })
	for steps := 1; s.Talk != nil; steps++ {
		step, err := s.Talk.Poll()
		if err != nil || step.Kind == dialogue.StepIdle {
			return err
		}
		s.out.step(&step)
		switch {
		case step.Kind == dialogue.StepEnd:
			s.Talk = nil
		case steps > maxSteps:
			return step.Errorf("%d lines and menus came of one command; is this an endless loop?", maxSteps)
		case step.Kind == dialogue.StepLine && !s.Step:
			step.Continue()
		default:
			s.Open = append(s.Open, step)
		}
	}
	return nil
}

func (s *Session) start(arguments string) error {
	name, entry := cutWord(arguments)
	if name == "" {
		return errors.New("name a script")
	}
	if s.Talk != nil {
		s.Talk.Stop()
	}
	talk, err := s.rt.StartAt(name, entry)
	if err != nil && entry != "" {
		// The file's name may have spaces in it.
		if whole, wholeErr := s.rt.Start(arguments); wholeErr == nil {
			talk, err = whole, nil
		}
	}
	s.Talk = talk
	return err
}

// waiting finds a step of a kind, on a thread if one is named: the line that has
// waited longest, or the latest menu or check.
func (s *Session) waiting(kind dialogue.StepKind, what, thread string) (dialogue.Step, error) {
	id := -1
	if thread != "" {
		n, err := strconv.Atoi(thread)
		if err != nil || n < 0 {
			return dialogue.Step{}, fmt.Errorf("%q is not a thread's number", thread)
		}
		id, what = n, what+" of thread "+thread
	}
	for i := range s.Open {
		if kind != dialogue.StepLine {
			i = len(s.Open) - 1 - i
		}
		if step := &s.Open[i]; step.Kind == kind && (id < 0 || step.Thread == id) && step.Waiting() {
			return *step, nil
		}
	}
	return dialogue.Step{}, fmt.Errorf("no %s is waiting", what)
}

func (s *Session) choose(arguments string) error {
	number, thread := cutWord(arguments)
	n, err := strconv.Atoi(number)
	if err != nil {
		return errors.New("give an option's number, from 0")
	}
	menu, err := s.waiting(dialogue.StepMenu, "menu", thread)
	if err != nil {
		return err
	}
	return menu.Choose(n)
}

func (s *Session) answer(thread string, pass bool) error {
	check, err := s.waiting(dialogue.StepCheck, "check", thread)
	if err != nil {
		return err
	}
	return check.Answer(pass)
}

func (s *Session) next(thread string) error {
	if !s.Step {
		return errors.New("lines wait only with --step")
	}
	line, err := s.waiting(dialogue.StepLine, "line", thread)
	line.Continue()
	return err
}

func (s *Session) tick(argument string) error {
	const longest = 9e9 // seconds that fit a Duration
	seconds, err := strconv.ParseFloat(argument, 64)
	if err != nil || !(seconds >= 0) || math.IsInf(seconds, 0) {
		return errors.New("give a number of seconds that is not negative")
	}
	if s.Talk != nil {
		s.Talk.Tick(time.Duration(math.Round(min(seconds, longest) * float64(time.Second))))
	}
	return nil
}

func (s *Session) set(arguments string) error {
	name, text := cutWord(arguments)
	if !json.Valid([]byte(text)) {
		return errors.New("give a name and a JSON value; a string needs double quotes")
	}
	value, err := parseValue(text)
	if err == nil {
		s.rt.Set(name, value)
	}
	return err
}

// parseValue reads a JSON value.
func parseValue(text string) (value dialogue.Value, err error) {
	var decoded any
	if err := json.Unmarshal([]byte(text), &decoded); err != nil {
		return value, err
	}
	switch v := decoded.(type) {
	case nil:
	case bool:
		value = dialogue.Bool(v)
	case string:
		value = dialogue.String(v)
	case float64:
		value = dialogue.Float(v)
		if n, err := strconv.ParseInt(text, 10, 64); err == nil && text != "-0" {
			value = dialogue.Int(n)
		}
	default:
		return value, errors.New("a variable holds a number, a string, true, false or null")
	}
	return value, nil
}

func (s *Session) get(arguments string) error {
	name, rest := cutWord(arguments)
	if name == "" || rest != "" {
		return errors.New("name one variable")
	}
	s.out.value(name, s.rt.Get(name))
	return nil
}

func (s *Session) release(scope string) error {
	switch scope {
	case "map":
		s.rt.Release(dialogue.MapScope)
	case "session":
		s.rt.Release(dialogue.SessionScope)
	default:
		return errors.New("the scopes to release are map and session")
	}
	return nil
}

func (s *Session) save(file string) error {
	if file == "" {
		return errors.New("name a file")
	}
	data, err := s.rt.Save()
	if err != nil {
		return err
	}
	return s.WriteFile(file, data)
}

// load tells of moved and lost places on standard error, to keep the transcript
// to the protocol's objects.
func (s *Session) load(file string) error {
	if file == "" {
		return errors.New("name a file")
	}
	data, err := s.ReadFile(file)
	if err != nil {
		return err
	}
	report, err := s.rt.Restore(data)
	if err != nil {
		return err
	}
	for _, place := range slices.Concat(report.Moved, report.Lost) {
		fmt.Fprintln(s.notices, place)
	}
	// A game's save may have several conversations; the protocol plays the newest.
	s.Talk = nil
	if running := s.rt.Conversations(); len(running) > 0 {
		s.Talk = running[len(running)-1]
	}
	return nil
}
