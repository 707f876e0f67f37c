package program

import (
	"cmp"
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Module is some files that must be compiled together, because they open each other or
// share names. It never changes, so a later program can keep it with all its numbers, if
// that also keeps the modules that it depends on. See [Program.Extend].
type Module struct {
	Blocks []*Block // in the order of their sites
	// SiteRuns has its sites, as the fewest parts of Program.Sites.
	SiteRuns [][]*Site
	Counters []Counter

	files      []*fileCode
	characters []*Character
	ids        *idTable
	sitesByID  func() map[string][]*Site
}

// fileCode is what a program has from one file.
type fileCode struct {
	*source.File
	module *Module
	// language is the one that was given the file to compile. It is nil if the file was only opened.
	language *Language
	// joinsAll says that no file of that language can be compiled without this one.
	joinsAll      bool
	opened        map[string]*source.File // by the name that it asked for; nil if that failed
	needs         []*source.File          // see DependOn
	defines, uses []sharedName

	script   *Script // or nil
	blocks   []*Block
	counters map[string]Counter // by a block's name; copies of the file share them
	keys     fileKeys
	calls    []namedCall
	flags    []Var // of its guards
	initials map[Var]Initial
	computed map[string]Routine

	readsVisits, hasGameConditions bool

	joined *fileCode // leads to the file that stands for its module, until there is one
}

// Sites yields the module's sites, in the order in which they were made.
func (m *Module) Sites() iter.Seq[*Site] {
	return func(yield func(*Site) bool) {
		for _, run := range m.SiteRuns {
			for _, site := range run {
				if !yield(site) {
					return
				}
			}
		}
	}
}

// SitesOf yields the sites of some modules.
func SitesOf(modules []*Module) iter.Seq[*Site] {
	return func(yield func(*Site) bool) {
		for _, m := range modules {
			for site := range m.Sites() {
				if !yield(site) {
					return
				}
			}
		}
	}
}

// Module returns the module that a block is in.
func (b *Block) Module() *Module { return b.code.module }

// ModuleOf returns the module that has one of the program's files.
func (p *Program) ModuleOf(f *source.File) *Module { return p.byFile[f].module }

// Has reports whether a module is one of the program's.
func (p *Program) Has(m *Module) bool { return p.byFile[m.files[0].File] == m.files[0] }

// Lacking returns those of another program's modules that p does not have.
func (p *Program) Lacking(other *Program) []*Module {
	return slices.DeleteFunc(slices.Clone(other.Modules), p.Has)
}

// Files yields the files that have blocks, module by module.
func (p *Program) Files() iter.Seq[*source.File] {
	return func(yield func(*source.File) bool) {
		for _, m := range p.Modules {
			for _, code := range m.files {
				if code.blocks != nil && !yield(code.File) {
					return
				}
			}
		}
	}
}

// BlocksOf returns the blocks of all the copies of a file, in the order of their sites.
func (p *Program) BlocksOf(f *source.File) []*Block {
	if code := p.byFile[f]; code != nil {
		return code.blocks
	}
	return nil
}

func (b *Builder) codeOf(f *source.File) *fileCode {
	code := b.byFile[f]
	if code == nil {
		code = &fileCode{File: f}
		b.byFile[f], b.files = code, append(b.files, code)
	}
	return code
}

func (code *fileCode) addBlock(block *Block) {
	if code.blocks == nil {
		code.keys.prefix = strings.TrimRight(block.keyOf(0), "0")
	}
	code.blocks = append(code.blocks, block)
}

// makeModules sorts what has been compiled into modules, and adds them to those that were kept.
func (b *Builder) makeModules() {
	p := b.program
	b.joinByNames()
	slices.SortFunc(b.files, b.compareFiles)
	for _, code := range b.files {
		leader := code.leader()
		if leader.module == nil {
			m := &Module{ids: b.ids}
			m.sitesByID = onceSitesByID(m)
			leader.module, p.Modules = m, append(p.Modules, m)
		}
		code.module, leader.module.files = leader.module, append(leader.module.files, code)
		b.overlap(p.byFile[code.File])
		p.byFile[code.File] = code
	}
	slices.SortFunc(p.Modules, func(x, y *Module) int { return b.compareFiles(x.files[0], y.files[0]) })
	b.shareOutBlocks()
	for _, c := range b.characters {
		m := b.codeOf(c.Pos.File).module
		m.characters = append(m.characters, c)
	}
	for _, m := range p.Modules {
		p.gather(m)
	}
}

// compareFiles gives an order that does not depend on which files were compiled first.
func (b *Builder) compareFiles(x, y *fileCode) int {
	rank := func(code *fileCode) uint { return uint(slices.Index(b.Languages, code.language)) } // none comes last
	return cmp.Or(cmp.Compare(rank(x), rank(y)), strings.Compare(x.Path, y.Path))
}

func (b *Builder) shareOutBlocks() {
	sites, blocks := b.program.Sites, b.program.Blocks[b.from.block:]
	for i, block := range blocks {
		first, end := int(block.Entry.Index), len(sites)
		if i+1 < len(blocks) {
			end = int(blocks[i+1].Entry.Index)
		}
		m := block.Module()
		if i > 0 && blocks[i-1].Module() == m {
			last := &m.SiteRuns[len(m.SiteRuns)-1]
			*last = sites[first-len(*last) : end : end]
		} else {
			m.SiteRuns = append(m.SiteRuns, sites[first:end:end])
		}
		block.Sites, m.Blocks = sites[first:end:end], append(m.Blocks, block)
	}
}

// gather adds a module to what is known of the program as a whole.
func (p *Program) gather(m *Module) {
	p.Characters = append(p.Characters, m.characters...)
	if len(m.ids.counters) > 0 && !slices.Contains(p.idTables, m.ids) {
		p.idTables = append(p.idTables, m.ids)
	}
	for _, code := range m.files {
		p.ReadsVisits = p.ReadsVisits || code.readsVisits
		p.HasGameConditions = p.HasGameConditions || code.hasGameConditions
		p.GuardFlags = append(p.GuardFlags, code.flags...)
		maps.Copy(p.Initials, code.initials)
		maps.Copy(p.Computed, code.computed)
	}
}
