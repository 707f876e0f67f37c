package audio

import (
	"maps"
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/action"
)

func TestJustTheDeclaredActionsHaveHandlers(t *testing.T) {
	var declared []string
	for _, a := range action.BuiltIn() {
		if a.Handler == action.Mixer {
			declared = append(declared, a.Name)
		}
	}
	slices.Sort(declared)
	if handled := slices.Sorted(maps.Keys(handlers)); !slices.Equal(declared, handled) {
		t.Errorf("package action declares %q, but there are handlers for %q", declared, handled)
	}
}
