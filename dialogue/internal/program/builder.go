package program

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Label is a place in the code, which can be named before it is reached.
type Label int32

// Builder assembles a Program.
type Builder struct {
	Limits Limits
	// Languages are all that there are, in the order in which they are compiled.
	Languages []*Language
	// Language is the one being compiled. Blocks and scripts are given it.
	Language *Language
	// Files are the project's. A front end opens them with [Builder.Open].
	Files    *source.Set
	GameCode GameCode
	// RichText asks for tags such as <b> to be read as markup, where a language's writers use them.
	RichText bool
	// Embed compiles embedded code that the game does not handle, in the default
	// language for it, where the Builder stands. The code starts at pos, and its
	// variables go under namespace. If it is not in that language, Embed emits
	// nothing and says why.
	Embed func(b *Builder, code string, pos source.Pos, namespace string) error
	// Branch is given to the sites that are made. A front end sets it as it enters
	// and leaves conditions. It is 0 again in each block, and Within a site.
	Branch Branch
	// Expanded is how much of Limits.Expansion is spent, or -1 once it is overspent.
	Expanded int

	program   *Program
	index     *Index // nil unless an editor asks
	errors    []*source.Diagnostic
	labels    []PC
	constants map[Value]int32
	spent     int64 // bytes; see Spend
	compiling bool  // within Compile
	compared  int   // names, for their spelling

	// What modules are made of.
	files      []*fileCode
	byFile     map[*source.File]*fileCode
	given      []*fileCode // to the present language
	characters []*Character
	ids        *idTable

	// What Extend began with.
	earlier  *Program
	from     extent
	overlaps []*Module

	pos    source.Pos
	block  *Block
	parent *Site
	guard  *Guard

	// Sites and texts are many and live equally long, so they come in slabs.
	spareSites []Site
	spareTexts []Text
}

// GameCode says which kinds of embedded code the game handles itself.
type GameCode struct{ Statements, Conditions, Jobs bool }

// Handles reports whether the game handles the code at a kind of site.
func (g GameCode) Handles(kind SiteKind) bool {
	return kind == SiteStatement && g.Statements || kind == SiteCondition && g.Conditions || kind == SiteJob && g.Jobs
}

type namedCall struct {
	pos         source.Pos
	name, entry string
}

// NewBuilder starts an empty program.
func NewBuilder(files *source.Set, limits Limits) *Builder {
	p := &Program{
		Limits: limits, Vars: []Variable{{}}, Counters: []Counted{{}}, Initials: map[Var]Initial{}, Computed: map[string]Routine{},
		vars: map[Variable]Var{}, families: map[string]int32{}, byFile: map[*source.File]*fileCode{}, lineage: new(byte),
	}
	return &Builder{Limits: limits, Files: files, program: p, ids: &idTable{}, constants: map[Value]int32{}, byFile: map[*source.File]*fileCode{}}
}

// MaxErrors is how many mistakes are worth reading. Once there are so many, a front end
// should skip costly work, such as spelling suggestions, or stop.
const MaxErrors = 500

// Errorf reports a mistake.
func (b *Builder) Errorf(pos source.Pos, format string, args ...any) {
	if !b.TooManyErrors() {
		b.Report(source.Errorf(pos, format, args...))
	}
}

// Report reports a mistake that has its place already.
func (b *Builder) Report(d *source.Diagnostic) {
	if !b.TooManyErrors() {
		b.errors = append(b.errors, d)
	}
}

// ErrorCount is how many mistakes have been reported.
func (b *Builder) ErrorCount() int { return len(b.errors) }

// TooManyErrors reports whether further mistakes would be dropped.
func (b *Builder) TooManyErrors() bool { return len(b.errors) >= MaxErrors }

// Suggest offers the likely spelling of a name, or else the remedy. Each call reads
// every candidate, so a load stops looking when it has read a great many.
func (b *Builder) Suggest(name string, candidates iter.Seq[string], remedy string) string {
	const mostCompared = 1_000_000
	if b.compared >= mostCompared {
		return remedy
	}
	return cmp.Or(source.Suggest(name, func(yield func(string) bool) {
		candidates(func(candidate string) bool { b.compared++; return yield(candidate) })
	}), remedy)
}

// Slip notes something that loads, but is likely not what the writer meant.
func (b *Builder) Slip(pos source.Pos, message string) { b.addSlip(Slip{Pos: pos, Message: message}) }

