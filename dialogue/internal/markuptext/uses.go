package markuptext

import (
	"slices"

	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// TakesColor reports whether a style's argument is a colour.
func TakesColor(name string) bool {
	return slices.ContainsFunc(styles.All, func(s styles.Style) bool {
		return s.Name == name && (s.TakesColor || s.AliasOf != "" && TakesColor(s.AliasOf))
	})
}

// MarkOf returns the mark that makes a style among [Marks], or "".
func MarkOf(style string) string {
	if i := slices.Index(markNames[:], style); i >= 0 {
		return markCharacters[i : i+1]
	}
	return ""
}
