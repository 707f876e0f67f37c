package pcm

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"strconv"
)

// Values of a WAV file's format tag.
const (
	wavInteger    = 1
	wavADPCM      = 2
	wavFloat      = 3
	wavALaw       = 6
	wavMuLaw      = 7
	wavIMAADPCM   = 0x11
	wavMP3        = 0x55
	wavExtensible = 0xFFFE
)

const (
	wavChunkHeaderSize = 8
	wavBlockFrames     = 1024
)

// wavDecoder reads what audio editors export: 8 to 32-bit integers and floats.
// Ebitengine's own decoder stops at 16 bits.
type wavDecoder struct {
	r         io.Reader
	sample    func([]byte) float32
	width     int   // bytes in a sample
	frameSize int   // bytes in a frame
	left      int64 // bytes of samples still to come, or zero if the file does not say
	end       int64 // where in the file the chunks after the samples start, or zero
	buf       []byte
	samples   []float32
}

func newWAVDecoder(r *bufio.Reader, tags loopTags) (decoder, format, error) {
	var head [12]byte
	if _, err := io.ReadFull(r, head[:]); err != nil {
		return nil, format{}, err
	}
	if string(head[8:]) != "WAVE" {
		return nil, format{}, errors.New("a RIFF file, but not a WAV file")
	}
	chunks := wavChunks{r: r, tags: tags, offset: int64(len(head))}
	size, err := chunks.readUntilSamples()
	if err != nil {
		return nil, format{}, err
	}
	if len(chunks.format) < 16 {
		return nil, format{}, errors.New("the WAV file does not give its format")
	}
	le := binary.LittleEndian
	tag, bits := le.Uint16(chunks.format), int(le.Uint16(chunks.format[14:]))
	if tag == wavExtensible && len(chunks.format) >= 26 {
		tag = le.Uint16(chunks.format[24:])
	}
	if tag == wavMP3 && findFirstMP3Frame(r) {
		return newMP3Decoder(r)
	}
	f := format{channels: int(le.Uint16(chunks.format[2:])), rate: int(le.Uint32(chunks.format[4:]))}
	d := &wavDecoder{r: r, width: (bits + 7) / 8}
	d.frameSize = d.width * f.channels
	// Programs differ in where they put the spare byte, and the header does not say.
	if blockSize := int(le.Uint16(chunks.format[12:])); bits == 24 && blockSize == 4*f.channels {
		return nil, f, errors.New("a WAV file with 24-bit samples in four bytes each cannot be played; export it as 16, 24 or 32-bit PCM")
	}
	if d.sample, err = wavSampleReader(tag, d.width); err != nil {
		return nil, f, err
	}
	// Programs that write to a pipe leave the size at zero or near the largest value.
	if size > 0 && size < 0x7FFF0000 {
		d.r, d.left, d.end = io.LimitReader(r, size), size, chunks.offset+size+size&1
	}
	return d, f, nil
}

func wavSampleReader(tag uint16, width int) (func([]byte) float32, error) {
	le := binary.LittleEndian
	switch {
	case tag == wavInteger && width == 1:
		return func(b []byte) float32 { return (float32(b[0]) - 128) / (1 << 7) }, nil
	case tag == wavInteger && width == 2:
		return int16Sample, nil
	case tag == wavInteger && width == 3:
		return func(b []byte) float32 { return float32(int32(int8(b[2]))<<16|int32(le.Uint16(b))) / (1 << 23) }, nil
	case tag == wavInteger && width == 4:
		return func(b []byte) float32 { return float32(int32(le.Uint32(b))) / (1 << 31) }, nil
	case tag == wavFloat && width == 4:
		return func(b []byte) float32 { return math.Float32frombits(le.Uint32(b)) }, nil
	case tag == wavFloat && width == 8:
		return func(b []byte) float32 { return float32(math.Float64frombits(le.Uint64(b))) }, nil
	case tag == wavADPCM, tag == wavIMAADPCM:
		return nil, errors.New("a WAV file in ADPCM cannot be played; export it as PCM")
	case tag == wavALaw, tag == wavMuLaw:
		return nil, errors.New("a WAV file in A-law or µ-law cannot be played; export it as PCM")
	}
	return nil, fmt.Errorf("WAV encoding %d with %d bits cannot be played; export it as PCM", tag, 8*width)
}

func int16Sample(b []byte) float32 {
	return float32(int16(binary.LittleEndian.Uint16(b))) / (1 << 15)
}

func (d *wavDecoder) next() ([]float32, error) {
	d.buf = resize(d.buf, wavBlockFrames*d.frameSize)
	n, err := io.ReadFull(d.r, d.buf)
	d.left -= int64(n)
	if err == io.EOF && d.left > 0 {
		return nil, errCutShort
	}
	if err != nil && err != io.ErrUnexpectedEOF {
		return nil, err
	}
	d.samples = resize(d.samples, (n-n%d.frameSize)/d.width)
	for i := range d.samples {
		d.samples[i] = d.sample(d.buf[i*d.width:])
	}
	return d.samples, nil
}

func (d *wavDecoder) count() (frames int64, err error) {
	size := d.left
	if size == 0 {
		size, err = io.Copy(io.Discard, d.r)
	}
	return size / int64(d.frameSize), err
}

// readLateChunks looks for loop points after the samples, where most editors put them.
func (d *wavDecoder) readLateChunks(fsys fs.FS, path string, tags loopTags) {
	if d.end == 0 {
		return
	}
	file, err := fsys.Open(path)
	if err != nil {
		return
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() <= d.end {
		return
	}
	if seeker, ok := file.(io.Seeker); ok {
		_, err = seeker.Seek(d.end, io.SeekStart)
	} else {
		_, err = io.CopyN(io.Discard, file, d.end)
	}
	if err == nil {
		chunks := wavChunks{r: bufio.NewReader(file), tags: tags}
		_, _ = chunks.readUntilSamples() // it stops at the end of the file
	}
}

// wavChunks gathers what a WAV file says about its samples.
type wavChunks struct {
	r      *bufio.Reader
	offset int64
	format []byte
	tags   loopTags
}

// readUntilSamples stops at the first sample, and returns the size of them all.
func (c *wavChunks) readUntilSamples() (size int64, err error) {
	le := binary.LittleEndian
	for {
		var head [wavChunkHeaderSize]byte
		if _, err := io.ReadFull(c.r, head[:]); err != nil {
			return 0, err
		}
		c.offset += wavChunkHeaderSize
		size := int64(le.Uint32(head[4:]))
		start, _ := c.r.Peek(int(min(size, 64)))
		switch string(head[:4]) {
		case "data":
			return size, nil
		case "fmt ":
			c.format = append(c.format[:0], start...)
		case "smpl":
			if len(start) >= 52 && le.Uint32(start[28:]) > 0 {
				first, last := int64(le.Uint32(start[44:])), int64(le.Uint32(start[48:]))
				if last > 0 { // some editors write an empty loop into every file
					c.tags.add(loopStart, strconv.FormatInt(first, 10))
					c.tags.add(loopEnd, strconv.FormatInt(last+1, 10))
				}
			}
		}
		size += size & 1
		if _, err := io.CopyN(io.Discard, c.r, size); err != nil {
			return 0, err
		}
		c.offset += size
	}
}
