package audio

import (
	"encoding/binary"
	"io"
	"math"
	"sync"
	"time"

	"github.com/palaver/palaver/audio/internal/pcm"
)

const (
	// blockFrames is how much is mixed at once. Gains move in a straight line
	// across a block.
	blockFrames = 128
	frameBytes  = 8

	volumeGlide = 30 * time.Millisecond
	duckAttack  = 200 * time.Millisecond
	duckRelease = 900 * time.Millisecond
)

// output is the state that belongs to Read.
type output struct {
	mu      sync.Mutex
	volumes [channelCount]ramp
	duck    ramp
	pause   ramp // the voice channel's: 0 when paused
	limiter limiter
	blocks  []trackBlock
	mix     [blockFrames]pcm.Frame
	decoded [blockFrames]pcm.Frame
	bytes   [blockFrames * frameBytes]byte
	unread  []byte // the tail of bytes
}

// A trackBlock is a track's share of one block.
type trackBlock struct {
	track    *track
	offset   int // the frame of the block at which it begins
	from, to float64
	last     bool // it has faded out
}

// Read mixes the next samples into p as little-endian float32 stereo. It always
// fills p, with silence if nothing plays, and never fails.
//
// The mixer's own player calls it. Call it yourself only on a mixer with no
// context, to test or record what would be heard: such a mixer runs at 48 kHz,
// and its time passes only as it is read.
func (m *Mixer) Read(p []byte) (int, error) {
	o := &m.output
	o.mu.Lock()
	defer o.mu.Unlock()
	for rest := p; len(rest) > 0; {
		if len(o.unread) == 0 {
			m.mixBlock()
		}
		n := copy(rest, o.unread)
		rest, o.unread = rest[n:], o.unread[n:]
	}
	return len(p), nil
}

func (m *Mixer) mixBlock() {
	o := &m.output
	clear(o.mix[:])
	m.plan()
	for _, p := range o.blocks {
		m.mixTrack(p)
	}
	clear(o.blocks)
	o.limiter.apply(o.mix[:], m.rate)
	for i, frame := range o.mix {
		binary.LittleEndian.PutUint32(o.bytes[i*frameBytes:], math.Float32bits(frame[0]))
		binary.LittleEndian.PutUint32(o.bytes[i*frameBytes+4:], math.Float32bits(frame[1]))
	}
	o.unread = o.bytes[:]
}

// plan advances every fade by one block and lists the tracks that sound in it.
func (m *Mixer) plan() {
	o := &m.output
	m.mu.Lock()
	defer m.mu.Unlock()
	m.setTargets()
	before := o.levels()
	for c := range o.volumes {
		o.volumes[c].advance(blockFrames)
	}
	o.duck.advance(blockFrames)
	o.pause.advance(blockFrames)
	after := o.levels()

	o.blocks = o.blocks[:0]
	for _, t := range m.tracks {
		if t.channel == voiceChannel && m.paused && !t.stopping && (!t.heard || before.pause == 0) {
			t.heard = false // so that stopping it now needs no fade
			continue
		}
		// A device cannot wait for a file to open. Any other reader can, and
		// so gets the same samples every time.
		opening := m.player != nil && !t.isReady()
		if opening || t.start >= m.now+blockFrames {
			continue
		}
		p := trackBlock{track: t, offset: int(max(0, t.start-m.now)), from: t.gain() * before.of(t)}
		t.heard = true
		t.fade.advance(blockFrames)
		t.volume.advance(blockFrames)
		p.to, p.last = t.gain()*after.of(t), t.stopping && t.fade.level == 0
		o.blocks = append(o.blocks, p)
	}
	m.now += blockFrames
}

// setTargets points the output's ramps at what the game has asked for.
func (m *Mixer) setTargets() {
	o := &m.output
	for c := range o.volumes {
		o.volumes[c].moveTo(m.volumes[c], m.frames(volumeGlide))
	}
	if m.speakingLocked() {
		o.duck.moveTo(m.options.Duck, m.frames(duckAttack))
	} else {
		o.duck.moveTo(1, m.frames(duckRelease))
	}
	if m.paused {
		o.pause.moveTo(0, m.frames(declick))
	} else {
		o.pause.moveTo(1, m.frames(declick))
	}
	if m.now == 0 { // nothing has been heard that a glide could start from
		for c := range o.volumes {
			o.volumes[c].level = m.volumes[c]
		}
		o.duck.level, o.pause.level = 1, o.pause.target
	}
}

// levels are the gains that apply to whole groups of tracks.
type levels struct {
	volumes     [channelCount]float64
	duck, pause float64
}

func (o *output) levels() levels {
	l := levels{duck: o.duck.level, pause: o.pause.level}
	for c := range l.volumes {
		l.volumes[c] = o.volumes[c].level
	}
	return l
}

func (l *levels) of(t *track) float64 {
	gain := l.volumes[masterChannel] * l.volumes[t.channel]
	switch {
	case t.isBed:
		return gain * l.duck
	case t.channel == voiceChannel:
		return gain * l.pause
	}
	return gain
}

func (m *Mixer) mixTrack(p trackBlock) {
	o, t := &m.output, p.track
	t.waitReady()
	n, err := t.read(o.decoded[p.offset:])
	gain, slope := float32(p.from), float32(p.to-p.from)/float32(blockFrames-p.offset)
	for i := p.offset; i < p.offset+n; i++ {
		o.mix[i][0] += o.decoded[i][0] * gain
		o.mix[i][1] += o.decoded[i][1] * gain
		gain += slope
	}
	if err == nil && !p.last {
		return
	}
	if err != nil && err != io.EOF {
		m.reports.add(fileError(t.path, err))
	}
	t.ended.Store(true)
	t.close()
	m.mu.Lock()
	defer m.mu.Unlock()
	m.removeLocked(t)
}

// A limiter turns a mix down while it is too loud, and leaves it alone otherwise.
type limiter struct {
	excess float32 // how far the recent peak is above the knee
}

const (
	limiterKnee    = 0.85
	limiterAttack  = 0.001 // seconds
	limiterRelease = 0.15
)

func (l *limiter) apply(frames []pcm.Frame, rate int) {
	attack, release := min(1, 1/(limiterAttack*float32(rate))), 1/(limiterRelease*float32(rate))
	for i, frame := range frames {
		excess := max(frame[0], -frame[0], frame[1], -frame[1]) - limiterKnee
		switch {
		case excess > l.excess:
			l.excess += (excess - l.excess) * attack
		case l.excess < 1e-5:
			l.excess = 0
			continue
		default:
			l.excess -= l.excess * release
		}
		gain := limiterKnee / (limiterKnee + l.excess)
		frames[i] = pcm.Frame{roundOff(frame[0] * gain), roundOff(frame[1] * gain)}
	}
}

// roundOff bends what the limiter was too slow for, so that it stays within 1.
func roundOff(s float32) float32 {
	const room = 1 - limiterKnee
	over := max(s, -s) - limiterKnee
	if over <= 0 {
		return s
	}
	return float32(math.Copysign(float64(limiterKnee+room*over/(room+over)), float64(s)))
}
