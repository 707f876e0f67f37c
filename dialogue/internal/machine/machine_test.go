package machine

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// recorder is a host that notes events, and does nothing else.
type recorder struct {
	Host
	events  []string
	onEvent func(*Conversation, *Thread)
}

func (r *recorder) Ended(*Conversation, bool, error) {}

func (r *recorder) Event(c *Conversation, t *Thread, _ bool) {
	r.events = append(r.events, t.Site.Name)
	if r.onEvent != nil {
		r.onEvent(c, t)
	}
}

// assembler drives a Builder as a front end would.
type assembler struct {
	*program.Builder
	pos source.Pos
}

func (a assembler) say(words string) {
	text := a.NewText()
	text.Source, text.Line.Text = words, words
	a.Say(a.pos, text)
}

func (a assembler) count() { a.Increase(a.Var(program.Variable{Name: "n"}), 1) }

// start builds a script, and starts it on a new machine.
func start(t *testing.T, host Host, emit func(assembler)) (*Machine, *Conversation) {
	t.Helper()
	files := &source.Set{MaxBytes: 100, MaxLines: 100}
	file, err := files.Decode("test", []byte("test"))
	if err != nil {
		t.Fatal(err)
	}
	b := program.NewBuilder(files, program.Limits{Instructions: 1000}.WithDefaults())
	script := &program.Script{File: file, Start: b.BeginBlock(file.At(0), "", "", nil).Entry}
	b.AddScript(script)
	b.At(file.At(0))
	emit(assembler{b, file.At(0)})
	p, problems := b.Finish()
	if problems != nil {
		t.Fatal(problems[0])
	}
	m := New(p, host)
	return m, m.Start(script, script.Start)
}

// wantLine polls, and returns the thread that stands at a line. "" is for no news.
func wantLine(t *testing.T, c *Conversation, want string) *Thread {
	t.Helper()
	thread, err := c.Poll()
	got := ""
	if thread != nil {
		got = thread.Shown.Line.Text
	}
	if err != nil || got != want {
		t.Fatalf("got %q and %v, want %q", got, err, want)
	}
	return thread
}

func TestAThreadWaitsAtALineUntilItIsContinued(t *testing.T) {
	_, c := start(t, &recorder{}, func(a assembler) { a.say("one"); a.say("two") })
	thread := wantLine(t, c, "one")
	wantLine(t, c, "")
	c.Continue(thread)
	c.Continue(wantLine(t, c, "two"))
	wantLine(t, c, "")
	if !c.Over() {
		t.Error("the conversation is not over")
	}
}

func TestTimeIsWhatTickIsGiven(t *testing.T) {
	_, c := start(t, &recorder{}, func(a assembler) {
		wait := a.NewSite(program.SiteWait, a.pos)
		wait.Duration = time.Second
		a.EmitSite(program.OpWait, wait)
		a.say("later")
	})
	c.Tick(999 * time.Millisecond)
	wantLine(t, c, "")
	c.Tick(time.Millisecond)
	wantLine(t, c, "later")
}

func TestTheHostCanHoldAnEvent(t *testing.T) {
	var release func()
	host := &recorder{onEvent: func(c *Conversation, t *Thread) { release = c.HoldEvent(t, true) }}
	_, c := start(t, host, func(a assembler) { a.Event(a.pos, "walk"); a.say("there") })
	wantLine(t, c, "")
	release()
	wantLine(t, c, "there")
	if !slices.Equal(host.events, []string{"walk"}) {
		t.Errorf("the events are %v", host.events)
	}
}

func TestACapturedStateGoesOnInAnotherMachine(t *testing.T) {
	m, c := start(t, &recorder{}, func(a assembler) { a.count(); a.say("one"); a.count(); a.say("two") })
	wantLine(t, c, "one")
	state, err := m.Capture()
	if err != nil {
		t.Fatal(err)
	}
	other := New(m.Program, &recorder{})
	other.Install(m.Program, state)
	c = other.Running()[0]
	c.Continue(wantLine(t, c, "one"))
	wantLine(t, c, "two")
	if first, second := m.Get(nil, "n").Number(), other.Get(nil, "n").Number(); first != 1 || second != 2 {
		t.Errorf("the machines have counted to %v and %v", first, second)
	}
}

func TestRollbackUndoesWhatCameAfterACheckpoint(t *testing.T) {
	m, c := start(t, &recorder{}, func(a assembler) { a.say("one"); a.count(); a.say("two") })
	thread := wantLine(t, c, "one")
	if err := m.Checkpoint(c, thread, nil, 10); err != nil {
		t.Fatal(err)
	}
	c.Continue(thread)
	wantLine(t, c, "two")
	changes := m.Rollback()
	wantLine(t, c, "one")
	if len(changes) != 1 || changes[0].Name != "n" || m.Get(nil, "n").Kind() != program.KindUnset {
		t.Errorf("the changes are %v", changes)
	}
}

func TestAnEndlessLoopIsAnError(t *testing.T) {
	_, c := start(t, &recorder{}, func(a assembler) { a.Jump(program.OpJump, a.Here()) })
	_, err := c.Poll()
	if _, endless := errors.AsType[*EndlessError](err); !endless || !c.Over() {
		t.Errorf("got %v", err)
	}
}

// Each operation is run with operands that may make no sense to it. All that matters
// is that the machine does not say that it has no case for it.
func TestTheMachineKnowsEveryOperation(t *testing.T) {
	for op := range program.OpCount {
		_, c := start(t, &recorder{}, func(a assembler) {
			a.NewSite(program.SiteOnce, a.pos)
			a.Push(program.Int(0))
			a.Push(program.Int(0))
			a.Here()
			a.Op(op)
		})
		func() {
			defer func() { _ = recover() }() // only a case of its own can trip over the operands
			if _, err := c.Poll(); err != nil && strings.Contains(err.Error(), "cannot run the instruction") {
				t.Errorf("the machine has no case for %v", op)
			}
		}()
	}
}
