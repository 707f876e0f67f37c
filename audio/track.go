package audio

import (
	"fmt"
	"io"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/palaver/palaver/audio/internal/pcm"
)

const (
	// declick is the shortest fade: anything faster is heard as a click.
	declick = 10 * time.Millisecond
	// interruptFade ends a voice line or an effect quickly but not harshly.
	interruptFade = 40 * time.Millisecond
	// maxTracks bounds the sounds of one channel, and so memory and open files.
	maxTracks = 16
	// maxOpening bounds the files being opened at once. The tracks that wait may be
	// replaced meanwhile, as when the player skips, and are then never opened.
	maxOpening = 8
)

// A track is one sound being played.
type track struct {
	channel channel
	path    string        // empty if synthesised
	isBed   bool          // music or ambience: ducks under speech
	ready   chan struct{} // closed when the file is open; nil if there is nothing to wait for
	ended   atomic.Bool   // it has run out, faded out, broken or been dropped

	// Guarded by Mixer.mu.
	start    int64 // the frame at which it begins
	heard    bool
	stopping bool
	fade     ramp // 0 to 1
	volume   ramp

	mu     sync.Mutex // guards what follows, and is held while decoding
	source pcm.Source // nil once closed, or if the file would not open
	file   *pcm.File
}

// A ramp is a level that moves towards a target at a steady rate.
type ramp struct {
	level, target float64
	step          float64 // for each frame
}

func steady(level float64) ramp { return ramp{level: level, target: level} }

// moveTo sets a target, and the number of frames that the range 0 to 1 takes.
func (r *ramp) moveTo(target float64, frames int64) {
	r.target, r.step = target, 1/float64(max(frames, 1))
}

func (r *ramp) advance(frames int) {
	reach := r.step * float64(frames)
	r.level = max(r.level-reach, min(r.target, r.level+reach))
}

func newTrack(c channel, volume float64) *track {
	return &track{channel: c, fade: steady(1), volume: steady(volume)}
}

// gain follows a quarter sine, so that a cross-fade keeps its loudness.
func (t *track) gain() float64 {
	return math.Sin(t.fade.level*math.Pi/2) * t.volume.level
}

func (t *track) isReady() bool {
	if t.ready == nil {
		return true
	}
	select {
	case <-t.ready:
		return true
	default:
		return false
	}
}

func (t *track) waitReady() {
	if t.ready != nil {
		<-t.ready
	}
}

func (t *track) read(dst []pcm.Frame) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.source == nil {
		return 0, io.EOF
	}
	return t.source.Read(dst)
}

// close waits for the file, so the game's goroutine calls release instead.
func (t *track) close() {
	t.waitReady()
	t.mu.Lock()
	defer t.mu.Unlock()
	if t.file != nil {
		t.file.Close()
	}
	t.source, t.file = nil, nil
}

func (t *track) release() {
	t.ended.Store(true)
	if t.path != "" {
		go t.close()
	}
}

// load opens the track's file on another goroutine, so that a slow disk holds
// up neither the frame nor the other sounds. speed 1 is the file's own pitch.
func (m *Mixer) load(t *track, path string, loop bool, speed float64) {
	t.path, t.ready = path, make(chan struct{})
	go func() {
		defer close(t.ready)
		m.opening <- struct{}{}
		defer func() { <-m.opening }()
		if t.ended.Load() {
			return
		}
		file, err := pcm.Open(m.library.files, path)
		if err != nil {
			m.reports.add(fileError(path, err))
			return
		}
		if loop {
			if err := file.Loop(); err != nil {
				m.reports.add(fileError(path, err))
			}
		}
		m.setFile(t, file, speed)
	}()
}

func (m *Mixer) setFile(t *track, file *pcm.File, speed float64) {
	t.file, t.source = file, pcm.Resample(file, float64(file.Rate())*speed, float64(m.rate))
}

func fileError(path string, err error) error {
	return fmt.Errorf("audio: %s: %w", path, err)
}

// add starts a track. If its channel is full, the oldest sound that is no bed makes way.
func (m *Mixer) add(t *track) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.closed {
		t.release()
		return
	}
	m.keepNewestLocked(maxTracks-1, Cut, func(other *track) bool {
		return other.channel == t.channel && (!other.isBed || other.stopping)
	})
	m.tracks = append(m.tracks, t)
}

// stop fades a track out. t may be nil.
func (m *Mixer) stop(t *track, fade time.Duration) {
	if t != nil {
		m.mu.Lock()
		defer m.mu.Unlock()
		m.stopLocked(t, fade)
	}
}

func (m *Mixer) stopLocked(t *track, fade time.Duration) {
	t.stopping = true
	t.fade.moveTo(0, m.frames(max(fade, declick)))
	if !t.heard {
		m.removeLocked(t)
	}
}

func (m *Mixer) removeLocked(t *track) {
	if i := slices.Index(m.tracks, t); i >= 0 {
		m.tracks = slices.Delete(m.tracks, i, i+1)
		t.release()
	}
}

// stopOneShots stops a channel's sounds, other than music and ambience.
func (m *Mixer) stopOneShots(c channel, fade time.Duration) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.keepNewestLocked(0, fade, func(t *track) bool { return t.channel == c && !t.isBed })
}

// keepNewestLocked stops all but the newest keep of the tracks that match.
func (m *Mixer) keepNewestLocked(keep int, fade time.Duration, match func(*track) bool) {
	// Going backwards, removing a track does not move those still to come.
	for i := len(m.tracks) - 1; i >= 0; i-- {
		if t := m.tracks[i]; match(t) {
			if keep--; keep < 0 {
				m.stopLocked(t, fade)
			}
		}
	}
}
