package yarn

import "github.com/palaver/palaver/dialogue/internal/program"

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
		e.b.Slip(l.pos, tag+" is Unity's rich text, and shows as it is written; to make styles of such tags, put \"richText\": true in palaver.json, set Options.RichText or pass --rich-text")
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
		b.Jump(program.OpJumpIfFalse, next)
		if once != nil {
			b.EmitSite(program.OpMark, once)
		} else {
			b.Branch = outer.Under(c.condition.Text)
		}
		e.statements(c.body)
		if i < len(clauses)-1 {
			b.Jump(program.OpJump, end)
		}
		b.Place(next)
	}
	b.Branch = outer
	b.Place(end)
}
