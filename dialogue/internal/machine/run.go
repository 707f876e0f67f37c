package machine

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// bytesPerInstruction charges work on long strings to the budget.
const bytesPerInstruction = 16

// resume gives a thread its turn, and reports whether it stopped at something
// for the player.
func (c *Conversation) resume(t *Thread) (report bool, err error) {
	switch t.Wait {
	case Leaving:
		if t.Prompts != nil {
			return c.resumePrompts(t)
		}
		if t.Point == nil {
			return c.run(t, t.Site.PC+1)
		}
		fallthrough
	case Entering, AtMenu:
		pc := t.NextPC(c.m.Program)
		t.Point = nil
		return c.run(t, pc)
	case AtEvent:
		c.deliver(t)
		return false, nil
	}
	t.resend = false
	return false, c.startJob(t, true)
}

// run executes instructions until the thread waits or ends. The host can end
// the thread from any call to it, so its Wait is looked at again after each.
func (c *Conversation) run(t *Thread, pc program.PC) (report bool, err error) {
	m := c.m
	p := m.Program
	code, stack := p.Code, c.stack[:0]

	// A thread that is AtMenu is here to build that menu again.
	reopening := t.Wait == AtMenu
	var menuAge time.Duration
	if reopening {
		menuAge = c.Now(t) - t.Since
	}
	t.Wait = running

	var guardsSeen guardWatch

	for {
		if !t.unguarded.Has(pc) && !reopening {
			var left bool
			if pc, left = c.checkGuards(t, pc, &guardsSeen); left {
				stack = stack[:0]
			}
		}
		if c.budget < 0 {
			return false, c.errorAt(t, p.PosOf(pc), &EndlessError{p.Limits.Instructions})
		}
		c.budget--
		in := code[pc]
		pc++
		top := len(stack) - 1
		switch in.Op {
		case program.OpPush:
			stack = append(stack, p.Constants[in.A])
		case program.OpPop:
			stack = stack[:top]
		case program.OpDup:
			stack = append(stack, stack[top])
		case program.OpLoad:
			stack = append(stack, m.read(m.placeOf(c.session, t.Script, program.Var(in.A))))
		case program.OpStore, program.OpStoreSession:
			err = c.assign(m.placeOf(c.session, t.Script, program.Var(in.A)), stack[top], in.Op == program.OpStoreSession)
			stack = stack[:top]
		case program.OpStoreAt:
			err = c.assignAt(t, p.VarTables[in.A], stack[top].Integer(), stack[top-1])
			stack = stack[:top-1]
		case program.OpUnary:
			stack[top], err = program.Unary(in.A).Apply(stack[top])
		case program.OpBinary:
			stack[top-1], err = c.binary(program.Binary(in.A), stack[top-1], stack[top])
			stack = stack[:top]
		case program.OpFunction:
			call := &p.FunctionCalls[in.A]
			first := len(stack) - call.Count
			var result program.Value
			result, err = c.callFunction(call, stack[first:])
			stack = append(stack[:first], result)

		case program.OpJump:
			pc = program.PC(in.A)
		case program.OpJumpIfFalse, program.OpJumpIfTrue:
			if stack[top].Truthy() == (in.Op == program.OpJumpIfTrue) {
				pc = program.PC(in.A)
			}
			stack = stack[:top]
		case program.OpSwitch:
			if i, targets := stack[top].Integer(), p.Switches[in.A]; i >= 0 && i < int64(len(targets)) {
				pc = targets[i]
			}
			stack = stack[:top]
		case program.OpSwitchByName:
			var i int
			if i, err = p.NameTables[in.A].Case(stack[top].String()); i >= 0 {
				pc = p.Switches[in.A][i]
			}
			stack = stack[:top]
		case program.OpGosub:
			stack, pc = append(stack, program.Int(int64(pc))), program.PC(in.A)
		case program.OpBack:
			stack, pc = stack[:top], program.PC(stack[top].Integer())

		case program.OpCall:
			site := p.Sites[in.A]
			t.Frames, pc = m.call(site, t.Frames), site.Target
			m.visit(site.Counter)
		case program.OpReturn, program.OpStop:
			f := t.Frames
			if in.Op == program.OpStop {
				f = f.scriptFrame()
			}
			if f == nil {
				c.stack = stack
				c.finish(t)
				return false, nil
			}
			if f.Site == nil {
				err = fmt.Errorf("the way back is forgotten: more than %d diverts were waiting to return (Limits.Returns)", p.Limits.Returns)
				break
			}
			t.Frames, pc = f.popped(), f.Site.PC+1
			if f.Script != nil {
				t.Script = f.Script
			}
		case program.OpAbandon:
			if f := t.Frames; f != nil && f.Script == nil && f.Site != nil && f.Site.Count == in.A {
				t.Frames = f.popped()
			}
		case program.OpUnwind:
			m.unwind(t)
		case program.OpExit:
			c.end(false, nil)
		case program.OpFail:
			err = errors.New(p.Constants[in.A].String())

		case program.OpSay:
			site := p.Sites[in.A]
			if err = c.show(&t.Shown, t, in.A, stack); err == nil && t.Wait == running {
				m.visit(site.Counter)
				c.wait(t, site, AtLine)
				c.stack = stack
				return true, nil
			}
		case program.OpEvent:
			site := p.Sites[in.A]
			args := stack[len(stack)-int(site.Count):]
			stack = stack[:len(stack)-len(args)]
			if site.Unsplit {
				args = splitCommand(site, args[0])
			}
			if site.Name != program.CallEvent {
				c.stack = stack
				c.send(t, site, args)
				return false, nil
			}
			var entry program.PC
			if entry, err = c.callScript(t, site, args); err == nil {
				pc = entry
			}

		case program.OpOpenMenu:
			c.building = c.building[:0]
		case program.OpOffer, program.OpOfferDisabled:
			option := listed{site: p.Sites[in.A], disabled: in.Op == program.OpOfferDisabled}
			if len(stack) > 0 {
				first := len(stack) - option.site.Text.CountStacked()
				option.stacked, stack = slices.Clone(stack[first:]), stack[:first]
			}
			c.offer(option, menuAge)
		case program.OpWithdraw:
			c.withdraw(p.Sites[in.A])
		case program.OpCountOffers:
			stack = append(stack, program.Float(float64(c.countEnabled())))
		case program.OpMenu:
			c.stack = stack
			return c.present(t, p.Sites[in.A], reopening)
		case program.OpDeadline:
			t.NextDeadline = p.Sites[in.A]

		case program.OpMarked:
			stack = append(stack, program.Bool(m.marks[in.A] != Unmarked))
		case program.OpMark:
			m.mark(in.A, Marked)
		case program.OpVary:
			site := p.Sites[in.A]
			c.budget -= len(site.Items) / 64
			stack = append(stack, program.Int(int64(m.vary(site))))
		case program.OpPick:
			site := p.Sites[in.A]
			first := len(stack) - int(site.Count)
			var picked int
			picked, err = m.pickItem(site, stack[first:])
			stack = append(stack[:first], program.Int(int64(picked)))
		case program.OpWait:
			site := p.Sites[in.A]
			c.sleep(t, site, stack[len(stack)-int(site.Count):])
		case program.OpDraw:
			first := len(stack) - int(in.A)
			stack = append(stack[:first], program.Int(int64(m.drawWeighted(stack[first:]))))
		case program.OpVisit:
			m.visit(p.Sites[in.A].Counter)

		case program.OpRun, program.OpTest:
			var result bool
			result, err = c.runCode(p.Sites[in.A])
			if in.Op == program.OpTest {
				stack = append(stack, program.Bool(result))
			}
		default:
			if err = c.runSiteOp(t, in.Op, p.Sites[in.A]); err == nil && t.Wait == AtCheck {
				return true, nil
			}
		}
		if err != nil {
			return false, c.errorAt(t, p.PosOf(pc-1), err)
		}
		if t.Wait != running {
			return false, nil
		}
	}
}

