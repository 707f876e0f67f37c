package yarn

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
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
		if n.entry = b.NewLabel(); n.group != nil && n == n.group.members[0] {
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
	if hasExtension(s.file.Path, projectExtension) && slices.ContainsFunc(e.scripts, func(other *script) bool {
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
	if e.b.At(picker.Pos); e.strategy == program.NoVar {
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

func (e *emitter) countVisits(pos source.Pos) {
	e.b.At(pos)
	for _, entry := range e.exits {
		e.b.Emit(program.OpVisit, entry.Index)
	}
}

// abandon leaves the node, and every node that has taken a detour to it.
func (e *emitter) abandon(pos source.Pos) {
	if e.countVisits(pos); e.hasDetours {
		e.b.Op(program.OpUnwind)
	}
}

func (e *emitter) statements(body []statement) {
	for i, s := range body {
		switch s := s.(type) {
		case *line:
			if i+1 < len(body) && isMenu(body[i+1]) && e.unwatched == 0 {
				s.tags = append(s.tags, "lastline")
			}
			e.line(s)
		case *list:
			if isMenu(s) {
				e.menu(s)
			} else {
				e.lineGroup(s)
			}
		case *choice:
			e.choice(s)
		case *assignment:
			e.stored(s.value)
			e.b.At(s.pos)
			e.b.Store(s.target.variable.slot)
		case *functionCall:
			e.call(s.call)
			e.b.Op(program.OpPop)
		case *command:
			e.command(s)
		case *jump:
			e.jump(s)
		case *leave:
			e.leave(s)
		}
	}
}

func isMenu(s statement) bool {
	l, isList := s.(*list)
	return isList && l.arrow == optionArrow
}

// textSite makes the site of a line or an option.
func (e *emitter) textSite(kind program.SiteKind, l *line) *program.Site {
	site := e.b.NewSite(kind, l.pos)
	site.Text = e.b.NewText()
	e.reader.read(site.Text, l)
	if e.reader.richText || e.seenRichText {
		return site
	}
	if tag := findRichText(l.text); tag != "" {
		e.seenRichText = true
		e.b.Slip(l.pos, tag+" is Unity's rich text, and shows as it is written; to make styles of such tags, set Options.RichText or pass --rich-text")
	}
	return site
}

// show emits an instruction that shows a line's or an option's text.
func (e *emitter) show(op program.Op, site *program.Site, l *line) {
	for _, h := range l.holes {
		e.shown(h.value)
	}
	e.b.EmitSite(op, site)
}

// say spends a line's once, whose flag is the mark of the line's own site, and shows the line.
func (e *emitter) say(site *program.Site, l *line) {
	if l.condition != nil && l.condition.once {
		e.b.EmitSite(program.OpMark, site)
	}
	e.show(program.OpSay, site, l)
}

func (e *emitter) line(l *line) {
	site := e.textSite(program.SiteLine, l)
	if l.condition == nil {
		e.say(site, l)
		return
	}
	skip := e.b.NewLabel()
	e.condition(l.condition, site)
	e.b.Jump(program.OpJumpIfFalse, skip)
	e.say(site, l)
	e.b.Place(skip)
}

func (e *emitter) menu(m *list) {
	b := e.b
	menu, end := b.NewSite(program.SiteMenu, m.pos), b.NewLabel()
	b.SetTarget(menu, b.Here())
	b.EmitSite(program.OpOpenMenu, menu)
	menu.Items = make([]*program.Site, len(m.items))
	b.Within(menu, func() {
		for i, it := range m.items {
			menu.Items[i] = e.textSite(program.SiteOption, it.line)
			e.offer(menu.Items[i], it.line)
		}
	})
	b.EmitSite(program.OpMenu, menu)
	for i, it := range m.items {
		b.Jump(program.OpJump, end)
		b.SetTarget(menu.Items[i], b.Here())
		b.Within(menu.Items[i], func() { e.statements(it.body) })
	}
	b.Place(end)
}

// offer needs no mark for a once, since the machine marks every option that is picked.
func (e *emitter) offer(option *program.Site, l *line) {
	b := e.b
	if l.condition == nil {
		e.show(program.OpOffer, option, l)
		return
	}
	unavailable, done := b.NewLabel(), b.NewLabel()
	e.condition(l.condition, option)
	b.Jump(program.OpJumpIfFalse, unavailable)
	e.show(program.OpOffer, option, l)
	b.Jump(program.OpJump, done)
	b.Place(unavailable)
	e.show(program.OpOfferDisabled, option, l)
	b.Place(done)
}

func (e *emitter) lineGroup(g *list) {
	b := e.b
	picker, end := b.NewSite(program.SiteVariation, g.pos), b.NewLabel()
	lines, targets := make([]*program.Site, len(g.items)), make([]program.Label, len(g.items))
	b.Within(picker, func() {
		for i, it := range g.items {
			item := b.NewSite(program.SiteItem, it.pos)
			item.Count, picker.Items, targets[i] = it.condition.complexity(), append(picker.Items, item), b.NewLabel()
			b.Within(item, func() { lines[i] = e.textSite(program.SiteLine, it.line) })
			e.condition(it.condition, lines[i])
		}
	})
	e.pick(picker, targets)
	e.unwatched++
	for i, it := range g.items {
		b.Jump(program.OpJump, end)
		b.Place(targets[i])
		e.say(lines[i], it.line)
		b.Within(picker.Items[i], func() { e.statements(it.body) })
	}
	e.unwatched--
	b.Place(end)
}

func (e *emitter) choice(c *choice) {
	b := e.b
	if c.clauses[0].condition.once {
		once := b.NewSite(program.SiteOnce, c.pos) // with no Content, it is known by what it holds
		e.unwatched++
		b.Within(once, func() { e.clauses(c.clauses, once) })
		e.unwatched--
		return
	}
	e.clauses(c.clauses, nil)
}

// clauses is given the site of the flag, if the first clause is a once.
func (e *emitter) clauses(clauses []clause, once *program.Site) {
	b := e.b
	outer, end := b.Branch, b.NewLabel()
	for i, c := range clauses {
		if c.condition == nil {
			b.Branch = b.Branch.Under("else")
			e.statements(c.body)
			break
		}
		next := b.NewLabel()
		e.condition(c.condition, once)
		if b.Jump(program.OpJumpIfFalse, next); once != nil {
			b.EmitSite(program.OpMark, once)
		} else {
			b.Branch = outer.Under(c.condition.Text)
		}
		if e.statements(c.body); i < len(clauses)-1 {
			b.Jump(program.OpJump, end)
		}
		b.Place(next)
	}
	b.Branch = outer
	b.Place(end)
}

func (e *emitter) leave(l *leave) {
	if l.stops {
		e.abandon(l.pos)
		e.b.Op(program.OpStop)
	} else {
		e.countVisits(l.pos)
		e.b.Op(program.OpReturn)
	}
}

// entryOf finds where a jump to a title goes.
func (p *project) entryOf(title string) (entry program.Label, found bool) {
	if g := p.groups[title]; g != nil {
		return g.entry, true
	}
	if n := p.nodes[title]; n != nil {
		return n.entry, true
	}
	return 0, false
}

func (p *project) titles() []string {
	titles := slices.AppendSeq(slices.Collect(maps.Keys(p.nodes)), maps.Keys(p.groups))
	slices.Sort(titles)
	return slices.Compact(titles)
}

func (e *emitter) jump(j *jump) {
	b := e.b
	entry, found := e.entryOf(j.title.Text)
	switch {
	case j.target != nil && j.returns:
		start, after := b.NewLabel(), b.NewLabel()
		e.detour(j, j.target.Text, start)
		b.Jump(program.OpJump, after)
		b.Place(start)
		e.value(j.target.value)
		e.jumpByTitle(j.pos)
		b.Place(after)
	case j.target != nil:
		e.value(j.target.value)
		e.abandon(j.pos)
		e.jumpByTitle(j.pos)
	case !found:
		message := "no node is called " + j.title.Quoted() +
			cmp.Or(b.Suggest(j.title.Text, maps.Keys(e.nodes), ""), b.Suggest(j.title.Text, maps.Keys(e.groups), ""))
		b.Warn(j.title.Pos, message)
		b.At(j.title.Pos)
		b.Fail(message)
	case j.returns:
		e.detour(j, j.title.Text, entry)
	default:
		e.abandon(j.pos)
		b.Jump(program.OpJump, entry)
	}
}

func (e *emitter) detour(j *jump, written string, to program.Label) {
	site := e.b.NewSite(program.SiteCall, j.pos)
	// The Count has the machine keep the frames beneath, whose visits OpUnwind may count.
	site.Content, site.Count = written, 1
	e.b.SetTarget(site, to)
	e.b.EmitSite(program.OpCall, site)
}

// jumpByTitle goes to the node whose title is on the stack.
func (e *emitter) jumpByTitle(pos source.Pos) {
	if e.byTitle < 0 {
		titles := e.titles()
		targets := make([]program.Label, len(titles))
		for i, title := range titles {
			targets[i], _ = e.entryOf(title)
		}
		e.byTitle = e.b.NameTable(titles, targets, "node")
	}
	e.b.At(pos)
	e.b.Emit(program.OpSwitchByName, e.byTitle)
	e.b.Op(program.OpStop) // which is never reached
}
