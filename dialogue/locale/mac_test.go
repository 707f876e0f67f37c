package locale_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/locale"
)

func TestMacCentralEuropeanIsNotTakenForAnotherPage(t *testing.T) {
	for language, cell := range map[string]string{
		"cs": "Vezmi si me\x8b a \xe4t\x92t, m\xf3j p\xde\x92teli. U\xec b\x9e\xec!", // Vezmi si meč a štít, můj příteli. Už běž!
		"sk": "Vezmi si me\x8b a \xe4t\x92t, priate\xbc m\x99j.",                     // Vezmi si meč a štít, priateľ môj.
		"pl": "We\x90 miecz, prosz\xab. S\x88 tu \x90li go\xe6cie.",                  // Weź miecz, proszę. Są tu źli goście.
		"hu": "\xccrizd a t\xf5zhelyet, h\xces \x9cr.",                               // Őrizd a tűzhelyet, hős úr.
		"lt": "Imk kard\x88, \x8bia j\xf7 \xecem\x98 ir \xe4alis.",                   // Imk kardą, čia jų žemė ir šalis.
	} {
		if _, err := locale.Parse(language+".csv", []byte("id;translation\ra;"+cell)); err == nil || !strings.Contains(err.Error(), "Mac Central European") {
			t.Errorf("%s: got %v", language, err)
		}
	}
}
