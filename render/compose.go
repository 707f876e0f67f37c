package render

// A letter that no font has is put together from glyphs that one font does have:
// a base letter and the spacing forms of its accents. That is plainer than a designed
// letter, but it lets the default font write Vietnamese, Kazakh or Yoruba.

import (
	"image"
	"math"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"
)

// attachment is where a part goes on its letter.
type attachment uint8

const (
	above attachment = iota
	below
	hanging      // from the middle of the letter's foot
	hangingRight // from the right of it
	horn
	throughMiddle
	throughLeft
	throughStem // of a letter like Y
)

// part is a glyph that stands in for a combining mark.
type part struct {
	glyph      rune
	attachment attachment
	scale      float64
	upsideDown bool
}

// These private characters stand for parts that Unicode has no combining mark for.
const (
	descender = "\ue000"
	bar       = "\ue001"
	leftBar   = "\ue002"
	stemBar   = "\ue003"
)

var parts = map[string]part{
	"\u0300": {'`', above, 1, false}, "\u0301": {'´', above, 1, false}, "\u0302": {'ˆ', above, 1, false},
	"\u0303": {'˜', above, 1, false}, "\u0304": {'ˉ', above, 1, false}, "\u0306": {'˘', above, 1, false},
	"\u0307": {'˙', above, 1, false}, "\u0308": {'¨', above, 1, false}, "\u0309": {'¸', above, 1.15, true},
	"\u030a": {'˚', above, 1, false}, "\u030b": {'˝', above, 1, false}, "\u030c": {'ˇ', above, 1, false},
	"\u0311": {'˘', above, 1, true}, "\u031b": {'’', horn, 0.75, false},
	"\u0323": {'˙', below, 1.15, false}, "\u0324": {'¨', below, 1, false}, "\u0325": {'˚', below, 1, false},
	"\u0326": {',', below, 0.6, false}, "\u0327": {'¸', hanging, 1, false}, "\u0328": {'˛', hangingRight, 1, false},
	"\u032d": {'ˆ', below, 1, false}, "\u032e": {'˘', below, 1, false}, "\u0330": {'˜', below, 1, false},
	"\u0331": {'ˉ', below, 1, false},

	descender: {'\'', hangingRight, 0.85, false},
	bar:       {'-', throughMiddle, 0.9, false}, leftBar: {'-', throughLeft, 0.8, false}, stemBar: {'-', throughStem, 0.85, false},
}

// spellings are the letters that Unicode does not decompose, as a base and parts.
var spellings = map[rune]string{
	'Қ': "К" + descender, 'қ': "к" + descender, 'Ң': "Н" + descender, 'ң': "н" + descender,
	'Ҳ': "Х" + descender, 'ҳ': "х" + descender, 'Ҷ': "Ч" + descender, 'ҷ': "ч" + descender,
	'Җ': "Ж" + descender, 'җ': "ж" + descender, 'Ҙ': "З\u0327", 'ҙ': "з\u0327", 'Ҫ': "С\u0327", 'ҫ': "с\u0327",
	'Ғ': "Г" + leftBar, 'ғ': "г" + leftBar, 'Ө': "О" + bar, 'ө': "о" + bar, 'Ɵ': "O" + bar, 'ɵ': "o" + bar,
	'Ү': "Y", 'ү': "γ", 'Ұ': "Y" + stemBar, 'ұ': "γ" + stemBar, 'һ': "h", 'Ӏ': "I", 'ӏ': "l", 'Ӕ': "Æ", 'ӕ': "æ",
	'Ԛ': "Q", 'ԛ': "q", 'Ԝ': "W", 'ԝ': "w", 'ɛ': "ε", 'ɨ': "i" + bar, 'ʉ': "u" + bar, '₫': "đ\u0331",
}

// turnedLetters are those that look like another letter, turned half round.
var turnedLetters = map[rune]rune{'ə': 'e', 'ә': 'e', 'ǝ': 'e', 'Ə': 'e', 'Ә': 'e', 'Ǝ': 'E', 'Һ': 'Ч', 'ɔ': 'c', 'Ɔ': 'C', 'Ɛ': 'З'}

// composition is how to put one letter together.
type composition struct {
	base   rune
	turned bool
	tall   bool // a capital that is made of a small letter
	parts  []part
}

