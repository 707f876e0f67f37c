package audio_test

import (
	"testing"
	"testing/fstest"
	"time"
)

func TestVoiceFoldersAreMatchedAsLanguages(t *testing.T) {
	for _, c := range []struct {
		tag, want string
		others    []string
	}{
		{"de", "de_DE/", []string{"", "fr/"}},
		{"de-CH", "de-AT/", []string{""}},
		{"nb", "no/", []string{""}},
		{"zh-CN", "zh-Hans/", []string{"", "zh-Hant/"}},
		{"zh-TW", "zh_Hant/", []string{"", "zh/"}},
		{"zh-TW", "zh/", []string{""}},
		{"zh-TW", "zh-Hans/", []string{""}},
		{"sr-Latn", "sr@latin/", []string{"", "sr/"}},
		{"es-MX", "es-419/", []string{"", "es/"}},
		{"ca", "", []string{"es/", "en/", "guard/"}},
		{"pirate", "pirate/", []string{""}},
	} {
		files := fstest.MapFS{"sound/Voice/" + c.want + "hi.wav": wav(helloHz, 200*ms)}
		for _, folder := range c.others {
			files["sound/Voice/"+folder+"hi.wav"] = wav(helloHz, 100*ms)
		}
		r := newRig(t, files)
		r.SetVoiceLanguage(c.tag)
		if length, _ := r.PlayVoice("hi"); length.Round(time.Millisecond) != 200*ms {
			t.Errorf("%s does not play voice/%s, but a recording of %v", c.tag, c.want, length)
		}
	}
}
