package render

import (
	"maps"
	"slices"
	"testing"

	"github.com/palaver/palaver/dialogue/unstable/styles"
)

func TestJustTheDeclaredStylesAreDrawn(t *testing.T) {
	var declared []string
	for _, s := range styles.All {
		if !s.Foreign {
			declared = append(declared, s.Name)
		}
	}
	drawn := slices.AppendSeq(slices.Collect(maps.Keys(builtInStyles)), maps.Keys(accents))
	slices.Sort(declared)
	slices.Sort(drawn)
	if drawn = slices.Compact(drawn); !slices.Equal(declared, drawn) {
		t.Errorf("package styles declares\n%v\nbut these are drawn:\n%v", declared, drawn)
	}
}
