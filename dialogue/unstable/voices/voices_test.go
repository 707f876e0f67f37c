package voices_test

import (
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue/unstable/voices"
)

func TestAProjectFileNamesFolders(t *testing.T) {
	files := fstest.MapFS{
		"talk/p.yarnproject": {Data: []byte(`{"projectFileVersion": 3, "baseLanguage": "en", "localisation": {
			"en": {"assets": "VO"},
			"de": {"assets": "./vo/German/"},
			"fr": {"assets": "unity:2c3d"},
			"pl": {"strings": "Polish.csv"}}}`)},
		"talk/VO/one/a.ogg":    {},
		"talk/VO/German/a.ogg": {},
	}
	english := []string{"talk/VO", "talk/VO/one"}
	if diff := cmp.Diff(map[string][]string{"": english, "en": english, "de": {"talk/VO/German"}}, voices.Folders(files)); diff != "" {
		t.Error(diff)
	}
}
