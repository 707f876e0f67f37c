package audio_test

import (
	"bytes"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/audio"
)

func TestOpusAndFLACVoicesAreFoundByName(t *testing.T) {
	r := newRig(t, fstest.MapFS{"voice/a.opus": fixture(t, "stereo48.opus"), "voice/b.FLAC": fixture(t, "mono24.flac")})
	for _, id := range []string{"a", "b"} {
		if length, ok := r.PlayVoice(id); !ok || length != 500*ms {
			t.Errorf("PlayVoice(%q) = %v, %v", id, length, ok)
		}
	}
}

func TestBadLoopPointsAreReported(t *testing.T) {
	theme := fixture(t, "loop.flac")
	theme.Data = bytes.Replace(theme.Data, []byte("start=0.1"), []byte("start=one"), 1)
	var faults []error
	mixer := audio.New(nil, fstest.MapFS{"theme.flac": theme}, &audio.Options{OnError: func(err error) { faults = append(faults, err) }})
	mixer.PlayMusic("theme", nil)
	heard := make([]byte, 8*rate*(700*ms)/time.Second)
	mixer.Read(heard)
	mixer.Update()
	if len(faults) != 1 || !strings.Contains(faults[0].Error(), "theme.flac: LOOPSTART=one") {
		t.Errorf("reports = %v", faults)
	}
	if end := heard[len(heard)-800:]; len(bytes.Trim(end, "\x00")) == 0 {
		t.Error("the music does not loop")
	}
}
