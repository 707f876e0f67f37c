package program

import (
	"cmp"
	"slices"
	"sync"
)

// idTable has the line ids of all the modules that were compiled at one time.
type idTable struct{ counters map[string]Counter }

// countIDs gives a counter to each line id of some sites. Files that have the same id
// share its counter, and so belong to one module.
func (b *Builder) countIDs(sites []*Site) {
	p := b.program
	b.ids.counters, p.Counters = make(map[string]Counter, len(sites)), slices.Grow(p.Counters, len(sites))
	for _, site := range sites {
		id := site.Text.ID
		if site.Counter = b.ids.counters[id]; site.Counter != NoCounter {
			counted := &p.Counters[site.Counter]
			counted.isShared = true
			join(counted.Site.Block.code, site.Block.code)
			continue
		}
		site.Counter = p.newCounter(Counted{Site: site})
		b.ids.counters[id] = site.Counter
		if b.earlier == nil {
			continue
		}
		if old := b.earlier.IDCounter(id); old != NoCounter {
			b.overlap(p.byFile[p.Counters[old].Site.Block.File])
		}
	}
}

// repeatsOption reports whether a line only speaks the option that was picked.
func (s *Site) repeatsOption() bool {
	option := s.Parent
	return s.Kind == SiteLine && option != nil && option.Kind == SiteOption && option.Text != nil &&
		(option.Text == s.Text || option.Text.Spoken == s.Text && option.Text.ID == s.Text.ID)
}

// IDCounter returns the counter of a line id, or NoCounter.
func (p *Program) IDCounter(id string) Counter {
	for _, table := range p.idTables {
		if c := table.counters[id]; c != NoCounter && p.Has(p.Counters[c].Site.Block.Module()) {
			return c
		}
	}
	return NoCounter
}

// SitesSharingID returns all the sites with an id that has been written more than once, or else nil.
func (p *Program) SitesSharingID(id string) []*Site {
	if counted := &p.Counters[p.IDCounter(id)]; counted.isShared {
		return counted.Site.Block.Module().sitesByID()[id]
	}
	return nil
}

func onceSitesByID(m *Module) func() map[string][]*Site {
	return sync.OnceValue(func() map[string][]*Site {
		byID := map[string][]*Site{}
		for site := range m.Sites() {
			if site.Text != nil && site.Text.ID != "" {
				byID[site.Text.ID] = append(byID[site.Text.ID], site)
			}
		}
		return byID
	})
}

// textByID returns the first text whose key is an id, or nil.
func (p *Program) textByID(id string) *Text {
	for _, site := range p.SitesSharingID(id) {
		if t := keyedText(site); t != nil {
			return t
		}
	}
	if site := p.Counters[p.IDCounter(id)].Site; site != nil {
		if t := cmp.Or(site.Text.Spoken, site.Text); t.ID == id {
			return t
		}
	}
	return nil
}
