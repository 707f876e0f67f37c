package pcm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"

	"github.com/hajimehoshi/go-mp3"
)

// mp3Latency is the number of frames by which every MP3 decoder's output is late.
const mp3Latency = 529

type mp3Decoder struct {
	frames   mp3Frames
	extent   mp3Extent
	repacker mp3Repacker
	decoder  *mp3.Decoder // made when it is first needed
	position int64
	buf      []byte
	samples  []float32
}

func newMP3Decoder(r *bufio.Reader) (decoder, format, error) {
	head, _ := r.Peek(256)
	h := headerAt(head)
	if err := h.check(); err != nil {
		return nil, format{}, err
	}
	d := &mp3Decoder{frames: mp3Frames{r: r, first: h}, extent: readMP3Extent(h, head)}
	d.repacker.frames = &d.frames
	return d, format{rate: h.rate(), channels: 2}, nil // the decoder always gives 16-bit stereo
}

func (d *mp3Decoder) next() ([]float32, error) {
	frames := int64(d.frames.first.frames())
	d.buf = resize(d.buf, 4*int(frames))
	var err error
	if d.decoder == nil {
		d.decoder, err = mp3.NewDecoder(&d.repacker)
	}
	if err == nil {
		_, err = io.ReadFull(d.decoder, d.buf)
	}
	switch {
	case err == nil:
	case d.repacker.err == io.EOF && err == io.EOF:
		return nil, d.checkEnd()
	case d.repacker.err != nil && d.repacker.err != io.EOF:
		return nil, d.repacker.err
	default:
		return nil, damaged(err)
	}
	d.samples = d.samples[:0]
	for i := range frames {
		if d.extent.holds(d.position + i) {
			d.samples = append(d.samples, int16Sample(d.buf[4*i:]), int16Sample(d.buf[4*i+2:]))
		}
	}
	d.position += frames
	return d.samples, nil
}

// decodedSoFar is the number of frames of sound in the MP3 frames that have been read.
func (d *mp3Decoder) decodedSoFar() int64 { return d.frames.count * int64(d.frames.first.frames()) }

func (d *mp3Decoder) checkEnd() error {
	if d.decodedSoFar() < max(d.extent.end, 1) {
		return errCutShort
	}
	return io.EOF
}

func (d *mp3Decoder) count() (frames int64, err error) {
	for err == nil {
		_, err = d.frames.next()
	}
	if err == io.EOF {
		err = d.checkEnd()
	}
	if err != io.EOF {
		return 0, err
	}
	e, total := d.extent, d.decodedSoFar()
	return max(0, total-e.start-(min(total, e.total)-e.end)), nil
}

// An mp3Extent says where the real sound lies inside the silence that an encoder adds at
// both ends, so that loops have no gap. It counts frames of the decoder's output.
type mp3Extent struct{ start, end, total int64 }

// holds also accepts what lies beyond total, which is another file joined to this one.
func (e mp3Extent) holds(frame int64) bool {
	return frame >= e.start && (frame < e.end || frame >= e.total)
}

// readMP3Extent reads the Xing header that LAME and FFmpeg put in the first frame.
func readMP3Extent(h mp3Header, frame []byte) mp3Extent {
	var head [256]byte
	copy(head[:], frame)
	at := max(bytes.Index(head[:44], []byte("Xing")), bytes.Index(head[:44], []byte("Info")))
	if at < 0 {
		return mp3Extent{}
	}
	flags, perFrame := head[at+7], int64(h.frames())
	e := mp3Extent{start: perFrame} // the header's own frame is silent
	if count := int64(binary.BigEndian.Uint32(head[at+8:])); flags&1 != 0 && count > 0 {
		e.total = (count + 1) * perFrame
		e.end = e.total
	}
	at += 8
	for bit, size := range []int{4, 4, 100, 4} { // frame count, byte count, index, quality
		if flags&(1<<bit) != 0 {
			at += size
		}
	}
	if encoder := string(head[at:][:4]); encoder != "LAME" && encoder != "Lavc" && encoder != "Lavf" {
		return e
	}
	delay := int64(head[at+21])<<4 | int64(head[at+22]>>4)
	padding := int64(head[at+22]&0xF)<<8 | int64(head[at+23])
	e.start += delay + mp3Latency
	e.end = max(0, e.total-max(0, padding-mp3Latency))
	return e
}
