package machine

import (
	"math"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Visits returns how often the place that a name means in a file has been
// visited. from is nil for the game.
func (m *Machine) Visits(from *source.File, name string) (int, error) {
	counter, err := m.Program.FindCounter(from, name)
	return int(m.visits[counter]), err
}

// VisitCount reads one counter.
func (m *Machine) VisitCount(counter program.Counter) int32 { return m.visits[counter] }

func (m *Machine) visit(counter program.Counter) {
	if counter != program.NoCounter && m.visits[counter] < math.MaxInt32 {
		m.setVisits(counter, m.visits[counter]+1)
	}
}

func (m *Machine) setVisits(counter program.Counter, count int32) {
	if top := m.history.top; top != nil {
		keepFirst(&top.visits, counter, m.visits[counter])
	}
	m.visits[counter] = count
	if m.Program.ReadsVisits {
		m.store.version++
	}
}

// forgetVisits sets a site's count, if it has one of its own, back to 0.
func (m *Machine) forgetVisits(site *program.Site) {
	if site.Kind != program.SiteCall && m.visits[site.Counter] != 0 {
		m.setVisits(site.Counter, 0)
	}
}
