// Package program is the one form that every language compiles to: code for a
// small stack machine, and the sites, texts and variables that it names.
//
// A front end is a [Language]. It parses its files and drives a [Builder]. It
// says everything in the operations of op.go, so the machine never knows which
// language it runs.
package program

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path"
	"slices"
	"sort"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Program is compiled scripts. It is immutable, and safe to share between goroutines.
type Program struct {
	// Modules are in the order of their first files: by language, and then by path.
	Modules    []*Module
	Scripts    []*Script
	Characters []*Character
	Limits     Limits

	// Instructions, sites and the machine name things by their place in these tables. After
	// [Program.Extend] they also hold what is no longer used, so play walks the Modules instead.
	Code          []Instruction
	Constants     []Value
	Switches      [][]PC
	NameTables    map[int32]NameTable // by their index in Switches
	VarTables     [][]Var
	Vars          []Variable // by Var; Vars[NoVar] is empty
	Sites         []*Site
	Blocks        []*Block
	FunctionCalls []FunctionCall
	Counters      []Counted // by Counter; Counters[NoCounter] is empty
	// FixedLines has, by site, the line of a Text without holes.
	FixedLines   []*Line
	Menus, Calls int // how many there are

	GuardFlags []Var
	Initials   map[Var]Initial
	Computed   map[string]Routine // by a variable's full name
	// ReadsVisits says that some script asks for a count of visits.
	ReadsVisits bool
	// HasGameConditions says that some conditions are the game's own code, or call
	// its functions while a menu is open.
	HasGameConditions bool

	// These are for the checker, which never extends a program. They leave out kept modules.
	Slips     []Slip
	BareWords []BareWord

	vars          map[Variable]Var
	families      map[string]int32 // by namespace
	byFile        map[*source.File]*fileCode
	byName        map[string][]*Script
	sharedEntries map[string]*Site  // see Language.SharesEntries
	leftOut       map[string]string // why, by path
	idTables      []*idTable
	positions     []position
	guards        []guardChange // in the order of their code
	expansions    []expansion   // in the order of their code
	files         []*source.File

	blocksOnce    sync.Once
	blocksByName  map[string][]*Block
	globalEntries map[*Language]map[string]*Site

	// What Extend needs.
	extended atomic.Bool
	lineage  *byte // the same for all that come from one program
	spent    int64
	expanded int
}

// Slip is a remark for the checker to pass on.
type Slip struct {
	Pos     source.Pos
	Message string
	Sure    bool // it is no matter of taste
}

// Var is an index into Program.Vars.
type Var int32

// NoVar is no variable.
const NoVar Var = 0

// Variable is a way of naming a variable. Several may name the same one.
type Variable struct {
	Name string // in full
	// Short, if set, makes the variable one of the running script's, that is, of
	// the one that was started or called by name: it is Script.Namespace, a dot
	// and Short. Name is what that comes to when its own file is that script.
	Short string
	// External variables go through the game's callbacks, if it has set them.
	External bool
}

// Script is what a game can start.
type Script struct {
	File      *source.File
	Language  *Language // the Builder sets it
	Namespace string    // see Variable.Short
	Family    int32     // from 1, and the same for scripts of one Namespace; the Builder sets it
	Counter   Counter   // Finish sets it
	Start     *Site
	Entries   map[string]*Site // by block, dialogue or scene; scripts may share one map
	// Includer is the script that this one is a part of, and whose names it uses.
	// It is nil for a script that stands alone.
	Includer *source.File
}

// Character is a speaker that a script declares.
type Character struct {
	Alias   string
	Name    string // as shown
	Color   string // as written
	Options Value  // the whole list, custom options too
	Script  *source.File
	Pos     source.Pos
}

// Limits bounds what a script can cost. dialogue.Limits has the same fields.
type Limits struct {
	FileBytes    int
	Lines        int
	Depth        int
	Threads      int
	Instructions int
	Expansion    int
	StringBytes  int
	Returns      int
	SaveBytes    int
}

// highestLimit stands for math.MaxInt and the like, so that sums with a limit cannot overflow.
const highestLimit = math.MaxInt / 4

