package flow

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Cell is a variable. A short name in a linked file means another variable for
// each script that links to it; those are one cell with several names.
type Cell struct {
	Index  int
	Names  []string
	Loads  []PC
	Stores []PC
	// Guards are the guards that it is the flag of.
	Guards []*program.Site
	// External says that a script spells it as one of the game's.
	External bool
	Initial  program.Initial
}

// Cell returns a variable's cell.
func (f *Flow) Cell(v program.Var) *Cell { return f.cellOf[v] }

// CellNamed returns the cell with a full name, or nil.
func (f *Flow) CellNamed(name string) *Cell { return f.byName[name] }

// AppendWritten appends the cells that an instruction may store in.
func (f *Flow) AppendWritten(dst []*Cell, pc PC) []*Cell {
	for _, v := range f.Written(pc) {
		dst = append(dst, f.cellOf[v])
	}
	return dst
}

func (f *Flow) findCells() {
	same := f.sameNames()
	f.cellOf, f.byName = make([]*Cell, len(f.Vars)), map[string]*Cell{}
	for i, v := range f.Vars[1:] {
		if f.byName[v.Name] == nil {
			cell := &Cell{Index: len(f.Cells)}
			f.Cells = append(f.Cells, cell)
			for work := []string{v.Name}; len(work) > 0; work = work[1:] {
				if name := work[0]; f.byName[name] == nil {
					f.byName[name], cell.Names = cell, append(cell.Names, name)
					work = append(work, same[name]...)
				}
			}
		}
		cell := f.byName[v.Name]
		f.cellOf[i+1], cell.External = cell, cell.External || v.External
	}
	for v, initial := range f.Initials {
		f.cellOf[v].Initial = initial
	}
	var written []*Cell
	for pc, in := range f.Code {
		if in.Op.Has(program.Reads) {
			f.cellOf[in.A].Loads = append(f.cellOf[in.A].Loads, PC(pc))
		}
		written = f.AppendWritten(written[:0], PC(pc))
		for _, cell := range written {
			cell.Stores = append(cell.Stores, PC(pc))
		}
	}
	for _, site := range f.Sites {
		if site.Kind == program.SiteGuard {
			f.cellOf[site.Var].Guards = append(f.cellOf[site.Var].Guards, site)
		}
	}
}

// sameNames pairs the name that a short variable has in its own file with those
// that it has for the scripts which link there.
func (f *Flow) sameNames() map[string][]string {
	shorts, links := map[string][]string{}, map[string][]string{} // by namespace
	for _, v := range f.Vars {
		if v.Short != "" {
			home := strings.TrimSuffix(v.Name, "."+v.Short)
			shorts[home] = append(shorts[home], v.Short)
		}
	}
	for _, site := range f.Sites {
		if site.Kind == program.SiteCall && site.Target != None {
			if to := f.Blocks[f.BlockOf(site.Target)].File; to != site.Block.File {
				links[site.Block.File.Name()] = append(links[site.Block.File.Name()], to.Name())
			}
		}
	}
	same, effort := map[string][]string{}, 1_000_000
	for _, script := range f.Scripts {
		seen := map[string]bool{script.Namespace: true}
		for work := slices.Clone(links[script.File.Name()]); len(work) > 0; work = work[1:] {
			home := work[0]
			if seen[home] {
				continue
			}
			if effort -= 1 + len(shorts[home]) + len(links[home]); effort < 0 {
				f.TooManyLinks = true
				return same
			}
			seen[home], work = true, append(work, links[home]...)
			for _, short := range shorts[home] {
				own, linked := home+"."+short, script.Namespace+"."+short
				same[own], same[linked] = append(same[own], linked), append(same[linked], own)
			}
		}
	}
	return same
}
