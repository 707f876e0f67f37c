package machine

import (
	"cmp"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Mark is what a site remembers between conversations. That of an item of
// OpPick is its count of picks.
type Mark uint8

const (
	Unmarked Mark = iota
	Marked        // an option that was picked, a once that is spent, an item that was played
	Last          // the item that a sequence ended on, and now repeats
)

// Marked reports whether a site has any mark.
func (m *Machine) Marked(s *program.Site) bool { return m.marks[s.Index] != Unmarked }

func (m *Machine) mark(index int32, to Mark) {
	if old := m.marks[index]; old != to {
		m.history.noteMark(index, old)
		m.marks[index] = to
		m.store.version++
	}
}

// vary picks a variation's next item, or returns -1. Its place is kept as marks
// on the items, not as a number, so that it survives items being added.
func (m *Machine) vary(v *program.Site) int {
	switch {
	case len(v.Items) == 0:
		return -1
	case v.Mode == program.Random:
		return m.drawEvenly(len(v.Items))
	}
	left, last := 0, -1
	for i, item := range v.Items {
		switch m.marks[item.Index] {
		case Unmarked:
			left++
		case Last:
			last = i
		}
	}
	if left == 0 {
		switch {
		case v.Mode == program.Once:
			return -1
		case v.Mode == program.Sequence && last >= 0:
			return last
		case v.Mode == program.Sequence:
			return len(v.Items) - 1
		}
		left = m.unmarkItems(v)
	}
	skip := 0
	if v.Shuffle {
		skip = m.drawEvenly(left)
	}
	for i, item := range v.Items {
		if m.Marked(item) {
			continue
		}
		if skip--; skip >= 0 {
			continue
		}
		switch {
		case left == 1 && v.Mode == program.Cycle:
			m.unmarkItems(v)
		case left == 1 && v.Mode == program.Sequence && v.Shuffle:
			if last >= 0 {
				m.mark(v.Items[last].Index, Marked)
			}
			m.mark(item.Index, Last)
		default:
			m.mark(item.Index, Marked)
		}
		return i
	}
	return -1
}

func (m *Machine) unmarkItems(v *program.Site) (count int) {
	for _, item := range v.Items {
		m.mark(item.Index, Unmarked)
	}
	return len(v.Items)
}

// Forget clears a script's marks, its visits and the variables under its namespace.
func (m *Machine) Forget(script *program.Script) {
	for site := range m.Program.ModuleOf(script.File).Sites() {
		if site.Block.File == script.File || site.Block.Unit == script.File.Path {
			m.mark(site.Index, Unmarked)
			m.forgetVisits(site)
		}
	}
	m.setVisits(script.Counter, 0)
	namespace := cmp.Or(script.Namespace, script.File.Name())
	m.clearWhere(func(s *slot) bool { return s.scope != PersistentScope && strings.HasPrefix(s.name, namespace+".") })
}
