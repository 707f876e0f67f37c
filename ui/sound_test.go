package ui

import (
	"os"
	"slices"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/audio"
)

// heard plays for a while, and reports whether the mixer made any sound at its end.
func (r *rig) heard(mixer *audio.Mixer, length time.Duration) bool {
	const bytesATick = 48000 / 60 * 8
	samples, heard := make([]byte, bytesATick), false
	for left := length; left > 0; left -= tick {
		r.tick()
		_, err := mixer.Read(samples)
		must(r.t, err)
		heard = heard || left < 10*tick && slices.ContainsFunc(samples, func(b byte) bool { return b&0x7f != 0 })
	}
	return heard
}

func TestABoxPlaysThroughTheRealMixer(t *testing.T) {
	const script = "Ann: A line that takes a little while to type out in full.\n{ trigger changeMusic(\"theme\") }\nAnn: Hm."
	tune, err := os.ReadFile("../audio/internal/pcm/testdata/stereo44.ogg")
	must(t, err)
	withSound := func() (*rig, *audio.Mixer) {
		r := newRig(t, "a.clyde", script)
		mixer := audio.New(nil, fstest.MapFS{"theme.ogg": {Data: tune}}, &audio.Options{OnError: func(err error) { t.Error(err) }})
		t.Cleanup(mixer.Close)
		r.SetSound(mixer)
		return r, mixer
	}
	r, mixer := withSound()
	r.start("a")
	equal(t, "blips while it types", r.heard(mixer, time.Second), true)
	equal(t, "sound once it waits", r.heard(mixer, 2*time.Second), false)
	r.next()
	r.typed()

	loaded, mixer := withSound()
	loaded.load(r.save())
	equal(t, "page after loading", loaded.page(), "Hm.")
	equal(t, "music after loading", loaded.heard(mixer, time.Second), true)
	loaded.SetSettings(Settings{Volumes: map[string]float64{"music": 0}})
	equal(t, "music once muted", loaded.heard(mixer, time.Second), false)
}