// WithDefaults fills in the limits that are not set.
func (l Limits) WithDefaults() Limits {
	for limit, standard := range map[*int]int{
		&l.FileBytes: 16 << 20, &l.Lines: 2_000_000, &l.Depth: 200, &l.Threads: 1000, &l.Instructions: 1_000_000,
		&l.Expansion: 1_000_000, &l.StringBytes: 1 << 20, &l.Returns: 2000, &l.SaveBytes: 64 << 20,
	} {
		if *limit <= 0 {
			*limit = standard
		}
		*limit = min(*limit, highestLimit)
	}
	return l
}

// position is where the instructions from one on were written. Nearly every
// line has one, so it is small and holds no pointer.
type position struct {
	from   PC
	file   int32 // in Program.files
	offset int32
}

// PosOf is where the writer wrote an instruction.
func (p *Program) PosOf(pc PC) source.Pos {
	i := sort.Search(len(p.positions), func(i int) bool { return p.positions[i].from > pc })
	if i == 0 {
		return source.Pos{}
	}
	at := p.positions[i-1]
	return source.Pos{File: p.files[at.file], Offset: int(at.offset)}
}

// Family returns the [Script.Family] of a namespace, or 0 if no script has had it.
func (p *Program) Family(namespace string) int32 { return p.families[namespace] }

// LookupVar returns NoVar if no script names the variable in that way.
func (p *Program) LookupVar(v Variable) Var { return p.vars[v] }

// Find returns the script with a name or path, and its entry: its start if
// entry is empty. A shared entry's name will do for a script's.
func (p *Program) Find(name, entry string) (*Script, *Site, error) {
	found := p.byName[name]
	if shared := p.sharedEntries[name]; shared != nil && entry == "" && len(found) == 0 {
		found, entry = p.byName[shared.Block.File.Path], name
	}
	switch {
	case len(found) == 0:
		return nil, nil, fmt.Errorf("no script is called %q%s", name,
			cmp.Or(p.whyLeftOut(name), source.Suggest(name, maps.Keys(p.byName)), source.Suggest(name, maps.Keys(p.sharedEntries))))
	case len(found) > 1:
		paths := make([]string, len(found))
		for i, script := range found {
			paths[i] = script.File.Path
		}
		slices.Sort(paths)
		return nil, nil, fmt.Errorf("the name %q fits %s; use a path", name, strings.Join(paths, " and "))
	}
	script := found[0]
	if entry == "" {
		return script, script.Start, nil
	}
	entries := p.EntriesOf(script)
	site := entries[entry]
	if site == nil {
		return nil, nil, fmt.Errorf("%s has no entry %q%s", script.File.Path, entry, source.Suggest(entry, maps.Keys(entries)))
	}
	return script, site, nil
}

// EntriesOf returns a script's Entries, with those of other modules as they are in this program.
func (p *Program) EntriesOf(script *Script) map[string]*Site {
	if script.Language == nil || !script.Language.GlobalBlocks {
		return script.Entries
	}
	p.blocksOnce.Do(p.indexBlocks)
	return p.globalEntries[script.Language]
}

// SharedEntry returns the entry with a name that needs no script's, or nil.
func (p *Program) SharedEntry(name string) *Site { return p.sharedEntries[name] }

// indexScripts lets a script be found by its path or any tail of it, with or
// without the extension, so that it does not matter which folder a game embeds.
func (p *Program) indexScripts() {
	p.byName = map[string][]*Script{}
	for _, script := range p.Scripts {
		for tail, more := script.File.Path, true; more; _, tail, more = strings.Cut(tail, "/") {
			p.byName[tail] = append(p.byName[tail], script)
			if bare := strings.TrimSuffix(tail, path.Ext(tail)); bare != tail {
				p.byName[bare] = append(p.byName[bare], script)
			}
		}
	}
	for _, script := range p.Scripts {
		p.byName[script.File.Path] = []*Script{script}
		if script.Language != nil && script.Language.SharesEntries {
			p.sharedEntries = script.Entries
		}
	}
}
