package picture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math/bits"
	"slices"
)

// BMP files are read here because golang.org/x/image/bmp refuses many that everyday
// tools write: those with run lengths, 16 bits, colour masks or the oldest header.

// Values of a BMP header's compression field.
const (
	bmpPlain      = 0
	bmpRuns8      = 1
	bmpRuns4      = 2
	bmpMasks      = 3
	bmpAlphaMasks = 6
)

const (
	bmpFileHeaderSize = 14
	bmpCoreHeaderSize = 12
	bmpInfoHeaderSize = 40
	bmpMaxPixelOffset = 1 << 20
)

type bmpHeader struct {
	width, height int
	topDown       bool
	depth         int // bits in a pixel
	compression   uint32
	masks         [4]uint32 // red, green, blue and alpha
	palette       [256]color.NRGBA
}

// readBMPHeader reads all that comes before the pixels.
func readBMPHeader(r io.Reader) (*bmpHeader, error) {
	le := binary.LittleEndian
	var start [bmpFileHeaderSize]byte
	if _, err := io.ReadFull(r, start[:]); err != nil {
		return nil, err
	}
	offset := le.Uint32(start[10:])
	if offset < bmpFileHeaderSize+bmpCoreHeaderSize || offset > bmpMaxPixelOffset {
		return nil, image.ErrFormat
	}
	// The zeros after it stand for the fields that a short header lacks.
	length := int(offset - bmpFileHeaderSize)
	info := make([]byte, length+bmpInfoHeaderSize+16)
	if _, err := io.ReadFull(r, info[:length]); err != nil {
		return nil, err
	}
	size, entrySize := le.Uint32(info), 4
	h := &bmpHeader{}
	switch {
	case size == bmpCoreHeaderSize:
		h.width, h.height, h.depth = int(le.Uint16(info[4:])), int(le.Uint16(info[6:])), int(le.Uint16(info[10:]))
		entrySize = 3
	case size >= bmpInfoHeaderSize && size <= uint32(length):
		h.width, h.height = int(int32(le.Uint32(info[4:]))), int(int32(le.Uint32(info[8:])))
		h.depth, h.compression = int(le.Uint16(info[14:])), le.Uint32(info[16:])
	default:
		return nil, image.ErrFormat
	}
	if h.height < 0 {
		h.height, h.topDown = -h.height, true
	}
	entries := info[size:length]
	for i := range h.palette {
		h.palette[i].A = 0xFF
		if entry := tail(entries, int64(i*entrySize)); len(entry) >= 3 {
			h.palette[i] = color.NRGBA{entry[2], entry[1], entry[0], 0xFF}
		}
	}
	return h, h.readMasks(info[bmpInfoHeaderSize:], size)
}

func (h *bmpHeader) readMasks(masks []byte, headerSize uint32) error {
	switch c := h.compression; {
	case c == bmpPlain && h.depth == 16:
		h.masks = [4]uint32{0x7C00, 0x3E0, 0x1F}
	case c == bmpPlain && (h.depth == 24 || h.depth == 32):
		h.masks = [4]uint32{0xFF0000, 0xFF00, 0xFF}
		if h.depth == 32 {
			h.masks[3] = 0xFF000000
		}
	case (c == bmpMasks || c == bmpAlphaMasks) && (h.depth == 16 || h.depth == 32):
		for i := range h.masks {
			h.masks[i] = binary.LittleEndian.Uint32(masks[4*i:])
		}
		if c == bmpMasks && headerSize < bmpInfoHeaderSize+16 {
			h.masks[3] = 0
		}
	case c == bmpPlain && slices.Contains([]int{1, 2, 4, 8}, h.depth), c == bmpRuns8 && h.depth == 8, c == bmpRuns4 && h.depth == 4:
	default:
		return fmt.Errorf("BMP compression %d with %d bits is not supported", c, h.depth)
	}
	return nil
}

func decodeBMPConfig(r io.Reader) (image.Config, error) {
	h, err := readBMPHeader(r)
	if err != nil {
		return image.Config{}, err
	}
	return image.Config{Width: h.width, Height: h.height}, nil
}

func decodeBMP(r io.Reader) (image.Image, error) {
	h, err := readBMPHeader(r)
	if err != nil {
		return nil, err
	}
	img := image.NewNRGBA(image.Rect(0, 0, h.width, h.height))
	if h.compression == bmpRuns8 || h.compression == bmpRuns4 {
		return img, h.readRuns(bufio.NewReader(r), img)
	}
	return img, h.readRows(bufio.NewReader(r), img)
}

func (h *bmpHeader) set(img *image.NRGBA, x, row int, c color.NRGBA) {
	if !h.topDown {
		row = h.height - 1 - row
	}
	img.SetNRGBA(x, row, c)
}

// colorAt returns the colour of one of the pixels that data holds.
func (h *bmpHeader) colorAt(data []byte, i int) color.NRGBA {
	at := i * h.depth
	if h.depth <= 8 {
		return h.palette[data[at/8]<<(at%8)>>(8-h.depth)]
	}
	var pixel [4]byte
	copy(pixel[:h.depth/8], data[at/8:])
	for channel, value := 0, binary.LittleEndian.Uint32(pixel[:]); channel < len(pixel); channel++ {
		switch mask, shift := h.masks[channel], bits.TrailingZeros32(h.masks[channel]); mask >> shift {
		case 0:
			pixel[channel] = 0
		case 0xFF:
			pixel[channel] = byte(value >> shift)
		default:
			pixel[channel] = byte((uint64(value&mask)*0xFF + uint64(mask/2)) / uint64(mask))
		}
	}
	return color.NRGBA{pixel[0], pixel[1], pixel[2], pixel[3]}
}

func (h *bmpHeader) readRows(r io.Reader, img *image.NRGBA) error {
	data := make([]byte, (h.width*h.depth+31)/32*4)
	visible := false
	for row := range h.height {
		if _, err := io.ReadFull(r, data); err != nil {
			return err
		}
		for x := range h.width {
			c := h.colorAt(data, x)
			visible = visible || c.A != 0
			h.set(img, x, row, c)
		}
	}
	// Most programs leave alpha at zero and mean nothing by it.
	for i := 3; !visible && i < len(img.Pix); i += 4 {
		img.Pix[i] = 0xFF
	}
	return nil
}

// readRuns reads pairs of a count and a colour. A count of zero starts a command.
func (h *bmpHeader) readRuns(r io.Reader, img *image.NRGBA) error {
	const endOfRow, endOfPicture, jump = 0, 1, 2
	var buf [256]byte
	for x, row := 0, 0; row < h.height; {
		_, err := io.ReadFull(r, buf[:2])
		count, command := int(buf[0]), int(buf[1])
		switch {
		case err != nil:
			if errors.Is(err, io.EOF) && row == h.height-1 && x >= h.width {
				return nil // only the closing command is missing
			}
		case count > 0:
			for i := range count {
				h.set(img, x+i, row, h.colorAt(buf[1:2], i%(8/h.depth)))
			}
			x += count
		case command == endOfRow:
			x, row = 0, row+1
		case command == endOfPicture:
			return nil
		case command == jump:
			_, err = io.ReadFull(r, buf[:2])
			x, row = x+int(buf[0]), row+int(buf[1])
		default: // so many pixels follow, padded to an even number of bytes
			_, err = io.ReadFull(r, buf[:(command*h.depth+15)/16*2])
			for i := range command {
				h.set(img, x+i, row, h.colorAt(buf[:], i))
			}
			x += command
		}
		if err != nil {
			return err
		}
	}
	return nil
}
