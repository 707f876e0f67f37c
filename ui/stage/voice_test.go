package stage_test

import (
	"encoding/binary"
	"image/color"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/ui/stage"
)

// recording is a WAV file with one channel of 16 bits.
func recording(length time.Duration) *fstest.MapFile {
	const rate = 8000
	size := uint32(2 * rate * length.Seconds())
	data := append(binary.LittleEndian.AppendUint32([]byte("RIFF"), 36+size), "WAVEfmt "...)
	for _, field := range []uint32{16, 1 | 1<<16, rate, 2 * rate, 2 | 16<<16} {
		data = binary.LittleEndian.AppendUint32(data, field)
	}
	data = binary.LittleEndian.AppendUint32(append(data, "data"...), size)
	return &fstest.MapFile{Data: append(data, make([]byte, size)...)}
}

// The text is there at once, so only the recording can move the lips.
func TestLipsFollowAVoiceRecording(t *testing.T) {
	script := strings.Join([]string{`{ trigger show("flat", "center", "0") }`, "First.",
		"flat: Recorded. $long", "flat: Cut short. $short", "flat: Not recorded."}, "\n")
	th := build(t, "play.clyde", script, art(), stage.Options{Height: 180})
	mixer := audio.New(nil, fstest.MapFS{"voice/long.wav": recording(2 * time.Second), "voice/short.wav": recording(time.Minute)}, nil)
	defer mixer.Close()
	th.box.SetSound(mixer)
	wantLips := func(when string, want ...color.RGBA) {
		t.Helper()
		got := th.watch(162, 77, 400*time.Millisecond)
		if len(got) != len(want) || slices.ContainsFunc(want, func(c color.RGBA) bool { return !slices.Contains(got, c) }) {
			t.Errorf("%s, at %q, the lips are %v, want %v", when, th.line(), got, want)
		}
	}
	th.next()
	th.next()
	wantLips("one second in", skin, ink)
	th.box.SetPaused(true)
	th.run(5 * time.Second)
	th.box.SetPaused(false)
	wantLips("after a pause", skin, ink)
	th.run(300 * time.Millisecond)
	wantLips("after the recording", skin)
	th.next()
	wantLips("in the next recording", skin, ink)
	th.next()
	wantLips("after a press", skin)
}
