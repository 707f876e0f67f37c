package pcm

import (
	"math/bits"

	"github.com/jfreymuth/vorbis"
)

// The first byte of each Vorbis header. The word "vorbis" follows it.
const (
	vorbisIdentification = 1
	vorbisComments       = 3
	vorbisSetup          = 5

	vorbisPrefixSize = len("\x01vorbis")
)

type vorbisCodec struct {
	decoder    vorbis.Decoder
	blockSizes [2]int
	modes      []int  // for each mode, an index into blockSizes
	setup      []byte // until the decoder needs it: measuring a file does not
	samples    []float32
}

func (c *vorbisCodec) readHeader(packet []byte, tags loopTags) (done bool, err error) {
	switch {
	case !vorbis.IsHeader(packet):
		return false, damaged("a Vorbis header is missing")
	case packet[0] == vorbisIdentification:
		if err := c.decoder.ReadHeader(packet); err != nil {
			return false, damaged(err)
		}
		c.blockSizes = [2]int{1 << (packet[28] & 0xF), 1 << (packet[28] >> 4)}
		if c.blockSizes[0] < 64 || c.blockSizes[0] > c.blockSizes[1] || c.blockSizes[1] > 8192 {
			return false, damaged("its Vorbis blocks have impossible sizes")
		}
		f, _ := c.describe()
		return false, f.check()
	case packet[0] == vorbisComments:
		tags.readComments(packet[vorbisPrefixSize:])
	case packet[0] == vorbisSetup:
		c.setup, c.modes, err = repairVorbisSetup(packet, c.decoder.Channels())
		return true, err
	}
	return false, nil
}

func (c *vorbisCodec) describe() (format, int64) {
	return format{rate: c.decoder.SampleRate(), channels: c.decoder.Channels()}, 0
}

// Blocks overlap by half, so a packet gives the frames between its middle and the last one's.
func (c *vorbisCodec) frames(packets [][]byte) (frames int64) {
	modeMask := 1<<bits.Len(uint(len(c.modes)-1)) - 1
	previous := 0
	for _, packet := range packets {
		size := c.blockSizes[c.modes[int(packet[0]>>1)&modeMask]]
		if previous > 0 {
			frames += int64(previous+size) / 4
		}
		previous = size
	}
	return frames
}

func (c *vorbisCodec) decode(packet []byte) ([]float32, error) {
	if c.setup != nil {
		if err := c.decoder.ReadHeader(c.setup); err != nil {
			return nil, damaged(err)
		}
		c.setup, c.samples = nil, make([]float32, c.decoder.BufferSize())
	}
	samples, err := c.decoder.DecodeInto(packet, c.samples)
	if err != nil {
		return nil, damaged(err)
	}
	return samples, nil
}
