package pcm

import (
	"bytes"
	"encoding/binary"
	"errors"
)

// An mp3Repacker is what go-mp3 reads in place of the file. It holds the same sound, in
// frames that avoid four faults of that decoder:
//
//   - It halves the padding byte of an MPEG-2 frame along with the frame's size, and
//     from there on decodes noise. Every new frame has the top bit rate and no such byte.
//   - It refuses MPEG-2.5. At 11.025 and 12 kHz that has the bands of MPEG-2 at 16 kHz,
//     so the new frames claim that rate.
//   - It decodes noise for a frame whose data started before the file did, as in a cut
//     file. Such a frame becomes silence.
//   - It garbles drums and consonants in mid-side stereo: see [mp3Unit.coverAllLines].
//
// A frame's main data may start in the frames before it, in the "bit reservoir". The
// repacker gathers each frame's data, and lays it out again as early as it may go.
type mp3Repacker struct {
	frames    *mp3Frames
	reservoir []byte

	current, following mp3Unit
	early              int   // bytes of current's data that are already written
	err                error // what comes in place of following
	out                bytes.Buffer
}

const mp3MaxReservoir = 511

func (p *mp3Repacker) Read(dst []byte) (int, error) {
	for p.out.Len() == 0 {
		if p.err != nil {
			return 0, p.err
		}
		p.current, p.following = p.following, p.current
		p.err = p.gather(&p.following)
		if p.current.header != 0 {
			if err := p.write(); err != nil {
				p.err = err
			}
		}
	}
	return p.out.Read(dst)
}

func (p *mp3Repacker) gather(u *mp3Unit) error {
	u.header, u.data = 0, u.data[:0]
	frame, err := p.frames.next()
	if err != nil {
		return err
	}
	h := headerAt(frame)
	start, end := h.sideInfo()
	u.header = h
	u.side = append(u.side[:0], frame[start:min(end, len(frame))]...)
	u.side = append(u.side, make([]byte, end-start-len(u.side))...)

	p.reservoir = append(p.reservoir[:0], p.reservoir[max(0, len(p.reservoir)-mp3MaxReservoir):]...)
	from := len(p.reservoir) - u.reach()
	p.reservoir = append(p.reservoir, frame[min(end, len(frame)):]...)
	if from >= 0 {
		u.data = append(u.data, p.reservoir[from:min(from+u.dataSize(), len(p.reservoir))]...)
	} else {
		clear(u.side)
	}

	const emphasis = 3 // the decoder ignores it, but loses its place at one of its values
	u.header = h&^(mp3BitRate|mp3Padding|emphasis) | mp3TopRate | mp3NoCRC
	switch {
	case h.isMPEG1():
		u.header |= mp3Padding
	// At 22.05 kHz the top bit rate needs its padding. Long blocks have the same bands
	// at 16 kHz, where frames are larger, and that leaves room to spare for short blocks.
	case h&mp3Version == mpeg25, h.rate() == 22050 && !u.hasShortBlocks():
		u.header = u.header&^(mp3Version|mp3Rate) | mpeg2 | mp3At16kHz
	}
	// The data may grow by as much as the frame has, without taking room from later frames.
	u.coverAllLines(u.header.size() - h.size())
	return nil
}

// write makes a frame of the rest of the current data, and the start of the following.
func (p *mp3Repacker) write() error {
	u := &p.current
	setBits(u.side, 0, u.reachBits(), p.early)
	maxReach := 1<<u.reachBits() - 1
	room, rest := u.header.size()-mp3HeaderSize-len(u.side), u.data[p.early:]
	// A long run of full frames with short blocks can be a byte over, in its highest notes.
	if len(rest) > room+1 {
		return errors.New("this MP3's bit rate is too high for its sample rate; export it at 32 kHz or more")
	}
	rest = rest[:min(len(rest), room)]
	p.early = min(room-len(rest), maxReach, len(p.following.data))
	frame := binary.BigEndian.AppendUint32(p.out.AvailableBuffer(), uint32(u.header))
	frame = append(append(frame, u.side...), rest...)
	frame = append(frame, make([]byte, room-len(rest)-p.early)...)
	p.out.Write(append(frame, p.following.data[:p.early]...))
	return nil
}
