package program

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Counter is an index into Program.Counters.
type Counter int32

// NoCounter counts nothing.
const NoCounter Counter = 0

// Counted is a place whose visits are counted. One of its fields is set.
type Counted struct {
	// Block counts at each OpVisit. The copies of a file share the first one's counters.
	Block *Block
	// Script counts when it is started, called by name, or entered by an OpCall in another file.
	Script *Script
	// ID counts when a line or a title with that id is shown, or such an option is picked.
	ID string
}

// blockKey is the same for the copies of a block.
type blockKey struct {
	file *source.File
	name string
}

func (p *Program) newCounter(c Counted) Counter {
	p.Counters = append(p.Counters, c)
	return Counter(len(p.Counters) - 1)
}

// countBlock gives a new block's entry its counter, if scripts can name the block.
func (b *Builder) countBlock(block *Block) {
	if block.Name == "" {
		return
	}
	p, key := b.program, blockKey{block.File, block.Name}
	if p.blockCounters[key] == NoCounter {
		p.blockCounters[key] = p.newCounter(Counted{Block: block})
	}
	block.Entry.Counter = p.blockCounters[key]
	if !b.Language.CountsOwnVisits {
		b.EmitSite(OpVisit, block.Entry)
	}
}

// countScriptsAndIDs makes the counters that need no instruction. There are at most so many ids.
func (p *Program) countScriptsAndIDs(ids int) {
	byFile := map[*source.File]Counter{}
	for _, script := range p.Scripts {
		script.Counter = p.newCounter(Counted{Script: script})
		byFile[script.File] = script.Counter
	}
	p.idCounters, p.Counters = make(map[string]Counter, ids), slices.Grow(p.Counters, ids)
	for _, site := range p.Sites {
		switch {
		case site.Kind == SiteCall && site.Target >= 0:
			if to := p.blockAt(site.Target).File; to != site.Block.File {
				site.Counter = byFile[to]
			}
		case site.Text != nil && site.Text.ID != "" && !site.repeatsOption():
			id := site.Text.ID
			site.Counter = p.idCounters[id]
			if site.Counter == NoCounter {
				site.Counter = p.newCounter(Counted{ID: id})
				p.idCounters[id] = site.Counter
			}
		}
	}
}

// repeatsOption reports whether a line only speaks the option that was picked.
func (s *Site) repeatsOption() bool {
	option := s.Parent
	return s.Kind == SiteLine && option != nil && option.Kind == SiteOption && option.Text != nil &&
		(option.Text == s.Text || option.Text.Spoken == s.Text && option.Text.ID == s.Text.ID)
}

func (p *Program) blockAt(pc PC) *Block {
	after, _ := slices.BinarySearchFunc(p.Blocks, pc+1, func(b *Block, pc PC) int { return int(b.Entry.Target - pc) })
	return p.Blocks[max(after-1, 0)]
}

// IDCounter returns the counter of a line id, or NoCounter.
func (p *Program) IDCounter(id string) Counter { return p.idCounters[id] }

// FindCounter returns the place that a name means in a file, which is nil for the
// game. It tries a block of that file, a shared entry, a script, SCRIPT.BLOCK, a line id, and at
// last a block of any other file.
func (p *Program) FindCounter(from *source.File, name string) (Counter, error) {
	own, shared := p.blockCounters[blockKey{from, name}], p.sharedEntries[name]
	if own != NoCounter && !p.Counters[own].Block.Language.SharesEntries {
		return own, nil
	} else if shared != nil {
		return shared.Counter, nil
	}
	if scripts := p.byName[name]; len(scripts) == 1 {
		return scripts[0].Counter, nil
	} else if len(scripts) > 1 {
		_, _, err := p.Find(name, "")
		return NoCounter, err
	}
	for dot := strings.LastIndexByte(name, '.'); dot > 0; dot = strings.LastIndexByte(name[:dot], '.') {
		if scripts := p.byName[name[:dot]]; len(scripts) == 1 {
			if entry := scripts[0].Entries[name[dot+1:]]; entry != nil && entry.Counter != NoCounter {
				return entry.Counter, nil
			}
		}
	}
	if c := p.idCounters[name]; c != NoCounter {
		return c, nil
	}
	p.blocksOnce.Do(p.indexBlocks)
	switch blocks := p.blocksByName[name]; len(blocks) {
	case 0:
		return NoCounter, &UnknownPlaceError{p, name}
	case 1:
		return blocks[0].Entry.Counter, nil
	default:
		return NoCounter, fmt.Errorf("both %s and %s have %.60q; name the script too, as in %.80q",
			blocks[0].File.Path, blocks[1].File.Path, name, blocks[0].File.Name()+"."+name)
	}
}

func (p *Program) indexBlocks() {
	p.blocksByName = map[string][]*Block{}
	for _, c := range p.Counters {
		if c.Block != nil {
			p.blocksByName[c.Block.Name] = append(p.blocksByName[c.Block.Name], c.Block)
		}
	}
}

// UnknownPlaceError says that a name fits no counter. It looks for the likely
// spelling only when it is read, since some languages ignore it.
type UnknownPlaceError struct {
	program *Program
	name    string
}

func (e *UnknownPlaceError) Error() string {
	p := e.program
	names := slices.AppendSeq(slices.AppendSeq(slices.Collect(maps.Keys(p.byName)), maps.Keys(p.idCounters)), maps.Keys(p.blocksByName))
	for name, blocks := range p.blocksByName {
		names = append(names, blocks[0].File.Name()+"."+name)
	}
	return fmt.Sprintf("no script, block or line id is called %.60q%s", e.name, source.Suggest(e.name, slices.Values(names)))
}
