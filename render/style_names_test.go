package render

import (
	"maps"
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/markup"
)

func TestJustTheDeclaredStylesAreDrawn(t *testing.T) {
	var declared []string
	for _, s := range markup.BuiltInStyles() {
		declared = append(declared, s.Name)
	}
	drawn := slices.AppendSeq(slices.Collect(maps.Keys(builtInStyles)), maps.Keys(accents))
	slices.Sort(declared)
	slices.Sort(drawn)
	if drawn = slices.Compact(drawn); !slices.Equal(declared, drawn) {
		t.Errorf("package markup declares\n%v\nbut these are drawn:\n%v", declared, drawn)
	}
}
