package audio_test

import (
	"encoding/binary"
	"math"
	"os"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/audio"
)

const (
	rate = 48000
	ms   = time.Millisecond
)

// Each test sound is a sine of its own pitch, so it can be picked out of a mix.
const (
	townHz, caveHz, rainHz, windHz = 200, 300, 500, 700
	coinHz, helloHz, olaHz, tickHz = 1000, 1300, 1700, 2100
	toneLevel                      = 0.2
)

// wav returns a mono 16-bit file of a sine.
func wav(hertz float64, length time.Duration) *fstest.MapFile {
	le := binary.LittleEndian
	frames := uint32(length * rate / time.Second)
	b := append(le.AppendUint32([]byte("RIFF"), 36+2*frames), "WAVEfmt "...)
	for _, field := range []uint32{16, 1<<16 | 1, rate, 2 * rate, 16<<16 | 2} {
		b = le.AppendUint32(b, field)
	}
	b = le.AppendUint32(append(b, "data"...), 2*frames)
	for i := range frames {
		b = le.AppendUint16(b, uint16(int16(toneLevel*(1<<15)*math.Sin(2*math.Pi*hertz*float64(i)/rate))))
	}
	return &fstest.MapFile{Data: b}
}

func fixture(t testing.TB, name string) *fstest.MapFile {
	t.Helper()
	data, err := os.ReadFile("internal/pcm/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return &fstest.MapFile{Data: data}
}

func sounds() fstest.MapFS {
	return fstest.MapFS{
		"music/town.wav":     wav(townHz, 250*ms),
		"music/Cave.WAV":     wav(caveHz, 250*ms),
		"rain.wav":           wav(rainHz, 250*ms),
		"wind.wav":           wav(windHz, 250*ms),
		"coin.wav":           wav(coinHz, 200*ms),
		"voice/hello.wav":    wav(helloHz, time.Second),
		"voice/pt/hello.wav": wav(olaHz, 500*ms),
	}
}

// A rig is a silent mixer whose output and reports a test inspects.
type rig struct {
	*audio.Mixer
	t      *testing.T
	faults []error
}

func newRig(t *testing.T, files fstest.MapFS) *rig {
	r := &rig{t: t}
	r.Mixer = audio.New(nil, files, &audio.Options{OnError: func(err error) { r.faults = append(r.faults, err) }})
	t.Cleanup(r.Close)
	return r
}

// A recording is the left ear's samples.
type recording []float64

func record(m *audio.Mixer, length time.Duration) recording {
	buf := make([]byte, 8*(length*rate/time.Second))
	m.Read(buf)
	samples := make(recording, len(buf)/8)
	for i := range samples {
		samples[i] = float64(math.Float32frombits(binary.LittleEndian.Uint32(buf[8*i:])))
	}
	return samples
}

func (r *rig) record(length time.Duration) recording { return record(r.Mixer, length) }

// expect listens for 100 ms and checks the gain of each test sound. Those not
// mentioned must be silent.
func (r *rig) expect(when string, want gains) {
	r.t.Helper()
	heard := r.record(100 * ms)
	for _, hertz := range []float64{townHz, caveHz, rainHz, windHz, coinHz, helloHz, olaHz, tickHz} {
		if got := heard.gain(hertz); math.Abs(got-want[hertz]) > 0.02 {
			r.t.Errorf("%s: %g Hz has gain %.3f, want %.3f", when, hertz, got, want[hertz])
		}
	}
}

type gains map[float64]float64

// gain is the strength of one pitch, as a share of a test sound's.
func (s recording) gain(hertz float64) float64 {
	var re, im float64
	for i, x := range s {
		sin, cos := math.Sincos(2 * math.Pi * hertz * float64(i) / rate)
		re, im = re+x*cos, im+x*sin
	}
	return 2 * math.Hypot(re, im) / float64(len(s)) / toneLevel
}

func (s recording) peak() (peak float64) {
	for _, x := range s {
		peak = max(peak, math.Abs(x))
	}
	return peak
}

// steepest is the largest step between samples: a click shows as a big one.
func (s recording) steepest() (step float64) {
	for i := 1; i < len(s); i++ {
		step = max(step, math.Abs(s[i]-s[i-1]))
	}
	return step
}

// bursts counts the sounds that are set apart by a millisecond of silence.
func (s recording) bursts() (count int) {
	quiet := rate
	for _, x := range s {
		if x == 0 {
			quiet++
			continue
		}
		if quiet > rate/1000 {
			count++
		}
		quiet = 0
	}
	return count
}
