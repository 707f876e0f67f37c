package pcm

import (
	"bufio"
	"encoding/binary"
	"io"
)

const oggHeaderSize = 27

// An oggPage is a piece of one of the streams in an Ogg file.
type oggPage struct {
	serial      uint32 // which stream
	first, last bool   // of its stream
	continued   bool   // it starts in the middle of a packet
	granule     int64  // the position at the end of the last packet that ends here
	sizes       []byte // of the segments of body; a packet ends with one below 255
	body        []byte
}

// oggPages reads pages. Each is valid until the next is read.
type oggPages struct {
	r   *bufio.Reader
	buf []byte
}

func (p *oggPages) next() (oggPage, error) {
	head, err := p.r.Peek(oggHeaderSize)
	if err != nil {
		return oggPage{}, unexpectedEnd(err)
	}
	if string(head[:4]) != "OggS" {
		return oggPage{}, damaged("an Ogg page is missing")
	}
	bodyAt := oggHeaderSize + int(head[26])
	if head, err = p.r.Peek(bodyAt); err != nil {
		return oggPage{}, unexpectedEnd(err)
	}
	size := bodyAt
	for _, segment := range head[oggHeaderSize:] {
		size += int(segment)
	}
	p.buf = resize(p.buf, size)
	if _, err := io.ReadFull(p.r, p.buf); err != nil {
		return oggPage{}, unexpectedEnd(err)
	}
	le, flags := binary.LittleEndian, p.buf[5]
	checksum := le.Uint32(p.buf[22:])
	le.PutUint32(p.buf[22:], 0)
	if oggCRC.sum(0, p.buf) != checksum {
		return oggPage{}, damaged("an Ogg page fails its checksum")
	}
	return oggPage{
		serial: le.Uint32(p.buf[14:]), continued: flags&1 != 0, first: flags&2 != 0, last: flags&4 != 0,
		granule: int64(le.Uint64(p.buf[6:])), sizes: p.buf[oggHeaderSize:bodyAt], body: p.buf[bodyAt:],
	}, nil
}

// appendPackets adds the packets that end on the page. unfinished is the start of a
// packet that runs from one page to the next.
func (p oggPage) appendPackets(packets [][]byte, unfinished []byte) (_ [][]byte, stillUnfinished []byte) {
	start, end := 0, 0
	// A recording that was cut from a longer one can start with the end of a packet.
	lostStart := p.continued && unfinished == nil
	for _, size := range p.sizes {
		end += int(size)
		if size == 255 {
			continue
		}
		packet := p.body[start:end]
		if unfinished != nil {
			packet = append(unfinished, packet...)
		}
		if !lostStart && len(packet) > 0 {
			packets = append(packets, packet)
		}
		start, unfinished, lostStart = end, nil, false
	}
	if !lostStart {
		unfinished = append(unfinished, p.body[start:]...)
	}
	return packets, unfinished
}
