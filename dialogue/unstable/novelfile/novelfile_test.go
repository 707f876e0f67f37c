package novelfile_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

func read(text string) (*novelfile.File, error) {
	return novelfile.Read(fstest.MapFS{"novel.json": {Data: []byte(text)}, "art/icon.png": {}, "art/pier.png": {}, "art/pier2.png": {}, "waltz.ogg": {}})
}

const whole = "\ufeff" + ` {
	"Title": "Tram", "subtitle": null, "version": "1.2", "persistent": ["a.*"], "height": 1080, "fit": "crop", "theme": "pixel",
	"about": ["One.", "Two."],
	"credits": [{"role": "Story", "names": "Ann"}, {"names": ["Bo", "Cy"]}],
	"gallery": ["pier2", {"picture": ["pier", "pier2"], "title": "The pier"}],
	"music": [{"sound": "waltz", "title": "Waltz", "artist": "Bo"}],
	"endings": [{"variable": "end.sea", "title": "The sea", "hint": "Pay."}]
}`

func TestEveryKeyIsRead(t *testing.T) {
	got, err := read(whole)
	want := &novelfile.File{
		Title: "Tram", Version: "1.2", Icon: "art/icon.png", Persistent: []string{"a.*"}, Height: 1080, Fit: "crop", HasTheme: true,
		About:   "One.\n\nTwo.",
		Credits: []novelfile.Credit{{Role: "Story", Names: []string{"Ann"}}, {Names: []string{"Bo", "Cy"}}},
		Gallery: []novelfile.Picture{{Names: []string{"pier2"}}, {Names: []string{"pier", "pier2"}, Title: "The pier"}},
		Music:   []novelfile.Track{{Sound: "waltz", Title: "Waltz", Artist: "Bo"}},
		Endings: []novelfile.Ending{{Variable: "end.sea", Title: "The sea", Hint: "Pay."}},
	}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(diff, err)
	}
	var keys []string
	for _, row := range got.Strings().Rows {
		keys = append(keys, row.ID)
	}
	if want := "[game.about game.credits.Story game.gallery.pier game.music.waltz game.ending.end.sea game.hint.end.sea]"; fmt.Sprint(keys) != want {
		t.Errorf("the keys are %v", keys)
	}
	if loud := got.Translated(func(_, text string) string { return strings.ToUpper(text) }); loud.Music[0].Title != "WALTZ" || got.Music[0].Title != "Waltz" {
		t.Errorf("the copy has %v, and the file %v", loud.Music, got.Music)
	}
}

func TestAMistakeHasItsPlaceAndCostsOnlyItsValue(t *testing.T) {
	for member, want := range map[string]string{
		`"galery": []`:                        `2:1: there is no key "galery" here; did you mean "gallery"?`,
		`"version": 1.2`:                      `2:1: "version" must be text`,
		`"width": "wide"`:                     `2:1: the width cannot be "wide"`,
		`"icon": "badge"`:                     `2:1: `,
		`"title": "Tram"`:                     `2:1: the key "title" is here twice`,
		`"gallery": ["pier", "peer"]`:         `2:21: `,
		`"gallery": [{"picture": [ ]}]`:       `2:13: this entry of "gallery" has no "picture"`,
		`"gallery": [{"picture": [null]}]`:    `2:26: "picture" must be text`,
		`"music": ["waltz"]`:                  `2:11: write an object here`,
		`"endings": [{"title": "é", "x": 1}]`: `2:28: there is no key "x" here`,
	} {
		f, err := read("{\"title\": \"Tram\",\n" + member + "}")
		if err == nil || !strings.HasPrefix(err.Error(), "novel.json:"+want) || f.Title != "Tram" || len(f.Gallery) > 1 || len(f.Endings) > 0 {
			t.Errorf("%s gave %+v and %v", member, f, err)
		}
	}
}

func TestAFileNamedInCapitalsIsAMistake(t *testing.T) {
	_, err := novelfile.Read(fstest.MapFS{"Novel.JSON": {Data: []byte("{}")}})
	if err == nil || !strings.Contains(err.Error(), "Novel.JSON: this file is not read") {
		t.Errorf("the error is %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{whole, "", "null", "[]", `{"title": }`} {
		f.Add(seed)
	}
	f.Fuzz(func(_ *testing.T, text string) {
		file, _ := read(text)
		file.Strings()
	})
}
