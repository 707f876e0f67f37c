package audio_test

import (
	"fmt"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/audio"
)

func TestVoiceDucksMusicAndAmbienceOnly(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayMusic("town", cut)
	r.PlayAmbience("rain", cut)
	if length, ok := r.PlayVoice("hello"); !ok || length != time.Second {
		t.Fatalf("PlayVoice = %v, %v", length, ok)
	}
	r.record(300 * ms)
	r.PlaySound("coin", nil)
	r.expect("speaking", gains{helloHz: 1, townHz: 0.35, rainHz: 0.35, coinHz: 1})
	r.record(1500 * ms)
	r.expect("afterwards", gains{townHz: 1, rainHz: 1})
}

func TestMutedVoiceDoesNotDuck(t *testing.T) {
	r := newRig(t, sounds())
	r.SetVolume("voice", 0)
	r.PlayMusic("town", cut)
	r.PlayVoice("hello")
	r.record(300 * ms)
	r.expect("muted", gains{townHz: 1})
}

func TestLineWithoutARecordingStopsTheLastAndIsNoFault(t *testing.T) {
	r := newRig(t, sounds())
	// The name of an effect, or of another language's folder, is not a recording.
	for _, id := range []string{"unrecorded", "", "coin", "../coin", "pt"} {
		r.PlayVoice("hello")
		r.record(100 * ms)
		if _, ok := r.PlayVoice(id); ok {
			t.Errorf("%q has a recording", id)
		}
		r.record(50 * ms)
		r.expect(id, nil)
	}
	r.expectFaults()
}

func TestBrokenRecording(t *testing.T) {
	r := newRig(t, fstest.MapFS{"voice/hello.mp3": {Data: []byte("ID3")}})
	if _, ok := r.PlayVoice("hello"); ok {
		t.Error("a broken recording plays")
	}
	r.expectFaults("voice/hello.mp3")
}

func TestPauseHoldsTheVoiceButNotTheMusic(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayMusic("town", cut)
	r.PlayVoice("hello")
	r.record(500 * ms)
	r.SetPaused(true)
	r.record(3 * time.Second)
	r.expect("paused", gains{townHz: 1})
	r.SetPaused(false)
	r.record(350 * ms)
	r.expect("resumed", gains{helloHz: 1, townHz: 0.35})
	r.record(time.Second)
	r.expect("over", gains{townHz: 1})
}

func TestVoiceStoppedWhilePausedStaysSilent(t *testing.T) {
	r := newRig(t, sounds())
	r.PlayVoice("hello")
	r.record(100 * ms)
	r.SetPaused(true)
	r.record(100 * ms)
	r.StopVoice()
	r.SetPaused(false)
	if peak := r.record(100 * ms).peak(); peak != 0 {
		t.Errorf("peak = %.3f", peak)
	}
}

func TestVoiceLanguage(t *testing.T) {
	files := sounds()
	files["voice/pt/goodbye.wav"] = wav(olaHz, 100*ms)
	for tag, hertz := range map[string]float64{"pt": olaHz, "pt-BR": olaHz, "pt_BR": olaHz, "ja": helloHz, "": helloHz} {
		r := newRig(t, files)
		r.SetVoiceLanguage(tag)
		r.PlayVoice("hello")
		r.expect(tag, gains{hertz: 1})
		if _, ok := r.PlayVoice("goodbye"); ok != (hertz == olaHz) {
			t.Errorf("%q: a line recorded only in Portuguese plays: %v", tag, ok)
		}
	}
}

func BenchmarkUnrecordedLineAmongManyRecordings(b *testing.B) {
	files := fstest.MapFS{}
	for i := range 5000 {
		files[fmt.Sprintf("voice/chapter_line_%04d.ogg", i)] = &fstest.MapFile{}
	}
	m := audio.New(nil, files, nil)
	for i := 0; b.Loop(); i++ {
		m.PlayVoice(fmt.Sprintf("chapter_aside_%04d", i))
	}
}
