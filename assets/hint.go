package assets

import (
	"fmt"
	"path"
	"slices"
	"strings"
)

// hint returns the end of the message for a name that fits no file.
func (f *Finder) hint(kind Kind, key string) string {
	stem := path.Base(key)
	namesakes := slices.Concat(f.byStem[stem], f.byStem[strings.TrimSuffix(stem, path.Ext(stem))])
	ofKind := func(c file) bool { return slices.Contains(kind.Extensions, c.extension) }
	if i := slices.IndexFunc(namesakes, ofKind); i >= 0 {
		return fmt.Sprintf("; did you mean %q?", namesakes[i].path)
	}
	if len(namesakes) > 0 {
		return fmt.Sprintf("; there is %s, but a %s must be one of %s", namesakes[0].path, kind.Name, strings.Join(kind.Extensions, " "))
	}
	typed := []rune(stem)
	best, fewest := "", min(max(len(typed)/3, 1), 3, len(typed)-1)
	for other, files := range f.byStem {
		i := slices.IndexFunc(files, ofKind)
		if i < 0 {
			continue
		}
		for edits := 1; edits <= fewest; edits++ {
			if withinEdits(typed, []rune(other), edits) && (edits < fewest || best == "" || files[i].path < best) {
				best, fewest = files[i].path, edits
			}
		}
	}
	switch {
	case best != "":
		return fmt.Sprintf("; did you mean %q?", best)
	case f.listError != nil:
		return fmt.Sprintf(" (some assets could not be listed: %v)", f.listError)
	}
	return ""
}

// withinEdits reports whether b is a with at most so many letters added, dropped,
// changed or swapped.
func withinEdits(a, b []rune, edits int) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) == 0 || len(b) == 0 {
		return len(a)+len(b) <= edits
	}
	if edits == 0 || max(len(a)-len(b), len(b)-len(a)) > edits {
		return false
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return swapped && withinEdits(a[2:], b[2:], edits-1) ||
		withinEdits(a[1:], b[1:], edits-1) || withinEdits(a[1:], b, edits-1) || withinEdits(a, b[1:], edits-1)
}
