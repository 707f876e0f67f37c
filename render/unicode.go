package render

import (
	"slices"
	"strings"
	"unicode"
)

const (
	softHyphen        = '\u00ad'
	zeroWidthJoiner   = '\u200d'
	emojiSelector     = '\ufe0f'
	textSelector      = '\ufe0e'
	keycap            = '\u20e3'
	objectReplacement = '\ufffc'
)

func isLineBreak(r rune) bool {
	return r >= '\n' && r <= '\r' || r == '\u0085' || r == '\u2028' || r == '\u2029'
}

// isInvisible reports whether r takes no room and needs no glyph.
func isInvisible(r rune) bool {
	if r < softHyphen {
		return unicode.IsControl(r)
	}
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r)
}

// isEmoji reports whether a grapheme should come from a colour font if one has it.
func isEmoji(grapheme []rune) bool {
	if len(grapheme) > 1 {
		if slices.Contains(grapheme, textSelector) {
			return false
		}
		if last := grapheme[len(grapheme)-1]; last == keycap || last >= 0x1f3fb && last <= 0x1f3ff || slices.Contains(grapheme, emojiSelector) {
			return true
		}
	}
	r := grapheme[0]
	return r >= 0x1f000 && r <= 0x1faff ||
		r >= '⌚' && r <= '⭕' && strings.ContainsRune("⌚⌛⏩⏪⏫⏬⏰⏳☔☕♿⚓⚡⚪⚫⚽⚾⛄⛅⛔⛪⛲⛳⛵⛺⛽✅✊✋✨❌❎❓❔❕❗➕➖➗⬛⬜⭐⭕", r)
}

// isJoining reports whether r is a letter of a script whose letters connect.
func isJoining(r rune) bool {
	return r >= 0x600 && unicode.IsLetter(r) && unicode.In(r, unicode.Arabic, unicode.Syriac, unicode.Nko, unicode.Mongolian)
}

// joinsNext reports whether a joining letter connects to the one after it.
func joinsNext(r rune) bool {
	return isJoining(r) && !strings.ContainsRune("ءآأؤإاةدذرزوٱڈڑژۀۆۇۈۋےە", r)
}

// inOneKoreanWord reports whether two graphemes, given by their first runes, belong to one
// word with Hangul in it. Unicode lets a row end after any syllable, but Korean
// dialogue is broken at its spaces.
func inOneKoreanWord(before, after rune) bool {
	isHangul := func(r rune) bool { return r >= 0x1100 && unicode.Is(unicode.Hangul, r) }
	if isHangul(after) { // a particle follows a name, a number or a closing quote
		return unicode.In(before, unicode.L, unicode.N) || isCloser(before) || before == '%'
	}
	return isHangul(before) && unicode.In(after, unicode.L, unicode.N)
}

// inOneSyllable reports whether one of two graphemes is a Thai or Lao vowel of the other.
func inOneSyllable(before, after rune) bool {
	return strings.ContainsRune("เแโใไເແໂໃໄ", before) || strings.ContainsRune("ะาๅๆฯະາໆ", after)
}

// The natural pauses, in the time that one grapheme takes.
const (
	sentenceBeats = 10
	clauseBeats   = 4
)

// punctuation returns the pause that r calls for, and whether it does so even
// with no space after it.
func punctuation(r rune) (beats uint8, unspaced bool) {
	switch r {
	case '.', '!', '?', '‽', '‼', '؟', '۔', '।', '॥', '։', '።':
		return sentenceBeats, false
	case '。', '！', '？', '｡', '…':
		return sentenceBeats, true
	case ',', ';', ':', '–', '،', '؛':
		return clauseBeats, false
	case '、', '，', '；', '：', '､', '—':
		return clauseBeats, true
	}
	return 0, false
}

// isCloser reports whether r may follow a sentence's last mark, as a quote does.
func isCloser(r rune) bool {
	return r == '"' || r == '\'' || r == ')' || r == ']' || r > 0x7f && unicode.In(r, unicode.Pe, unicode.Pf, unicode.Pi)
}

// endsInAbbreviation reports whether a full stop after text ends no sentence.
func endsInAbbreviation(text []rune) bool {
	const longest = 4
	start := len(text)
	for start > 0 && len(text)-start <= longest && unicode.IsLetter(text[start-1]) {
		start--
	}
	switch word := text[start:]; string(word) {
	case "Mr", "Mrs", "Ms", "Dr", "St", "Prof", "Mt", "Sgt", "Capt", "Lt", "Sr", "Sra", "Mme", "vs":
		return true
	default: // an initial, or the end of "e.g."
		return len(word) == 1 && (unicode.IsUpper(word[0]) && word[0] != 'I' || start > 0 && text[start-1] == '.')
	}
}
