package program

import "github.com/palaver/palaver/dialogue/internal/source"

// Doubts lists the files that may have been decoded wrongly.
func (p *Program) Doubts() (list []*source.Diagnostic) {
	add := func(f *source.File) {
		if f != nil && f.Doubt != nil {
			doubt := *f.Doubt
			list = append(list, &doubt)
		}
	}
	for f := range p.Files() {
		add(f)
	}
	for _, character := range p.Characters {
		add(character.Pos.File)
	}
	return source.Sort(list)
}
