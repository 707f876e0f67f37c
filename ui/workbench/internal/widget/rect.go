package widget

import "image"

// CutLeft takes a strip off the left of r, and returns it. It is never wider than r.
func CutLeft(r *image.Rectangle, width int) image.Rectangle {
	strip := *r
	r.Min.X = min(r.Min.X+width, r.Max.X)
	strip.Max.X = r.Min.X
	return strip
}

// CutRight is [CutLeft] for the right side.
func CutRight(r *image.Rectangle, width int) image.Rectangle {
	strip := *r
	r.Max.X = max(r.Max.X-width, r.Min.X)
	strip.Min.X = r.Max.X
	return strip
}

// CutTop is [CutLeft] for the top.
func CutTop(r *image.Rectangle, height int) image.Rectangle {
	strip := *r
	r.Min.Y = min(r.Min.Y+height, r.Max.Y)
	strip.Max.Y = r.Min.Y
	return strip
}

// CutBottom is [CutLeft] for the bottom.
func CutBottom(r *image.Rectangle, height int) image.Rectangle {
	strip := *r
	r.Max.Y = max(r.Max.Y-height, r.Min.Y)
	strip.Min.Y = r.Max.Y
	return strip
}

// Centre returns a rectangle of a size in the middle of r.
func Centre(r image.Rectangle, size image.Point) image.Rectangle {
	return image.Rectangle{Max: size}.Add(r.Min.Add(r.Size().Sub(size).Div(2)))
}

// Pad returns r less a margin at each side, and another at the top and bottom.
func Pad(r image.Rectangle, x, y int) image.Rectangle {
	CutLeft(&r, x)
	CutRight(&r, x)
	CutTop(&r, y)
	CutBottom(&r, y)
	return r
}
