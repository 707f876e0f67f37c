// Package audio gives dialogue its sound. One call connects a [Mixer] to a box and
// to the scripts' events:
//
//	box.SetSound(audio.New(device.Open(), sounds, nil)) // sounds is any fs.FS
//
// The mixer then plays typing blips, menu sounds and recorded voice lines. Scripts
// can start music, ambience and effects. The game can do the same with
// [Mixer.PlayMusic], [Mixer.PlayAmbience] and [Mixer.PlaySound].
//
// The mixer makes blips and menu sounds by itself, so they need no files. Every
// other sound is a WAV, Ogg Vorbis, Opus, FLAC or MP3 file. The mixer finds the
// file by its name, and decodes it as it plays. A missing or broken file is
// reported, and play goes on.
//
// Call a Mixer's methods from the game's goroutine. Only [Mixer.Read] may run on
// another.
package audio

import (
	"fmt"
	"io/fs"
	"sync"
	"time"

	"github.com/hajimehoshi/ebiten/v2/audio"
)

// Options configures a [Mixer]. The zero value works.
type Options struct {
	// OnError hears of each missing or broken file and each misused action,
	// once. It runs on the game's goroutine, inside a call to the Mixer. A
	// missing file's error matches [fs.ErrNotExist]. The default logs.
	OnError func(error)

	// Fade is how long music and ambience take to cross-fade when nothing else
	// is asked for. Zero means one second; [Cut] means no fade.
	Fade time.Duration

	// Duck is the volume of music and ambience under a voice line. Zero means
	// 0.35; 1 turns ducking off.
	Duck float64
}

const (
	defaultFade = time.Second
	defaultDuck = 0.35
	silentRate  = 48000 // without a context
	// latency is how far the device reads ahead: short enough that blips keep
	// up with the text, long enough to outlast a slow frame in a browser.
	latency = 60 * time.Millisecond
)

// A Mixer plays all of a game's dialogue sound through one Ebitengine player.
// It implements ui.Sound.
type Mixer struct {
	options Options
	rate    int
	player  *audio.Player // nil when silent
	library library
	reports reports
	opening chan struct{} // holds one for each file being opened

	// These belong to the game's goroutine.
	music    *bed
	ambience []*bed
	language string
	blips    map[string]Blip
	nextBlip int64 // the earliest frame at which another blip may start
	lastBlip int64 // the frame at which the latest one starts
	lastCue  struct {
		name  string
		start int64
	}
	binding binding

	// mu guards what the game shares with Read. It is never held while a file
	// is read, so the game never waits for one.
	mu      sync.Mutex
	tracks  []*track
	volumes [channelCount]float64
	paused  bool
	closed  bool
	now     int64 // frames mixed so far

	output output
}

// New returns a mixer that plays on the game's audio context and finds sounds
// in files. With a nil ctx it makes no noise but otherwise works: it keeps
// track of the music, reports missing files and knows how long voice lines
// are. With nil files only blips and cues sound. options may be nil.
func New(ctx *audio.Context, files fs.FS, options *Options) *Mixer {
	m := &Mixer{rate: silentRate, library: newLibrary(files), opening: make(chan struct{}, maxOpening)}
	if options != nil {
		m.options = *options
	}
	if m.options.Fade == 0 {
		m.options.Fade = defaultFade
	}
	if m.options.Duck = clampVolume(m.options.Duck); m.options.Duck == 0 {
		m.options.Duck = defaultDuck
	}
	m.reports.handler = m.options.OnError
	for c := range m.volumes {
		m.volumes[c] = 1
	}
	if ctx == nil {
		return m
	}
	m.rate = ctx.SampleRate()
	player, err := ctx.NewPlayerF32(m)
	if err != nil {
		m.report(fmt.Errorf("audio: %w", err))
		return m
	}
	m.player = player
	player.SetBufferSize(latency)
	player.Play()
	return m
}

// Update hands Options.OnError the faults that were found while playing, such
// as a file that breaks half way. Starting any sound does the same, so only a
// game that wants to hear of them at once needs to call it every frame.
func (m *Mixer) Update() { m.reports.deliver() }

// Close silences the mixer for good, closes its files and undoes [Mixer.Bind].
func (m *Mixer) Close() {
	m.Bind(nil)
	if m.player != nil {
		m.player.PauseAndStopReading()
	}
	m.mu.Lock()
	tracks := m.tracks
	m.tracks, m.closed = nil, true
	m.mu.Unlock()
	for _, t := range tracks {
		t.close()
	}
	m.Update()
}

// frames converts a duration to frames of output.
func (m *Mixer) frames(d time.Duration) int64 {
	return int64(d.Seconds() * float64(m.rate))
}
