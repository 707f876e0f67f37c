package markuptext

import (
	"slices"
	"sync"

	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// The marks that say what happens with a line, rather than how it reads.
const (
	EventMark    = "event"
	MoodMark     = "mood"
	OffstageMark = "offstage"
	IDMark       = "id"
)

const (
	iconMark  = "icon"
	ruleStyle = "hr"
)

// marksWithWords are the marks whose argument is a name, which may hold spaces.
var marksWithWords = []string{EventMark, MoodMark, IDMark, iconMark}

// IsStyle reports whether a name is among [styles.All].
func IsStyle(name string) bool {
	return slices.ContainsFunc(styles.All, func(s styles.Style) bool { return s.Name == name })
}

// UnmistakableStyles lists the names that nobody writes as a stage direction.
var UnmistakableStyles = sync.OnceValue(func() (names []string) {
	for _, s := range styles.All {
		if !s.IsWord {
			names = append(names, s.Name)
		}
	}
	return names
})
