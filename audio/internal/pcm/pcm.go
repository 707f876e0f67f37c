// Package pcm turns WAV, Ogg Vorbis and MP3 files into streams of stereo
// frames. Files are read a little at a time, so a stream's memory does not
// depend on its length.
package pcm

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"time"
)

// A Frame is one sample for the left ear and one for the right.
type Frame [2]float32

// A Source produces frames. Read fills dst unless it returns an error, which
// is io.EOF at the end of the sound.
type Source interface {
	Read(dst []Frame) (int, error)
}

// format describes what a decoder produces.
type format struct {
	rate     int
	channels int
	frames   int64 // zero if unknown
}

// A decoder produces interleaved samples, a whole number of frames at a time.
type decoder interface {
	Read(samples []float32) (int, error)
}

const (
	minRate, maxRate = 1000, 768000
	maxChannels      = 8
	// maxIdleReads is how often a decoder may return nothing before it counts as stuck.
	maxIdleReads = 100
)

var errCutShort = errors.New("the file is cut short")

// A File is a Source that decodes a sound file at the file's own sample rate.
// It turns a decoder's panic into an error.
type File struct {
	// Loop makes the file start again, with no gap, when it ends.
	Loop bool

	fsys    fs.FS
	path    string
	file    fs.File
	decoder decoder
	format  format
	played  int64 // frames since the file was last opened
	samples []float32
}

// Open opens a sound file, telling its format from its content.
func Open(fsys fs.FS, path string) (*File, error) {
	f := &File{fsys: fsys, path: path, samples: make([]float32, 2048)}
	if err := f.open(); err != nil {
		return nil, err
	}
	return f, nil
}

func (f *File) open() (err error) {
	defer func() {
		if err != nil {
			f.Close()
		}
	}()
	defer catch(&err)
	file, err := f.fsys.Open(f.path)
	if err != nil {
		return err
	}
	f.file, f.played = file, 0
	// The buffer also hides Seek, with which decoders would scan the whole file.
	f.decoder, f.format, err = decode(bufio.NewReaderSize(file, 16<<10))
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return errCutShort
	case err != nil:
		return err
	case f.format.rate < minRate || f.format.rate > maxRate:
		return fmt.Errorf("a sample rate of %d Hz cannot be played", f.format.rate)
	case f.format.channels < 1 || f.format.channels > maxChannels:
		return fmt.Errorf("%d channels cannot be played; export it as mono or stereo", f.format.channels)
	}
	return nil
}

func decode(r *bufio.Reader) (decoder, format, error) {
	if err := skipID3(r); err != nil {
		return nil, format{}, err
	}
	head, err := r.Peek(4)
	switch {
	case err != nil:
		return nil, format{}, err
	case string(head) == "RIFF":
		return decodeWAV(r)
	case string(head) == "OggS":
		return decodeOgg(r)
	case head[0] == 0xFF && head[1]&0xE0 == 0xE0:
		return decodeMP3(r)
	}
	return nil, format{}, errors.New("not a WAV, Ogg Vorbis or MP3 file")
}

// catch turns a panic into an error: the decoders trust their input.
func catch(err *error) {
	if p := recover(); p != nil {
		*err = fmt.Errorf("the file is damaged (%v)", p)
	}
}

// Rate returns the number of frames a second.
func (f *File) Rate() int { return f.format.rate }

// Length returns how long the file plays. If the header does not say, it reads
// through the file without decoding it.
func (f *File) Length() (length time.Duration, err error) {
	defer catch(&err)
	frames := f.format.frames
	if frames == 0 {
		data, err := fs.ReadFile(f.fsys, f.path)
		if err != nil {
			return 0, err
		}
		if frames, err = f.measure(data); err != nil {
			return 0, err
		}
	}
	seconds := float64(frames) / float64(f.format.rate)
	if seconds < 0 || seconds > (24*time.Hour).Seconds() {
		return 0, errors.New("the file is damaged (its length is absurd)")
	}
	return time.Duration(seconds * float64(time.Second)), nil
}

func (f *File) measure(data []byte) (frames int64, err error) {
	switch d := f.decoder.(type) {
	case *wavDecoder:
		return d.measure(int64(len(data))), nil
	case *mp3Decoder:
		return measureMP3(bytes.NewReader(data))
	}
	return measureOgg(bytes.NewReader(data))
}

// Read implements [Source].
func (f *File) Read(dst []Frame) (n int, err error) {
	defer catch(&err)
	for idle := 0; n < len(dst); {
		channels := f.format.channels
		want := min(len(dst)-n, len(f.samples)/channels)
		got, err := f.decoder.Read(f.samples[:want*channels])
		got /= channels
		toStereo(dst[n:n+got], f.samples, channels)
		n += got
		f.played += int64(got)
		if err == io.EOF {
			err = f.end()
		}
		if errors.Is(err, io.ErrUnexpectedEOF) {
			err = errCutShort
		}
		if err != nil {
			return n, err
		}
		if got > 0 {
			idle = 0
		} else if idle++; idle > maxIdleReads {
			return n, io.ErrNoProgress
		}
	}
	return n, nil
}

// end handles the end of the data. Looping reopens the file, which works on
// file systems that cannot seek, such as a zip archive.
func (f *File) end() error {
	switch {
	case f.played < f.format.frames:
		return errCutShort
	case !f.Loop || f.played == 0:
		return io.EOF
	}
	f.Close()
	return f.open()
}

// Close releases the file. It may be called more than once.
func (f *File) Close() {
	if f.file != nil {
		f.file.Close() // nothing was written, so nothing can be lost
		f.file = nil
	}
}

// toStereo copies mono and stereo. Formats disagree on the order of surround
// channels, so those are folded to mono, which loses none of them.
func toStereo(dst []Frame, samples []float32, channels int) {
	if channels == 2 {
		for i := range dst {
			dst[i] = Frame{tame(samples[2*i]), tame(samples[2*i+1])}
		}
		return
	}
	scale := float32(1 / math.Sqrt(float64(channels)))
	for i := range dst {
		var sum float32
		for _, s := range samples[i*channels:][:channels] {
			sum += tame(s)
		}
		dst[i] = Frame{sum * scale, sum * scale}
	}
}

// tame keeps a damaged file's NaNs and huge values out of the mix.
func tame(s float32) float32 {
	if s != s {
		return 0
	}
	return max(-2, min(s, 2))
}
