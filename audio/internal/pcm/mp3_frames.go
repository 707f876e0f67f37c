package pcm

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

// An mp3Header is the four bytes that start each frame of an MP3 file.
type mp3Header uint32

const (
	mp3HeaderSize = 4

	mp3Sync    mp3Header = 0x7FF << 21
	mp3Version mp3Header = 3 << 19
	mp3Layer   mp3Header = 3 << 17
	mp3NoCRC   mp3Header = 1 << 16
	mp3BitRate mp3Header = 15 << 12
	mp3Rate    mp3Header = 3 << 10
	mp3Padding mp3Header = 1 << 9
	mp3Mode    mp3Header = 3 << 6
	mp3Stereo  mp3Header = 15 << 4 // the mode and its extension

	mpeg1      mp3Header = 3 << 19
	mpeg2      mp3Header = 2 << 19
	mpeg25     mp3Header = 0 << 19
	mp3MidSide mp3Header = 0b0110 << 4
	mp3Layer3  mp3Header = 1 << 17
	mp3TopRate mp3Header = 14 << 12
	mp3At16kHz mp3Header = 2 << 10 // in MPEG-2
)

// headerAt returns the header that data starts with, or zero.
func headerAt(data []byte) mp3Header {
	if len(data) < mp3HeaderSize {
		return 0
	}
	h := mp3Header(binary.BigEndian.Uint32(data))
	if h&mp3Sync != mp3Sync || h&mp3Version == 1<<19 || h&mp3Layer == 0 || h&mp3BitRate == mp3BitRate || h&mp3Rate == mp3Rate {
		return 0
	}
	return h
}

func (h mp3Header) check() error {
	switch {
	case h&mp3Layer != mp3Layer3:
		return errors.New("this is MPEG layer 1 or 2, not MP3; export it as MP3 or Ogg Vorbis")
	case h&mp3BitRate == 0:
		return errors.New("an MP3 with a free bit rate cannot be played; export it with a standard one")
	case h.rate() == 8000:
		return errors.New("an MP3 at 8 kHz (MPEG-2.5) cannot be played; export it at 11.025 kHz or more")
	}
	return nil
}

// errIntensityStereo refuses what go-mp3 would play with its high notes in the left ear alone.
var errIntensityStereo = errors.New("an MP3 in intensity stereo cannot be played; export it again with LAME or FFmpeg")

func (h mp3Header) usesIntensityStereo() bool {
	const jointStereo, intensity = 1 << 6, 1 << 4
	return h&mp3Mode == jointStereo && h&intensity != 0
}

func (h mp3Header) isMPEG1() bool { return h&mp3Version == mpeg1 }

func (h mp3Header) rate() int {
	return [...]int{44100, 48000, 32000}[h&mp3Rate>>10] / [...]int{4, 0, 2, 1}[h&mp3Version>>19]
}

func (h mp3Header) channels() int {
	if h&mp3Mode == mp3Mode {
		return 1
	}
	return 2
}

// frames returns how many frames of sound the MP3 frame decodes to.
func (h mp3Header) frames() int {
	if h.isMPEG1() {
		return 1152
	}
	return 576
}

// size returns the bytes in the frame, or zero if it is not one that can be played.
func (h mp3Header) size() int {
	if h&mp3Layer != mp3Layer3 || h&mp3BitRate == 0 {
		return 0
	}
	kilobits := [...]int{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160}
	if h.isMPEG1() {
		kilobits = [...]int{0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320}
	}
	return h.frames()/8*1000*kilobits[h&mp3BitRate>>12]/h.rate() + int(h&mp3Padding>>9)
}

// sideInfoSize returns the bytes of side information, which come before a frame's main data.
func (h mp3Header) sideInfoSize() int {
	if h.isMPEG1() {
		return [...]int{17, 32}[h.channels()-1]
	}
	return [...]int{9, 17}[h.channels()-1]
}

// startsMP3Run reports whether data starts with a frame that two like it follow.
// One header is not enough: pictures in tags are full of bytes that look like one.
func startsMP3Run(data []byte) bool {
	first := headerAt(data)
	for range 3 {
		h := headerAt(data)
		if h.size() == 0 || (h^first)&(mp3Version|mp3Rate) != 0 {
			return false
		}
		data = data[min(h.size(), len(data)):]
	}
	return true
}

// mp3RunSize is enough bytes for startsMP3Run.
const mp3RunSize = 4 << 10

// findFirstMP3Frame passes over what may come before the first frame, such as the end of a cut one.
func findFirstMP3Frame(r *bufio.Reader) bool {
	data, _ := r.Peek(r.Size())
	if h := headerAt(data); h.size() > 0 && (h.size() >= len(data) || headerAt(data[h.size():]) != 0) {
		return true
	}
	for i := range data {
		if startsMP3Run(data[i:]) {
			_, err := r.Discard(i)
			return err == nil
		}
	}
	return headerAt(data) != 0
}

// mp3Frames splits a file into frames, and drops the tags between and after them.
type mp3Frames struct {
	r     *bufio.Reader
	first mp3Header
	count int64 // frames returned
	buf   []byte
}

// next returns a frame that is valid until the next call, or io.EOF.
func (f *mp3Frames) next() ([]byte, error) {
	for lost := false; ; lost = true {
		if !lost {
			if err := readID3(f.r, loopTags{}); err != nil {
				return nil, io.EOF // a broken tag at the end costs no sound
			}
		}
		data, err := f.r.Peek(mp3RunSize)
		if err != nil && (err != io.EOF || len(data) < mp3HeaderSize) {
			return nil, err
		}
		h := headerAt(data)
		fits := h.size() > 0 && h.rate() == f.first.rate()
		switch {
		case fits && !lost && h.size() > len(data):
			return nil, io.EOF // recordings of a broadcast stop anywhere
		case fits && (!lost || startsMP3Run(data)):
			if h.usesIntensityStereo() { // an encoder may switch to it in any frame
				return nil, errIntensityStereo
			}
			f.buf = append(f.buf[:0], data[:h.size()]...)
			f.count++
			_, err := f.r.Discard(len(f.buf))
			return f.buf, err
		case startsMP3Run(data):
			return nil, errFormatChanges
		}
		if _, err := f.r.Discard(1); err != nil {
			return nil, err
		}
	}
}
