package audio_test

import (
	"testing"
	"testing/fstest"
)

func TestARecordingLeavesOutItsIDsPrefix(t *testing.T) {
	r := newRig(t, fstest.MapFS{"voice/a1.ogg": fixture(t, "long.ogg")})
	for id, want := range map[string]bool{"line:a1": true, "line:a2": false} {
		if _, ok := r.PlayVoice(id); ok != want {
			t.Errorf("PlayVoice(%q) finds a recording: %v", id, ok)
		}
	}
}
