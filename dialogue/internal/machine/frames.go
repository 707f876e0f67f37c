package machine

import (
	"math"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Frame is a place to return to. Frames are immutable, so snapshots share them.
type Frame struct {
	// Site is a call, an event that called a script, or nil where frames were forgotten.
	Site *program.Site
	// Script is the caller, for a frame that called a script.
	Script *program.Script
	// Repeats counts further frames just like this one.
	Repeats int64
	Next    *Frame

	base    *Frame // the nearest frame beneath that called a script
	depth   int32  // frames since base
	scripts int32  // frames that called a script, this one included
	guarded bool   // this frame or one beneath stands in a guard
}

// NewFrame puts a frame on top of next.
func NewFrame(p *program.Program, site *program.Site, caller *program.Script, repeats int64, next *Frame) *Frame {
	f := &Frame{Site: site, Script: caller, Repeats: repeats, Next: next, base: next.scriptFrame(), depth: 1}
	if next != nil {
		f.depth, f.scripts, f.guarded = next.depth+1, next.scripts, next.guarded
	}
	if caller != nil {
		f.depth = 0
		f.scripts++
	}
	f.guarded = f.guarded || site != nil && p.GuardAt(site.PC) != nil
	return f
}

// scriptFrame is the nearest frame, from f down, that called a script.
func (f *Frame) scriptFrame() *Frame {
	if f == nil || f.Script != nil {
		return f
	}
	return f.base
}

// call returns the frames after a call within a script. Writers loop by calling,
// for ever, so the stack is kept small: a frame that would return at once is left
// out, those beneath a caller that never returns are dropped, repeats are
// counted, and past the limit the middle is forgotten.
func (m *Machine) call(site *program.Site, top *Frame) *Frame {
	p := m.Program
	switch {
	case site.ReturnsAtOnce:
		return top
	case !site.MayReturn && (top == nil || !top.guarded):
		top = top.scriptFrame()
	case top == nil:
	case top.Site == site:
		return NewFrame(p, site, nil, top.Repeats+1, top.Next)
	case int(top.depth) >= p.Limits.Returns:
		top = forgetMiddle(p, top)
	}
	const shallow = 4 // so that the frames which are kept hold on to few others
	if last := m.called[site.Place]; last != nil && last.Next == top {
		return last
	}
	f := NewFrame(p, site, nil, 0, top)
	if f.depth+f.scripts <= shallow {
		m.called[site.Place] = f
	}
	return f
}

// forgetMiddle keeps the newest half of a script's frames and its oldest eighth.
func forgetMiddle(p *program.Program, top *Frame) *Frame {
	var frames []*Frame
	for f := top; f != nil && f.Script == nil; f = f.Next {
		frames = append(frames, f)
	}
	kept := NewFrame(p, nil, nil, 0, frames[len(frames)-1-len(frames)/8].Next)
	for i := len(frames)/2 - 1; i >= 0; i-- {
		kept = NewFrame(p, frames[i].Site, nil, frames[i].Repeats, kept)
	}
	return kept
}

// popped is what is left after one return to f.
func (f *Frame) popped() *Frame {
	if f.Repeats == 0 {
		return f.Next
	}
	fewer := *f
	fewer.Repeats--
	return &fewer
}

// unwind runs OpUnwind. Frames that were forgotten count nothing.
func (m *Machine) unwind(t *Thread) {
	base := t.Frames.scriptFrame()
	for f := t.Frames; f != base; f = f.Next {
		if f.Site == nil {
			continue
		}
		for _, entry := range f.Site.Block.CountedOnExit {
			m.setVisits(entry.Counter, int32(min(int64(m.visits[entry.Counter])+1+f.Repeats, math.MaxInt32)))
		}
	}
	t.Frames = base
}
