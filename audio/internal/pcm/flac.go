package pcm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math/bits"
	"strings"

	"github.com/mewkiz/flac/frame"
)

// Types of FLAC metadata block.
const (
	flacStreamInfo = 0
	flacComments   = 4
)

const (
	flacMetadataHeaderSize = 4
	flacMaxHeaderSize      = 16 // of a frame
)

// flacCodec decodes FLAC frames, which an Ogg file holds one to a packet.
type flacCodec struct {
	format  format
	bits    int
	samples []float32
}

func (c *flacCodec) readHeader(packet []byte, tags loopTags) (done bool, err error) {
	if c.bits == 0 {
		_, packet, _ = bytes.Cut(packet, []byte("fLaC"))
	}
	if len(packet) < flacMetadataHeaderSize {
		return false, damaged("a FLAC header is missing")
	}
	return packet[0]&0x80 != 0, c.readMetadata(packet[0]&0x7F, packet[flacMetadataHeaderSize:], tags)
}

func (c *flacCodec) readMetadata(kind byte, body []byte, tags loopTags) error {
	switch {
	case kind == flacStreamInfo && len(body) >= 18:
		fields := binary.BigEndian.Uint32(body[10:])
		c.format, c.bits = format{rate: int(fields >> 12), channels: int(fields>>9&7) + 1}, int(fields>>4&31)+1
		if c.bits > 24 {
			return errors.New("FLAC with more than 24 bits cannot be played; export it with 16 or 24")
		}
	case c.bits == 0:
		return damaged("a FLAC header is missing")
	case kind == flacComments:
		tags.readComments(body)
	}
	return nil
}

func (c *flacCodec) describe() (format, int64) { return c.format, 0 }

func (c *flacCodec) frames(packets [][]byte) (frames int64) {
	for _, packet := range packets {
		header, _ := parseFLACHeader(packet)
		frames += header.frames
	}
	return frames
}

func (c *flacCodec) decode(packet []byte) ([]float32, error) {
	return c.decodeFrame(packet, bytes.NewReader(packet))
}

// decodeFrame reads one frame from r. head is a look at its first bytes.
func (c *flacCodec) decodeFrame(head []byte, r io.Reader) ([]float32, error) {
	header, ok := parseFLACHeader(head)
	if !ok {
		return nil, damaged("a FLAC frame is missing")
	}
	// The decoder writes to the log for every frame at 24 or 176.4 kHz. So it gets a header
	// that gives no rate, and the checksum of the real frame is tested here.
	plain := bytes.Clone(head[:header.rateAt])
	plain[2] &^= 0xF
	plain = append(plain, byte(flacHeaderCRC.sum(0, plain)))
	body := &checkedReader{r: r}
	if _, err := io.CopyN(io.Discard, body, int64(header.size)); err != nil {
		return nil, unexpectedEnd(err)
	}
	f, err := frame.New(io.MultiReader(bytes.NewReader(plain), body))
	if err == nil {
		f.BitsPerSample = uint8(c.bits) // a frame may leave it out
		err = f.Parse()
	}
	switch {
	case unexpectedEnd(err) == errCutShort:
		return nil, errCutShort
	case err != nil && !strings.Contains(err.Error(), "CRC-16"):
		return nil, damaged(err)
	case body.sum != 0:
		return nil, damaged("a FLAC frame fails its checksum")
	case len(f.Subframes) != c.format.channels:
		return nil, errFormatChanges
	}
	c.samples = resize(c.samples, int(f.BlockSize)*c.format.channels)
	scale := 1 / float32(int(1)<<(c.bits-1))
	for channel, subframe := range f.Subframes {
		for i, sample := range subframe.Samples {
			c.samples[i*c.format.channels+channel] = float32(sample) * scale
		}
	}
	return c.samples, nil
}

// checkedReader sums what is read. A whole frame, which ends with its checksum, sums to zero.
type checkedReader struct {
	r   io.Reader
	sum uint32
}

func (c *checkedReader) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.sum = flacFrameCRC.sum(c.sum, p[:n])
	return n, err
}

