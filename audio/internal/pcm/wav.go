package pcm

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
)

// Values of a WAV file's format tag.
const (
	wavInteger    = 1
	wavFloat      = 3
	wavExtensible = 0xFFFE
)

// wavDecoder reads what audio editors export: 8 to 32-bit integers and floats.
// Ebitengine's own decoder stops at 16 bits.
type wavDecoder struct {
	r         io.Reader
	sample    func([]byte) float32
	width     int   // bytes in a sample
	frameSize int   // bytes in a frame
	offset    int64 // where the samples start in the file
	buf       []byte
}

func decodeWAV(r *bufio.Reader) (decoder, format, error) {
	var head [12]byte
	if _, err := io.ReadFull(r, head[:]); err != nil {
		return nil, format{}, err
	}
	if string(head[8:]) != "WAVE" {
		return nil, format{}, errors.New("a RIFF file, but not a WAV file")
	}
	d := &wavDecoder{r: r, offset: int64(len(head))}
	var f format
	for {
		if _, err := io.ReadFull(r, head[:8]); err != nil {
			return nil, f, err
		}
		d.offset += 8
		size := int64(binary.LittleEndian.Uint32(head[4:]))
		switch string(head[:4]) {
		case "fmt ":
			chunk, err := r.Peek(int(min(size, 40)))
			if err != nil {
				return nil, f, err
			}
			if f, err = d.readFormat(chunk); err != nil {
				return nil, f, err
			}
		case "data":
			if d.frameSize == 0 {
				return nil, f, errors.New("the WAV file does not give its format")
			}
			// Programs that write to a pipe leave the size at zero or near the largest value.
			if size > 0 && size < 0x7FFF0000 {
				d.r = io.LimitReader(r, size)
				f.frames = size / int64(d.frameSize)
			}
			return d, f, nil
		}
		size += size & 1
		if _, err := io.CopyN(io.Discard, r, size); err != nil {
			return nil, f, err
		}
		d.offset += size
	}
}

func (d *wavDecoder) readFormat(chunk []byte) (format, error) {
	le := binary.LittleEndian
	if len(chunk) < 16 {
		return format{}, errCutShort
	}
	tag, bits := le.Uint16(chunk), int(le.Uint16(chunk[14:]))
	if tag == wavExtensible && len(chunk) >= 26 {
		tag = le.Uint16(chunk[24:])
	}
	switch {
	case tag == wavInteger && bits == 8:
		d.sample = func(b []byte) float32 { return (float32(b[0]) - 128) / (1 << 7) }
	case tag == wavInteger && bits == 16:
		d.sample = int16Sample
	case tag == wavInteger && bits == 24:
		d.sample = func(b []byte) float32 { return float32(int32(int8(b[2]))<<16|int32(le.Uint16(b))) / (1 << 23) }
	case tag == wavInteger && bits == 32:
		d.sample = func(b []byte) float32 { return float32(int32(le.Uint32(b))) / (1 << 31) }
	case tag == wavFloat && bits == 32:
		d.sample = func(b []byte) float32 { return math.Float32frombits(le.Uint32(b)) }
	case tag == wavFloat && bits == 64:
		d.sample = func(b []byte) float32 { return float32(math.Float64frombits(le.Uint64(b))) }
	default:
		return format{}, fmt.Errorf("WAV encoding %d with %d bits cannot be played; export it as PCM", tag, bits)
	}
	f := format{channels: int(le.Uint16(chunk[2:])), rate: int(le.Uint32(chunk[4:]))}
	d.width = bits / 8
	d.frameSize = d.width * f.channels
	return f, nil
}

func (d *wavDecoder) Read(samples []float32) (int, error) {
	size := len(samples) * d.width
	if len(d.buf) < size {
		d.buf = make([]byte, size)
	}
	n, err := io.ReadFull(d.r, d.buf[:size])
	if err == io.ErrUnexpectedEOF {
		err = io.EOF
	}
	n = (n - n%d.frameSize) / d.width
	for i := range n {
		samples[i] = d.sample(d.buf[i*d.width:])
	}
	return n, err
}

func (d *wavDecoder) measure(fileSize int64) (frames int64) {
	return (fileSize - d.offset) / int64(d.frameSize)
}

func int16Sample(b []byte) float32 {
	return float32(int16(binary.LittleEndian.Uint16(b))) / (1 << 15)
}
