package pcm_test

import (
	"bytes"
	"encoding/binary"
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/audio/internal/pcm"
)

// looped have loop points at these frames.
var looped = []string{"loop.ogg", "loop.flac", "loop.mp3", "loop-utf16.mp3", "loop.opus"}

const loopStart, loopEnd = 2205, 6615

// checkLaps compares three laps of f with the file played straight through.
func checkLaps(t *testing.T, f *pcm.File, data []byte, start, end int) {
	t.Helper()
	once, _ := drain(mustOpen(t, data), 1<<30)
	want := slices.Concat(once[:end], once[start:end], once[start:end])
	got, err := drain(f, len(want))
	if err != nil || !slices.Equal(got[:len(want)], want) {
		t.Errorf("it does not loop from %d to %d (error: %v)", start, end, err)
	}
}

func mustLoop(t *testing.T, data []byte) *pcm.File {
	t.Helper()
	f := mustOpen(t, data)
	if err := f.Loop(); err != nil {
		t.Fatal(err)
	}
	return f
}

func TestLoopTags(t *testing.T) {
	for _, name := range looped {
		t.Run(name, func(t *testing.T) {
			data := fixture(t, name)
			checkLaps(t, mustLoop(t, data), data, loopStart, loopEnd)
		})
	}
}

// samplerWAV makes a mono file whose samples count up. last is the loop's last frame.
func samplerWAV(frames, first, last int, loopFirst bool) []byte {
	le := binary.LittleEndian
	chunk := func(name string, body []byte) []byte {
		return append(le.AppendUint32([]byte(name), uint32(len(body))), body...)
	}
	var samples []byte
	for i := range frames {
		samples = le.AppendUint16(samples, uint16(i%65521))
	}
	loop := make([]byte, 60)
	le.PutUint32(loop[28:], 1)
	le.PutUint32(loop[44:], uint32(first))
	le.PutUint32(loop[48:], uint32(last))
	chunks := [][]byte{chunk("data", samples), chunk("LIST", []byte("INFO")), chunk("smpl", loop)}
	if loopFirst {
		slices.Reverse(chunks)
	}
	format := chunk("fmt ", []byte("\x01\x00\x01\x00\x44\xac\x00\x00\x88\x58\x01\x00\x02\x00\x10\x00"))
	return chunk("RIFF", slices.Concat([]byte("WAVE"), format, slices.Concat(chunks...)))
}

func TestSamplerChunks(t *testing.T) {
	for name, c := range map[string]struct{ frames, first, last, wantEnd int }{
		"short":        {1000, 100, 499, 500},
		"one frame":    {1000, 100, 100, 101},
		"past the end": {1000, 100, 1000, 1000},
		"empty":        {1000, 0, 0, 1000},
		"long":         {300000, 20000, 289999, 290000},
		"long, from 0": {300000, 0, 289999, 290000},
	} {
		t.Run(name, func(t *testing.T) {
			for _, loopFirst := range []bool{false, true} {
				data := samplerWAV(c.frames, c.first, c.last, loopFirst)
				checkLaps(t, mustLoop(t, data), data, c.first, c.wantEnd)
			}
		})
	}
}

// meteredFS hides Seek, as a zip archive does, and counts what is read and left open.
type meteredFS struct {
	fs.FS
	bytes, open int
}

type meteredFile struct {
	fs.File
	meter *meteredFS
}

func (m *meteredFS) Open(name string) (fs.File, error) {
	file, err := m.FS.Open(name)
	m.open++
	return meteredFile{file, m}, err
}

func (f meteredFile) Read(p []byte) (int, error) {
	n, err := f.File.Read(p)
	f.meter.bytes += n
	return n, err
}

func (f meteredFile) Close() error {
	f.meter.open--
	return f.File.Close()
}

func TestALongIntroductionIsSkippedLittleByLittle(t *testing.T) {
	const start, end = 400000, 700000
	meter := &meteredFS{FS: fstest.MapFS{"sound": {Data: samplerWAV(end, start, end-1, false)}}}
	f, err := pcm.Open(meter, "sound")
	if err != nil {
		t.Fatal(err)
	}
	if err := f.Loop(); err != nil {
		t.Fatal(err)
	}
	block := make([]pcm.Frame, 512)
	for played := 0; played < 2*end; played += len(block) {
		meter.bytes = 0
		if _, err := f.Read(block); err != nil || meter.bytes > 64<<10 {
			t.Fatalf("at frame %d one block read %d bytes (error: %v)", played, meter.bytes, err)
		}
		at := played
		if at >= end {
			at = start + (at-start)%(end-start)
		}
		if want := float32(int16(at%65521)) / (1 << 15); block[0][0] != want {
			t.Fatalf("frame %d is not the file's frame %d", played, at)
		}
	}
	f.Close()
	if meter.open != 0 {
		t.Errorf("%d files are left open", meter.open)
	}
}

func TestBadLoopPointsAreReportedAndTheWholeFileLoops(t *testing.T) {
	for value, want := range map[string]string{"one": "LOOP", "9.9": "starts at sample 218295", "-10": "neither", "NaN": "neither"} {
		data := bytes.Replace(fixture(t, "loop.flac"), []byte("start=0.1"), []byte("start="+value), 1)
		f := mustOpen(t, data)
		if err := f.Loop(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: error = %v, want %q", value, err, want)
		}
		checkLaps(t, f, data, 0, f.Rate()/2)
	}
}
