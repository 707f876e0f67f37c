package save

import (
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Carry finds a state's places in another codec's program, by way of a save. The marks and
// visits of the modules that both programs have are only copied, since their numbers are the same.
func (c *Codec) Carry(s *machine.State, to *Codec) (*machine.State, Report, error) {
	p, kept := to.Program(), map[*program.Module]bool{}
	for _, m := range c.Program().Modules {
		kept[m] = p.Has(m)
	}
	data, err := c.listMarked(s, kept).append(nil, s, nil, nil)
	if err != nil {
		return nil, Report{}, err
	}
	document, err := Parse(data)
	if err != nil {
		return nil, Report{}, err
	}
	r := to.find(document, kept)
	carried := r.state()
	for _, m := range p.Modules {
		if kept[m] {
			r.report.Exact += copyModule(p, m, carried, s)
		}
	}
	for i, match := range r.matches {
		if site := match.Site; r.counted[i+1] && kept[site.Block.Module()] && isReported(p, carried, site) {
			r.report.Exact-- // a thread stands there too
		}
	}
	return carried, r.report, nil
}

// copyModule returns how many places a report would count for what it has copied.
func copyModule(p *program.Program, m *program.Module, to, from *machine.State) (places int) {
	for _, sites := range m.SiteRuns {
		marks := marksOf(from.Marks, sites)
		copy(marksOf(to.Marks, sites), marks)
		places += countMarked(marks)
	}
	for _, counter := range m.Counters {
		to.Visits[counter] = from.Visits[counter]
		if p.ReadsVisits && to.Visits[counter] > 0 && p.Counters[counter].Block != nil {
			places++
		}
	}
	return places
}

// isReported reports whether copyModule has counted a site.
func isReported(p *program.Program, s *machine.State, site *program.Site) bool {
	return s.Marks[site.Index] != machine.Unmarked ||
		p.ReadsVisits && site.Kind == program.SiteEntry && s.Visits[blockCounter(p, site.Block)] > 0
}
