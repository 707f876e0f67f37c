package yarn

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

// emitter turns a sound project into code. Each node is a block, and so is each
// node group: its block picks a member and jumps there.
type emitter struct {
	*project
	entries  map[string]*program.Site // shared by all the scripts
	strategy program.Var
	byTitle  int32 // the table for jumps to a title that is worked out in play; -1 until one is

	// The script and the node that are being emitted.
	reader       textReader
	seenRichText bool
	exits        []*program.Site // the entries whose visits count when the node is left
	// unwatched is above 0 where Yarn gives no lastline tags.
	unwatched int

	// memberOnces are the reads of members' once flags, whose sites may come later.
	memberOnces []memberOnce
	expanded    int      // expressions that were written out for smart variables and groups
	expanding   []*group // by has_any_content
	depth       int      // of such expansions
}

type memberOnce struct {
	read   program.PC
	member *node
}

func emit(p *project) {
	b := p.b
	e := &emitter{project: p, entries: map[string]*program.Site{}, byTitle: -1}
	lines := 0
	for _, s := range p.scripts {
		lines += strings.Count(s.file.Text, "\n")
	}
	b.Expect(lines)
	for _, v := range p.allVariables {
		if v.formula() == nil {
			v.slot = b.Var(program.Variable{Name: v.name.Text[1:]})
			b.SetInitial(v.slot, program.Initial{Value: storable(v.initial()), Declared: v.declaration != nil})
		}
	}
	for n := range p.allNodes {
		n.entry = b.NewLabel()
		if n.group != nil && n == n.group.members[0] {
			n.group.entry = b.NewLabel()
		}
	}
	for _, s := range p.scripts {
		e.script(s)
	}
	for _, v := range p.allVariables {
		if v.formula() != nil {
			b.AddComputed(v.name.Text[1:], b.Routine(func() { e.stored(v.formula()) }))
		}
	}
	for _, once := range e.memberOnces {
		b.FillSite(once.read, once.member.once)
	}
}

// outline stands in for emit after a mistake, so that a call from another script
// finds the nodes, and adds no mistake of its own.
func outline(p *project) {
	entries := map[string]*program.Site{}
	for _, s := range p.scripts {
		start := p.b.BeginBlock(s.file.At(0), "", "", nil).Entry
		for _, n := range s.nodes {
			entries[n.title.Text] = start
			if p.b.Recording() {
				walk(n.body, (&emitter{project: p, reader: textReader{s.language, p.b.RichText}}).outlineStatement)
			}
		}
		p.b.AddScript(&program.Script{File: s.file, Start: start, Entries: entries})
	}
}

func (e *emitter) script(s *script) {
	e.reader, e.seenRichText = textReader{s.language, e.b.RichText}, false
	var start *program.Site
	for _, n := range s.nodes {
		if n.group != nil && n == n.group.members[0] {
			e.group(n.group)
		}
		e.emitNode(n)
		if start == nil || n.title.Text == "Start" {
			start = e.entries[n.title.Text]
		}
	}
	if start == nil {
		start = e.b.BeginBlock(s.file.At(0), "", "", nil).Entry
		e.b.Op(program.OpStop)
	}
	// An early project file must not make the name of the script beside it ambiguous.
	if yarnproject.IsNamed(s.file.Path) && slices.ContainsFunc(e.scripts, func(other *script) bool {
		return other != s && other.file.Name() == s.file.Name()
	}) {
		return
	}
	e.b.AddScript(&program.Script{File: s.file, Namespace: s.file.Name(), Start: start, Entries: e.entries})
}

func (e *emitter) group(g *group) {
	b, title := e.b, g.title()
	b.Place(g.entry)
	g.site = b.BeginBlock(title.Pos, title.Text, "", nil).Entry
	e.entries[title.Text] = g.site
	g.picker = b.NewSite(program.SiteVariation, title.Pos)
	g.picker.Content = "group"
	g.isTracked = slices.ContainsFunc(g.members, func(n *node) bool { return !n.untracked })
	var targets []program.Label
	for _, n := range g.members {
		e.eligibility(n)
		targets = append(targets, n.entry)
	}
	e.pick(g.picker, targets)
	if g.isTracked {
		b.EmitSite(program.OpVisit, g.site)
	}
	b.Op(program.OpReturn)
}

// pick goes to one of the targets, whose conditions are on the stack, or else goes on.
func (e *emitter) pick(picker *program.Site, targets []program.Label) {
	e.b.At(picker.Pos)
	if e.strategy == program.NoVar {
		e.strategy = e.b.Var(program.Variable{Name: strategyVariable})
		e.b.SetInitial(e.strategy, program.Initial{Value: program.String(program.RandomBestLeastPicked.String()), Declared: true})
	}
	e.b.Load(e.strategy)
	picker.Count = int32(len(targets) + 1)
	e.b.EmitSite(program.OpPick, picker)
	e.b.Switch(targets)
}

func (e *emitter) emitNode(n *node) {
	b := e.b
	b.Place(n.entry)
	block := b.BeginBlock(n.title.Pos, cmp.Or(n.name(), n.title.Text), "", e.reader.translation)
	if n.name() != "" {
		e.entries[n.name()] = block.Entry
	}
	if n.name() != "" && !n.untracked {
		block.CountedOnExit = append(block.CountedOnExit, block.Entry)
	}
	if n.group != nil && n.group.isTracked {
		block.CountedOnExit = append(block.CountedOnExit, n.group.site)
	}
	e.exits, block.Headers = block.CountedOnExit, n.headers
	if n.group != nil {
		e.member(n, block)
	}
	e.statements(n.body)
	e.countVisits(n.end)
	b.Op(program.OpReturn)
	if n.group != nil {
		block.Eligibility = b.Routine(func() { e.eligibility(n) })
	}
}

// member gives a group's member the sites that remember its picks and its once.
func (e *emitter) member(n *node, block *program.Block) {
	b := e.b
	if n.name() == "" {
		block.Entry.Content += ": " + firstWords(n.body) // which tell it from the others after an edit
	}
	item := b.NewSite(program.SiteItem, n.title.Pos)
	item.Content, n.group.picker.Items = "when", append(n.group.picker.Items, item)
	n.group.site.Block.Members = append(n.group.site.Block.Members, block)
	for _, when := range n.when {
		item.Count += when.complexity()
	}
	if slices.ContainsFunc(n.when, func(c *condition) bool { return c.once }) {
		b.Within(item, func() { n.once = b.NewSite(program.SiteOnce, n.title.Pos) })
		b.EmitSite(program.OpMark, n.once)
	}
}

func firstWords(body []statement) (words string) {
	walk(body, func(s statement) {
		if l, isLine := s.(*line); isLine && words == "" {
			words = l.written()
		}
	})
	return words
}

func (c *condition) complexity() (sum int32) {
	if c != nil && c.once {
		sum++
	}
	if c != nil && c.test != nil {
		sum++
		c.test.each(func(e *expression) {
			if e.operator != nil && e.operator.level == logicLevel {
				sum++
			}
		})
	}
	return sum
}
