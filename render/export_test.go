package render

import (
	"slices"
	"strings"
)

// Placed is where a grapheme's centre is.
type Placed struct {
	Text string
	X, Y float64
}

// Placed returns a page's visible graphemes in reading order.
func (l *Layout) Placed(index int) (placed []Placed) {
	p := l.page(index)
	for _, s := range l.steps[p.first:p.last] {
		if !s.blank {
			placed = append(placed, Placed{l.text.Plain[s.start:s.end], float64(s.x), float64(s.y)})
		}
	}
	return placed
}

// Rows returns the text of a page's rows, if it is all of one size.
func (l *Layout) Rows(index int) (rows []string) {
	p := l.page(index)
	start, y := p.Start, float32(0)
	for _, s := range l.steps[p.first:p.last] {
		if s.blank {
			continue
		}
		if y != 0 && s.y != y {
			rows, start = append(rows, strings.TrimSpace(l.text.Plain[start:s.start])), s.start
		}
		y = s.y
	}
	return append(rows, strings.TrimSpace(l.text.Plain[start:p.End]))
}

// StyleAt returns the style of the grapheme that holds a byte.
func (l *Layout) StyleAt(offset int) Style {
	return l.steps[slices.IndexFunc(l.steps, func(s step) bool { return s.end > offset })].look.Style
}

// HasStill reports whether a page is being drawn from a cached picture.
func (l *Layout) HasStill(index int) bool {
	p := l.page(index)
	return shared.holdsStill(p)
}

// AtlasGeneration counts how often the atlas has been emptied.
func AtlasGeneration() uint32 { return shared.atlas.generation }

// AtlasLoad returns the atlas's size and how many sprites it lists.
func AtlasLoad() (size, sprites int) {
	return shared.atlas.image.Bounds().Dx(), len(shared.atlas.pictures) + len(shared.atlas.masks)
}

// ShrinkAtlas starts again with an atlas of the first size.
func ShrinkAtlas() {
	if a := &shared.atlas; a.image != nil {
		a.image.Deallocate()
		a.image = nil
		a.empty()
	}
}