// Warn notes something that loads, but is surely wrong.
func (b *Builder) Warn(pos source.Pos, message string) {
	b.addSlip(Slip{Pos: pos, Message: message, Sure: true})
}

func (b *Builder) addSlip(slip Slip) {
	if p := b.program; len(p.Slips) < MaxErrors {
		p.Slips = append(p.Slips, slip)
	}
}

// At says where the writer wrote the instructions that follow. Run-time errors
// and the checker's warnings about variables point there.
func (b *Builder) At(pos source.Pos) { b.pos = pos }

// Emit adds an instruction whose operand is a plain number, or that has none.
func (b *Builder) Emit(op Op, a int32) {
	b.Spend(instructionCost)
	p := b.program
	if n := len(p.files); n == 0 || p.files[n-1] != b.pos.File {
		p.files = append(p.files, b.pos.File)
	}
	at := position{b.here(), int32(len(p.files) - 1), int32(b.pos.Offset)}
	if n := len(p.positions); n == 0 || p.positions[n-1].offset != at.offset || p.positions[n-1].file != at.file {
		p.positions = append(p.positions, at)
	}
	p.Code = append(p.Code, Instruction{op, a})
}

// Expect makes room for about so many lines of script, to spare the copying as
// the program grows.
func (b *Builder) Expect(lines int) {
	p := b.program
	p.Code, p.positions = slices.Grow(p.Code, 3*lines), slices.Grow(p.positions, 2*lines)
	p.Sites, b.labels = slices.Grow(p.Sites, lines), slices.Grow(b.labels, lines)
}

func (b *Builder) here() PC { return PC(len(b.program.Code)) }

func (b *Builder) Op(op Op)         { b.Emit(op, 0) }
func (b *Builder) Push(v Value)     { b.Emit(OpPush, b.constant(v)) }
func (b *Builder) Load(v Var)       { b.Emit(OpLoad, int32(v)) }
func (b *Builder) Store(v Var)      { b.Emit(OpStore, int32(v)) }
func (b *Builder) Unary(op Unary)   { b.Emit(OpUnary, int32(op)) }
func (b *Builder) Binary(op Binary) { b.Emit(OpBinary, int32(op)) }

// Fail emits a run-time error.
func (b *Builder) Fail(message string) { b.Emit(OpFail, b.constant(String(message))) }

// StoreAt emits OpStoreAt.
func (b *Builder) StoreAt(table []Var) {
	b.Emit(OpStoreAt, int32(len(b.program.VarTables)))
	b.program.VarTables = append(b.program.VarTables, table)
}

func (b *Builder) constant(v Value) int32 {
	i, ok := b.constants[v]
	if !ok {
		b.Spend(variableCost)
		i = int32(len(b.program.Constants))
		b.program.Constants = append(b.program.Constants, v)
		b.constants[v] = i
	}
	return i
}

// Var returns a variable's number.
func (b *Builder) Var(v Variable) Var {
	p := b.program
	i, ok := p.vars[v]
	if !ok {
		b.Spend(variableCost)
		i = Var(len(p.Vars))
		p.Vars = append(p.Vars, v)
		p.vars[v] = i
	}
	return i
}

// NewLabel makes a label, which must be placed before Finish.
func (b *Builder) NewLabel() Label {
	b.labels = append(b.labels, -1)
	return Label(len(b.labels) - 1)
}

// Place puts a label before the next instruction.
func (b *Builder) Place(l Label) { b.labels[l] = b.here() }

// Here makes a label and places it.
func (b *Builder) Here() Label {
	l := b.NewLabel()
	b.Place(l)
	return l
}

// Jump emits an instruction that takes a label.
func (b *Builder) Jump(op Op, to Label) { b.Emit(op, int32(to)) }

// Switch emits OpSwitch.
func (b *Builder) Switch(targets []Label) { b.Emit(OpSwitch, b.addSwitch(targets)) }

func (b *Builder) addSwitch(targets []Label) int32 {
	table := make([]PC, len(targets))
	for i, l := range targets {
		table[i] = PC(l)
	}
	b.program.Switches = append(b.program.Switches, table)
	return int32(len(b.program.Switches) - 1)
}

// BeginBlock starts a block at the next instruction, and returns it with its
// Entry made. The code before it may run on into it.
func (b *Builder) BeginBlock(pos source.Pos, name, unit string, dialect Dialect) *Block {
	b.block = &Block{File: pos.File, Name: name, Unit: unit, Dialect: dialect, Language: b.Language, code: b.codeOf(pos.File)}
	b.block.code.addBlock(b.block)
	b.parent, b.Branch = nil, 0
	b.program.Blocks = append(b.program.Blocks, b.block)
	b.block.Entry = b.NewSite(SiteEntry, pos)
	b.block.Entry.Content = name
	b.SetTarget(b.block.Entry, b.Here())
	b.countBlock(b.block)
	return b.block
}

