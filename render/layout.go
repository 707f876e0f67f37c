package render

import (
	"sort"

	"github.com/palaver/palaver/dialogue/markup"
)

// Page describes one page of a [Layout].
type Page struct {
	// Start and End are byte offsets into the plain text. Each page starts where
	// the one before it ends.
	Start, End int
	// X is where the widest row starts: 0 unless alignment has moved it.
	X float64
	// Width and Height are the size of the rows, in whole pixels.
	Width, Height float64
	Rows          int
	// RightToLeft is the direction of the first row's paragraph.
	RightToLeft bool
}

// Layout is styled text that has been shaped, wrapped and paged. Nothing in it
// moves afterwards, and it stays valid for as long as it is held.
type Layout struct {
	text    markup.Text
	color   tint
	steps   []step
	marks   []mark
	pages   []page
	missing []string
}

type page struct {
	Page
	first, last int // steps; last is exclusive
	quads       []quad
	loaded      int // how many quads loadAhead has seen to
	// What drawing can leave out.
	effects, endless, outlines, shadows bool
	rest                                restState
}

// layers returns how many times a quad may be drawn.
func (p *page) layers() int {
	count := 1
	if p.shadows {
		count++
	}
	if p.outlines {
		count++
	}
	return count
}

// Text returns the text that was laid out.
func (l *Layout) Text() markup.Text { return l.text }

// PageCount returns the number of pages, which is at least 1.
func (l *Layout) PageCount() int { return len(l.pages) }

// Page describes a page, counted from 0. An index out of range gives the nearest.
func (l *Layout) Page(index int) Page { return l.page(index).Page }

func (l *Layout) page(index int) *page { return &l.pages[max(0, min(index, len(l.pages)-1))] }

// Size returns the least width and height that hold any of the pages.
func (l *Layout) Size() (width, height float64) {
	for i := range l.pages {
		width, height = max(width, l.pages[i].Width), max(height, l.pages[i].Height)
	}
	return width, height
}

// Missing returns the graphemes that no font has, each once, in reading order.
// They are drawn as the first font's placeholder.
func (l *Layout) Missing() []string { return l.missing }

// pageOf returns the index of the page that holds a step.
func (l *Layout) pageOf(step int) int {
	return sort.Search(len(l.pages)-1, func(i int) bool { return l.pages[i].last > step })
}
