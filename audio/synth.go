package audio

import (
	"io"
	"math"
	"time"

	"github.com/palaver/palaver/audio/internal/pcm"
)

// A Wave is the timbre of a [Blip].
type Wave int

// The waves, from the mellowest to the brightest. All are built from a few
// harmonics, so none is shrill, and all are equally strong.
const (
	Sine     Wave = iota // pure, like a whistle
	Triangle             // round, like a flute
	Vowel                // a sung vowel that changes with the letter
	Bell                 // struck metal or glass
	Square               // hollow, like an old console
	Saw                  // buzzing, like a reed
	Noise                // a tap or a breath, tinted by the pitch
)

// A note is a short synthesised sound.
type note struct {
	wave   Wave
	pitch  float64 // hertz
	glide  float64 // semitones from start to end
	volume float64
	length time.Duration
	delay  time.Duration // from the start of its cue
	seed   uint32        // picks the vowel or the noise
}

const (
	maxPartials = 16
	// brightest is where partials are rolled off, in hertz.
	brightest = 3500
	// noteAttack is long enough not to click and short enough to sound struck.
	noteAttack = 4 * time.Millisecond
)

// formants are the first two resonances, in hertz, of a, e, i, o and u.
var formants = [][2]float64{{800, 1200}, {500, 1900}, {320, 2300}, {500, 850}, {340, 750}}

// partial returns the frequency ratio and weight of the note's k-th partial, from 1.
func (n note) partial(k int) (ratio, weight float64) {
	ratio = float64(k)
	odd := float64(k % 2)
	switch n.wave {
	case Triangle:
		return ratio, odd / (ratio * ratio)
	case Square:
		return ratio, odd / ratio
	case Saw:
		return ratio, 1 / ratio
	case Bell:
		if modes := [][2]float64{{1, 1}, {2, 0.3}, {2.76, 0.25}, {5.4, 0.1}}; k <= len(modes) {
			return modes[k-1][0], modes[k-1][1]
		}
	case Vowel:
		weight = 0.7 / (ratio * ratio)
		for i, formant := range formants[n.seed%uint32(len(formants))] {
			distance := (n.pitch*ratio - formant) / 160
			weight += 0.8 / float64(i+1) / (1 + distance*distance)
		}
		return ratio, weight
	default:
		if k == 1 {
			return 1, 1
		}
	}
	return ratio, 0
}

// A tone is the pcm.Source that plays a note.
type tone struct {
	partials    [maxPartials]struct{ ratio, weight float64 }
	count       int
	phase, step float64 // radians, and radians a frame
	bend        float64 // multiplies step at every frame
	volume      float64
	at, length  int
	attack      int
	noise       uint32 // the generator's state; zero for a pitched note
	low, band   float64
}

func newTone(n note, rate int) *tone {
	t := &tone{
		step:   2 * math.Pi * n.pitch / float64(rate),
		volume: n.volume,
		length: max(1, int(n.length.Seconds()*float64(rate))),
		attack: max(1, int(noteAttack.Seconds()*float64(rate))),
	}
	t.bend = math.Pow(semitones(n.glide), 1/float64(t.length))
	if n.wave == Noise {
		t.noise = n.seed | 1
		return t
	}
	var power float64
	for k := 1; k <= maxPartials; k++ {
		ratio, weight := n.partial(k)
		hertz := n.pitch * ratio
		if weight == 0 || hertz*semitones(max(0, n.glide)) >= float64(rate)/2 {
			continue
		}
		weight /= 1 + hertz*hertz/(brightest*brightest)
		t.partials[t.count].ratio, t.partials[t.count].weight = ratio, weight
		t.count++
		power += weight * weight
	}
	if power > 0 {
		t.volume /= math.Sqrt(power)
	}
	return t
}

func (t *tone) Read(dst []pcm.Frame) (int, error) {
	for i := range dst {
		if t.at >= t.length {
			return i, io.EOF
		}
		s := float32(t.sample() * t.envelope() * t.volume)
		dst[i] = pcm.Frame{s, s}
		t.at++
		t.phase += t.step
		t.step *= t.bend
	}
	return len(dst), nil
}

func (t *tone) sample() (s float64) {
	if t.noise != 0 {
		// White noise through a resonant band-pass filter.
		t.noise = scramble(t.noise) | 1
		cutoff := min(t.step, 1)
		t.low += cutoff * t.band
		t.band += cutoff * (float64(int32(t.noise))/(1<<31) - t.low - 0.5*t.band)
		return t.band * 0.8 / math.Sqrt(cutoff)
	}
	for _, p := range t.partials[:t.count] {
		s += p.weight * math.Sin(t.phase*p.ratio)
	}
	return s
}

// envelope starts and ends at zero, with no corner at either end.
func (t *tone) envelope() float64 {
	rise := min(1, float64(t.at)/float64(t.attack))
	left := 1 - float64(t.at)/float64(t.length)
	return rise * rise * (3 - 2*rise) * left * math.Sqrt(left)
}

func semitones(n float64) float64 { return math.Exp2(n / 12) }

// scramble maps neighbouring numbers to unrelated ones.
func scramble(x uint32) uint32 {
	x = (x ^ x>>16) * 0x7feb352d
	x = (x ^ x>>15) * 0x846ca68b
	return x ^ x>>16
}

// playNote starts a note at a frame of the mixer's clock.
func (m *Mixer) playNote(n note, c channel, start int64) {
	t := newTrack(c, 1)
	t.source, t.start = newTone(n, m.rate), start+m.frames(n.delay)
	m.add(t)
}
