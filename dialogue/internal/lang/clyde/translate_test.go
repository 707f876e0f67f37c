package clyde_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

func TestDictionary(t *testing.T) {
	rt := load(t, "Ida: Hello, %name%. $hi&rank&@mood\nWell? $well\n  += Go $go\nBye. $bye")
	err := rt.SetTranslation(locale.FromMap("de", map[string]string{
		"hi": "Hallo, %name%.", "hi&sir": "Herr %name%.", "hi&sir&2": "Werter Herr.", "hi&2": "Na?",
		"well": "Nun?", "go": "Los", "bye": "",
	}))
	if err != nil {
		t.Fatal(err)
	}
	rt.Set("main.name", dialogue.String("Bo"))
	for _, test := range []struct {
		rank string
		mood int
		want string
	}{
		{"", 0, "Hallo, Bo."},
		{"sir", 0, "Herr Bo."},
		{"sir", 2, "Werter Herr."},
		{"", 2, "Na?"},
		{"sir", 3, "Hallo, Bo."},
	} {
		rt.Set("main.rank", dialogue.String(test.rank))
		rt.Set("mood", dialogue.Int(test.mood))
		want := "<Ida> " + test.want + " $hi | Nun? $well[Los $go] | Los $go | Bye. $bye"
		if got := play(t, rt, "main", 0); got != want {
			t.Errorf("%+v: got %q", test, got)
		}
	}
}
