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

// Counted is a place whose visits are counted. One of its exported fields is set.
type Counted struct {
	// Block counts at each OpVisit. The copies of a file share the first one's counters.
	Block *Block
	// Script counts when it is started, called by name, or entered by an OpCall in another file.
	Script *Script
	// Site is the first with some id. That counts when a line or a title with the id is
	// shown, or such an option is picked.
	Site *Site

	isShared bool // the id is written more than once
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
	block.Entry.Counter = block.code.counters[block.Name]
	if block.Entry.Counter == NoCounter {
		block.Entry.Counter = b.program.newCounter(Counted{Block: block})
		put(&block.code.counters, block.Name, block.Entry.Counter)
	}
	if !b.Language.CountsOwnVisits {
		b.EmitSite(OpVisit, block.Entry)
	}
}

// countScripts gives a counter to each new script, and to the calls that lead into it from another file.
func (b *Builder) countScripts(calls []*Site) {
	p := b.program
	for _, script := range p.Scripts[b.from.scripts:] {
		script.Counter = p.newCounter(Counted{Script: script})
	}
	for _, site := range calls {
		if site.Target < 0 || p.Code[site.Target].Op == OpFail {
			continue
		}
		if to := p.blockAt(site.Target).code; to != site.Block.code && to.script != nil {
			site.Counter = to.script.Counter
		}
	}
}

// shareOutCounters lists each new counter in its module.
func (b *Builder) shareOutCounters() {
	counters := b.program.Counters
	for i := max(b.from.counter, 1); i < len(counters); i++ {
		var m *Module
		switch counted := &counters[i]; {
		case counted.Block != nil:
			m = counted.Block.Module()
		case counted.Script != nil:
			m = b.byFile[counted.Script.File].module
		default:
			m = counted.Site.Block.Module()
		}
		m.Counters = append(m.Counters, Counter(i))
	}
}

func (p *Program) blockAt(pc PC) *Block {
	after, _ := slices.BinarySearchFunc(p.Blocks, pc+1, func(b *Block, pc PC) int { return int(b.Entry.Target - pc) })
	return p.Blocks[max(after-1, 0)]
}

// FindCounter returns the place that a name means in a file, which is nil for the
// game. It tries a block of that file, a shared entry, a script, SCRIPT.BLOCK, a line id, and at
// last a block of any other file.
func (p *Program) FindCounter(from *source.File, name string) (Counter, error) {
	own, shared := NoCounter, p.sharedEntries[name]
	if code := p.byFile[from]; code != nil {
		own = code.counters[name]
	}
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
			if entry := p.EntriesOf(scripts[0])[name[dot+1:]]; entry != nil && entry.Counter != NoCounter {
				return entry.Counter, nil
			}
		}
	}
	if c := p.IDCounter(name); c != NoCounter {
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
	p.blocksByName, p.globalEntries = map[string][]*Block{}, map[*Language]map[string]*Site{}
	for _, m := range p.Modules {
		for _, block := range m.Blocks {
			if p.Counters[block.Entry.Counter].Block != block {
				continue
			}
			p.blocksByName[block.Name] = append(p.blocksByName[block.Name], block)
			if language := block.Language; language.GlobalBlocks {
				entries := p.globalEntries[language]
				put(&entries, block.Name, block.Entry)
				p.globalEntries[language] = entries
			}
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
	names := slices.AppendSeq(slices.Collect(maps.Keys(p.byName)), maps.Keys(p.blocksByName))
	for _, m := range p.Modules {
		for _, counter := range m.Counters {
			if site := p.Counters[counter].Site; site != nil {
				names = append(names, site.Text.ID)
			}
		}
	}
	for name, blocks := range p.blocksByName {
		names = append(names, blocks[0].File.Name()+"."+name)
	}
	return fmt.Sprintf("no script, block or line id is called %.60q%s", e.name, source.Suggest(e.name, slices.Values(names)))
}
