package audio_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"testing/synctest"
	"time"

	"github.com/palaver/palaver/audio"
)

var cut = &audio.PlayOptions{Fade: audio.Cut}

func TestReadFillsAnyBufferWithTheSameStream(t *testing.T) {
	whole, pieces := newRig(t, sounds()), newRig(t, sounds())
	whole.PlayMusic("town", cut)
	pieces.PlayMusic("town", cut)
	want, got := make([]byte, 7*1500), make([]byte, 7*1500)
	whole.Read(want)
	for piece := range slices.Chunk(got, 7) {
		if n, err := pieces.Read(piece); n != 7 || err != nil {
			t.Fatalf("Read = %d, %v", n, err)
		}
	}
	if !bytes.Equal(got, want) || bytes.Count(got, []byte{0}) > len(got)/2 {
		t.Error("the stream is silent, or depends on how it is read")
	}
}

func TestMusicLoopsUnchanged(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayMusic("town", cut)
	for i, x := range r.record(time.Second) {
		if want := toneLevel * math.Sin(2*math.Pi*townHz*float64(i)/rate); i > rate/50 && math.Abs(x-want) > 1e-4 {
			t.Fatalf("sample %d = %f, want %f", i, x, want)
		}
	}
}

func TestCompressedMusicKeepsItsPitch(t *testing.T) {
	for _, name := range []string{"mono22.ogg", "stereo44.mp3"} {
		r := newRig(t, fstest.MapFS{name: fixture(t, name)})
		r.PlayMusic(name, cut)
		if got := r.record(2*time.Second).gain(440) * toneLevel; math.Abs(got-0.5) > 0.04 {
			t.Errorf("%s: 440 Hz has level %.3f, want 0.5", name, got)
		}
	}
}

func TestCrossFadeKeepsItsLoudness(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayMusic("town", cut)
	r.record(100 * ms)
	r.PlayMusic("cave", &audio.PlayOptions{Fade: 2 * time.Second})
	r.record(950 * ms)
	r.expect("half way", gains{townHz: math.Sqrt(0.5), caveHz: math.Sqrt(0.5)})
	r.record(time.Second)
	r.expect("afterwards", gains{caveHz: 1})
	r.StopMusic(0)
	r.record(time.Second)
	r.expect("stopped", nil)
}

func TestNoChangeClicks(t *testing.T) {
	for name, change := range map[string]func(*rig){
		"stop":   func(r *rig) { r.StopMusic(audio.Cut) },
		"cut":    func(r *rig) { r.PlayMusic("cave", cut) },
		"mute":   func(r *rig) { r.SetVolume("master", 0) },
		"soften": func(r *rig) { r.PlayMusic("town", &audio.PlayOptions{Volume: 0.1, Fade: audio.Cut}) },
	} {
		r := newRig(t, sounds())
		r.PlayMusic("town", cut)
		heard := r.record(56 * ms) // a whole number of blocks, ending near a crest
		change(r)
		if step := append(heard, r.record(100*ms)...).steepest(); step > 0.012 {
			t.Errorf("%s: a step of %.3f", name, step)
		}
	}
}

func TestTheSameMusicCarriesOn(t *testing.T) {
	asked, left := newRig(t, sounds()), newRig(t, sounds())
	for _, r := range []*rig{asked, left} {
		r.PlayMusic("town", cut)
		r.record(123 * ms)
	}
	asked.PlayMusic("Town.wav", nil)
	if !slices.Equal(asked.record(200*ms), left.record(200*ms)) {
		t.Error("asking again for the same file changed the sound")
	}
}

func TestJingleEnds(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayMusic("town", &audio.PlayOptions{Once: true})
	r.expect("at once", gains{townHz: 1})
	r.record(200 * ms)
	r.expect("after its end", nil)
	if got := r.Music(); got != "" {
		t.Errorf("Music = %q after the end", got)
	}
}

func TestAmbienceReplacesOrLayers(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayAmbience("rain", nil)
	r.record(time.Second)
	r.PlayAmbience("wind", &audio.PlayOptions{Layer: true, Volume: 0.5})
	r.record(time.Second)
	r.PlaySound("coin", nil)
	r.expect("layered", gains{rainHz: 1, windHz: 0.5, coinHz: 1})
	r.StopAmbience("RAIN", 0)
	r.record(time.Second)
	r.expect("one stopped", gains{windHz: 0.5})
	r.PlayAmbience("rain", nil)
	r.record(time.Second)
	r.expect("replaced", gains{rainHz: 1})
	if got := r.Ambience(); !slices.Equal(got, []string{"rain"}) {
		t.Errorf("Ambience = %q", got)
	}
}

