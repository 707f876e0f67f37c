package render

import (
	"hash/crc32"
	"slices"
	"sort"
)

// Progress is a [Typewriter]'s place in a line, as plain data for a saved game.
// It does not depend on the layout, and can be restored into a translation. The
// zero value is the start of any line.
type Progress struct {
	// Checksum tells whether a text is the one that was being typed.
	Checksum uint32 `json:"checksum,omitempty"`
	// Shown of Total graphemes were revealed, and Marks pacing marks passed.
	Shown int `json:"shown,omitempty"`
	Total int `json:"total,omitempty"`
	Marks int `json:"marks,omitempty"`
	// Wait is the number, from 1, of the wait mark that it had stopped at, or 0.
	Wait int `json:"wait,omitempty"`
	// Turned is set if the page had just been turned and was still empty.
	Turned bool `json:"turned,omitempty"`
	Done   bool `json:"done,omitempty"`
	// Events lists the line's inline events, of which the first Reached had been
	// typed past and the first Reported returned by NextEvent.
	Events   []string `json:"events,omitempty"`
	Reached  int      `json:"reached,omitempty"`
	Reported int      `json:"reported,omitempty"`
}

// checksum covers what Shown and Marks count.
func (l *Layout) checksum() uint32 {
	data := []byte(l.text.Plain)
	for _, m := range l.marks {
		data = append(data, byte(m.kind), byte(m.before), byte(m.before>>8))
	}
	return crc32.ChecksumIEEE(data)
}

// waits returns the indexes of the wait marks.
func (l *Layout) waits() (indexes []int) {
	for i, m := range l.marks {
		if m.kind == waitMark {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// Progress returns the typewriter's place.
func (t *Typewriter) Progress() Progress {
	if t.layout == nil {
		return Progress{}
	}
	wait := 0
	if !t.Typing() && t.nextMark() != nil {
		wait = slices.Index(t.layout.waits(), t.passed) + 1
	}
	return Progress{
		Checksum: t.layout.checksum(), Shown: t.shown, Total: len(t.layout.steps), Marks: t.passed, Wait: wait,
		Turned: t.page > 0 && t.shown == t.layout.pages[t.page].first, Done: t.Done(),
		Events: slices.Clone(t.events), Reached: t.due, Reported: t.taken,
	}
}

// SetLayout moves to another layout of the same line: after a resize, say, or in
// another language. See [Typewriter.Restore] for what is kept.
func (t *Typewriter) SetLayout(layout *Layout) {
	old := *t
	progress := t.Progress()
	t.Restore(layout, progress)
	if old.layout != nil && t.fits(progress) {
		t.clock, t.unspent, t.typedAt = old.clock, old.unspent, old.typedAt
	}
}

func (t *Typewriter) fits(p Progress) bool {
	return p.Total == len(t.layout.steps) && p.Checksum == t.layout.checksum()
}

// Restore starts a layout at a saved place, on the page of the last grapheme
// revealed. If the text differs, it is revealed to the same wait mark, or else by
// the same share. Either way no event is reported twice or lost: one that the new
// text lacks is reported with the next, or at the end. Progress that makes no
// sense is clamped.
func (t *Typewriter) Restore(layout *Layout, p Progress) {
	t.Start(layout)
	l := t.layout
	within := func(n, most int) int { return max(0, min(n, most)) }
	t.taken = within(p.Reported, len(p.Events))
	t.due = max(t.taken, within(p.Reached, len(p.Events)))
	t.matchEvents(p.Events, t.due)
	marksBefore := func(step int) int {
		return sort.Search(len(l.marks), func(i int) bool { return l.marks[i].before >= step })
	}
	switch {
	case p.Done:
		t.shown, t.passed, t.due = len(l.steps), len(l.marks), len(t.events)
	case t.fits(p):
		t.shown = within(p.Shown, len(l.steps))
		t.passed = max(marksBefore(t.shown), within(p.Marks, marksBefore(t.shown+1)))
	case p.Wait > 0 && p.Wait <= len(l.waits()):
		t.passed = l.waits()[p.Wait-1]
		t.shown = l.marks[t.passed].before
	case p.Total > 0:
		t.shown = int(float64(within(p.Shown, p.Total)) / float64(p.Total) * float64(len(l.steps)))
		// Stay short of the first event to come, so that it still sits in its words.
		if next := slices.IndexFunc(t.dueAt, func(due int) bool { return due > t.due }); next >= 0 {
			t.shown = min(t.shown, l.marks[next].before)
		}
		t.passed = marksBefore(t.shown)
	}
	t.page = l.pageOf(t.shown - 1)
	if p.Turned {
		t.page = l.pageOf(t.shown)
	}
	if t.Done() {
		t.due = len(t.events)
	}
}

// matchEvents pairs the layout's event marks with the line's known events, whose
// order stands. An event that only this text has joins them where it is written,
// but not among the first reached.
func (t *Typewriter) matchEvents(known []string, reached int) {
	marks := t.layout.marks
	t.events, t.dueAt = nil, make([]int, len(marks))
	unmatched := map[string][]int{}
	for i, event := range known {
		unmatched[event] = append(unmatched[event], i)
	}
	markOf := map[int]int{}  // by index in known
	added := map[int][]int{} // marks, by the index in known that they precede
	next := reached
	for i, m := range marks {
		if m.kind != eventMark {
			continue
		}
		if same := unmatched[m.event]; len(same) > 0 {
			markOf[same[0]], unmatched[m.event] = i, same[1:]
			next = max(next, same[0]+1)
		} else {
			added[next] = append(added[next], i)
		}
	}
	for i := 0; i <= len(known); i++ {
		for _, m := range added[i] {
			t.events = append(t.events, marks[m].event)
			t.dueAt[m] = len(t.events)
		}
		if i < len(known) {
			t.events = append(t.events, known[i])
			if m, ok := markOf[i]; ok {
				t.dueAt[m] = len(t.events)
			}
		}
	}
}