// runSiteOp executes the operations that concern time, other threads or the game.
func (c *Conversation) runSiteOp(t *Thread, op program.Op, site *program.Site) error {
	switch op {
	case program.OpCheck:
		c.wait(t, site, AtCheck)
	case program.OpFork, program.OpAwait:
		child, err := c.fork(t, site)
		if err != nil {
			return err
		}
		if op == program.OpAwait {
			t.Awaited, t.joining = child.ID, 1
			c.wait(t, site, AtAwait)
		}
	case program.OpJoin:
		c.wait(t, site, AtJoin)
		if !c.countJoined(t) {
			t.Wait = running
		}
	case program.OpCancel:
		c.cancel(t, site.Name)
	case program.OpJob:
		c.wait(t, site, AtJob)
		return c.startJob(t, false)
	default:
		return fmt.Errorf("the machine cannot run the instruction %q; please report this script", op)
	}
	return nil
}

// assign is a script's write, whose hooks run in the middle of its statement.
func (c *Conversation) assign(p place, value program.Value, forSession bool) error {
	c.m.midStatement++
	defer c.m.leaveHost()
	if forSession {
		return c.m.writeForSession(c, p, value)
	}
	return c.m.write(c, p, value)
}

func (c *Conversation) assignAt(t *Thread, table []program.Var, i int64, value program.Value) error {
	if i < 0 || i >= int64(len(table)) {
		return fmt.Errorf("the pointer is %d; it must be from 0 to %d", i, len(table)-1)
	}
	return c.assign(c.m.placeOf(c.session, t.Script, table[i]), value, false)
}

