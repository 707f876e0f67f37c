package flow

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Start is a place at which a game may start a conversation.
type Start struct {
	Script *program.Script
	Site   *program.Site
	Entry  string // empty for the script's own start
	// Unlikely marks one that seems meant to be reached from another. What goes
	// wrong only from there is no mistake, but what is reached from there is not dead.
	Unlikely bool

	chosen bool
}

// Plan says how a game is taken to use a program.
type Plan struct {
	Starts []*Start
	// Orphans are the entries that nothing leads to, in scripts that are played from their start.
	Orphans []*Start
	// Led marks the instructions that can be reached without starting an orphan,
	// and Live those that can be reached at all.
	Led, Live []bool
}

// Plan chooses the starts: each script's own, the entries that are declared, and
// those that can only be meant for the game.
func (f *Flow) Plan(declared func(*Start) bool) *Plan {
	p := &Plan{Live: make([]bool, len(f.Code))}
	var tops, included, open, closed []*Start
	for _, script := range f.Scripts {
		if top := (&Start{Script: script, Site: script.Start}); declared(top) {
			p.add(f, top)
		} else if script.Includer == nil {
			tops = append(tops, top)
		} else if script.Start.Block.Name == "" && f.Blocks[f.BlockOf(script.Start.Target)] == script.Start.Block {
			included = append(included, top)
		}
		if script.Includer != nil {
			continue
		}
		byEntry := f.CallsAnything || f.isPlayedByEntry(script)
		for _, entry := range entriesOf(script) {
			switch {
			case declared(entry):
				p.add(f, entry)
			case entry.Site == script.Start:
			case byEntry:
				open = append(open, entry)
			default:
				closed = append(closed, entry)
			}
		}
	}
	open = slices.Concat(tops, open)
	p.addHeads(f, open)
	for _, start := range open {
		if !start.chosen {
			start.Unlikely = true
			p.Starts = append(p.Starts, start)
		}
	}
	p.Led = slices.Clone(p.Live)
	p.Orphans = p.addHeads(f, closed)
	for _, start := range included {
		start.Unlikely = true
		p.add(f, start)
	}
	return p
}

func (p *Plan) add(f *Flow, start *Start) {
	start.chosen, p.Starts = true, append(p.Starts, start)
	MarkReachable(p.Live, start.Site.Target, f.AppendOnward)
}

// addHeads adds as few candidates as it takes to reach them all, and returns those.
func (p *Plan) addHeads(f *Flow, candidates []*Start) []*Start {
	first := len(p.Starts)
	for _, evenIfEntered := range []bool{false, true} {
		for _, start := range candidates {
			if pc := start.Site.Target; !p.Live[pc] && (evenIfEntered || !f.isEntered(start)) {
				p.add(f, start)
			}
		}
	}
	return slices.Clone(p.Starts[first:])
}

// isEntered reports whether another block leads to a start; for a script's own
// start, whether another script does.
func (f *Flow) isEntered(start *Start) bool {
	return slices.ContainsFunc(f.Before(start.Site.Target), func(from PC) bool {
		block := f.Blocks[f.BlockOf(from)]
		if start.Entry == "" {
			return block.File != start.Site.Block.File
		}
		return block != start.Site.Block
	})
}

// isPlayedByEntry reports whether a script is a collection for the game to pick from.
func (f *Flow) isPlayedByEntry(script *program.Script) bool {
	if use := script.Language.EntryUse; use != program.EntriesMixed {
		return use == program.EntriesForGame
	}
	top := f.BlockOf(script.Start.Target)
	for pc := script.Start.Target; int(pc) < len(f.Code) && f.BlockOf(pc) == top; pc++ {
		if f.Code[pc].Op.Has(program.Shows) || f.Enters(pc) != None {
			return false
		}
	}
	return true
}

// entriesOf lists a script's own entries in the order written.
func entriesOf(script *program.Script) []*Start {
	var list []*Start
	for name, site := range script.Entries {
		if owns(script.File, site.Block) {
			list = append(list, &Start{Script: script, Site: site, Entry: name})
		}
	}
	slices.SortFunc(list, func(a, b *Start) int { return int(a.Site.Index - b.Site.Index) })
	return list
}

func owns(file *source.File, block *program.Block) bool {
	return block.File == file || block.Unit == file.Path
}
