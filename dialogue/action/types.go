package action

import (
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// Type is what a word may be.
type Type uint8

// The types.
const (
	Text       Type = iota // any word
	Keyword                // one of [Param.Choices], in any case
	Character              // a character's name
	Mood                   // a mood of the action's Character
	Picture                // a picture's name
	Background             // a picture's name, black, white or #RRGGBB
	Sound                  // a sound's name
	Place                  // left, center, right, auto or a percentage of the width
	Time                   // 1.5, 1.5s or 500ms, of which more than an hour counts as one
	Color                  // a CSS name, or # and hexadecimal digits
	Share                  // 0.35 or 35%, up to ten times the whole
	Volume                 // a Share from 0 to 1
	Flag                   // true, yes, on or 1, and false, no, off or 0
	Number                 // 12 or -0.5
)

var types = [...]struct {
	noun, usage, wants string
	parse              func(word string) (float64, bool) // nil if any word will do
}{
	Text:       {"word", "WORD", "a word", nil},
	Keyword:    {"keyword", "", "", nil},
	Character:  {"character's name", "NAME", "the name of a character", nil},
	Mood:       {"mood", "MOOD", "the name of a mood", nil},
	Picture:    {"picture's name", "NAME", "the name of a picture", nil},
	Background: {"picture's name", "NAME", "the name of a picture", nil},
	Sound:      {"sound's name", "NAME", "the name of a sound", nil},
	Place:      {"place", "left|center|right|auto|35%", "left, center, right, auto or a percentage", parsePlace},
	Time:       {"time", "SECONDS", "a number of seconds", parseTime},
	Color:      {"colour", "COLOR", "a colour's name or #RRGGBB", parseColor},
	Share:      {"number", "NUMBER", "a number or a percentage", parseShare},
	Volume:     {"volume", "VOLUME", "from 0 to 1, or a percentage", parseVolume},
	Flag:       {"flag", "true|false", "true or false", parseFlag},
	Number:     {"number", "NUMBER", "a number", parseNumber},
}

// Parse reports whether a word is of the type, and gives the number that it stands
// for, if any: seconds for a Time, 1 or 0 for a Flag, and for a Place a share of the
// width from the left, which is NaN for auto.
func (t Type) Parse(word string) (number float64, ok bool) {
	if int(t) >= len(types) || types[t].parse == nil {
		return 0, true
	}
	return types[t].parse(strings.ToLower(strings.TrimSpace(word)))
}

func parsePlace(word string) (float64, bool) {
	switch word {
	case "left":
		return 0.2, true
	case "center", "centre", "middle":
		return 0.5, true
	case "right":
		return 0.8, true
	case "auto":
		return math.NaN(), true
	}
	// A little more than the screen is allowed, for walking off it.
	x, ok := parseShare(word)
	return x, ok && x >= -1 && x <= 2 && strings.HasSuffix(word, "%")
}

func parseTime(word string) (float64, bool) {
	d, err := time.ParseDuration(word)
	if err != nil {
		d, err = time.ParseDuration(word + "s")
	}
	return min(d, time.Hour).Seconds(), err == nil && d >= 0
}

// parseColor wants a # before hexadecimal, since "face" and "500" are other things.
func parseColor(word string) (float64, bool) {
	_, ok := styles.ParseColor(word)
	return 0, ok && strings.Trim(word, "0123456789abcdef") != ""
}

func parseShare(word string) (float64, bool) {
	digits, isPercent := strings.CutSuffix(word, "%")
	x, err := strconv.ParseFloat(digits, 64)
	if isPercent {
		x /= 100
	}
	if err != nil || !(math.Abs(x) <= 10) {
		return 0, false
	}
	return x, true
}

func parseNumber(word string) (float64, bool) {
	x, err := strconv.ParseFloat(word, 64)
	if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
		return 0, false
	}
	return x, true
}

func parseVolume(word string) (float64, bool) {
	x, ok := parseShare(word)
	return max(x, 0), ok && x >= 0 && x <= 1
}

func parseFlag(word string) (float64, bool) {
	switch word {
	case "true", "yes", "on", "1":
		return 1, true
	case "false", "no", "off", "0":
		return 0, true
	}
	return 0, false
}
