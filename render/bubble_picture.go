package render

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
)

// drawPictureBubble makes a tail of the picture itself: its top or bottom edge is
// bent outwards, a column of pixels at a time. So the tail has the picture's own
// colours, border and transparency, and no pixel has to be read.
func (p *Panel) drawPictureBubble(dst *ebiten.Image, r image.Rectangle, toward image.Point, tailSize int, alpha float64) {
	pixel, cut := max(int(p.grid()), 1), p.cuts()
	left, right := r.Min.X+int(cut.left)*pixel, r.Max.X-int(cut.right)*pixel
	edge, row := cut.bottom, bottomRow
	if toward.Y < r.Min.Y {
		edge, row = cut.top, topRow
	}
	// The bent edge is as thick as the straight one, so a thick frame needs a wider tail.
	steps := min(max(min(tailSize, 256)/pixel, int(edge)*3/4, 2), (right-left)/2/pixel)
	if steps < 1 {
		p.Draw(dst, r, alpha)
		return
	}
	half := steps * pixel
	x := max(left+half, min(toward.X, right-half))
	x -= (x - r.Min.X) % pixel
	tail := opening{left: float32(x - half), right: float32(x + half), row: row, bent: true}
	if beyond := max(toward.Y-r.Max.Y, r.Min.Y-toward.Y) - half; beyond > half && max(toward.X-x, x-toward.X) <= half {
		tail.reach = float32(beyond / pixel * pixel)
	}
	b := begin(dst)
	b.addPanel(p, r, float32(min(alpha, 1)), tail)
	b.end()
}

// addBentEdge fills a nine-slice's opening with a tail. Edge and middle are the bands
// of the opening's row and of the centre.
func (b *batch) addBentEdge(n nineSlice, edge, middle band) {
	inner, outer, srcInner, srcOuter, srcFill, outwards := edge.from, edge.to, edge.srcFrom, edge.srcTo, middle.srcTo-0.5, float32(1)
	if n.gap.row == topRow {
		inner, outer, srcInner, srcOuter, srcFill, outwards = edge.to, edge.from, edge.srcTo, edge.srcFrom, middle.srcFrom+0.5, -1
	}
	srcX := float32(int((n.src.left+n.cut.left+n.src.right-n.cut.right)/2)) + 0.5
	for x := n.gap.left; x < n.gap.right; x += n.zoom {
		depth := min(x+n.zoom-n.gap.left, n.gap.right-x)
		end := outer + outwards*depth
		start := inner + outwards*depth
		b.add(box{x, inner, x + n.zoom, start}, box{srcX, srcFill, srcX, srcFill}, n.top)
		b.add(box{x, start, x + n.zoom, end}, box{srcX, srcInner, srcX, srcOuter}, n.top)
	}
	if n.gap.reach > 0 {
		half := (n.gap.right - n.gap.left) / 2
		x, tip, srcOutline := n.gap.left+half, outer+outwards*half, srcOuter-outwards/2
		b.add(box{x - n.zoom, tip, x, tip + outwards*n.gap.reach}, box{srcX, srcOutline, srcX, srcOutline}, n.top)
	}
}
