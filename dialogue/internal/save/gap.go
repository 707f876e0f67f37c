package save

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// goOnNearby reports that a thread's place is lost, and finds it another: where the
// place stood, or else the start of its block. It returns false if the thread ends.
func (r *reader) goOnNearby(t *machine.ThreadState, saved thread, in conversation) bool {
	number := saved.standsAt()
	match := r.matches[number-1]
	if at := r.pointIn(match.Gap, in); at != nil && r.standAt(t, *at) {
		r.lose(number, in.ID, describePoint(*at))
		return true
	}
	t.Site, t.Wait = r.matches[match.Block].Site, machine.Entering
	switch {
	case saved.ID != 0: // a fork that started its block again would say the whole dialogue twice
		r.lose(number, in.ID, "its thread ends")
		return false
	case t.Site == nil:
		r.lose(number, in.ID, "the conversation ends")
		return false
	}
	r.lose(number, in.ID, "play goes on from the start of its block")
	return true
}

// pointIn returns the best point of a gap at which a thread can start, or nil. The gap may be nil.
func (r *reader) pointIn(gap *anchor.Gap, in conversation) *program.Point {
	if gap == nil {
		return nil
	}
	for _, at := range gap.Points {
		at.Passed = r.assignmentsMade(at, gap, in)
		if _, ok := r.Program().Locate(at); ok {
			return &at
		}
	}
	return nil
}

// pointAfterLine returns where a thread goes on after a line that has moved up, or else nil.
func (r *reader) pointAfterLine(t *machine.ThreadState, saved thread, in conversation) *program.Point {
	if t.Site.Kind != program.SiteLine {
		return nil
	}
	if saved.Point != nil && r.matches[saved.Point.At-1].Site != nil {
		at := saved.Point.at(r.matches[saved.Point.At-1].Site)
		if _, ok := r.Program().Locate(at); ok {
			return &at
		}
	}
	return r.pointIn(r.matches[saved.At-1].Gap, in)
}

// standAt puts a thread at a point, if one can start there.
func (r *reader) standAt(t *machine.ThreadState, at program.Point) bool {
	_, ok := r.Program().Locate(at)
	if ok {
		t.Site, t.Wait, t.Point = at.Site.Block.Entry, machine.Entering, &at
	}
	return ok
}

func describePoint(at program.Point) string {
	words := [...]string{program.Before: "at", program.Inside: "from", program.After: "after"}
	return fmt.Sprintf("play goes on where it stood, %s line %d", words[at.Side], at.Site.Pos.Line())
}

// assignmentsMade counts the assignments beside a gap that came before the lost place.
func (r *reader) assignmentsMade(at program.Point, gap *anchor.Gap, in conversation) (count int) {
	p, done := r.Program(), gap.Done
	for i, pc := range p.AssignmentsAt(at) {
		name := p.AssignedAt(pc)
		if gap.DoneKnown {
			if found := slices.Index(done, anchor.VariableFingerprint(name)); found >= 0 {
				count, done = i+1, done[found+1:]
			}
			continue
		}
		// The save does not say. An assignment counts as made unless its variable
		// shows otherwise, since a reward twice is the worse mistake.
		now, isSet := in.Session[name]
		if !isSet {
			now, isSet = r.doc.Variables[name]
		}
		if operand := p.Code[pc-1]; !isSet || operand.Op == program.OpPush && p.Constants[operand.A] != now.Value {
			break
		}
		count = i + 1
	}
	return count
}
