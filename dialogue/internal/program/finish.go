package program

import (
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Finish returns the program, or all the mistakes in reading order.
func (b *Builder) Finish() (*Program, []*source.Diagnostic) {
	p := b.program
	b.Op(OpStop) // so that every label and every "next instruction" exists
	p.indexScripts()
	b.checkCalls()
	if len(b.errors) == 0 {
		b.resolveLabels()
	}
	if len(b.errors) > 0 {
		errors := source.Sort(b.errors)
		if b.TooManyErrors() {
			errors = append(errors, &source.Diagnostic{Message: "too many mistakes; the rest are not listed"})
		}
		return nil, errors
	}
	b.spreadGuards()
	p.describeCalls()
	p.describeFunctionCalls()
	p.countScriptsAndIDs(b.ids)
	return p, nil
}

func (b *Builder) checkCalls() {
	broken := map[string]bool{}
	for _, d := range b.errors {
		broken[d.File], broken[source.Name(d.File)] = true, true
	}
	for _, call := range b.calls {
		switch {
		case b.TooManyErrors():
			return
		case call.name == "":
			b.Errorf(call.pos, "call needs the name of a script")
		case !broken[call.name]:
			if _, _, err := b.program.Find(call.name, call.entry); err != nil {
				b.Errorf(call.pos, "%v", err)
			}
		}
	}
}

func (b *Builder) resolveLabels() {
	p := b.program
	resolve := func(label PC) PC {
		if b.labels[label] < 0 {
			b.Errorf(source.Pos{}, "the compiler left a label unplaced; please report this script")
		}
		return b.labels[label]
	}
	for i, in := range p.Code {
		if in.Op.Info().Operand == LabelOperand {
			p.Code[i].A = int32(resolve(PC(in.A)))
		}
	}
	for _, table := range p.Switches {
		for i, label := range table {
			table[i] = resolve(label)
		}
	}
	p.findNotes()
	p.FixedLines = make([]*Line, len(p.Sites))
	for _, site := range p.Sites {
		if site.Target >= 0 {
			site.Target = resolve(site.Target)
		}
		if site.Text != nil && site.Text.Site == nil {
			site.Text.Site = site
		}
		if site.Text != nil && site.Text.Holes == nil && site.Text.Name == nil && !site.Text.HasNotes {
			p.FixedLines[site.Index] = &site.Text.Line
		}
		if site.Text != nil && site.Text.ID != "" {
			b.ids++
		}
		switch site.Kind {
		case SiteMenu:
			site.Place, p.Menus = int32(p.Menus), p.Menus+1
		case SiteCall:
			site.Place, p.Calls = int32(p.Calls), p.Calls+1
		}
		for i, item := range site.Items {
			item.Place, site.HasTimed = int32(i), site.HasTimed || item.Timed
		}
		p.HasGameConditions = p.HasGameConditions || site.Kind == SiteCondition
	}
}

func (b *Builder) spreadGuards() {
	if len(b.guards) == 0 {
		return
	}
	p := b.program
	p.Guards = make([]*Guard, len(p.Code))
	for i, change := range b.guards[:len(b.guards)-1] {
		for pc := change.from; pc < b.guards[i+1].from; pc++ {
			p.Guards[pc] = change.guard
		}
	}
}
