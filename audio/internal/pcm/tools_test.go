package pcm_test

import (
	"flag"
	"io"
	"maps"
	"math"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/audio/internal/pcm"
)

var matrix = flag.String("matrix", "testdata/matrix", "a folder that testdata/matrix.sh has filled")

// refused lists the files that the manual says do not play, with a part of each message.
var refused = map[string]string{
	"*-8000-*.mp3": "8 kHz", "lame-free.mp3": "free bit rate", "ffmpeg-layer2.mp3": "layer 1 or 2", "ffmpeg-aac.mp3": "AAC",
	"flac-*-int32-*": "more than 24 bits", "sox-?-law.wav": "A-law", "sox-ima-adpcm.wav": "ADPCM",
}

func refusal(name string) string {
	for pattern, message := range refused {
		if ok, _ := path.Match(pattern, name); ok {
			return message
		}
	}
	return ""
}

// leastAgreement is in decibels. Most references have 16 bits, which allows about 70.
func leastAgreement(name string) float64 {
	switch {
	case strings.Contains(name, "opus"):
		return 25 // at low bit rates, the decoder uses floats where libopus uses integers
	case strings.Contains(name, "-24000-") && path.Ext(name) == ".mp3":
		return 25 // FFmpeg puts the edge of one band elsewhere than LAME and go-mp3 do
	}
	return 60
}

// A plain run compares a few files with what FFmpeg, opusdec and oggdec make of them.
// This compares all 628 that FFmpeg, SoX, LAME, flac, opusenc and oggenc write:
//
//	audio/internal/pcm/testdata/matrix.sh /tmp/sounds
//	go test ./audio/internal/pcm -v -run MatchOther -matrix /tmp/sounds
//
// Twenty of them are refused, and the rest have exactly the right length. FLAC, and WAV
// without MP3, do not differ at all. The largest difference is 73 dB below the sound for
// Vorbis, 65 dB for MP3 (28 dB at 24 kHz), and 29 dB for Opus speech at 6 kbit/s.
func TestSoundsMatchOtherDecoders(t *testing.T) {
	files, _ := filepath.Glob(filepath.Join(*matrix, "*.*"))
	files = slices.DeleteFunc(files, func(name string) bool { return strings.HasSuffix(name, ".want") })
	if len(files) == 0 {
		t.Fatalf("%s holds no sounds", *matrix)
	}
	type result struct {
		name     string
		decibels float64
	}
	worst, refusals := map[string]result{}, 0
	for _, file := range files {
		name := filepath.Base(file)
		got, rate, err := decodeFile(t, file)
		if want := refusal(name); want != "" {
			refusals++
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s: error = %v, want %q", name, err, want)
			}
			continue
		}
		want, wantRate, wantErr := decodeFile(t, file+".want")
		if err != nil || wantErr != nil {
			t.Errorf("%s: %v; its reference: %v", name, err, wantErr)
			continue
		}
		decibels := agreement(got, want)
		if len(got) != len(want) || rate != wantRate || !(decibels >= leastAgreement(name)) {
			t.Errorf("%s: %d frames at %d Hz, want %d at %d; they agree to %.1f dB", name, len(got), rate, len(want), wantRate, decibels)
		}
		if old, ok := worst[path.Ext(name)]; !ok || decibels < old.decibels {
			worst[path.Ext(name)] = result{name, decibels}
		}
	}
	t.Logf("%d files, of which %d are refused", len(files), refusals)
	for _, kind := range slices.Sorted(maps.Keys(worst)) {
		t.Logf("worst %s: %.1f dB, %s", kind, worst[kind].decibels, worst[kind].name)
	}
}

func decodeFile(t *testing.T, file string) (frames []pcm.Frame, rate int, err error) {
	f, err := pcm.Open(os.DirFS(filepath.Dir(file)), filepath.Base(file))
	if err != nil {
		return nil, 0, err
	}
	defer f.Close()
	if frames, err = drain(f, math.MaxInt); err != io.EOF {
		return nil, 0, err
	}
	length, err := f.Length()
	if measured := int(math.Round(length.Seconds() * float64(f.Rate()))); measured != len(frames) {
		t.Errorf("%s: Length is %d frames, but %d play", filepath.Base(file), measured, len(frames))
	}
	return frames, f.Rate(), err
}
