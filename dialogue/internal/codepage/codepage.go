// Package codepage tells single-byte code pages apart. Any bytes decode in any of
// them, so a page is judged by whether it gives words in some language's alphabet.
package codepage

import (
	"bytes"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/palaver/palaver/dialogue/internal/order"
)

// Decode reads bytes in a page.
func Decode(data []byte, page *charmap.Charmap) string {
	var text strings.Builder
	text.Grow(len(data))
	for _, b := range data {
		text.WriteRune(page.DecodeByte(b))
	}
	if page == charmap.Windows1258 { // it stores tone marks apart from their letters
		return norm.NFC.String(text.String())
	}
	return text.String()
}

// Doubt is a word that two pages read differently, where neither can be ruled out.
type Doubt struct {
	Offset int
	Reason string
}

func doubtBetween(data []byte, a, b *charmap.Charmap) *Doubt {
	at := slices.IndexFunc(data, func(c byte) bool { return a.DecodeByte(c) != b.DecodeByte(c) })
	if at < 0 {
		return nil
	}
	word := wordAt(data, at)
	return &Doubt{at, fmt.Sprintf("it has %q if it is %v, but %q if it is %v", Decode(word, a), a, Decode(word, b), b)}
}

func wordAt(data []byte, at int) []byte {
	const reach = 20
	inWord := func(b byte) bool { return b >= utf8.RuneSelf || unicode.IsLetter(rune(b)) }
	start, end := at, at
	for start > max(at-reach, 0) && inWord(data[start-1]) {
		start--
	}
	for end < min(at+reach, len(data)) && inWord(data[end]) {
		end++
	}
	return data[start:end]
}

// sample is the lines of a file that say something about its page.
type sample struct {
	data []byte
	high int // bytes beyond ASCII
}

func sampleOf(data []byte) (s sample) {
	const enough = 64 << 10
	for line := range bytes.Lines(data) {
		first := slices.IndexFunc(line, func(b byte) bool { return b >= utf8.RuneSelf })
		if first < 0 {
			continue
		}
		line = line[max(first-1, 0):]
		if s.data = append(s.data, line[:min(len(line), enough)]...); len(s.data) >= enough {
			break
		}
	}
	for _, b := range s.data {
		if b >= utf8.RuneSelf {
			s.high++
		}
	}
	return s
}

const (
	// joiners may stand within a word, and signs only outside one.
	joiners = "‘’“”„‚‹›«»–—…·´•\u00a0\u00ad،؛؟׳״־\u200c\u200d\u200e\u200f"
	signs   = "€£¥¢°×÷±§©®™¡¿№½¼¾²³₪₫฿"
)

// What an odd character costs a reading. A foreign letter may be part of a name.
const (
	foreignLetter = 1
	oddSign       = 2
	impossible    = 4
)

// oddness adds up what a reading has that a language's text would not.
func (s sample) oddness(page decoder, letters string) (total int) {
	at := func(i int) rune {
		if i < 0 || i >= len(s.data) {
			return ' '
		}
		return page.DecodeByte(s.data[i])
	}
	for i, b := range s.data {
		if b < utf8.RuneSelf {
			continue
		}
		before, r, after := at(i-1), at(i), at(i+1)
		if i >= 2 && s.data[i-2] == '\\' { // the n of \n is no letter
			before = ' '
		}
		switch {
		case r == utf8.RuneError, unicode.IsControl(r):
			total += impossible
		case strings.ContainsRune(joiners, r), unicode.IsMark(r) && unicode.In(before, unicode.L, unicode.M):
		case !unicode.IsLetter(r):
			if !strings.ContainsRune(signs, r) || unicode.IsLetter(before) && (unicode.IsLetter(after) || !strings.ContainsRune("®™²³°", r)) {
				total += oddSign
			}
		case unicode.IsUpper(r) && unicode.IsLower(before), !unicode.Is(unicode.Latin, r) && (isASCIILetter(before) || isASCIILetter(after)):
			total += oddSign
		case !strings.ContainsRune(letters, unicode.ToLower(r)) && !strings.ContainsRune(letters, r):
			total += foreignLetter
		}
	}
	return total
}

