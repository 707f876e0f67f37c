package pcm

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"

	"github.com/hajimehoshi/go-mp3"
)

// An mp3Repacker decodes units by packing them into new frames for go-mp3, which avoids
// two faults of that decoder:
//
//   - It halves the padding byte of an MPEG-2 frame along with the frame's size, and
//     from there on decodes noise. Every new frame has the top bit rate and no such byte.
//   - It refuses MPEG-2.5. At 11.025 and 12 kHz that has the bands of MPEG-2 at 16 kHz,
//     so the new frames claim that rate.
//
// Data is put as early as it may go, so it fits if it fitted in the file.
type mp3Repacker struct {
	decoder *mp3.Decoder
	frame   bytes.Buffer
	early   int // bytes of the next unit's data that are already written
	out     []byte
}

// decode returns u as 16-bit stereo, at half strength so that it does not clip. The frame
// also carries the start of following, which is the data of the next call's unit.
func (p *mp3Repacker) decode(u mp3Unit, following []byte) (_ []byte, err error) {
	u.header = repackedHeader(&u)
	u.halve()
	u.setField(0, u.reachBits(), p.early)
	sideInfo, rest := u.sideInfo[:u.header.sideInfoSize()], u.data[p.early:]
	room := u.header.size() - mp3HeaderSize - len(sideInfo)
	// A long run of full frames with short blocks can be a byte over, in its highest notes.
	if len(rest) > room+1 {
		return nil, errors.New("this MP3's bit rate is too high for its sample rate; export it at 32 kHz or more")
	}
	rest = rest[:min(len(rest), room)]
	p.early = min(room-len(rest), 1<<u.reachBits()-1, len(following))

	frame := binary.BigEndian.AppendUint32(p.frame.AvailableBuffer(), uint32(u.header))
	frame = append(append(frame, sideInfo...), rest...)
	frame = append(frame, make([]byte, room-len(rest)-p.early)...)
	p.frame.Write(append(frame, following[:p.early]...))

	if p.decoder == nil {
		p.decoder, err = mp3.NewDecoder(&p.frame)
	}
	p.out = resize(p.out, 4*u.header.frames())
	if err == nil {
		_, err = io.ReadFull(p.decoder, p.out)
	}
	if err != nil {
		return nil, damaged(err)
	}
	return p.out, nil
}

func repackedHeader(u *mp3Unit) mp3Header {
	const emphasis = 3 // the decoder ignores it, but loses its place at one of its values
	h := u.header&^(mp3BitRate|mp3Padding|emphasis) | mp3TopRate | mp3NoCRC
	switch {
	case h.isMPEG1():
		return h | mp3Padding
	// At 22.05 kHz the top bit rate needs its padding. Long blocks have the same bands
	// at 16 kHz, where frames are larger, and that leaves room to spare for short blocks.
	case h&mp3Version == mpeg25, h.rate() == 22050 && !u.hasShortBlocks():
		return h&^(mp3Version|mp3Rate) | mpeg2 | mp3At16kHz
	}
	return h
}
