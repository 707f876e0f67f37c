package yarn

import (
	"maps"
	"math"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

// project is the scripts, with the names that they share.
type project struct {
	b       *program.Builder
	scripts []*script

	nodes     map[string]*node // by node.name
	groups    map[string]*group
	lines     map[string]*line // by id, without shadows
	enums     map[string]*enum
	variables map[string]*variable // by name, with the $
	functions map[string]*function // those that are not built in
	// The same as above, in the order written.
	allEnums     []*enum
	allVariables []*variable

	plainTypes [bools + 1]unknown // by kind, for expressions to share
	hasDetours bool
	pending    pending
}

type group struct {
	members []*node

	// The emitter sets these.
	entry        program.Label
	site, picker *program.Site // of the entry, and of the choice among the members
	isTracked    bool
}

func (g *group) title() source.Piece { return g.members[0].title }

type variable struct {
	name        source.Piece // where it is declared, or else first used
	declaration *declaration // or nil
	typ         *unknown
	slot        program.Var
}

// formula returns what a smart variable stands for, or nil for any other.
func (v *variable) formula() *expression {
	if v.declaration == nil || isConstant(v.declaration.value) {
		return nil
	}
	return v.declaration.value
}

func isConstant(e *expression) bool {
	return e.kind == literal || e.kind == caseUse || e.kind == faulty || e.operator == negation && e.operands[0].kind == literal
}

// constantValue takes an expression that isConstant.
func constantValue(e *expression) program.Value {
	if e.operator == negation {
		return program.Float(-e.operands[0].value.Number())
	}
	return e.value
}

// check resolves the scripts' names and types, and reports whether all is sound.
// After a mistake in the syntax, what is missing may be only what was dropped.
func check(b *program.Builder, scripts []*script, soundSyntax bool) (p *project, sound bool) {
	ids := 0
	for _, s := range scripts {
		ids += min(strings.Count(s.file.Text, "#"+idPrefix), strings.Count(s.file.Text, "\n")+1)
	}
	p = &project{b: b, scripts: scripts, nodes: map[string]*node{}, groups: map[string]*group{}, lines: make(map[string]*line, ids),
		enums: map[string]*enum{}, variables: map[string]*variable{}, functions: map[string]*function{}}
	for _, k := range kindNames {
		p.plainTypes[k.kind].kinds = k.kind
	}
	before := b.ErrorCount()
	var shadows []*line
	for n := range p.allNodes {
		p.defineNode(n)
		walk(n.body, func(s statement) {
			switch s := s.(type) {
			case *line:
				if s.isShadow {
					shadows = append(shadows, s)
				} else {
					p.defineLine(s)
				}
			case *enum:
				p.defineEnum(s)
			case *declaration:
				p.declare(s)
			case *jump:
				p.hasDetours = p.hasDetours || s.returns
			}
		})
	}
	for _, shadow := range shadows {
		p.checkShadow(shadow)
	}
	p.infer()
	p.checkCycles()
	if soundSyntax && b.ErrorCount() == before {
		p.reportUntyped()
	}
	return p, soundSyntax && b.ErrorCount() == before
}

func (p *project) allNodes(yield func(*node) bool) {
	for _, s := range p.scripts {
		for _, n := range s.nodes {
			if !yield(n) {
				return
			}
		}
	}
}

// clash reports the later of two things that have one name.
func (p *project) clash(what string, later, earlier source.Piece, remedy string) {
	p.b.Errorf(later.Pos, "%s %s is already at %s:%d; %s", what, later.Quoted(), earlier.Pos.File.Path, earlier.Pos.Line(), remedy)
}

func (p *project) defineNode(n *node) {
	const remedy = `rename one, or make a group by giving each a header such as "when: always"; ` +
		"if they belong to different projects, load only one " + yarnproject.Extension + " at a time"
	g, plain := p.groups[n.title.Text], p.nodes[n.title.Text]
	switch {
	case n.title.Text == "":
	case plain != nil && yarnproject.IsNamed(n.title.Pos.File.Path):
		// Each of a game's early project files has a node of the same name, for declarations.
	case plain != nil:
		p.clash("the title", n.title, plain.title, remedy)
	case n.when == nil && g != nil:
		p.clash("the title", n.title, g.title(), remedy)
	case n.when == nil:
		p.nodes[n.name()] = n
	case p.nodes[n.name()] != nil:
		p.clash("the node", source.Piece{Text: n.name(), Pos: n.title.Pos}, p.nodes[n.name()].title, "give each member of a group its own subtitle")
	default:
		if g == nil {
			g = &group{}
			p.groups[n.title.Text] = g
		}
		n.group, g.members = g, append(g.members, n)
		if n.name() != "" {
			p.nodes[n.name()] = n
		}
	}
}

func (p *project) defineLine(l *line) {
	if l.id.Text == "" {
		return
	}
	if earlier := p.lines[l.id.Text]; earlier != nil {
		p.clash("the id", l.id, earlier.id, "give this line another, or use #shadow to repeat that line")
		return
	}
	p.lines[l.id.Text] = l
}

func (p *project) checkShadow(l *line) {
	switch original := p.lines[l.fullID()]; {
	case original == nil:
		p.b.Errorf(l.id.Pos, "no line has the tag #%.60s%s", l.fullID(), p.b.Suggest(l.fullID(), maps.Keys(p.lines), ""))
	case l.holes != nil || original.holes != nil:
		p.b.Errorf(l.id.Pos, "a line with an expression cannot be shadowed; give this one a #line tag of its own")
	case l.text != original.text:
		p.b.Errorf(l.pos, "a shadow must have the same text as its line, which is at %s:%d", original.pos.File.Path, original.pos.Line())
	}
}

func (p *project) declare(d *declaration) {
	if earlier := p.variables[d.name.Text]; earlier != nil {
		p.clash("the variable", d.name, earlier.name, "declare it once, and use <<set>> to change it")
	} else if d.name.Text != "" {
		p.variable(d.name).declaration = d
	}
}

// variable finds a variable, or makes it at its first use.
func (p *project) variable(name source.Piece) *variable {
	v := p.variables[name.Text]
	if v == nil {
		v = &variable{name: name, typ: &unknown{kinds: anyKind}}
		p.variables[name.Text], p.allVariables = v, append(p.allVariables, v)
	}
	return v
}

func (p *project) defineEnum(e *enum) {
	e.raw = numbers
	switch earlier := p.enums[e.name.Text]; {
	case e.name.Text == "":
		return
	case earlier != nil:
		p.clash("the enum", e.name, earlier.name, "rename one")
		return
	case len(e.cases) == 0:
		p.b.Errorf(e.pos, "this enum has no case; add one, such as <<case First>>")
	}
	p.enums[e.name.Text], p.allEnums = e, append(p.allEnums, e)
	e.byName = map[string]*enumCase{}
	byValue, sound := map[program.Value]*enumCase{}, true
	for i, c := range e.cases {
		if earlier := e.byName[c.name.Text]; earlier != nil {
			p.clash("the case", c.name, earlier.name, "rename one")
			continue
		}
		e.byName[c.name.Text], c.value = c, program.Float(float64(i))
		if c.written != nil {
			c.value = constantValue(c.written)
		}
		if i == 0 {
			e.raw = kindOf(c.value)
		}
		if mistake := e.mistakeIn(c, byValue[c.value]); mistake != "" && sound {
			sound = false
			p.b.Errorf(c.name.Pos, "%s", mistake)
		}
		byValue[c.value] = c
	}
}

// mistakeIn looks at a case's raw value. twin is an earlier case with the same.
func (e *enum) mistakeIn(c, twin *enumCase) string {
	switch n := c.value.Number(); {
	case (c.written == nil) != (e.cases[0].written == nil):
		return "either all cases of an enum have a raw value, or none has"
	case c.written == nil, c.written.kind == faulty:
		return ""
	case !isConstant(c.written), c.written.kind == caseUse, kindOf(c.value) == bools, kindOf(c.value) == numbers && n != math.Trunc(n):
		return "a case's raw value must be a whole number or a string, written out"
	case kindOf(c.value) != e.raw:
		return "this raw value is " + kindOf(c.value).String() + ", but the enum's first is " + e.raw.String()
	case twin != nil:
		return "the case " + twin.name.Quoted() + " has this raw value too; give each its own"
	}
	return ""
}

// checkCycles finds smart variables that depend on themselves.
func (p *project) checkCycles() {
	const finished = -1
	places := map[*variable]int{} // in path, from 1
	var path []*variable
	var visit func(*expression)
	enter := func(v *variable) {
		switch place := places[v]; {
		case place == finished, v.formula() == nil:
		case place > 0:
			p.reportCycle(path[place-1:])
		case len(path) >= p.b.Limits.Depth:
			p.b.Errorf(v.name.Pos, "smart variables are nested more than %d deep (Limits.Depth)", p.b.Limits.Depth)
		default:
			path = append(path, v)
			places[v] = len(path)
			v.formula().each(visit)
			path, places[v] = path[:len(path)-1], finished
		}
	}
	visit = func(e *expression) {
		if e.variable != nil && !p.b.TooManyErrors() {
			enter(e.variable)
		}
	}
	for _, v := range p.allVariables {
		enter(v)
	}
}

// reportCycle points at the declaration that was written first.
func (p *project) reportCycle(cycle []*variable) {
	first := 0
	for i, v := range cycle {
		if a, b := v.name.Pos, cycle[first].name.Pos; a.File.Path < b.File.Path || a.File == b.File && a.Offset < b.Offset {
			first = i
		}
	}
	var names []string
	for i := range len(cycle) + 1 {
		names = append(names, cycle[(first+i)%len(cycle)].name.Text)
	}
	p.b.Errorf(cycle[first].name.Pos, "this smart variable depends on itself: %.300s", strings.Join(names, " needs "))
}
