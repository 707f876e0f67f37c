package pcm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"
	"math"
)

// mp3Latency is the number of frames by which every MP3 decoder's output is late.
const mp3Latency = 529

// mp3Ringing is the number of MP3 frames after its own in which a frame is still heard.
const mp3Ringing = 2

// mp3Decoder runs two copies of go-mp3, and adds up their results.
//
// go-mp3 garbles drums and consonants in mid-side stereo. It turns mid and side into left and
// right only up to the last coded frequency, after it has moved those of short blocks beyond
// that. So such frames go to the second copy as if they were left and right, and are converted
// here. Each copy gets silence in place of the other's frames, and the second mostly rests.
type mp3Decoder struct {
	units              mp3Units
	current, following mp3Unit
	err                error // what came in place of following

	plain, midSide mp3Repacker
	midSideLeft    int // frames until midSide can rest

	extent   mp3Extent
	position int64
	samples  []float32
}

func newMP3Decoder(r *bufio.Reader) (decoder, format, error) {
	head, _ := r.Peek(256)
	h := headerAt(head)
	if err := h.check(); err != nil {
		return nil, format{}, err
	}
	d := &mp3Decoder{units: mp3Units{frames: mp3Frames{r: r, first: h}}, extent: readMP3Extent(h, head)}
	d.err = d.units.next(&d.following)
	return d, format{rate: h.rate(), channels: 2}, nil // the decoder always gives stereo
}

// splitMidSide returns what each copy of the decoder gets for a unit.
func splitMidSide(u mp3Unit) (plain, midSide mp3Unit) {
	silence := mp3Unit{header: u.header}
	if u.header&mp3Stereo != mp3MidSide || !u.hasShortBlocks() {
		return u, silence
	}
	u.header &^= mp3Stereo
	return silence, u
}

func (d *mp3Decoder) next() ([]float32, error) {
	if d.err == io.EOF {
		return nil, d.checkEnd()
	} else if d.err != nil {
		return nil, d.err
	}
	d.current, d.following = d.following, d.current
	d.err = d.units.next(&d.following)
	plain, midSide := splitMidSide(d.current)
	nextPlain, nextMidSide := splitMidSide(d.following)

	leftRight, err := d.plain.decode(plain, nextPlain.data)
	if err != nil {
		return nil, err
	}
	if len(midSide.data) > 0 {
		d.midSideLeft = 1 + mp3Ringing
	}
	var extra []byte
	if d.midSideLeft > 0 || len(nextMidSide.data) > 0 {
		d.midSideLeft--
		if extra, err = d.midSide.decode(midSide, nextMidSide.data); err != nil {
			return nil, err
		}
	}
	d.samples = d.samples[:0]
	for at := 0; at < len(leftRight); at, d.position = at+4, d.position+1 {
		if !d.extent.holds(d.position) {
			continue
		}
		left, right := int16Sample(leftRight[at:]), int16Sample(leftRight[at+2:])
		if extra != nil {
			mid, side := int16Sample(extra[at:]), int16Sample(extra[at+2:])
			left, right = left+(mid+side)/math.Sqrt2, right+(mid-side)/math.Sqrt2
		}
		d.samples = append(d.samples, 2*left, 2*right)
	}
	return d.samples, nil
}

// decodedSoFar is the number of frames of sound in the MP3 frames that have been read.
func (d *mp3Decoder) decodedSoFar() int64 {
	return d.units.frames.count * int64(d.units.frames.first.frames())
}

func (d *mp3Decoder) checkEnd() error {
	if d.decodedSoFar() < max(d.extent.end, 1) {
		return errCutShort
	}
	return io.EOF
}

func (d *mp3Decoder) count() (frames int64, err error) {
	for err = d.err; err == nil; {
		_, err = d.units.frames.next()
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
