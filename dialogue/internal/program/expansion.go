package program

import (
	"sort"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// expansion is the code that one use of a macro became.
type expansion struct {
	from, to PC
	use      source.Pos
}

// Expand notes that what emit adds stands for the use of a macro. Such calls do not nest.
func (b *Builder) Expand(use source.Pos, emit func()) {
	from := b.here()
	emit()
	b.program.expansions = append(b.program.expansions, expansion{from, b.here(), use})
}

// usedAt returns where the macro that an instruction comes from is used, or else written.
func (p *Program) usedAt(pc PC, written source.Pos) source.Pos {
	i := sort.Search(len(p.expansions), func(i int) bool { return p.expansions[i].to > pc })
	if i < len(p.expansions) && p.expansions[i].from <= pc {
		return p.expansions[i].use
	}
	return written
}
