package anchor

import (
	"math/bits"
	"strings"
	"unicode"
)

// wording is a text made ready for comparison: without its speaker, markup, case and punctuation.
type wording struct {
	speaker string
	plain   string // words, each with a space before and after it
	// runs has a bit for each run of three letters in the part that an anchor keeps.
	runs  [32]uint64
	count int // of those bits
}

// cutSpeaker takes an anchor's text apart. Narration with an early colon looks the
// same, so both sides of a comparison go through here.
func cutSpeaker(text string) (speaker, words string) {
	const longestName = 40
	if speaker, words, found := strings.Cut(text, afterSpeaker); found && len(speaker) <= longestName && strings.Count(speaker, " ") < 3 {
		return speaker, words
	}
	return "", text
}

func savedWording(text string) *wording {
	if cut := Readable(text); cut != text {
		// The cut may have fallen within a word.
		text = cut[:max(strings.LastIndexByte(cut, ' '), len(cut)-longestText/8)]
	}
	return newWording(text)
}

func (f *finder) wordingOf(n *node) *wording {
	if f.wordings[n] == nil {
		const longest = 2000 // bytes, in which a joined line is looked for
		speaker, words := n.spoken()
		words = words[:min(len(words), longest)]
		if speaker != "" {
			words = speaker + afterSpeaker + words
		}
		f.wordings[n] = newWording(words)
	}
	return f.wordings[n]
}

func newWording(text string) *wording {
	speaker, words := cutSpeaker(text)
	w := &wording{speaker: speaker}
	var plain strings.Builder
	plain.Grow(len(words) + 2)
	plain.WriteByte(' ')
	run, kept := [3]rune{0, 0, ' '}, 0
	add := func(r rune) {
		plain.WriteRune(r)
		run = [3]rune{run[1], run[2], r}
		if r >= firstIdeograph {
			run[0] = 0 // two of these say as much as three letters
		}
		if kept < longestText-len(speaker) {
			bit := (uint32(run[0])*0x01000193 ^ uint32(run[1])*0x2C1B3C6D ^ uint32(run[2])) * 0x9E3779B1 >> 21
			w.runs[bit/64] |= 1 << (bit % 64)
		}
	}
	tagEnd := 0
	for i, r := range words {
		if i >= tagEnd {
			tagEnd = i + tagLength(words[i:])
		}
		kept = plain.Len()
		switch {
		case i < tagEnd:
		case unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsMark(r):
			add(unicode.ToLower(r))
		case run[2] != ' ':
			add(' ')
		}
	}
	if run[2] != ' ' {
		add(' ')
	}
	w.plain = plain.String()
	for _, word := range w.runs {
		w.count += bits.OnesCount64(word)
	}
	return w
}

// tagLength measures the markup that a text starts with: [b], <b>, or the start of {b:text}.
func tagLength(text string) int {
	const longest, openers, closers = 48, "[<{", "]>:"
	if i := strings.IndexByte(openers, text[0]); i >= 0 {
		tag := text[:min(longest, len(text))]
		if end := strings.IndexByte(tag, closers[i]); end > 0 && !strings.Contains(tag[:end], "}") {
			return end + 1
		}
	}
	return 0
}

const firstIdeograph = 0x2E80

func (w *wording) common(other *wording) (count int) {
	for i, word := range w.runs {
		count += bits.OnesCount64(word & other.runs[i])
	}
	return count
}

// likeness is the share of runs that two texts have in common, from 0 to 1. It is
// less if another character says them.
func (w *wording) likeness(other *wording) float64 {
	share := 2 * float64(w.common(other)) / float64(max(w.count+other.count, 1))
	switch {
	case w.speaker == other.speaker:
		return share
	case w.isShort():
		return share * 0.5
	}
	return share * 0.85
}

// isShort reports whether a text is too short to be known by its words alone.
func (w *wording) isShort() bool { return w.count < 14 }

// isPartOf reports whether a text is within another, give or take a word.
func (w *wording) isPartOf(whole *wording) bool {
	return w.count > 0 && len(w.plain) < len(whole.plain) &&
		(strings.Contains(whole.plain, w.plain) || !w.isShort() && w.common(whole)*100 >= w.count*85)
}
