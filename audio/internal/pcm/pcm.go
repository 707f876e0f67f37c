// Package pcm turns WAV, Ogg Vorbis, Opus, FLAC and MP3 files into streams of
// stereo frames. Files are read a little at a time, so a stream's memory does
// not depend on its length.
package pcm

import (
	"errors"
	"fmt"
	"io/fs"
	"time"
)

// A Frame is one sample for the left ear and one for the right.
type Frame [2]float32

// A Source produces frames. Read fills dst unless it returns an error, which
// is io.EOF at the end of the sound.
type Source interface {
	Read(dst []Frame) (int, error)
}

var errCutShort = errors.New("the file is cut short")

func damaged(cause any) error { return fmt.Errorf("the file is damaged (%v)", cause) }

// catch turns a panic into an error: the decoders trust their input.
func catch(err *error) {
	if p := recover(); p != nil {
		*err = damaged(p)
	}
}

// A File is a Source that decodes a sound file at the file's own sample rate.
// It turns a decoder's panic into an error.
type File struct {
	fsys   fs.FS
	path   string
	stream *stream
	loop   *loop // nil if the file plays once
}

// Open opens a sound file, telling its format from its content.
func Open(fsys fs.FS, path string) (*File, error) {
	s, err := openStream(fsys, path)
	if err != nil {
		return nil, err
	}
	// Decoders set themselves up at their first block, which is better done here than in the mix.
	if err := s.prime(); err != nil {
		s.close()
		return nil, err
	}
	return &File{fsys: fsys, path: path, stream: s}, nil
}

// Rate returns the number of frames a second.
func (f *File) Rate() int { return f.stream.format.rate }

// Length returns how long the file plays. Headers are often wrong about that,
// so it may read through the file, without decoding it.
func (f *File) Length() (time.Duration, error) {
	frames, err := f.countFrames()
	if err != nil {
		return 0, err
	}
	return time.Duration(float64(frames) / float64(f.Rate()) * float64(time.Second)), nil
}

func (f *File) countFrames() (frames int64, err error) {
	defer catch(&err)
	s, err := openStream(f.fsys, f.path)
	if err != nil {
		return 0, err
	}
	defer s.close()
	const day = 24 * 60 * 60
	frames, err = s.decoder.count()
	if err == nil && (frames < 0 || frames > day*int64(f.Rate())) {
		return 0, damaged("its length is absurd")
	}
	return frames, unexpectedEnd(err)
}

// Read implements [Source].
func (f *File) Read(dst []Frame) (n int, err error) {
	defer catch(&err)
	for n < len(dst) && err == nil {
		var got int
		if f.loop != nil {
			got, err = f.readLoop(dst[n:])
		} else {
			got, err = f.stream.read(dst[n:])
		}
		n += got
	}
	return n, err
}

// Close releases the file. It may be called more than once.
func (f *File) Close() {
	f.stream.close()
	if f.loop != nil && f.loop.nextLap != nil {
		f.loop.nextLap.close()
	}
}
