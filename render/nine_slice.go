package render

// nineSlice stretches a sprite's edges and centre, and keeps the size of its corners.
type nineSlice struct {
	dst, src    box
	cut         box // the corners' sizes in src
	zoom        float32
	top, bottom tint
	hollow      bool
	gap         opening
}

// The rows of the nine slices that a tail can stand on.
const (
	topRow    = 0
	bottomRow = 2
)

// band is one of the three parts of a nine-slice along an axis.
type band struct{ from, to, srcFrom, srcTo float32 }

// bands cuts an axis. Corners that do not fit are cropped rather than squeezed.
func bands(from, to, srcFrom, srcTo, first, last, zoom float32) [3]band {
	middle := band{srcFrom: srcFrom + first, srcTo: srcTo - last}
	first, last = first*zoom, last*zoom
	if size := to - from; first+last > size {
		first = float32(int(size * first / (first + last)))
		last = size - first
	}
	middle.from, middle.to = from+first, to-last
	return [3]band{{from, from + first, srcFrom, srcFrom + first/zoom}, middle, {to - last, to, srcTo - last/zoom, srcTo}}
}

func (b *batch) addSlices(n nineSlice) {
	columns := bands(n.dst.left, n.dst.right, n.src.left, n.src.right, n.cut.left, n.cut.right, n.zoom)
	rows := bands(n.dst.top, n.dst.bottom, n.src.top, n.src.bottom, n.cut.top, n.cut.bottom, n.zoom)
	height := n.dst.bottom - n.dst.top
	for i, y := range rows {
		top, bottom := n.top.mix(n.bottom, (y.from-n.dst.top)/height), n.top.mix(n.bottom, (y.to-n.dst.top)/height)
		for j, x := range columns {
			if x.from >= x.to || y.from >= y.to || n.hollow && i == 1 && j == 1 {
				continue
			}
			src := box{x.srcFrom, y.srcFrom, x.srcTo, y.srcTo}
			if j == 1 && i == n.gap.row && n.gap.right > n.gap.left {
				b.add(box{x.from, y.from, max(x.from, n.gap.left), y.to}, src, top)
				x.from = min(x.to, n.gap.right)
			}
			shade(b.add(box{x.from, y.from, x.to, y.to}, src, top), bottom)
		}
	}
	if n.gap.bent {
		b.addBentEdge(n, rows[n.gap.row], rows[1])
	}
}

// shade gives a quad's bottom edge its own colour.
func shade(v *corners, c tint) {
	for i := 2; i < 4; i++ {
		v[i].ColorR, v[i].ColorG, v[i].ColorB, v[i].ColorA = c.r, c.g, c.b, c.a
	}
}
