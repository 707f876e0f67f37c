package pcm

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"io"

	"github.com/hajimehoshi/go-mp3"
)

const (
	mp3FrameSize = 4   // the decoder always gives 16-bit stereo
	mp3Latency   = 529 // frames by which every MP3 decoder's output is late
)

func decodeMP3(r *bufio.Reader) (decoder, format, error) {
	head, _ := r.Peek(256) // a shorter file simply has no header to find
	skip, frames := mp3Extent(head)
	d, err := mp3.NewDecoder(r)
	if err != nil {
		return nil, format{}, err
	}
	if _, err := io.CopyN(io.Discard, d, skip*mp3FrameSize); err != nil {
		return nil, format{}, err
	}
	samples := &mp3Decoder{wavDecoder{r: d, sample: int16Sample, width: 2, frameSize: mp3FrameSize}}
	if frames > 0 {
		samples.r = io.LimitReader(d, frames*mp3FrameSize)
	}
	return samples, format{rate: d.SampleRate(), channels: 2, frames: frames}, nil
}

// mp3Decoder reads the MP3 decoder's output, which is laid out as in a WAV file.
type mp3Decoder struct{ wavDecoder }

// mp3Extent finds the real sound inside the silence that an encoder adds at
// both ends, so that loops have no gap. It reads the Xing header that LAME and
// FFmpeg put in the first block, and returns zeros if there is none.
func mp3Extent(head []byte) (skip, frames int64) {
	if len(head) < 256 {
		return 0, 0
	}
	at := max(bytes.Index(head[:44], []byte("Xing")), bytes.Index(head[:44], []byte("Info")))
	if at < 0 || head[at+7]&1 == 0 {
		return 0, 0
	}
	blockFrames := int64(576)
	if isMPEG1 := head[1]&0x18 == 0x18; isMPEG1 {
		blockFrames = 1152
	}
	frames = int64(binary.BigEndian.Uint32(head[at+8:])) * blockFrames
	flags := head[at+7]
	at += 8
	for bit, size := range []int{4, 4, 100, 4} { // block count, byte count, index, quality
		if flags&(1<<bit) != 0 {
			at += size
		}
	}
	if encoder := string(head[at:][:4]); encoder != "LAME" && encoder != "Lavc" && encoder != "Lavf" {
		return blockFrames, frames
	}
	delay := int64(head[at+21])<<4 | int64(head[at+22]>>4)
	padding := int64(head[at+22]&0xF)<<8 | int64(head[at+23])
	return blockFrames + delay + mp3Latency, max(0, frames-delay-max(padding, mp3Latency))
}

func measureMP3(r io.ReadSeeker) (frames int64, err error) {
	d, err := mp3.NewDecoder(r)
	if err != nil {
		return 0, err
	}
	return d.Length() / mp3FrameSize, nil
}

// skipID3 passes over the tags, and the zeros after them, that may open a file.
func skipID3(r *bufio.Reader) error {
	for {
		head, _ := r.Peek(10)
		size := 1
		switch {
		case len(head) == 10 && string(head[:3]) == "ID3":
			size = 10 + (int(head[6]&0x7F)<<21 | int(head[7]&0x7F)<<14 | int(head[8]&0x7F)<<7 | int(head[9]&0x7F))
			if hasFooter := head[5]&0x10 != 0; hasFooter {
				size += 10
			}
		case len(head) == 0 || head[0] != 0:
			return nil
		}
		if _, err := r.Discard(size); err != nil {
			return err
		}
	}
}
