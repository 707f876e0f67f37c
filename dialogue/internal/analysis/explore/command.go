package explore

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

type verb uint8

const (
	verbStart verb = iota
	verbChoose
	verbPass
	verbFail
	verbNext
	verbTick
	verbSet
	verbRelease
	// The protocol has no words for these two.
	verbRecheck // the game changes its variables while threads wait
	verbStop
)

// anyThread is for a command that only one thread could be meant by.
const anyThread = -1

// command is a move, as a command of palaver play --json.
type command struct {
	verb   verb
	thread int
	number int64 // an option's place on offer, or a length of time
	option *program.Site
	start  *flow.Start
	name   string
	value  program.Value
	// results, if any, make a verbSet the command that stands in for a function.
	results []program.Value
}

// execute carries out a command as the protocol does, and reports whether it could.
func (p *player) execute(move command) bool {
	switch move.verb {
	case verbStart, verbStop:
		if p.c != nil {
			p.c.Stop()
		}
		p.c = nil
		if move.verb == verbStart {
			p.c = p.m.Start(move.start.Script, move.start.Site)
		}
	case verbSet:
		if move.results != nil {
			p.standIns[move.name] = move.results
		} else {
			p.m.Set(nil, move.name, move.value)
		}
	case verbRelease:
		p.m.Release(machine.MapScope)
		p.work += len(p.config.Flow.Vars) / 4
	case verbRecheck:
		p.m.RecheckConditions()
	case verbTick:
		if p.c != nil {
			p.c.Tick(time.Duration(move.number))
		}
	default:
		return p.answer(move)
	}
	return true
}

func (p *player) answer(move command) bool {
	if p.c == nil {
		return false
	}
	wait := [...]machine.Wait{verbChoose: machine.AtMenu, verbPass: machine.AtCheck, verbFail: machine.AtCheck, verbNext: machine.AtLine}[move.verb]
	var t *machine.Thread
	for _, other := range p.c.Threads() {
		if other.Wait == wait && (move.thread == anyThread || move.thread == other.ID) {
			if t != nil {
				return false
			}
			t = other
		}
	}
	switch {
	case t == nil, wait == machine.AtMenu && move.number >= int64(len(t.Offers)):
		return false
	case wait == machine.AtMenu:
		return p.c.Choose(t, t.Offers[move.number].Site)
	case wait == machine.AtCheck:
		p.c.Answer(t, move.verb == verbPass)
	default:
		p.c.Continue(t)
	}
	return true
}

// words writes a command out, unless the protocol cannot say it.
func (move command) words(p *program.Program) (string, bool) {
	thread := ""
	if move.thread != anyThread {
		thread = " " + strconv.Itoa(move.thread)
	}
	switch move.verb {
	case verbStart:
		name := move.start.Script.File.Name()
		if script, _, _ := p.Find(name, ""); script != move.start.Script {
			name = move.start.Script.File.Path
		}
		// A name with spaces is understood only without an entry.
		return strings.TrimSpace("start " + name + " " + move.start.Entry),
			!strings.ContainsFunc(name, unicode.IsControl) && (move.start.Entry == "" || !strings.ContainsFunc(name, unicode.IsSpace))
	case verbChoose:
		return fmt.Sprint("choose ", move.number, thread), true
	case verbPass:
		return "pass" + thread, true
	case verbFail:
		return "fail" + thread, true
	case verbNext:
		return "next" + thread, true
	case verbTick:
		return "tick " + strconv.FormatFloat(time.Duration(move.number).Seconds(), 'f', -1, 64), true
	case verbRelease:
		return "release map", true
	case verbSet:
		words := "set " + move.name + " " + asJSON(move.value)
		if move.results != nil {
			words = "function " + move.name
			for _, result := range move.results {
				words += " " + asJSON(result)
			}
		}
		return words, !strings.ContainsFunc(move.name, unicode.IsSpace)
	}
	return "", false
}

func asJSON(v program.Value) string {
	switch v.Kind() {
	case program.KindUnset:
		return "null"
	case program.KindString:
		quoted, _ := json.Marshal(v.String()) // a string always can be
		return string(quoted)
	}
	return v.String()
}
