package audio

import (
	"testing"
	"testing/fstest"
)

func TestRecordingsInAProjectFilesFolders(t *testing.T) {
	m := New(nil, fstest.MapFS{
		"p.yarnproject": {Data: []byte(`{"projectFileVersion": 3, "baseLanguage": "en",
			"localisation": {"en": {"assets": "English"}, "de": {"assets": "German"}}}`)},
		"English/a.ogg": {}, "English/act2/b.ogg": {}, "German/a.ogg": {}, "German/c.ogg": {}, "voice/d.ogg": {},
	}, nil)
	for _, c := range []struct{ language, id, want string }{
		{"", "line:a", "English/a.ogg"}, {"de-AT", "line:a", "German/a.ogg"}, {"de", "line:b", "English/act2/b.ogg"},
		{"fr", "line:a", "English/a.ogg"}, {"en", "line:c", ""}, {"de", "line:d", "voice/d.ogg"},
	} {
		m.SetVoiceLanguage(c.language)
		if got, _ := m.findRecording(c.id); got != c.want {
			t.Errorf("%s in %q plays %q, want %q", c.id, c.language, got, c.want)
		}
	}
}
