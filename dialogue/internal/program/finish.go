package program

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Finish returns the program, or all the mistakes in reading order.
func (b *Builder) Finish() (*Program, []*source.Diagnostic) {
	p := b.program
	b.Op(OpStop) // so that every label and every "next instruction" exists
	p.spent, p.expanded = b.spent, b.Expanded
	p.indexScripts()
	if len(b.errors) == 0 {
		b.resolveLabels()
	}
	if len(b.errors) == 0 {
		b.completeSites()
	}
	b.overlapLanguages()
	b.makeModules() // an editor wants them in any case
	b.checkCalls()
	if len(b.errors) > 0 {
		errors := source.Sort(b.errors)
		if b.TooManyErrors() {
			errors = append(errors, &source.Diagnostic{Message: "too many mistakes; the rest are not listed"})
		}
		return nil, errors
	}
	b.shareOutCounters()
	return p, nil
}

// checkCalls also looks at those of kept modules, whose scripts may have gone.
func (b *Builder) checkCalls() {
	broken := map[string]bool{}
	for _, d := range b.errors {
		broken[d.File], broken[source.Name(d.File)] = true, true
	}
	var files []*fileCode
	for _, m := range b.program.Modules {
		files = append(files, m.files...)
	}
	for _, code := range files {
		for _, call := range code.calls {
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
}

func (b *Builder) resolve(label PC) PC {
	if b.labels[label] < 0 {
		b.Errorf(source.Pos{}, "the compiler left a label unplaced; please report this script")
	}
	return b.labels[label]
}

func (b *Builder) resolveLabels() {
	p := b.program
	code := p.Code[b.from.pc:]
	for i, in := range code {
		if in.Op.Info().Operand == LabelOperand {
			code[i].A = int32(b.resolve(PC(in.A)))
		}
	}
	for _, table := range p.Switches[b.from.table:] {
		for i, label := range table {
			table[i] = b.resolve(label)
		}
	}
}

// completeSites sets what the Builder promises of each new site. It reads them only
// once, since they do not fit in the processor's caches.
func (b *Builder) completeSites() {
	p := b.program
	var calls, withIDs []*Site
	p.FixedLines = slices.Grow(p.FixedLines, cap(p.Sites)-len(p.FixedLines))
	for _, site := range p.Sites[b.from.site:] {
		if site.Target >= 0 {
			site.Target = b.resolve(site.Target)
		}
		p.FixedLines = append(p.FixedLines, completeText(site))
		if site.Text != nil && site.Text.ID != "" && !site.repeatsOption() {
			withIDs = append(withIDs, site)
		}
		switch site.Kind {
		case SiteMenu:
			site.Place, p.Menus = int32(p.Menus), p.Menus+1
		case SiteCall:
			site.Place, p.Calls = int32(p.Calls), p.Calls+1
			calls = append(calls, site)
		}
		if site.Kind == SiteCondition || site.Live && p.callsGame(site) {
			site.Block.code.hasGameConditions = true
		}
		for i, item := range site.Items {
			item.Place, site.HasTimed = int32(i), site.HasTimed || item.Timed
		}
	}
	for _, call := range p.FunctionCalls[b.from.call:] {
		if call.BuiltIn != nil && call.BuiltIn.Reads >= ReadsVisited {
			call.Block.code.readsVisits = true
		}
	}
	if len(b.errors) == 0 {
		p.describeCalls(calls, b.from.pc)
		b.countScripts(calls)
		b.countIDs(withIDs)
	}
}

// completeText returns a site's line if that is fixed.
func completeText(site *Site) *Line {
	t := site.Text
	if t == nil {
		return nil
	}
	if t.Site == nil {
		t.Site = site
	}
	if site.Kind == SiteOption {
		findNotes(t)
	}
	if t.Holes != nil || t.Name != nil || t.HasNotes {
		return nil
	}
	return &t.Line
}
