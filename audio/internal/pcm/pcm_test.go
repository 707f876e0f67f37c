package pcm_test

import (
	"bytes"
	"encoding/binary"
	"io"
	"log"
	"math"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/audio/internal/pcm"
)

// tones hold half a second of 440 Hz; testdata/make.sh makes them.
var tones = []string{
	"int8.wav", "int24.wav", "int32.wav", "float32.wav",
	"stereo44.ogg", "mono22.ogg", "stereo44.mp3", "mono22.mp3",
	"padded22.mp3", "mono12.mp3", "stereo48.opus", "mono24.flac", "mono22.oga",
	"cover.ogg", "cut.ogg", "surround.ogg", "surround.opus",
}

func fixture(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func open(data []byte) (*pcm.File, error) {
	return pcm.Open(fstest.MapFS{"sound": {Data: data}}, "sound")
}

func mustOpen(t *testing.T, data []byte) *pcm.File {
	t.Helper()
	f, err := open(data)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// drain reads up to limit frames in pieces of an awkward size.
func drain(s pcm.Source, limit int) (all []pcm.Frame, err error) {
	buf := make([]pcm.Frame, 97)
	for err == nil && len(all) < limit {
		var n int
		n, err = s.Read(buf)
		all = append(all, buf[:n]...)
	}
	return all, err
}

// play decodes all of data and returns the first error other than its end.
func play(data []byte) error {
	f, err := open(data)
	if err != nil {
		return err
	}
	defer f.Close()
	if _, err = drain(f, 1<<20); err == io.EOF {
		_, err = f.Length()
	}
	return err
}

// worstError compares both ears with a sine at half of full scale.
func worstError(frames []pcm.Frame, hertz, rate float64) (worst float64) {
	for i, f := range frames {
		want := 0.5 * math.Sin(2*math.Pi*hertz*float64(i)/rate)
		if i > 100 && i < len(frames)-100 {
			worst = max(worst, math.Abs(float64(f[0])-want), math.Abs(float64(f[1])-want))
		}
	}
	return worst
}

// agreement returns how many decibels want is louder than its difference from got.
func agreement(got, want []pcm.Frame) float64 {
	var signal, noise float64
	for i := range min(len(got), len(want)) {
		for ear, sample := range want[i] {
			signal += math.Pow(float64(sample), 2)
			noise += math.Pow(float64(sample-got[i][ear]), 2)
		}
	}
	return 10 * math.Log10(signal/noise)
}

func TestFormatsGiveTheExactSound(t *testing.T) {
	for _, name := range tones {
		t.Run(name, func(t *testing.T) {
			f := mustOpen(t, fixture(t, name))
			if length, err := f.Length(); err != nil || length != 500*time.Millisecond {
				t.Errorf("Length = %v, %v", length, err)
			}
			frames, err := drain(f, 1<<20)
			if err != io.EOF || len(frames) != f.Rate()/2 {
				t.Errorf("read %d frames at %d Hz, then %v", len(frames), f.Rate(), err)
			}
			if e := worstError(frames, 440, float64(f.Rate())); e > 0.05 {
				t.Errorf("off by %.3f", e)
			}
		})
	}
}

// A gap of even a few frames would put the later laps out of phase.
func TestLoopsHaveNoGapAtAnyRate(t *testing.T) {
	for _, name := range tones {
		t.Run(name, func(t *testing.T) {
			f := mustOpen(t, fixture(t, name))
			if err := f.Loop(); err != nil {
				t.Fatal(err)
			}
			frames, err := drain(pcm.Resample(f, float64(f.Rate()), 48000), 80000)
			if err != nil {
				t.Fatal(err)
			}
			if e := worstError(frames, 440, 48000); e > 0.06 {
				t.Errorf("off by %.3f", e)
			}
		})
	}
}

func TestLengthWithoutAHeader(t *testing.T) {
	piped := bytes.Clone(fixture(t, "int24.wav"))
	binary.LittleEndian.PutUint32(piped[bytes.Index(piped, []byte("data"))+4:], math.MaxUint32)
	for name, data := range map[string][]byte{"mp3": fixture(t, "headerless.mp3"), "wav": piped} {
		f := mustOpen(t, data)
		length, err := f.Length()
		frames, _ := drain(f, 1<<20)
		if heard := float64(len(frames)) / float64(f.Rate()); err != nil || heard < 0.5 || math.Abs(length.Seconds()-heard) > 0.001 {
			t.Errorf("%s: Length = %v, %v; it plays for %.3f s", name, length, err, heard)
		}
	}
}

type sine struct {
	step      float64
	at, total int
}

func (s *sine) Read(dst []pcm.Frame) (int, error) {
	for i := range dst {
		if s.at == s.total {
			return i, io.EOF
		}
		x := float32(0.5 * math.Sin(s.step*float64(s.at)))
		dst[i] = pcm.Frame{x, x}
		s.at++
	}
	return len(dst), nil
}

func resampledSine(hertz, from, to float64) []pcm.Frame {
	frames, _ := drain(pcm.Resample(&sine{step: 2 * math.Pi * hertz / from, total: int(from) / 4}, from, to), 1<<20)
	return frames
}

func TestResampleKeepsPitchAndLength(t *testing.T) {
	for _, from := range []float64{8000, 22050, 44100, 96000, 192000} {
		frames := resampledSine(2000, from, 48000)
		if n := len(frames); n < 11998 || n > 12002 {
			t.Errorf("from %g Hz: %d frames, want 12000", from, n)
		}
		if e := worstError(frames, 2000, 48000); e > 0.001 {
			t.Errorf("from %g Hz: off by %.4f", from, e)
		}
	}
}

func TestResampleRemovesWhatTheNewRateCannotHold(t *testing.T) {
	if e := worstError(resampledSine(30000, 96000, 44100), 0, 44100); e > 0.001 {
		t.Errorf("an alias of %.4f is left", e)
	}
}

// flipped changes the last bit of a file.
func flipped(data []byte) []byte {
	data[len(data)-1] ^= 1
	return data
}

func TestFaultsAreNamed(t *testing.T) {
	adpcm := bytes.Clone(fixture(t, "int8.wav"))
	adpcm[20] = 2
	padded := bytes.Clone(fixture(t, "int32.wav"))
	padded[34] = 24 // the bits in a sample
	for want, data := range map[string][]byte{
		"cut short":                     nil,
		"not a WAV, Ogg":                []byte("version 1 of a pointer to a large file"),
		"ADPCM cannot be played":        adpcm,
		"24-bit samples in four bytes":  padded,
		"MP4 (AAC)":                     []byte("\x00\x00\x00\x20ftypM4A "),
		"MP3 at 8 kHz":                  fixture(t, "mono8.mp3"),
		"holds no Vorbis, Opus or FLAC": fixture(t, "speex.ogg"),
		"change part way":               slices.Concat(fixture(t, "stereo44.ogg"), fixture(t, "mono22.ogg")),
		"as when files are joined":      slices.Concat(fixture(t, "stereo44.mp3"), fixture(t, "mono22.mp3")),
		"Ogg page fails its checksum":   flipped(fixture(t, "stereo44.ogg")),
		"FLAC frame fails its checksum": flipped(fixture(t, "mono24.flac")),
	} {
		if err := play(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error = %v, want %q", err, want)
		}
	}
}

func TestIntensityStereoIsRefusedInAnyFrame(t *testing.T) {
	for when, index := range map[string]func(s, sep []byte) int{"first": bytes.Index, "last": bytes.LastIndex} {
		data := fixture(t, "stereo44.mp3")
		mode := &data[index(data, []byte("\xff\xfb"))+3]
		*mode = *mode&0x0F | 0b0101<<4
		if err := play(data); err == nil || !strings.Contains(err.Error(), "intensity stereo") {
			t.Errorf("in the %s frame: error = %v", when, err)
		}
	}
}

func TestTruncationIsAnError(t *testing.T) {
	for _, name := range append(tones, "long.ogg") {
		data := fixture(t, name)
		for size := 0; size < len(data)-200; size += 199 {
			// A FLAC file may end after any of its frames.
			if play(data[:size]) == nil && !bytes.HasPrefix(data[size:], []byte("\xff\xf8")) {
				t.Errorf("%s cut to %d of %d bytes plays to the end", name, size, len(data))
			}
		}
	}
	ogg := fixture(t, "long.ogg")
	if play(ogg[:bytes.LastIndex(ogg, []byte("OggS"))]) == nil {
		t.Error("an Ogg file without its last page plays to the end")
	}
}

func TestDecoderPanicsBecomeErrors(t *testing.T) {
	good, bad := fixture(t, "mono22.mp3"), fixture(t, "padded22.mp3")
	// A mixed block sends the MP3 decoder past the end of a table.
	copy(bad[4:], "\x00\x00\x80\x00\x00\x01\xa0\x00\x00")
	for when, data := range map[string][]byte{"opening": bad, "playing": slices.Concat(good, bad)} {
		if err := play(data); err == nil || !strings.Contains(err.Error(), "damaged (runtime error") {
			t.Errorf("%s: error = %v", when, err)
		}
	}
}

func TestJoinedFilesAndLateTagsPlay(t *testing.T) {
	// The picture in this tag is full of what look like MP3 headers.
	lateTag := []byte("APETAGEX" + strings.Repeat("\xff\xfb\x90\x00picture", 200))
	for _, name := range []string{"stereo44.ogg", "stereo48.opus", "stereo44.mp3", "mono24.flac"} {
		data := fixture(t, name)
		f := mustOpen(t, slices.Concat(data, lateTag))
		if frames, err := drain(f, 1<<20); err != io.EOF || len(frames) != f.Rate()/2 {
			t.Errorf("%s with a tag after it: %d frames, then %v", name, len(frames), err)
		}
		if name == "mono24.flac" {
			continue
		}
		if frames, err := drain(mustOpen(t, slices.Concat(data, data)), 1<<20); err != io.EOF || len(frames) < f.Rate() {
			t.Errorf("%s twice: %d frames, then %v", name, len(frames), err)
		}
	}
}

func TestDecodersLogNothing(t *testing.T) {
	var logged bytes.Buffer
	defer log.SetOutput(log.Writer())
	log.SetOutput(&logged)
	if err := play(fixture(t, "mono24.flac")); err != nil || logged.Len() > 0 {
		t.Errorf("error = %v, log = %q", err, &logged)
	}
}

func TestFinderAndManualListWhatPlays(t *testing.T) {
	var played []string
	for _, name := range tones {
		played = append(played, path.Ext(name))
	}
	slices.Sort(played)
	if found := slices.Sorted(slices.Values(assets.Sound.Extensions)); !slices.Equal(slices.Compact(played), found) {
		t.Errorf("the finder accepts %v, but the tests play %v", found, played)
	}
	manual := string(fixture(t, "../../../../docs/reference/files.md"))
	for _, extension := range assets.Sound.Extensions {
		if !strings.Contains(manual, "`"+extension+"`") {
			t.Errorf("the manual does not list %s", extension)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, name := range slices.Concat(tones, looped) {
		f.Add(fixture(f, name))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := open(pcm.WithOggChecksums(data))
		if err != nil {
			return
		}
		defer file.Close()
		if length, err := file.Length(); err == nil && length < 0 {
			t.Fatalf("Length = %v", length)
		}
		_ = file.Loop() // it loops either way
		frames, _ := drain(file, 30000)
		for _, frame := range frames {
			if level := math.Abs(float64(frame[0])) + math.Abs(float64(frame[1])); !(level < 100) {
				t.Fatalf("frame %v", frame)
			}
		}
	})
}