type flacHeader struct {
	frames       int64
	number, next int64 // of this FLAC frame, and of the one that must follow
	rateAt, size int   // where an unusual rate would be, and where the header ends
}

func parseFLACHeader(data []byte) (h flacHeader, ok bool) {
	var b [flacMaxHeaderSize + 2]byte
	copy(b[:], data)
	if b[0] != 0xFF || b[1]&0xFE != 0xF8 {
		return h, false
	}
	// The number is coded as UTF-8 codes a character.
	ones := bits.LeadingZeros8(^b[4])
	at := 4 + max(ones, 1)
	h.number = int64(b[4] & (0x7F >> ones))
	for _, more := range b[5:at] {
		h.number = h.number<<6 | int64(more&0x3F)
	}
	switch code := b[2] >> 4; {
	case code == 1:
		h.frames = 192
	case code == 6:
		h.frames = int64(b[at]) + 1
		at++
	case code == 7:
		h.frames = int64(binary.BigEndian.Uint16(b[at:])) + 1
		at += 2
	case code < 6:
		h.frames = 144 << code
	default:
		h.frames = 1 << code
	}
	h.rateAt, h.size, h.next = at, at+1, h.number+1
	if code := b[2] & 0xF; code >= 12 {
		h.size += min(int(code)-11, 2)
	}
	if numberedByFrames := b[1]&1 != 0; numberedByFrames {
		h.next = h.number + h.frames
	}
	return h, h.size <= len(data) && flacHeaderCRC.sum(0, b[:h.size]) == 0
}

// flacDecoder reads a .flac file. It ignores the length in the header, which is missing
// if the encoder wrote to a pipe, and wrong if FFmpeg has cut the file.
type flacDecoder struct {
	r     *bufio.Reader
	codec flacCodec
}

func newFLACDecoder(r *bufio.Reader, tags loopTags) (decoder, format, error) {
	d := &flacDecoder{r: r}
	_, err := r.Discard(len("fLaC"))
	for last := false; err == nil && !last; {
		last, err = d.readMetadata(tags)
	}
	return d, d.codec.format, err
}

func (d *flacDecoder) readMetadata(tags loopTags) (last bool, err error) {
	var head [flacMetadataHeaderSize]byte
	if _, err := io.ReadFull(d.r, head[:]); err != nil {
		return false, err
	}
	kind, size := head[0]&0x7F, int64(binary.BigEndian.Uint32(head[:])&0xFFFFFF)
	var body bytes.Buffer
	to := io.Discard
	if kind == flacStreamInfo || kind == flacComments {
		to = &body
	}
	if _, err := io.CopyN(to, d.r, size); err != nil {
		return false, err
	}
	return head[0]&0x80 != 0, d.codec.readMetadata(kind, body.Bytes(), tags)
}

func (d *flacDecoder) next() ([]float32, error) {
	if hasMagic(d.r, 0, "TAG") || hasMagic(d.r, 0, "APETAGEX") || hasMagic(d.r, 0, "ID3") {
		return nil, io.EOF
	}
	head, err := d.r.Peek(flacMaxHeaderSize)
	if len(head) == 0 {
		return nil, err
	}
	if _, ok := parseFLACHeader(head); !ok && err != nil {
		return nil, unexpectedEnd(err)
	}
	return d.codec.decodeFrame(head, d.r)
}

// Frames do not give their size, so count searches for headers whose numbers follow on.
func (d *flacDecoder) count() (frames int64, err error) {
	var previous flacHeader
	for {
		switch _, err := d.r.ReadSlice(0xFF); err {
		case nil:
		case bufio.ErrBufferFull:
			continue
		case io.EOF:
			return frames, nil
		default:
			return 0, err
		}
		head := [flacMaxHeaderSize]byte{0xFF}
		rest, _ := d.r.Peek(len(head) - 1)
		copy(head[1:], rest)
		if h, ok := parseFLACHeader(head[:]); ok && (frames == 0 || h.number == previous.next) {
			frames, previous = frames+h.frames, h
		}
	}
}
