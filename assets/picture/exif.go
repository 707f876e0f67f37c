package picture

import (
	"bytes"
	"encoding/binary"
	"image"
	"image/draw"
)

var exifPrefix = []byte("Exif\x00\x00")

// findExif returns the Exif data of a JPEG, PNG or WebP file, or nil.
func findExif(file []byte) []byte {
	be := binary.BigEndian
	switch {
	case isWebP(file):
		return bytes.TrimPrefix(findChunk(file[webpHeaderSize:], "EXIF"), exifPrefix)
	case bytes.HasPrefix(file, []byte("\x89PNG")):
		const overhead = 12 // a chunk's size, name and checksum
		for rest := tail(file, 8); len(rest) >= overhead; rest = tail(rest, overhead+int64(be.Uint32(rest))) {
			if string(rest[4:8]) == "eXIf" {
				return bytes.TrimPrefix(rest[8:], exifPrefix)
			}
		}
	case bytes.HasPrefix(file, []byte("\xff\xd8")):
		const app1, startOfScan = 0xE1, 0xDA
		for rest := file[2:]; len(rest) >= 4 && rest[0] == 0xFF && rest[1] != startOfScan; {
			if rest[1] == 0xFF { // padding
				rest = rest[1:]
				continue
			}
			if exif, ok := bytes.CutPrefix(rest[4:], exifPrefix); ok && rest[1] == app1 {
				return exif
			}
			rest = tail(rest, 2+int64(be.Uint16(rest[2:])))
		}
	}
	return nil
}

// tail returns data from an offset that a file gives, which may lie past the end.
func tail(data []byte, offset int64) []byte { return data[min(offset, int64(len(data))):] }

// orientation returns the Exif orientation, which is 1 for an upright picture.
func orientation(exif []byte) int {
	const orientationTag, entrySize = 0x112, 12
	if len(exif) < 8 {
		return 1
	}
	var order binary.ByteOrder = binary.BigEndian
	if exif[0] == 'I' {
		order = binary.LittleEndian
	}
	directory := tail(exif, int64(order.Uint32(exif[4:])))
	if len(directory) < 2 {
		return 1
	}
	entries := directory[2:]
	for left := order.Uint16(directory); left > 0 && len(entries) >= entrySize; left-- {
		if order.Uint16(entries) == orientationTag {
			return int(order.Uint16(entries[8:]))
		}
		entries = entries[entrySize:]
	}
	return 1
}

// upright turns and mirrors a picture, whose corner is at zero, as its Exif orientation asks.
func upright(img image.Image, orientation int) image.Image {
	if orientation < 2 || orientation > 8 {
		return img
	}
	turn := [...]struct{ mirrorX, mirrorY, transpose bool }{
		2: {true, false, false}, 3: {true, true, false}, 4: {false, true, false},
		5: {false, false, true}, 6: {false, true, true}, 7: {true, true, true}, 8: {true, false, true},
	}[orientation]
	size := img.Bounds().Size()
	bounds := image.Rectangle{Max: size}
	if turn.transpose {
		bounds = image.Rect(0, 0, size.Y, size.X)
	}
	turned, row := image.NewRGBA(bounds), image.NewRGBA(image.Rect(0, 0, size.X, 1))
	for y := range size.Y {
		draw.Draw(row, row.Rect, img, image.Pt(0, y), draw.Src)
		for x := range size.X {
			to := image.Pt(x, y)
			if turn.mirrorX {
				to.X = size.X - 1 - x
			}
			if turn.mirrorY {
				to.Y = size.Y - 1 - y
			}
			if turn.transpose {
				to.X, to.Y = to.Y, to.X
			}
			copy(turned.Pix[turned.PixOffset(to.X, to.Y):][:4], row.Pix[4*x:])
		}
	}
	return turned
}