func isASCIILetter(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

// fits reports whether a reading is wholly in one of some languages.
func (s sample) fits(w writing) bool {
	return slices.ContainsFunc(w.alphabets, func(a alphabet) bool { return s.oddness(w.windows, a.letters) == 0 })
}

// DoubtWestern says why bytes of an unknown language may not be Windows-1252, or
// returns nil. likelyNot says that they spell another language, and no Western one.
func DoubtWestern(data []byte) (doubt *Doubt, likelyNot bool) {
	// Names and borrowed words mix alphabets too, but far more thinly than this.
	const mostBytesPerAccent = 60
	s := sampleOf(data)
	isWestern := s.fits(western)
	for _, w := range writings {
		// Bytes alone cannot tell one word à from а, α or א.
		isLatin := unicode.Is(unicode.Latin, []rune(w.alphabets[0].letters)[0])
		if isWestern && !isLatin || !s.fits(w) {
			continue
		}
		if doubt := doubtBetween(data, charmap.Windows1252, w.windows); doubt != nil {
			return doubt, !isWestern && s.high*mostBytesPerAccent > min(len(data), 16*len(s.data))
		}
	}
	return nil, false
}

// reading is a page, and how odd a language's text looks in it.
type reading struct {
	page    *charmap.Charmap
	oddness int
	usual   bool // spreadsheets save the language in it
}

// ForLanguage picks among the pages that a language such as "cs" is written in.
// It returns neither a page nor a doubt for a language that has none.
func ForLanguage(data []byte, language string) (*charmap.Charmap, *Doubt) {
	s := sampleOf(data)
	var readings []reading
	macOddness := math.MaxInt
	for _, w := range append([]writing{western}, writings...) {
		for _, a := range w.alphabets {
			if !a.isFor(language) {
				continue
			}
			readings = append(readings, reading{w.windows, s.oddness(w.windows, a.letters), true})
			if w.windows == charmap.Windows1250 || w.windows == charmap.Windows1257 {
				macOddness = min(macOddness, s.oddness(macCentralEuropean{}, a.letters))
			}
			for name := range strings.FieldsSeq(w.others) {
				page := Named(name)
				readings = append(readings, reading{page, s.oddness(page, a.letters), false})
			}
		}
	}
	if readings == nil {
		return nil, nil
	}
	usual := readings[0]
	isWestern := slices.ContainsFunc(western.alphabets, func(a alphabet) bool { return a.isFor(language) })
	order.Stable(readings, func(a, b reading) int { return a.oddness - b.oddness })
	best := readings[0]
	// Western text borrows letters freely, and a rarer page could turn them into native ones by chance.
	if isWestern && s.oddness(usual.page, westernLetters()) == 0 {
		return usual.page, nil
	}
	const mostOddShare = 3
	at := slices.IndexFunc(data, func(b byte) bool { return b >= utf8.RuneSelf })
	if macOddness < best.oddness && macOddness*mostOddShare <= s.high {
		return nil, &Doubt{at, "it looks like Mac Central European, which is not supported"}
	}
	if best.oddness*mostOddShare > s.high {
		return nil, &Doubt{at, fmt.Sprintf("it is not UTF-8, and no code page of the language %q gives that language's letters", language)}
	}
	// KOI8 has small letters where Windows has capitals, so a text all in capitals proves nothing.
	if best.usual && !s.isAllCapitals(best.page) {
		return best.page, nil
	}
	for _, rival := range readings {
		if rival.oddness > best.oddness {
			break
		}
		if doubt := doubtBetween(data, best.page, rival.page); doubt != nil {
			return nil, doubt
		}
	}
	return best.page, nil
}

// isAllCapitals reports whether a reading has Cyrillic letters, and no small one.
func (s sample) isAllCapitals(page *charmap.Charmap) bool {
	text := Decode(s.data, page)
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.Is(unicode.Cyrillic, r) }) &&
		!strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf && unicode.IsLower(r) })
}
