package pixelfont

import (
	"image"
	"image/color"
	"image/draw"
)

func inked(glyph *image.Alpha, x, y int) bool { return glyph.AlphaAt(x, y).A != 0 }

// emboldened doubles the width of strokes. Narrow gaps, as in m and w, are
// widened first so that they stay open.
func emboldened(glyph *image.Alpha) *image.Alpha {
	area := glyph.Rect
	var columns []int
	for x := area.Min.X; x < area.Max.X; x++ {
		gap := 0
		for y := area.Min.Y; y < area.Max.Y; y++ {
			if inked(glyph, x-1, y) && !inked(glyph, x, y) && inked(glyph, x+1, y) {
				gap++
			}
		}
		columns = append(columns, x)
		if gap > 1 {
			columns = append(columns, x)
		}
	}
	bold := image.NewAlpha(image.Rect(area.Min.X, area.Min.Y, area.Min.X+len(columns)+1, area.Max.Y))
	for i, x := range columns {
		for y := area.Min.Y; y < area.Max.Y; y++ {
			if inked(glyph, x, y) {
				bold.Set(area.Min.X+i, y, color.Opaque)
				bold.Set(area.Min.X+i+1, y, color.Opaque)
			}
		}
	}
	return bold
}

// slanted leans a glyph by moving its upper half a pixel. More steps would break its strokes.
func slanted(glyph *image.Alpha) *image.Alpha {
	area := glyph.Rect
	italic := image.NewAlpha(area.Union(area.Add(image.Pt(1, 0))))
	upper, lower := area, area
	upper.Max.Y, lower.Min.Y = -capHeight/2, -capHeight/2
	draw.Draw(italic, upper.Add(image.Pt(1, 0)), glyph, upper.Min, draw.Src)
	draw.Draw(italic, lower, glyph, lower.Min, draw.Src)
	return italic
}
