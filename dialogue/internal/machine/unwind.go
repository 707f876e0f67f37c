package machine

import "math"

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
