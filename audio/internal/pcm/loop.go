package pcm

import (
	"fmt"
	"io"
	"math"
)

// maxKeptFrames is the longest loop that is played from memory: 2 MB, or about five seconds.
const maxKeptFrames = 1 << 18

// A loop is the part of a file that repeats.
//
// Nothing seeks: a zip archive cannot, and lossy decoders give other samples after a jump.
// A lap is a new pass through the file. So that skipping the introduction does not hold up
// the mix, the next lap does that a little at a time, while this lap plays. A short loop
// leaves no time for that, and is kept in memory.
type loop struct {
	start, end int64 // in frames; end is the first frame after the loop

	nextLap *stream

	kept     []Frame // nil unless the loop is kept
	replayAt int     // the place in kept, or -1 during the first lap
}

// Loop makes the file repeat with no gap, between its loop points if it has any. Call it
// before Read. An error says why the loop points are no use; the whole file then repeats.
func (f *File) Loop() error {
	f.loop = &loop{end: math.MaxInt64, replayAt: -1}
	if wav, ok := f.stream.decoder.(*wavDecoder); ok {
		wav.readLateChunks(f.fsys, f.path, f.stream.tags)
	}
	if len(f.stream.tags) == 0 {
		return nil
	}
	frames, err := f.countFrames()
	if err != nil || frames == 0 {
		return nil // Read reports the damage when it gets there.
	}
	start, end, err := f.stream.tags.points(f.Rate(), frames)
	if err != nil {
		return fmt.Errorf("%w, so the whole file loops; correct or remove the loop points", err)
	}
	f.loop.start, f.loop.end = start, end
	if end-start <= maxKeptFrames {
		f.loop.kept = make([]Frame, 0, end-start)
	}
	return nil
}

// readLoop fills the start of dst, or starts a new lap.
func (f *File) readLoop(dst []Frame) (int, error) {
	l, s := f.loop, f.stream
	switch {
	case l.replayAt >= 0:
		n := copy(dst, l.kept[l.replayAt:])
		l.replayAt = (l.replayAt + n) % len(l.kept)
		return n, nil
	case s.position < l.start:
		return s.read(dst[:min(int64(len(dst)), l.start-s.position)])
	case s.position == l.end:
		return 0, f.startLap()
	}
	n, err := s.read(dst[:min(int64(len(dst)), l.end-s.position)])
	switch {
	case err == io.EOF && s.position > l.start:
		err = f.startLap()
	case err != nil:
	case l.kept != nil:
		l.kept = append(l.kept, dst[:n]...)
	case l.start > 0:
		played := float64(s.position-l.start) / float64(l.end-l.start)
		err = f.prepareLap(int64(played * float64(l.start)))
	}
	return n, err
}

// prepareLap brings the next lap to a position.
func (f *File) prepareLap(position int64) (err error) {
	if f.loop.nextLap == nil {
		if f.loop.nextLap, err = openStream(f.fsys, f.path); err != nil {
			f.loop.nextLap = nil
			return err
		}
	}
	return f.loop.nextLap.skipTo(position)
}

func (f *File) startLap() error {
	l := f.loop
	f.stream.close()
	if l.kept != nil {
		l.replayAt = 0
		return nil
	}
	if err := f.prepareLap(l.start); err != nil {
		return err
	}
	f.stream, l.nextLap = l.nextLap, nil
	return nil
}
