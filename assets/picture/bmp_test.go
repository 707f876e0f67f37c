package picture_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"strings"
	"testing"

	"github.com/palaver/palaver/assets/picture"
)

// bmpFile has a palette of three colours, whose red is 1, 2 and 3.
func bmpFile(width, height, depth, compression int, pixels string) []byte {
	const palette = "\x00\x00\x01\x00" + "\x00\x00\x02\x00" + "\x00\x00\x03\x00"
	file := []byte("BM")
	for _, field := range []int{0, 0, 54 + len(palette), 40, width, height, depth<<16 | 1, compression, 0, 0, 0, 3, 0} {
		file = binary.LittleEndian.AppendUint32(file, uint32(field))
	}
	return append(file, palette+pixels...)
}

// reds writes each pixel's red as a digit, or a dot if the pixel is clear.
func reds(img image.Image) string {
	var text []byte
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			if r, _, _, a := img.At(x, y).RGBA(); a == 0 {
				text = append(text, '.')
			} else {
				text = append(text, '0'+byte(r>>8))
			}
		}
		text = append(text, ' ')
	}
	return strings.TrimSpace(string(text))
}

// The tools of the matrix write none of these.
func TestRareKindsOfBMP(t *testing.T) {
	for name, c := range map[string]struct {
		file []byte
		want string
	}{
		"runs of 4 bits":        {bmpFile(5, 2, 4, 2, "\x05\x01\x00\x00"+"\x00\x05\x21\x02\x20\x00\x00\x01"), "32133 12121"},
		"a jump":                {bmpFile(3, 2, 8, 1, "\x01\x00\x00\x02\x01\x01\x01\x02\x00\x01"), "..3 1.."},
		"top down":              {bmpFile(1, -2, 8, 0, "\x00\x00\x00\x00\x01\x00\x00\x00"), "1 2"},
		"alpha that means none": {bmpFile(2, 1, 32, 0, "\x00\x00\x07\x00\x00\x00\x08\x00"), "78"},
		"alpha that is meant":   {bmpFile(2, 1, 32, 0, "\x00\x00\x07\xff\x00\x00\x08\x00"), "7."},
	} {
		img, err := picture.Decode(bytes.NewReader(c.file), name, picture.Limits{})
		if err != nil {
			t.Error(err)
		} else if got := reds(img); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
	_, err := picture.Decode(bytes.NewReader(bmpFile(1, 1, 0, 4, "")), "old.bmp", picture.Limits{})
	if err == nil || !strings.Contains(err.Error(), "BMP compression 4") || !strings.Contains(err.Error(), "as PNG") {
		t.Errorf("a JPEG inside a BMP: %v", err)
	}
}
