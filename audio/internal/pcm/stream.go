package pcm

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"slices"
)

// format describes what a decoder produces.
type format struct {
	rate     int
	channels int
}

const (
	minRate, maxRate = 1000, 768000
	maxChannels      = 8
)

func (f format) check() error {
	switch {
	case f.rate < minRate || f.rate > maxRate:
		return fmt.Errorf("a sample rate of %d Hz cannot be played", f.rate)
	case f.channels < 1 || f.channels > maxChannels:
		return fmt.Errorf("%d channels cannot be played; export it as mono or stereo", f.channels)
	}
	return nil
}

var errFormatChanges = errors.New("the sample rate or the channels change part way, as when files are joined; export it again")

// A decoder reads one kind of file. Its user calls either next or count.
type decoder interface {
	// next returns the next block of interleaved samples, which may be empty and is
	// valid until the next call. After the last block it returns io.EOF.
	next() ([]float32, error)
	// count returns how many frames next would give in all.
	count() (int64, error)
}

// A stream is one pass through a file.
type stream struct {
	file     fs.File
	decoder  decoder
	format   format
	tags     loopTags
	pending  []float32 // decoded, and not yet read
	position int64     // frames read or skipped
}

func openStream(fsys fs.FS, path string) (_ *stream, err error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			file.Close()
		}
	}()
	defer catch(&err)
	s := &stream{file: file, tags: loopTags{}}
	if s.decoder, s.format, err = newDecoder(bufio.NewReaderSize(file, 16<<10), s.tags); err != nil {
		return nil, unexpectedEnd(err)
	}
	return s, s.format.check()
}

// otherFormats names what is often found under a sound file's name.
var otherFormats = []struct {
	offset      int
	magic, name string
}{
	{4, "ftyp", "an MP4 (AAC) file"},
	{0, "FORM", "an AIFF file"},
	{0, "MThd", "a MIDI file"},
	{0, "\x1a\x45\xdf\xa3", "a WebM file"},
	{0, "\x30\x26\xb2\x75", "a WMA file"},
}

func newDecoder(r *bufio.Reader, tags loopTags) (decoder, format, error) {
	const playable = "WAV, Ogg Vorbis, Opus, FLAC or MP3"
	for _, other := range otherFormats {
		if hasMagic(r, other.offset, other.magic) {
			return nil, format{}, fmt.Errorf("%s cannot be played; export it as %s", other.name, playable)
		}
	}
	if err := readID3(r, tags); err != nil {
		return nil, format{}, err
	}
	head, err := r.Peek(4)
	if err != nil {
		return nil, format{}, err
	}
	switch string(head) {
	case "RIFF", "RF64":
		return newWAVDecoder(r, tags)
	case "OggS":
		return newOggDecoder(r, tags)
	case "fLaC":
		return newFLACDecoder(r, tags)
	}
	if findFirstMP3Frame(r) {
		return newMP3Decoder(r)
	}
	return nil, format{}, errors.New("not a " + playable + " file")
}

func hasMagic(r *bufio.Reader, offset int, magic string) bool {
	head, err := r.Peek(offset + len(magic))
	return err == nil && string(head[offset:]) == magic
}

// unexpectedEnd is for errors from where the file must not end.
func unexpectedEnd(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errCutShort
	}
	return err
}

// prime decodes the first block. A sound may be empty.
func (s *stream) prime() (err error) {
	defer catch(&err)
	if err := s.fill(); err != io.EOF {
		return err
	}
	return nil
}

func (s *stream) fill() (err error) {
	for len(s.pending) == 0 && err == nil {
		s.pending, err = s.decoder.next()
	}
	return err
}

// take returns the samples of at least one frame, and of at most limit frames.
func (s *stream) take(limit int64) ([]float32, error) {
	if err := s.fill(); err != nil {
		return nil, err
	}
	frames := min(limit, int64(len(s.pending)/s.format.channels))
	samples := s.pending[:int(frames)*s.format.channels]
	s.pending = s.pending[len(samples):]
	s.position += frames
	return samples, nil
}

// read fills the start of dst, which must not be empty.
func (s *stream) read(dst []Frame) (int, error) {
	samples, err := s.take(int64(len(dst)))
	n := len(samples) / s.format.channels
	toStereo(dst[:n], samples, s.format.channels)
	return n, err
}

func (s *stream) skipTo(position int64) (err error) {
	for s.position < position && err == nil {
		_, err = s.take(position - s.position)
	}
	return unexpectedEnd(err)
}

func (s *stream) close() {
	if s.file != nil {
		s.file.Close() // nothing was written, so nothing can be lost
		s.file = nil
	}
}

// resize returns a slice of length n that reuses s if it can.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// toStereo copies mono and stereo. Formats disagree on the order of surround
// channels, so those are folded to mono, which loses none of them.
func toStereo(dst []Frame, samples []float32, channels int) {
	if channels == 2 {
		for i := range dst {
			dst[i] = Frame{clampSample(samples[2*i]), clampSample(samples[2*i+1])}
		}
		return
	}
	scale := float32(1 / math.Sqrt(float64(channels)))
	for i := range dst {
		var sum float32
		for _, s := range samples[i*channels:][:channels] {
			sum += clampSample(s)
		}
		dst[i] = Frame{sum * scale, sum * scale}
	}
}

// clampSample keeps a damaged file's NaNs and huge values out of the mix.
func clampSample(s float32) float32 {
	if s != s {
		return 0
	}
	return max(-2, min(s, 2))
}
