package pcm

// A crc is a checksum that takes the highest bit first, which hash/crc32 does not.
type crc struct {
	bits  int
	table [256]uint32
}

var (
	oggCRC        = newCRC(32, 0x04C11DB7)
	flacHeaderCRC = newCRC(8, 0x07)
	flacFrameCRC  = newCRC(16, 0x8005)
)

func newCRC(bits int, polynomial uint32) *crc {
	c := &crc{bits: bits}
	for i := range c.table {
		sum := uint32(i) << 24
		for range 8 {
			sum = sum<<1 ^ sum>>31*(polynomial<<(32-bits))
		}
		c.table[i] = sum
	}
	return c
}

// sum adds data to a checksum.
func (c *crc) sum(sum uint32, data []byte) uint32 {
	sum <<= 32 - c.bits
	for _, b := range data {
		sum = sum<<8 ^ c.table[byte(sum>>24)^b]
	}
	return sum >> (32 - c.bits)
}
