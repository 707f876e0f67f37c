package render

import (
	"slices"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// rendition is how a grapheme is drawn.
type rendition struct {
	face *face
	// runes replace the grapheme's own, unless they are nil.
	runes []rune
	// composition is nil unless the letter is put together from other glyphs.
	composition *composition
}

// lookalikes are drawn for characters that a font lacks, since they look the same.
var lookalikes = map[rune]rune{
	'\u2010': '-', '\u2011': '-', '\u2012': '–', '\u2015': '—', '\u2212': '–', // hyphens, dashes and minus
	'\u02bc': '’', '\u02bb': '‘', '\u02b9': '\'', '\u201a': ',', '\u2024': '.', // apostrophes and the like
	'\u00a0': ' ', '\u2004': ' ', '\u2005': ' ', '\u2006': ' ', '\u2008': ' ', '\u2009': ' ', '\u200a': ' ', '\u202f': ' ', '\u205f': ' ',
}

// faceList is a font's faces for one size and style.
type faceList struct {
	size         float64
	bold, italic bool
	regular      face
	preferred    []face // in the order in which they are tried
}

// facesFor returns the faces of a style. Neighbouring styles mostly share them.
func (b *builder) facesFor(s *Style) *faceList {
	const searched = 8
	size := clamp(b.Size*s.Scale, 1, maxSize)
	for _, list := range b.faceLists[max(0, len(b.faceLists)-searched):] {
		if list.size == size && list.bold == s.Bold && list.italic == s.Italic {
			return list
		}
	}
	list := &faceList{size: size, bold: s.Bold, italic: s.Italic, regular: *b.Font.regular(size)}
	for _, font := range [...]*Font{b.Font, defaultFont()} {
		for _, fam := range font.families {
			list.add(fam.face(size, s.Bold, s.Italic))
			// A family's other styles often cover less than its regular one.
			fam.typefaces = [4]*typeface{fam.typefaces[0]}
			list.add(fam.face(size, s.Bold, s.Italic))
		}
	}
	b.faceLists = append(b.faceLists, list)
	return list
}

func (l *faceList) add(f face) {
	if !slices.Contains(l.preferred, f) {
		l.preferred = append(l.preferred, f)
	}
}

// renditionOf picks the face for one grapheme, and reports whether any can draw it.
func (b *builder) renditionOf(grapheme []rune, faces *faceList) (r rendition, found bool) {
	if isEmoji(grapheme) {
		for _, fam := range b.Font.families {
			if f := fam.face(faces.size, false, false); f.hasInColor(grapheme) {
				return rendition{face: new(f)}, true
			}
		}
	}
	alike := otherSpelling(grapheme)
	for i := range faces.preferred {
		f := &faces.preferred[i]
		// A face that is not shaped would draw a letter and its mark side by side.
		if (len(grapheme) == 1 || alike == nil || f.typeface.fixed == nil) && f.has(grapheme) {
			return rendition{face: f}, true
		}
		if alike != nil && f.has(alike) {
			return rendition{face: f, runes: alike}, true
		}
	}
	for i := range faces.preferred {
		if c := faces.preferred[i].compositionOf(grapheme); c != nil {
			return rendition{face: &faces.preferred[i], composition: c}, true
		}
	}
	r.face = &faces.preferred[0]
	if unicode.IsSpace(grapheme[0]) {
		r.runes = []rune{' '}
	}
	return r, false
}

// otherSpelling returns a grapheme with its accents composed, or its lookalike, or nil.
func otherSpelling(grapheme []rune) []rune {
	if len(grapheme) == 1 {
		if grapheme[0] < '\u00a0' {
			return nil
		}
		if alike, ok := lookalikes[grapheme[0]]; ok {
			return []rune{alike}
		}
	}
	if text := string(grapheme); !norm.NFC.IsNormalString(text) {
		return []rune(norm.NFC.String(text))
	}
	return nil
}