// compositionOf returns nil if the face lacks a piece of the grapheme.
func (f *face) compositionOf(grapheme []rune) *composition {
	const mostParts = 4
	if f.pixelated() {
		return nil
	}
	has := func(r rune) bool { return f.has([]rune{r}) }
	pieces := []rune(norm.NFD.String(string(grapheme)))
	c := &composition{base: pieces[0]}
	marks := pieces[1:]
	if spelling := []rune(spellings[c.base]); len(spelling) > 0 && !has(c.base) {
		c.base, marks = spelling[0], append(spelling[1:], marks...)
	} else if other, ok := turnedLetters[c.base]; ok && !has(c.base) {
		c.base, c.turned, c.tall = other, true, unicode.IsUpper(c.base) && unicode.IsLower(other)
	}
	var taken [throughStem + 1]bool
	for _, mark := range marks {
		if isInvisible(mark) {
			continue
		}
		p, ok := parts[string(mark)]
		if !ok || len(c.parts) == mostParts {
			return nil
		}
		// The font's own accented letter is better, where it has one to build on.
		if whole := []rune(norm.NFC.String(string([]rune{c.base, mark}))); len(whole) == 1 && !c.turned && !taken[p.attachment] && has(whole[0]) {
			c.base = whole[0]
			continue
		}
		if !has(p.glyph) {
			return nil
		}
		if p.attachment == above && (c.base == 'i' || c.base == 'і') && has('ı') {
			c.base = 'ı'
		}
		c.parts, taken[p.attachment] = append(c.parts, p), true
	}
	if !has(c.base) {
		return nil
	}
	return c
}

// inkBox is the edges of a glyph's ink, in pixels from its origin.
type inkBox struct{ left, top, right, bottom float64 }

func (b inkBox) middle() (x, y float64) { return (b.left + b.right) / 2, (b.top + b.bottom) / 2 }

// piece is one glyph of a composed letter.
type piece struct {
	shapedGlyph
	ink inkBox
}

func (f *face) piece(r rune, scale float64) piece {
	scaled := *f
	scaled.size = math.Round(f.size*scale*4) / 4
	p := piece{ink: scaled.inkOf(r)}
	if glyphs := scaled.shape(nil, string(r), false, language.Und); len(glyphs) > 0 {
		p.shapedGlyph = glyphs[0]
	}
	return p
}

// move moves a piece by whole pixels, which is all that its picture can.
func (p *piece) move(dx, dy float64) {
	dx, dy = math.Round(dx), math.Round(dy)
	p.bounds = p.bounds.Add(image.Pt(int(dx), int(dy)))
	p.ink = inkBox{p.ink.left + dx, p.ink.top + dy, p.ink.right + dx, p.ink.bottom + dy}
}

// mirror flips a piece's picture, and keeps its ink in place.
func (p *piece) mirror(m mirroring) {
	before := p.ink
	if m.across {
		edges := float64(p.bounds.Min.X + p.bounds.Max.X)
		p.ink.left, p.ink.right = edges-before.right, edges-before.left
	}
	if m.down {
		edges := float64(p.bounds.Min.Y + p.bounds.Max.Y)
		p.ink.top, p.ink.bottom = edges-before.bottom, edges-before.top
	}
	p.mirrored = m
	p.move(before.left-p.ink.left, before.top-p.ink.top)
}

// compose returns the glyphs of a composed letter. Only the first has an advance.
func (f *face) compose(c *composition, italic bool) []shapedGlyph {
	base := f.piece(c.base, 1)
	if c.tall && base.ink.top < 0 {
		base = f.piece(c.base, clamp(f.inkOf('O').top/base.ink.top, 1, 2))
	}
	base.mirror(mirroring{c.turned, c.turned})
	slope := 0.0
	if italic && !f.slant { // an imitated slant comes later, for all the glyphs
		slope = 0.19
	}
	glyphs, letter := []shapedGlyph{base.shapedGlyph}, base.ink
	top, bottom := letter.top, letter.bottom
	middleX, middleY := letter.middle()
	if bare := []rune(norm.NFD.String(string(c.base)))[0]; bare != c.base { // its own accent is off centre
		middleX, middleY = f.inkOf(bare).middle()
	}
	for _, part := range c.parts {
		scale, gap := part.scale, max(f.size/16, 0.8)
		if part.attachment == above && top < -0.62*f.size { // there is little room over a capital or an accent
			scale, gap = scale*0.85, gap*0.6
		}
		p := f.piece(part.glyph, scale)
		p.mirror(mirroring{down: part.upsideDown})
		width, height := p.ink.right-p.ink.left, p.ink.bottom-p.ink.top
		x, y := middleX, middleY // where the part's middle goes
		switch part.attachment {
		case above:
			y = top - gap - height/2
		case below:
			y = bottom + gap + height/2
		case hanging:
			y = letter.bottom + height*0.45
		case hangingRight:
			x, y = letter.right-width/4, height*0.3
		case horn:
			x, y = letter.right+width/5, f.inkOf(hornBase(c.base)).top-height/10
		case throughLeft:
			x = letter.left + width*0.3
		case throughStem:
			y = letter.bottom - (letter.bottom-letter.top)*0.3
		}
		fromX, fromY := p.ink.middle()
		if part.attachment != horn {
			x += slope * (middleY - y)
		}
		p.move(x-fromX, y-fromY)
		switch part.attachment {
		case above:
			top = p.ink.top
		case below, hanging:
			bottom = p.ink.bottom
		}
		p.advance = 0
		glyphs = append(glyphs, p.shapedGlyph)
	}
	return glyphs
}

// hornBase returns a letter that is as high as a base without its accents.
func hornBase(base rune) rune {
	if unicode.IsUpper(base) {
		return 'U'
	}
	return 'u'
}
