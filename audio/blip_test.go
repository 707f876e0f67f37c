package audio_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/audio"
)

var (
	presetNames = strings.Fields("default soft low deep high child gruff robot retro chime ghost whisper typewriter")
	cueNames    = strings.Fields("open close advance move confirm expire")
	cast        = strings.Fields("Blacksmith Guard King Zoe Mira Innkeeper Ada Tomas 灯台守 Ñandú")
)

func blipOf(t *testing.T, voice string, letter rune) recording {
	r := newRig(t, nil)
	r.Blip(voice, letter)
	return r.record(400 * ms)
}

// checkShape requires a sound of moderate level that grows from and dies to nothing.
func checkShape(t *testing.T, name string, s recording) {
	t.Helper()
	if peak := s.peak(); peak < 0.04 || peak > 0.4 {
		t.Errorf("%s: peak = %.3f", name, peak)
	}
	end := len(s)
	for end > 10 && s[end-1] == 0 {
		end--
	}
	if edge := max(s[:5].peak(), s[end-5:end].peak()); edge > 0.001 || end == len(s) {
		t.Errorf("%s: starts or ends with a click of %.4f", name, edge)
	}
}

func TestVoicesAreDistinctStableAndClickFree(t *testing.T) {
	var heard []recording
	for _, voice := range slices.Concat(presetNames, cast) {
		s := blipOf(t, voice, 'a')
		checkShape(t, voice, s)
		if !slices.Equal(s, blipOf(t, strings.ToUpper(voice), 'A')) {
			t.Errorf("%s depends on the run or on letter case", voice)
		}
		if slices.ContainsFunc(heard, func(other recording) bool { return slices.Equal(s, other) }) {
			t.Errorf("%s sounds like another voice", voice)
		}
		heard = append(heard, s)
	}
}

func TestLettersHaveTheirOwnPitch(t *testing.T) {
	if slices.Equal(blipOf(t, "soft", 'a'), blipOf(t, "soft", 'あ')) {
		t.Error("two letters sound the same")
	}
}

func TestSilentBlips(t *testing.T) {
	for _, r := range " \n.,!…。" {
		if blipOf(t, "low", r).peak() != 0 {
			t.Errorf("%q makes a sound", r)
		}
	}
	if blipOf(t, "none", 'a').peak() != 0 {
		t.Error(`the voice "none" makes a sound`)
	}
	r := newRig(t, sounds())
	r.PlayVoice("hello")
	r.SetBlip("Zoe", audio.Blip{Pitch: tickHz})
	r.Blip("Zoe", 'a')
	r.expect("under a recording", gains{helloHz: 1})

	r = newRig(t, nil)
	r.SetVolume("blips", 0)
	r.Blip("low", 'a')
	if r.record(100*ms).peak() != 0 {
		t.Error("a muted blip makes a sound")
	}
}

func TestBlipRateIsLimitedAndEven(t *testing.T) {
	for _, lump := range []time.Duration{5 * ms, 20 * ms, 60 * ms} {
		r := newRig(t, nil)
		r.SetBlip("Zoe", audio.Blip{Length: 30 * ms, Interval: 100 * ms})
		var heard recording
		for range 3 * time.Second / lump {
			for range 10 {
				r.Blip("Zoe", 'a')
			}
			heard = append(heard, r.record(lump)...)
		}
		if got := heard.bursts(); got != 30 {
			t.Errorf("read in lumps of %v: %d blips in 3 s, want 30", lump, got)
		}
	}
}

func TestOwnBlips(t *testing.T) {
	r := newRig(t, sounds())
	r.SetBlip("Zoe", audio.Blip{Pitch: tickHz, Length: 100 * ms})
	r.Blip("zoe", 'a')
	if heard := r.record(100 * ms); heard.gain(tickHz) < 0.2 || heard.gain(tickHz-100) > 0.02 {
		t.Errorf("gain = %.3f at the pitch asked for", heard.gain(tickHz))
	}
	r.SetBlip("Zoe", audio.Blip{File: "coin", Volume: 0.5})
	r.Blip("Zoe", 'a')
	r.record(10 * ms)
	r.expect("from a file", gains{coinHz: 0.5})
}

func TestAbsurdBlipsAreHarmless(t *testing.T) {
	for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e-300} {
		for wave := audio.Wave(-1); wave < 9; wave++ {
			r := newRig(t, nil)
			r.SetBlip("odd", audio.Blip{Wave: wave, Pitch: x, Range: x, Glide: x, Length: math.MaxInt64, Interval: -1})
			r.Blip("odd", 'a')
			if peak := r.record(time.Second).peak(); !(peak < 0.7) {
				t.Errorf("wave %d with %g: peak = %g", wave, x, peak)
			}
		}
	}
}

func TestCues(t *testing.T) {
	for _, name := range cueNames {
		r, twice := newRig(t, nil), newRig(t, nil)
		r.Cue(name)
		heard := r.record(500 * ms)
		checkShape(t, name, heard)
		r.expectFaults()
		twice.Cue(name)
		twice.Cue(name)
		if !slices.Equal(heard, twice.record(500*ms)) {
			t.Errorf("%s is louder for being asked for twice", name)
		}
	}
	r := newRig(t, nil)
	r.Cue("whoosh")
	r.expectFaults(`no cue "whoosh"`)
}