func (c *Conversation) binary(op program.Binary, a, b program.Value) (program.Value, error) {
	if a.Kind() != program.KindString && b.Kind() != program.KindString {
		return op.Apply(a, b)
	}
	size := len(a.String()) + len(b.String())
	c.budget -= size / bytesPerInstruction
	if (op == program.Add || op == program.Concat) && size > c.m.Program.Limits.StringBytes {
		return a, c.m.stringTooLong()
	}
	return op.Apply(a, b)
}

func (m *Machine) stringTooLong() error {
	return fmt.Errorf("the text grows past %d bytes (Limits.StringBytes)", m.Program.Limits.StringBytes)
}

func (c *Conversation) callScript(t *Thread, site *program.Site, args []program.Value) (program.PC, error) {
	p := c.m.Program
	script, entry, err := p.Find(program.CallTarget(args))
	if err != nil {
		return 0, err
	}
	frame := NewFrame(p, site, t.Script, 0, t.Frames)
	if int(frame.scripts) > p.Limits.Depth {
		return 0, fmt.Errorf("scripts call each other more than %d deep (Limits.Depth)", p.Limits.Depth)
	}
	t.Frames, t.Script = frame, script
	c.m.visit(script.Counter)
	return entry.Target, nil
}

func splitCommand(site *program.Site, command program.Value) (args []program.Value) {
	for _, word := range site.Block.Language.SplitCommand(command.String()) {
		args = append(args, program.String(word))
	}
	return args
}

// send stops a thread at an event and delivers it, unless the conversation is held.
func (c *Conversation) send(t *Thread, site *program.Site, args []program.Value) {
	c.wait(t, site, AtEvent)
	t.Unsent = true
	if len(args) > 0 {
		t.Args = slices.Clone(args)
	}
	if c.holds > 0 {
		t.resend = true
		c.enqueue(t)
		return
	}
	c.deliver(t)
}

func (c *Conversation) deliver(t *Thread) {
	resumed, id, serial := !t.Unsent, t.ID, t.Serial
	c.holds -= t.HoldsAll
	t.Unsent, t.resend, t.Holds, t.HoldsAll = false, false, 0, 0
	t.forgetAsked()
	c.delivering = waitID{id, serial}
	c.m.host.Event(c, t, resumed)
	c.afterEvent(id, serial)
}

// afterEvent looks the thread up again, because the handler may have reloaded the scripts.
func (c *Conversation) afterEvent(id int, serial uint64) {
	c.delivering = waitID{}
	if t := c.Waiting(id, serial); t != nil && t.Holds == 0 {
		c.wake(t, t.Site, Leaving)
	}
}

func (c *Conversation) runCode(site *program.Site) (bool, error) {
	c.m.midStatement++
	defer c.m.leaveHost()
	return c.m.host.RunCode(c, site)
}

func (c *Conversation) startJob(t *Thread, resumed bool) error {
	site := t.Site
	if err := c.m.host.StartJob(c, t, resumed); err != nil {
		return c.errorAt(t, site.Pos, err)
	}
	return nil
}

// EndlessError says that a Poll used up its instructions.
type EndlessError struct{ Limit int }

func (e *EndlessError) Error() string {
	return fmt.Sprintf("%d instructions ran without a line or a choice (Limits.Instructions); is this an endless loop?", e.Limit)
}

// Error is a run-time error at the writer's line.
type Error struct {
	Diagnostic *source.Diagnostic
	Cause      error
}

func (e *Error) Error() string { return e.Diagnostic.Error() }
func (e *Error) Unwrap() error { return e.Cause }

func (c *Conversation) errorAt(t *Thread, pos source.Pos, cause error) error {
	if _, placed := cause.(*Error); placed {
		return cause
	}
	d := source.Errorf(pos, "%v", cause)
	if caller := t.Frames.scriptFrame(); caller != nil {
		d.Message += fmt.Sprintf(" (called from %s:%d)", caller.Site.Pos.File.Path, caller.Site.Pos.Line())
	}
	return &Error{d, cause}
}
