package pcm

// An mp3Unit is an MP3 frame with all of its own main data, and no other frame's.
//
// The main data has a part for each channel of each granule, and the side information
// ends with a record that describes each part.
type mp3Unit struct {
	header     mp3Header // zero if there is no frame
	side, data []byte
	scratch    []byte
}

// An mp3Part is what a record says about a part of the main data.
type mp3Part struct {
	recordAt  int // in bits of the side information; the record starts with size
	size      int // in bits
	pairs     int // of frequency lines that are coded before the quadruples
	short     bool
	zeroCosts int // how many one bits code a quadruple of zeros
}

const (
	mp3PartSizeBits = 12
	mp3Lines        = 576 // frequencies in a granule
)

func (u *mp3Unit) reachBits() int {
	if u.header.isMPEG1() {
		return 9
	}
	return 8
}

// reach returns how many bytes before the frame its main data starts.
func (u *mp3Unit) reach() int { return getBits(u.side, 0, u.reachBits()) }

func (u *mp3Unit) partCount() int { return u.header.channels() * u.header.frames() / mp3Lines }

func (u *mp3Unit) part(i int) mp3Part {
	const switchedToShort = 0b110
	recordBits, blockTypeAt := 63, 38
	if u.header.isMPEG1() {
		recordBits, blockTypeAt = 59, 33
	}
	at := 8*len(u.side) - (u.partCount()-i)*recordBits
	return mp3Part{
		recordAt:  at,
		size:      getBits(u.side, at, mp3PartSizeBits),
		pairs:     getBits(u.side, at+mp3PartSizeBits, 9),
		short:     getBits(u.side, at+blockTypeAt, 3) == switchedToShort,
		zeroCosts: 1 + 3*getBits(u.side, at+recordBits-1, 1),
	}
}

func (u *mp3Unit) dataSize() int {
	bits := 0
	for i := range u.partCount() {
		bits += u.part(i).size
	}
	return (bits + 7) / 8
}

func (u *mp3Unit) hasShortBlocks() bool {
	for i := range u.partCount() {
		if u.part(i).short {
			return true
		}
	}
	return false
}

// coverAllLines spells out the zeros that end a short block, in at most room more bytes.
//
// go-mp3 turns mid and side into left and right only up to the last coded line. But by then
// it has reordered short blocks, which moves lines beyond that one. It is enough that one
// channel of the two codes every line.
func (u *mp3Unit) coverAllLines(room int) {
	if u.header&(mp3Mode|mp3MidSide) != mp3MidSide || !u.hasShortBlocks() || len(u.data) < u.dataSize() {
		return
	}
	extra := func(p mp3Part) int { return max(0, mp3Lines-2*p.pairs) / 4 * p.zeroCosts }
	fits := func(p mp3Part, bits int) bool {
		return p.short && p.size > 0 && extra(p) <= bits && p.size+extra(p) < 1<<mp3PartSizeBits
	}
	out := resize(u.scratch, len(u.data)+max(room, 0))
	read, written := 0, 0
	for granule := 0; granule < u.partCount(); granule += 2 {
		parts, left, chosen := [2]mp3Part{u.part(granule), u.part(granule + 1)}, 8*room-(written-read), -1
		for i, p := range parts {
			if fits(p, left) {
				chosen, left = i, extra(p)
			}
		}
		for i, p := range parts {
			for range p.size {
				setBits(out, written, 1, getBits(u.data, read, 1))
				read, written = read+1, written+1
			}
			if i == chosen {
				setBits(out, written, extra(p), -1)
				setBits(u.side, p.recordAt, mp3PartSizeBits, p.size+extra(p))
				written += extra(p)
			}
		}
	}
	u.data, u.scratch = out[:(written+7)/8], u.data
}

// getBits reads n bits, the highest first.
func getBits(data []byte, at, n int) (value int) {
	for i := at; i < at+n; i++ {
		value = value<<1 | int(data[i/8]>>(7-i%8)&1)
	}
	return value
}

func setBits(data []byte, at, n, value int) {
	for i := at + n - 1; i >= at; i, value = i-1, value>>1 {
		shift := 7 - i%8
		data[i/8] = data[i/8]&^(1<<shift) | byte(value&1)<<shift
	}
}
