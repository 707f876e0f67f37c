package pcm

import (
	"bufio"
	"bytes"
	"errors"
	"io"
)

// A codec decodes the packets of a stream in an Ogg file.
type codec interface {
	// readHeader takes each packet from the first, until it reports that it has them all.
	readHeader(packet []byte, tags loopTags) (done bool, err error)
	// describe returns the format, and how many frames at the start are not part of the sound.
	describe() (f format, delay int64)
	// frames returns how many frames the stream's first packets decode to.
	frames(packets [][]byte) int64
	decode(packet []byte) ([]float32, error)
}

// codecFor tells a codec from its first packet. It returns nil for pictures, indexes and the like.
func codecFor(packet []byte) codec {
	switch {
	case bytes.HasPrefix(packet, []byte("\x01vorbis")):
		return &vorbisCodec{}
	case bytes.HasPrefix(packet, []byte("OpusHead")):
		return &opusCodec{}
	case bytes.HasPrefix(packet, []byte("\x7fFLAC")):
		return &flacCodec{}
	}
	return nil
}

// oggDecoder plays the first sound in an Ogg file, and then any that are chained after it.
type oggDecoder struct {
	pages  oggPages
	format format

	codec      codec
	page       oggPage // the latest page of the sound
	packets    [][]byte
	unfinished []byte

	// These count frames as the pages do. A cut file starts above or below zero.
	position int64 // of the next packet
	start    int64 // of the first frame to play
}

func newOggDecoder(r *bufio.Reader, tags loopTags) (decoder, format, error) {
	d := &oggDecoder{pages: oggPages{r: r}}
	err := d.openSound(tags)
	if err == io.EOF {
		err = errors.New("this Ogg file holds no Vorbis, Opus or FLAC sound; export it as one of those")
	}
	return d, d.format, err
}

// openSound moves to the next sound, or returns io.EOF if there is none.
func (d *oggDecoder) openSound(tags loopTags) error {
	if err := d.findSound(); err != nil {
		return err
	}
	for done := false; !done; d.packets = d.packets[1:] {
		err := d.fill()
		if err == nil {
			done, err = d.codec.readHeader(d.packets[0], tags)
		}
		if err != nil {
			return unexpectedEnd(err)
		}
	}
	f, delay := d.codec.describe()
	if d.format != (format{}) && f != d.format {
		return errFormatChanges
	}
	d.format = f
	if err := d.fill(); err != nil && err != io.EOF {
		return err
	}
	// If the first page holds more than its position allows, the excess is cut from
	// its start. On a last page it is cut from the end.
	d.position = d.page.granule - d.codec.frames(d.packets)
	if d.page.last {
		d.position = max(d.position, 0)
	}
	d.start = max(d.position, 0) + delay
	return nil
}

func (d *oggDecoder) findSound() error {
	// Some programs put an ID3 tag after the last page.
	for hasMagic(d.pages.r, 0, "OggS") {
		page, err := d.pages.next()
		if err != nil {
			return err
		}
		if c := codecFor(page.body); c != nil && page.first {
			d.codec, d.page = c, page
			d.packets, d.unfinished = page.appendPackets(nil, nil)
			return nil
		}
	}
	return io.EOF
}

// fill reads pages until there is a packet. It returns io.EOF at the end of the sound.
func (d *oggDecoder) fill() error {
	for len(d.packets) == 0 {
		if d.page.last {
			return io.EOF
		}
		page, err := d.pages.next()
		if err != nil {
			return err
		}
		if page.serial != d.page.serial {
			continue
		}
		if page.granule == -1 { // no packet ends here
			page.granule = d.page.granule
		}
		d.page = page
		d.packets, d.unfinished = page.appendPackets(d.packets, d.unfinished)
	}
	return nil
}

func (d *oggDecoder) next() ([]float32, error) {
	if err := d.fill(); err == io.EOF {
		return nil, d.openSound(loopTags{})
	} else if err != nil {
		return nil, err
	}
	samples, err := d.codec.decode(d.packets[0])
	if err != nil {
		return nil, err
	}
	d.packets = d.packets[1:]
	channels := int64(d.format.channels)
	frames := int64(len(samples)) / channels
	from, to := max(0, min(d.start-d.position, frames)), frames
	if d.page.last {
		to = max(from, min(d.page.granule-d.position, frames))
	}
	d.position += frames
	if len(d.packets) == 0 {
		d.position = d.page.granule
	}
	return samples[from*channels : to*channels], nil
}

func (d *oggDecoder) count() (frames int64, err error) {
	for err == nil {
		d.packets = nil
		if err = d.fill(); err == io.EOF {
			frames += max(0, d.page.granule-d.start)
			err = d.openSound(loopTags{})
		}
	}
	if err == io.EOF {
		err = nil
	}
	return frames, err
}
