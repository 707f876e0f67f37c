package pcm

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"

	"github.com/pion/opus"
)

const (
	opusRate      = 48000
	opusMaxFrames = 120 * opusRate / 1000 // in a packet
)

// opusCodec follows RFC 7845. Surround sound is several mono and stereo streams, the stereo ones first.
type opusCodec struct {
	delay   int64
	gain    float32
	streams int
	stereo  int    // how many of the streams
	mapping []byte // for each channel, which of the streams' channels it plays

	decoders         []opus.Decoder
	packet           []byte
	decoded, samples []float32
}

func (c *opusCodec) readHeader(packet []byte, tags loopTags) (done bool, err error) {
	if c.mapping != nil {
		comments, ok := bytes.CutPrefix(packet, []byte("OpusTags"))
		if !ok {
			return false, damaged("an Opus header is missing")
		}
		tags.readComments(comments)
		return true, nil
	}
	errHeader := damaged("its Opus header is impossible")
	if len(packet) < 19 {
		return false, errHeader
	}
	le, channels, family := binary.LittleEndian, int(packet[9]), packet[18]
	c.delay = int64(le.Uint16(packet[10:]))
	decibels := float64(int16(le.Uint16(packet[16:]))) / 256
	c.gain = float32(math.Pow(10, decibels/20))
	if err := (format{opusRate, channels}).check(); err != nil {
		return false, err
	}
	switch {
	case family == 0 && channels <= 2:
		c.streams, c.stereo, c.mapping = 1, channels-1, []byte{0, 1}[:channels]
	case family == 2, family == 3:
		return false, errors.New("ambisonic Opus cannot be played; export it as mono or stereo")
	case family == 0, len(packet) < 21+channels, packet[19] == 0, packet[19] > maxChannels, packet[20] > packet[19]:
		return false, errHeader
	default:
		c.streams, c.stereo, c.mapping = int(packet[19]), int(packet[20]), bytes.Clone(packet[21:][:channels])
	}
	return false, nil
}

func (c *opusCodec) describe() (format, int64) {
	return format{rate: opusRate, channels: len(c.mapping)}, c.delay
}

func (c *opusCodec) frames(packets [][]byte) (frames int64) {
	for _, packet := range packets {
		var size int
		switch config := packet[0] >> 3; {
		case config < 12: // SILK
			size = [...]int{480, 960, 1920, 2880}[config%4]
		case config < 16: // hybrid
			size = 480 << (config % 2)
		default: // CELT
			size = 120 << (config % 4)
		}
		frames += int64(size * opusPartCount(packet))
	}
	return frames
}

// opusPartCount returns the number of what RFC 6716 calls frames in a packet.
func opusPartCount(packet []byte) int {
	if code := packet[0] & 3; code < 3 {
		return min(int(code)+1, 2)
	}
	return int(packet[1] & 0x3F)
}

func (c *opusCodec) channelsOf(stream int) int {
	if stream < c.stereo {
		return 2
	}
	return 1
}

func (c *opusCodec) decode(packet []byte) ([]float32, error) {
	if c.decoders == nil {
		c.decoders, c.decoded = make([]opus.Decoder, c.streams), make([]float32, 2*opusMaxFrames)
		for i := range c.decoders {
			c.decoders[i], _ = opus.NewDecoderWithOutput(opusRate, c.channelsOf(i)) // both are allowed values
		}
	}
	first := 0 // the stream's first channel, as mapping counts them
	for i := range c.decoders {
		own := packet
		if i < c.streams-1 {
			c.packet, packet = cutOpusPacket(c.packet[:0], packet)
			own = c.packet
		}
		frames, err := c.decoders[i].DecodeToFloat32(own, c.decoded)
		if err != nil {
			return nil, damaged(err)
		}
		if i == 0 {
			c.samples = resize(c.samples, frames*len(c.mapping))
			clear(c.samples)
		}
		width := c.channelsOf(i)
		for channel, source := range c.mapping {
			if at := int(source) - first; at >= 0 && at < width {
				for frame := range frames {
					c.samples[frame*len(c.mapping)+channel] = c.decoded[frame*width+at] * c.gain
				}
			}
		}
		first += width
	}
	return c.samples, nil
}

// cutOpusPacket appends the first stream's packet to dst. Such a packet gives one more
// length than an ordinary one (RFC 6716, appendix B), which the decoder must not see.
func cutOpusPacket(dst, data []byte) (packet, rest []byte) {
	at, size := 1, 0
	length := func() int {
		n := int(data[at])
		at++
		if n >= 252 {
			n += 4 * int(data[at])
			at++
		}
		return n
	}
	code, parts := data[0]&3, opusPartCount(data)
	unequal := code == 2
	if code == 3 {
		at++
		unequal = data[1]&0x80 != 0
		for padded := data[1]&0x40 != 0; padded; at++ {
			size += min(int(data[at]), 254)
			padded = data[at] == 255
		}
	}
	for ; unequal && parts > 1; parts-- {
		size += length()
	}
	dst = append(dst, data[:at]...)
	size += parts * length()
	return append(dst, data[at:at+size]...), data[at+size:]
}
