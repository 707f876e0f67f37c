package cast

import (
	"strings"

	"github.com/palaver/palaver/dialogue/action"
)

// IsPlainBackground reports whether an [action.Background] is a colour, and so needs no picture.
func IsPlainBackground(word string) bool {
	_, isColor := action.Color.Parse(word)
	return isColor && (word[0] == '#' || strings.EqualFold(word, "black") || strings.EqualFold(word, "white"))
}