func TestEachChannelHasItsVolume(t *testing.T) {
	for channel, want := range map[string]gains{
		"music":   {townHz: 0.25, coinHz: 1, rainHz: 1, tickHz: 1},
		"effects": {townHz: 1, coinHz: 0.25, rainHz: 0.25, tickHz: 1},
		"menu":    {townHz: 1, coinHz: 1, rainHz: 1, tickHz: 0.25},
		"master":  {townHz: 0.25, coinHz: 0.25, rainHz: 0.25, tickHz: 0.25},
	} {
		files := sounds()
		files["cues/move.wav"] = wav(tickHz, 200*ms)
		r := newRig(t, files)
		r.SetVolume(channel, 0.25)
		r.PlayMusic("town", cut)
		r.PlayAmbience("rain", cut)
		r.PlaySound("coin", nil)
		r.Cue("move")
		r.record(20 * ms)
		r.expect(channel, want)
	}
}

func TestBadVolumes(t *testing.T) {
	r := newRig(t, nil)
	for given, want := range map[float64]float64{-1: 0, 7: 1, math.NaN(): 0} {
		r.SetVolume("music", given)
		if r.Volume("music") != want {
			t.Errorf("volume %g became %g", given, r.Volume("music"))
		}
	}
	r.SetVolume("sfx", 1)
	r.expectFaults(`no channel "sfx"`)
}

func TestLoudMixIsLimitedNotClipped(t *testing.T) {
	files := fstest.MapFS{}
	for i := range 15 {
		files[fmt.Sprint(i, ".wav")] = wav(coinHz, time.Second)
	}
	r := newRig(t, files)
	for name := range files {
		r.PlaySound(name, nil)
	}
	if peak := r.record(100 * ms).peak(); peak > 1 || peak < 0.8 {
		t.Errorf("peak = %.3f", peak)
	}
	if heard := r.record(100 * ms); heard.gain(3*coinHz) > 0.01*heard.gain(coinHz) {
		t.Errorf("distortion of %.3f", heard.gain(3*coinHz)/heard.gain(coinHz))
	}
}

func TestEffectsThatStartTogetherDoNotAddUp(t *testing.T) {
	r := newRig(t, sounds())
	for range 5 {
		r.PlaySound("coin", nil)
	}
	r.expect("skipping", gains{coinHz: 1})
}

// expectFaults checks the reports so far, each by a part of its message.
func (r *rig) expectFaults(want ...string) {
	r.t.Helper()
	if !slices.EqualFunc(r.faults, want, func(err error, part string) bool { return strings.Contains(err.Error(), part) }) {
		r.t.Fatalf("faults = %q, want %q", r.faults, want)
	}
}

func TestMissingFileIsReportedOnce(t *testing.T) {
	for _, files := range []fs.FS{sounds(), nil} {
		r := &rig{t: t}
		r.Mixer = audio.New(nil, files, &audio.Options{OnError: func(err error) { r.faults = append(r.faults, err) }})
		r.PlayMusic("castle", nil)
		r.PlaySound("castle", nil)
		r.expectFaults("castle")
		if !errors.Is(r.faults[0], fs.ErrNotExist) || r.Music() != "castle" {
			t.Errorf("fault = %v, Music = %q", r.faults[0], r.Music())
		}
	}
}

func TestBrokenFilesAreReportedInUpdateAndPlayGoesOn(t *testing.T) {
	files := sounds()
	files["junk.ogg"] = &fstest.MapFile{Data: []byte("not a sound")}
	files["torn.ogg"] = fixture(t, "long.ogg")
	files["torn.ogg"].Data = files["torn.ogg"].Data[:len(files["torn.ogg"].Data)-100]
	r := newRig(t, files)
	r.PlayAmbience("rain", cut)
	r.PlayMusic("torn", cut)
	if r.record(500*ms).gain(440) < 2 {
		t.Error("the good part of the file did not play")
	}
	r.record(8 * time.Second)
	r.expectFaults() // Read runs on the device's goroutine, and must not report
	r.Update()
	r.expectFaults("torn.ogg: the file is cut short")
	r.PlaySound("junk", nil)
	r.expect("afterwards", gains{rainHz: 1})
	r.Update()
	r.expectFaults("torn.ogg", "junk.ogg: not a WAV")
}

