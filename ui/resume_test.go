package ui

import (
	"strings"
	"testing"
)

func TestWhatALoadBringsBackIsAnnounced(t *testing.T) {
	heardAfterLoad := func(r *rig) (heard []string) {
		data := r.save()
		r.OnAnnounce(func(a Announcement) { heard = append(heard, a.Text) })
		if _, err := r.rt.Restore(data); err != nil {
			t.Fatal(err)
		}
		r.tick()
		return heard
	}
	equal(t, "a text field", heardAfterLoad(atNameField(t)), []string{"And what do they call you?", "Type your answer. Wren"})

	r := playing(t, "a.clyde", "Well?\n\t* Yes\n\t* No\n")
	r.until("a menu", func() bool { return !r.OptionBounds(0).Empty() })
	equal(t, "a menu", heardAfterLoad(r), []string{"Well?", "Yes"})
}

func TestAnOpenFieldShowsItsEditedDefault(t *testing.T) {
	r := atNameField(t)
	reload := func(words string) {
		t.Helper()
		edited := strings.Replace(nameScript, `"default=Wren", "max=8"`, words, 1)
		if _, err := r.rt.Reload(compile(t, "a.clyde", edited)); err != nil {
			t.Fatal(err)
		}
		r.tick()
		r.typeable()
	}
	reload(`"default=Robin", "max=8"`)
	equal(t, "the default", r.field(), "Robin")
	r.write("Kimberley")
	reload(`"default=Robin", "max=3"`)
	equal(t, "what was typed", r.field(), "Kim")
}
