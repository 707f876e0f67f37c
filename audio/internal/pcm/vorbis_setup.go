package pcm

import (
	"math"
	"math/bits"
)

// maxCodebookValues bounds the decoder's tables. It is far above what encoders use.
const maxCodebookValues = 1 << 22

// repairVorbisSetup returns a copy of a setup header that the decoder reads correctly, and
// the block size that each mode uses (0 or 1). It refuses a header that would make the
// decoder hang or run out of memory, since neither can be recovered from.
func repairVorbisSetup(packet []byte, channels int) (repaired []byte, modes []int, err error) {
	c := &setupCopier{in: packet, out: make([]byte, 0, len(packet)+8)}
	c.skip(8 * vorbisPrefixSize)
	for range c.copy(8) + 1 {
		if !c.codebook() {
			return nil, nil, damaged("a Vorbis codebook is impossible")
		}
	}
	c.skip(16 * (c.copy(6) + 1)) // unused transforms
	for range c.copy(6) + 1 {
		c.floor()
	}
	for range c.copy(6) + 1 {
		c.residue()
	}
	for range c.copy(6) + 1 {
		c.mapping(channels)
	}
	for range c.copy(6) + 1 {
		modes = append(modes, c.copy(1))
		c.skip(16 + 16 + 8)
	}
	if c.copy(1) != 1 {
		return nil, nil, damaged("its Vorbis setup does not end properly")
	}
	return c.out, modes, nil
}

// A setupCopier copies bits, the lowest first. After the end it reads zeros.
type setupCopier struct {
	in, out       []byte
	read, written int // in bits
	values        int // in the codebooks so far
}

func (c *setupCopier) take(n int) (value int) {
	for i := range n {
		if at := c.read + i; at/8 < len(c.in) {
			value |= int(c.in[at/8]>>(at%8)&1) << i
		}
	}
	c.read += n
	return value
}

func (c *setupCopier) put(value, n int) {
	for i := range n {
		if c.written%8 == 0 {
			c.out = append(c.out, 0)
		}
		c.out[c.written/8] |= byte(value>>i&1) << (c.written % 8)
		c.written++
	}
}

func (c *setupCopier) copy(n int) int {
	value := c.take(n)
	c.put(value, n)
	return value
}

func (c *setupCopier) skip(n int) {
	for ; n > 0 && !c.ended(); n -= 16 {
		c.copy(min(n, 16))
	}
}

func (c *setupCopier) ended() bool { return c.read > 8*len(c.in) }

func (c *setupCopier) codebook() (ok bool) {
	c.skip(24)
	dimensions, entries := c.copy(16), c.copy(24)
	if dimensions == 0 || entries == 0 || entries > 1<<16 || entries > (maxCodebookValues-c.values)/dimensions {
		return false
	}
	c.values += dimensions * entries
	if ordered := c.copy(1) == 1; ordered {
		c.skip(5)
		for left := entries; left != 0; {
			left -= c.copy(bits.Len(uint(left)))
			if left < 0 || c.ended() {
				return false
			}
		}
	} else if sparse := c.copy(1) == 1; sparse {
		c.sparseLengths(entries)
	} else {
		c.skip(5 * entries)
	}
	if lookup := c.copy(4); lookup != 0 {
		values := entries * dimensions
		if lookup == 1 {
			values = int(math.Pow(float64(entries), 1/float64(dimensions)))
		}
		c.skip(32 + 32)
		c.skip((c.copy(4)+1)*values + 1)
	}
	return !c.ended()
}

func (c *setupCopier) sparseLengths(entries int) {
	empty := true
	for i := range entries {
		switch {
		case c.take(1) == 1:
			c.put(1, 1)
			c.skip(5)
			empty = false
		case empty && i == entries-1:
			c.put(1, 1+5) // the decoder would search a book with no entry for ever
		default:
			c.put(0, 1)
		}
	}
}

func (c *setupCopier) floor() {
	if c.copy(16) == 0 {
		c.skip(8 + 16 + 16 + 6 + 8)
		c.skip(8 * (c.copy(4) + 1))
		return
	}
	var partitions [16]int // of each class
	classes := 0
	for range c.copy(5) {
		class := c.copy(4)
		partitions[class]++
		classes = max(classes, class+1)
	}
	if classes == 0 {
		// The bass channel of 5.1 sound has a floor with no classes, but the decoder always reads one.
		c.put(0, 3+2+8)
	}
	points := 0
	for class := range classes {
		points += partitions[class] * (c.copy(3) + 1)
		subclassBits := c.copy(2)
		c.skip(8*min(subclassBits, 1) + 8<<subclassBits)
	}
	c.skip(2)
	c.skip(points * c.copy(4))
}

func (c *setupCopier) residue() {
	c.skip(16 + 24 + 24 + 24)
	classes, books := c.copy(6)+1, 0
	c.skip(8)
	for range classes {
		books += bits.OnesCount(uint(c.copy(3)))
		if c.copy(1) == 1 {
			books += bits.OnesCount(uint(c.copy(5)))
		}
	}
	c.skip(8 * books)
}

func (c *setupCopier) mapping(channels int) {
	c.skip(16)
	submaps := 1
	if c.copy(1) == 1 {
		submaps += c.copy(4)
	}
	if coupled := c.copy(1) == 1; coupled {
		c.skip((c.copy(8) + 1) * 2 * bits.Len(uint(channels-1)))
	}
	c.skip(2)
	if submaps > 1 {
		c.skip(4 * channels)
	}
	c.skip(24 * submaps)
}
