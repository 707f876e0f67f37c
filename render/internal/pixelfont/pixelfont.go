// Package pixelfont is the built-in pixel typeface, drawn for this project: Latin
// letters with capitals 7 pixels high, on an em of 10.
//
// Its source is glyphs.txt. Each block there is a row of characters over nine
// rows of their pixels, the last two of which lie below the baseline.
package pixelfont

import (
	_ "embed"
	"image"
	"image/color"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"
)

//go:embed glyphs.txt
var source string

const (
	capHeight, xHeight = 7, 5
	ascent, descent    = 8, 2
	spaceWidth         = 3
)

// accented lists, for each mark, letters that bear it followed by their bases.
var accented = map[rune]string{
	'´': "áaéeíıóoúuýyćcńnśsźzÁAÉEÍIÓOÚUÝYĆCŃNŚSŹZ",
	'`': "àaèeìıòoùuÀAÈEÌIÒOÙU",
	'^': "âaêeîıôoûuÂAÊEÎIÔOÛU",
	'¨': "äaëeïıöoüuÿyÄAËEÏIÖOÜUŸY",
	'˜': "ãañnõoÃAÑNÕO",
	'ˇ': "čcěeňnřršsžzČCĚEŇNŘRŠSŽZ",
	'˚': "åaůuÅAŮU",
	'˙': "żzėeŻZĖEİI",
	'¸': "çcşsąaęeÇCŞSĄAĘE",
}

// glyphs holds each character's pixels, placed about its origin on the baseline.
type glyphs map[rune]*image.Alpha

type face struct {
	glyphs glyphs
	italic bool
}

// New returns one style of the typeface.
func New(bold, italic bool) font.Face {
	f := glyphs{}
	for block := range strings.SplitSeq(strings.TrimSpace(strings.ReplaceAll(source, "\r", "")), "\n\n") {
		f.addBlock(strings.Split(block, "\n"))
	}
	for _, space := range " \u00a0" {
		f[space] = image.NewAlpha(image.Rect(0, 0, spaceWidth-1, 1))
	}
	for mark, pairs := range accented {
		letters := []rune(pairs)
		for i := 0; i < len(letters); i += 2 {
			f[letters[i]] = withMark(f[letters[i+1]], f[mark])
		}
	}
	if bold {
		for r, glyph := range f {
			f[r] = emboldened(glyph)
		}
	}
	return face{f, italic}
}

func (f glyphs) addBlock(rows []string) {
	characters := strings.Fields(rows[0])
	for y, row := range rows[1:] {
		for i, pixels := range strings.Fields(row) {
			r := []rune(characters[i])[0]
			if y == 0 {
				f[r] = image.NewAlpha(image.Rect(0, -capHeight, len(pixels), descent))
			}
			for x, pixel := range pixels {
				if pixel == '#' {
					f[r].SetAlpha(x, y-capHeight, color.Alpha{A: 0xff})
				}
			}
		}
	}
}

// withMark sets a mark a pixel clear of a letter's top, or hangs it from its foot.
func withMark(letter, mark *image.Alpha) *image.Alpha {
	const markHeight = 2
	at := image.Pt((letter.Rect.Dx()-mark.Rect.Dx()+1)/2, 0)
	if top(mark) < 0 {
		at.Y = top(letter) - 1 - markHeight + capHeight
	}
	both := image.NewAlpha(letter.Rect.Union(mark.Rect.Add(at)))
	draw.Draw(both, letter.Rect, letter, letter.Rect.Min, draw.Over)
	draw.Draw(both, mark.Rect.Add(at), mark, mark.Rect.Min, draw.Over)
	return both
}

// top returns the first row that has ink.
func top(glyph *image.Alpha) int {
	for i, alpha := range glyph.Pix {
		if alpha != 0 {
			return glyph.Rect.Min.Y + i/glyph.Stride
		}
	}
	return 0
}

func (f face) Close() error                 { return nil }
func (f face) Kern(_, _ rune) fixed.Int26_6 { return 0 }

func (f face) Metrics() font.Metrics {
	return font.Metrics{
		Height: fixed.I(ascent + descent), Ascent: fixed.I(ascent), Descent: fixed.I(descent),
		XHeight: fixed.I(xHeight), CapHeight: fixed.I(capHeight), CaretSlope: image.Pt(0, 1),
	}
}

func (f face) GlyphAdvance(r rune) (advance fixed.Int26_6, ok bool) {
	_, advance, ok = f.GlyphBounds(r)
	return advance, ok
}

func (f face) GlyphBounds(r rune) (bounds fixed.Rectangle26_6, advance fixed.Int26_6, ok bool) {
	pixels, advance, ok := f.glyph(r)
	return fixed.R(pixels.Rect.Min.X, pixels.Rect.Min.Y, pixels.Rect.Max.X, pixels.Rect.Max.Y), advance, ok
}

func (f face) Glyph(dot fixed.Point26_6, r rune) (dr image.Rectangle, mask image.Image, maskp image.Point, advance fixed.Int26_6, ok bool) {
	pixels, advance, _ := f.glyph(r)
	return pixels.Rect.Add(image.Pt(dot.X.Round(), dot.Y.Round())), pixels, pixels.Rect.Min, advance, true
}

// glyph gives a question mark for what the face lacks.
func (f face) glyph(r rune) (pixels *image.Alpha, advance fixed.Int26_6, ok bool) {
	if pixels, ok = f.glyphs[r]; !ok {
		pixels = f.glyphs['?']
	}
	advance = fixed.I(pixels.Rect.Dx() + 1)
	if f.italic {
		pixels = slanted(pixels)
	}
	return pixels, advance, ok
}
