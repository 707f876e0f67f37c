package program

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
)

// SymbolName returns the Name for a speaker that is written with empty symbols,
// such as {hero:} or [hero/], or else nil. As in a line, a symbol is the variable of
// that name. If that is unset, a name without a dot is the variable that own makes of it.
func (b *Builder) SymbolName(speaker string, own func(name string) Var) *Text {
	opening, closing := "{", ":}"
	if b.Language.Markup == markuptext.BBCode {
		opening, closing = "[", "/]"
	}
	var name *Text
	for {
		before, after, found := strings.Cut(speaker, closing)
		start := strings.LastIndex(before, opening)
		symbol := before[start+1:]
		if !found || start < 0 || symbol == "" || strings.ContainsFunc(symbol, endsSymbol) {
			break
		}
		hole := Hole{Source: opening + symbol + closing, Var: b.Var(Variable{Name: symbol, External: true})}
		if own != nil && !strings.Contains(symbol, ".") {
			hole.Otherwise = own(symbol)
		}
		if name == nil {
			name = new(Text)
		}
		name.Line.Text += before[:start] + HoleMark(len(name.Holes))
		name.Holes, speaker = append(name.Holes, hole), after
	}
	if name != nil {
		name.Line.Text += speaker
	}
	return name
}

func endsSymbol(r rune) bool { return !markuptext.IsWordy(r) && !strings.ContainsRune("_.-", r) }

// AllHoles lists the holes of the text's Name, and then its own.
func (t *Text) AllHoles() []Hole {
	if t.Name == nil {
		return t.Holes
	}
	return slices.Concat(t.Name.Holes, t.Holes)
}