// NewSite makes a site in the current block. Make sites in the order that the
// writer wrote them where you can: a site's neighbours are part of its anchor.
func (b *Builder) NewSite(kind SiteKind, pos source.Pos) *Site {
	p := b.program
	b.Spend(siteCost)
	s := take(&b.spareSites, len(p.Sites)-b.from.site)
	s.Kind, s.Index, s.PC, s.Target = kind, int32(len(p.Sites)), -1, -1
	s.Pos, s.Block, s.Parent, s.Branch = pos, b.block, b.parent, b.Branch
	p.Sites = append(p.Sites, s)
	return s
}

// NewText makes an empty text, for the caller to fill in and give to a site.
// Two sites may share one, as an option and the line that repeats it do.
func (b *Builder) NewText() *Text {
	b.Spend(textCost)
	return take(&b.spareTexts, len(b.program.Sites)-b.from.site)
}

// take hands out an element of a slab. Slabs grow with the program.
func take[T any](spare *[]T, soFar int) *T {
	if len(*spare) == 0 {
		*spare = make([]T, min(max(soFar/4, 8), 512))
	}
	element := &(*spare)[0]
	*spare = (*spare)[1:]
	return element
}

// SetTarget gives a site its Target.
func (b *Builder) SetTarget(s *Site, l Label) { s.Target = PC(l) }

// EmitSite adds an instruction that takes a site, at the site's position. Only
// one with a SiteReference may take a site that another instruction takes.
func (b *Builder) EmitSite(op Op, s *Site) {
	b.At(s.Pos)
	if op.Info().Operand == SiteOperand {
		s.PC = b.here()
	}
	b.Emit(op, s.Index)
}

// Say emits a line.
func (b *Builder) Say(pos source.Pos, t *Text) *Site {
	s := b.NewSite(SiteLine, pos)
	s.Text = t
	b.EmitSite(OpSay, s)
	return s
}

// CallEvent is the event that plays another script.
const CallEvent = "call"

// SceneEvent is sent as a script enters a scene.
const SceneEvent = "scene"

// Event emits an event whose arguments are constants.
func (b *Builder) Event(pos source.Pos, name string, args ...Value) *Site {
	b.At(pos)
	s := b.NewSite(SiteEvent, pos)
	s.Name, s.Content, s.Count = name, name, int32(len(args))
	for _, arg := range args {
		b.Push(arg)
	}
	if len(args) > 0 {
		s.Content += " " + joinWords(args)
	}
	if name == CallEvent {
		call := namedCall{pos: pos}
		call.name, call.entry = CallTarget(args)
		b.block.code.calls = append(b.block.code.calls, call)
	}
	b.EmitSite(OpEvent, s)
	return s
}

// CallTarget reads the arguments of a call event. An entry may have spaces, so
// it is all the arguments after the first.
func CallTarget(args []Value) (name, entry string) {
	if len(args) == 0 {
		return "", ""
	}
	return args[0].String(), joinWords(args[1:])
}

func joinWords(values []Value) string {
	words := make([]string, 0, 8)
	for _, v := range values {
		words = append(words, v.String())
	}
	return strings.Join(words, " ")
}

// Within makes parent the Parent of the sites that body makes. Use it for a
// menu and its options, an option and its body, a variation and its items, an
// item and its body, and a guard's or fork's block.
func (b *Builder) Within(parent *Site, body func()) {
	outer, branch := b.parent, b.Branch
	b.parent, b.Branch = parent, 0
	body()
	b.parent, b.Branch = outer, branch
}

// AddScript lets the game start a script.
func (b *Builder) AddScript(s *Script) {
	p := b.program
	if p.families[s.Namespace] == 0 {
		p.families[s.Namespace] = int32(len(p.families) + 1)
	}
	s.Language, s.Family = b.Language, p.families[s.Namespace]
	b.codeOf(s.File).script = s
	p.Scripts = append(p.Scripts, s)
}

// AddCharacter lets the game read a character.
func (b *Builder) AddCharacter(c *Character) {
	b.Define(c.Pos.File, NameSpeaker, c.Alias) // so that two with one alias stay in their order
	b.characters = append(b.characters, c)
}
