package gallery

import (
	"cmp"
	"image"
	"image/color"
	"maps"
	"math"
	"slices"
)

// A palette gives every colour of some pictures one of at most 255, with no
// dithering, so that pixel art stays crisp. Index 0 is left for transparency.
type palette struct {
	colors color.Palette
	index  map[color.RGBA]uint8
}

// newPalette keeps adding the colour that is worst served, weighing how far off it
// is against how much of it there is. Every entry is a colour of the pictures.
func newPalette(pictures ...*image.RGBA) palette {
	counts := map[color.RGBA]int{}
	for i, picture := range pictures {
		for y := range picture.Rect.Dy() {
			for x := range picture.Rect.Dx() {
				if c := picture.RGBAAt(x, y); i == 0 || c != pictures[i-1].RGBAAt(x, y) {
					counts[c]++
				}
			}
		}
	}
	all := slices.SortedFunc(maps.Keys(counts), func(a, b color.RGBA) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.R, b.R), cmp.Compare(a.G, b.G), cmp.Compare(a.B, b.B))
	})

	p := palette{color.Palette{color.RGBA{}}, map[color.RGBA]uint8{}}
	faults := slices.Repeat([]float64{math.Inf(1)}, len(all))
	for len(p.colors) < 256 && slices.Max(faults) > 0 {
		worst := all[slices.Index(faults, slices.Max(faults))]
		for i, c := range all {
			if fault := distance(c, worst) * float64(counts[c]); fault < faults[i] {
				faults[i], p.index[c] = fault, uint8(len(p.colors))
			}
		}
		p.colors = append(p.colors, worst)
	}
	return p
}

// distance is squared, and weighs the channels roughly as the eye does.
func distance(a, b color.RGBA) float64 {
	red, green, blue := float64(a.R)-float64(b.R), float64(a.G)-float64(b.G), float64(a.B)-float64(b.B)
	return 3*red*red + 4*green*green + 2*blue*blue
}

func (p palette) apply(picture *image.RGBA) *image.Paletted {
	result := image.NewPaletted(picture.Rect, p.colors)
	for y := range picture.Rect.Dy() {
		for x := range picture.Rect.Dx() {
			result.SetColorIndex(x, y, p.index[picture.RGBAAt(x, y)])
		}
	}
	return result
}
