package save

import (
	"encoding/json"
	"reflect"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/anchor"
)

func TestEveryFieldOfAnAnchorIsWritten(t *testing.T) {
	a := anchor.Anchor{Kind: "line", In: 1, File: "a", Unit: "b", ID: "c", Text: `"d"`, Before: 1 << 31, After: 2,
		Inside: []anchor.Fingerprint{3, 1<<32 - 1}, Branch: 4, Twins: 5, Nth: 6, Shared: true}
	for field, value := range reflect.ValueOf(a).Fields() {
		if value.IsZero() {
			t.Errorf("give %s a value here", field.Name)
		}
	}
	want, _ := json.Marshal(a) // strings and numbers cannot fail
	if got := closePlace(appendAnchor(nil, a), 0, 0, 0); string(got) != ","+string(want) {
		t.Errorf("got  %s\nwant ,%s", got, want)
	}
}
