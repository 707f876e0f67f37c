package lang

import (
	"slices"
	"strings"
	"testing"
)

func TestEachLanguageIsFoundByItsNameAndExtensions(t *testing.T) {
	for _, l := range All {
		if l.Title == "" || l.Compile == nil || Named(strings.ToUpper(l.Name)) != l {
			t.Errorf("%q lacks a title or a compiler, or shares its name", l.Name)
		}
		for _, extension := range slices.Concat(Extensions(l), l.NamedExtensions) {
			if WithExtension(strings.ToUpper(extension)) != l {
				t.Errorf("%s does not lead to %s", extension, l.Name)
			}
		}
	}
}
