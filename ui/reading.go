package ui

import (
	"time"
	"unicode"
)

// readingTime is how long a text stays once it has all appeared. What fast typing
// saved is given back, since reading is no faster for it.
func (s *Settings) readingTime(text string) time.Duration {
	const secondsForALetter, leastForALetter = 0.05, 0.01
	var letters, typed float64
	for _, r := range text {
		if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) { // these join the character before
			letters, typed = letters+readingLength(r), typed+1
		}
	}
	seconds := max(letters*secondsForALetter-typed/s.graphemesPerSecond(), letters*leastForALetter)
	return time.Duration((s.AutoDelay + seconds) * float64(time.Second))
}

// readingLength is roughly how many Latin letters are read in the time of one character.
func readingLength(r rune) float64 {
	switch {
	case r < 0x590:
		return 1
	case unicode.In(r, unicode.Han, unicode.Yi):
		return 3.7
	case r >= 0xac00 && r <= 0xd7a3: // a Hangul syllable; decomposed, it is two or three letters
		return 2.8
	case unicode.In(r, unicode.Hiragana, unicode.Katakana, unicode.Ethiopic):
		return 2
	case r < 0x1100: // from Hebrew to Burmese, which leave vowels out or write them as marks
		return 1.4
	}
	return 1
}
