package pcm

// An mp3Unit is an MP3 frame with all of its own main data, and no other frame's.
// In a file, that data may start in the frames before it, in the "bit reservoir".
type mp3Unit struct {
	header   mp3Header // zero if there is no frame
	sideInfo [32]byte
	data     []byte
}

const mp3MaxReservoir = 511

// mp3Units gathers the units of a file.
type mp3Units struct {
	frames    mp3Frames
	reservoir []byte
}

// next replaces u. A frame whose data started before the file did, as in a cut file,
// becomes silence: go-mp3 would decode noise for it.
func (r *mp3Units) next(u *mp3Unit) error {
	*u = mp3Unit{data: u.data[:0]}
	frame, err := r.frames.next()
	if err != nil {
		return err
	}
	u.header = headerAt(frame)
	start := mp3HeaderSize
	if u.header&mp3NoCRC == 0 {
		start += 2
	}
	end := start + copy(u.sideInfo[:u.header.sideInfoSize()], frame[start:])

	r.reservoir = append(r.reservoir[:0], r.reservoir[max(0, len(r.reservoir)-mp3MaxReservoir):]...)
	from := len(r.reservoir) - u.field(0, u.reachBits())
	r.reservoir = append(r.reservoir, frame[end:]...)
	if from < 0 {
		clear(u.sideInfo[:])
		return nil
	}
	u.data = append(u.data, r.reservoir[from:min(from+u.dataSize(), len(r.reservoir))]...)
	return nil
}

// reachBits is the size of the first field, which says how far before the frame its data starts.
func (u *mp3Unit) reachBits() int {
	if u.header.isMPEG1() {
		return 9
	}
	return 8
}

// records yields where each record of the side information starts, in bits. There is one
// for each channel of each granule.
func (u *mp3Unit) records(yield func(at int) bool) {
	count, size := u.header.channels(), 63
	if u.header.isMPEG1() {
		count, size = 2*count, 59
	}
	for ; count > 0 && yield(8*u.header.sideInfoSize()-count*size); count-- {
	}
}

func (u *mp3Unit) dataSize() int {
	bits := 0
	for at := range u.records {
		bits += u.field(at, 12)
	}
	return (bits + 7) / 8
}

func (u *mp3Unit) hasShortBlocks() bool {
	const switchedToShort = 0b110
	blockType := 38
	if u.header.isMPEG1() {
		blockType = 33
	}
	for at := range u.records {
		if u.field(at+blockType, 3) == switchedToShort {
			return true
		}
	}
	return false
}

// halve makes the sound half as strong.
func (u *mp3Unit) halve() {
	const gain, stepsToHalve = 21, 4
	for at := range u.records {
		u.setField(at+gain, 8, max(0, u.field(at+gain, 8)-stepsToHalve))
	}
}

// field reads n bits of the side information, the highest first.
func (u *mp3Unit) field(at, n int) (value int) {
	for i := at; i < at+n; i++ {
		value = value<<1 | int(u.sideInfo[i/8]>>(7-i%8)&1)
	}
	return value
}

func (u *mp3Unit) setField(at, n, value int) {
	for i := at + n - 1; i >= at; i, value = i-1, value>>1 {
		shift := 7 - i%8
		u.sideInfo[i/8] = u.sideInfo[i/8]&^(1<<shift) | byte(value&1)<<shift
	}
}
