package render

import (
	"image"
	"math"
)

// AppendBounds appends the rectangles that a part of the text covers on a page. The part
// is the bytes from start to end of the plain text. There is one rectangle for each row,
// or more where the text changes direction. The rectangles are measured from where the
// layout is drawn.
func (l *Layout) AppendBounds(dst []image.Rectangle, page, start, end int) []image.Rectangle {
	round := func(n float32) int { return int(math.Round(float64(n))) }
	p, first := l.page(page), len(dst)
	for i := p.first; i < p.last; i++ {
		s := &l.steps[i]
		if s.start < start || s.end > end || s.width == 0 {
			continue
		}
		r := image.Rect(round(s.x-s.width/2), round(s.y-s.em*0.62), round(s.x+s.width/2), round(s.y+s.em*0.62))
		if last := len(dst) - 1; last >= first && adjoin(dst[last], r) {
			dst[last] = dst[last].Union(r)
		} else {
			dst = append(dst, r)
		}
	}
	return dst
}

// adjoin reports whether next stands beside run, in the same row.
func adjoin(run, next image.Rectangle) bool {
	middle, slack := (next.Min.Y+next.Max.Y)/2, next.Dy()/3
	return middle > run.Min.Y && middle < run.Max.Y && next.Min.X <= run.Max.X+slack && next.Max.X >= run.Min.X-slack
}