// watchedFS counts open sound files, which cannot seek, and can hold up opening them.
type watchedFS struct {
	fs.FS
	open atomic.Int64
	gate chan struct{}
}

type watchedFile struct {
	fs.File
	open *atomic.Int64
}

func (w *watchedFS) Open(name string) (fs.File, error) {
	f, err := w.FS.Open(name)
	if err != nil || !strings.HasSuffix(strings.ToLower(name), ".wav") {
		return f, err
	}
	if w.gate != nil {
		<-w.gate
	}
	w.open.Add(1)
	return watchedFile{f, &w.open}, nil
}

func (f watchedFile) Close() error {
	f.open.Add(-1)
	return f.File.Close()
}

// If a call waited for the file, synctest would report a deadlock.
func TestStartingMusicDoesNotWaitForTheFile(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		files := &watchedFS{FS: sounds(), gate: make(chan struct{})}
		m := audio.New(nil, files, nil)
		defer m.Close()
		m.PlayMusic("cave", cut)
		m.PlayMusic("town", cut)
		close(files.gate)
		if got := record(m, time.Second).gain(townHz); got < 0.98 {
			t.Errorf("gain = %.2f once the file is open", got)
		}
	})
}

func TestOpenFilesAreBoundedAndClosed(t *testing.T) {
	for _, listening := range []time.Duration{0, 3 * ms} {
		synctest.Test(t, func(t *testing.T) {
			all, long := sounds(), wav(coinHz, 2*time.Second)
			for i := range 300 {
				all[fmt.Sprint(i, ".wav")] = long
			}
			files := &watchedFS{FS: all}
			m := audio.New(nil, files, &audio.Options{Fade: time.Minute})
			for i := range 100 {
				m.PlayMusic(fmt.Sprint(i), nil)
				m.PlaySound(fmt.Sprint(100+i), nil)
				m.PlayAmbience(fmt.Sprint(200+i), &audio.PlayOptions{Layer: true})
				m.PlayVoice("hello")
				record(m, listening)
			}
			synctest.Wait()
			if n := files.open.Load(); n < 3 || n > 70 {
				t.Errorf("%d files are open", n)
			}
			m.Close()
			m.PlayMusic("town", nil)
			synctest.Wait()
			if n := files.open.Load(); n != 0 {
				t.Errorf("%d files are open after Close", n)
			}
		})
	}
}

// This is for the race detector: the device reads while the game plays.
func TestReadBesideTheGame(t *testing.T) {
	r := newRig(t, sounds())
	var device sync.WaitGroup
	var done atomic.Bool
	device.Go(func() {
		for !done.Load() {
			if peak := r.record(5 * ms).peak(); !(peak <= 1) {
				t.Errorf("peak = %f", peak)
			}
		}
	})
	for i := range 300 {
		r.PlayMusic([]string{"town", "cave"}[i/2%2], &audio.PlayOptions{Once: i%3 == 0})
		r.PlaySound("coin", nil)
		r.Blip("low", 'a')
		r.Cue("move")
		r.PlayVoice([]string{"hello", "none"}[i%2])
		r.SetPaused(i%5 == 0)
		r.SetVolume("music", float64(i%4)/3)
	}
	r.Close()
	done.Store(true)
	device.Wait()
	r.expectFaults()
}

func BenchmarkMixSecondOfResampledOgg(b *testing.B) {
	m := audio.New(nil, fstest.MapFS{"long.ogg": fixture(b, "long.ogg")}, nil)
	defer m.Close()
	m.PlayMusic("long", nil)
	buf := make([]byte, 8*rate)
	for b.Loop() {
		m.Read(buf)
	}
}

func BenchmarkPlayVoice(b *testing.B) {
	m := audio.New(nil, fstest.MapFS{"voice/long.ogg": fixture(b, "long.ogg")}, nil)
	defer m.Close()
	for b.Loop() {
		m.PlayVoice("long")
	}
}
