package picture_test

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/bmp"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/assets/picture"
)

func encoded(encode func(io.Writer, image.Image) error) []byte {
	var data bytes.Buffer
	_ = encode(&data, image.NewGray(image.Rect(0, 0, 30, 20)))
	return data.Bytes()
}

var formats = map[string][]byte{
	"png":  encoded(png.Encode),
	"bmp":  encoded(bmp.Encode),
	"jpeg": encoded(func(w io.Writer, m image.Image) error { return jpeg.Encode(w, m, nil) }),
	"gif":  encoded(func(w io.Writer, m image.Image) error { return gif.Encode(w, m, nil) }),
	// Lossless, 30 by 20, with one symbol in each of its five codes.
	"webp": []byte("RIFF\x14\x00\x00\x00WEBPVP8L\x08\x00\x00\x00\x2f\x1d\xc0\x04\x00\x88\x88\x08"),
}

func TestFormatsAndLimits(t *testing.T) {
	for format, data := range formats {
		decode := func(data []byte, limits picture.Limits) (image.Image, error) {
			return picture.Decode(bytes.NewReader(data), "art/sky.png", limits)
		}
		if img, err := decode(data, picture.Limits{Side: 30, FileBytes: int64(len(data))}); err != nil || img.Bounds().Dx() != 30 {
			t.Errorf("%s at the limits: %v", format, err)
		}
		for says, limits := range map[string]picture.Limits{"limit of 29 a side": {Side: 29}, "limit of 20 bytes": {FileBytes: 20}} {
			_, err := decode(data, limits)
			if !errors.Is(err, picture.ErrTooLarge) || !strings.Contains(err.Error(), says) || !strings.HasPrefix(err.Error(), "art/sky.png") {
				t.Errorf("%s over the %s: %v", format, says, err)
			}
		}
		for _, length := range []int{0, 5, len(data) / 2} {
			if _, err := decode(data[:length], picture.Limits{}); err == nil || !strings.HasPrefix(err.Error(), "art/sky.png") {
				t.Errorf("%s cut to %d bytes: %v", format, length, err)
			}
		}
	}
}

func TestRefusedFromTheHeaderAlone(t *testing.T) {
	_, err := picture.Decode(strings.NewReader("GIF89a\xff\xff\xff\xff\x00\x00\x00"), "huge.gif", picture.Limits{})
	if !errors.Is(err, picture.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func ExampleLoad() {
	finder := assets.NewFinder(fstest.MapFS{"art/sky.png": {Data: formats["png"]}})
	sky, _ := picture.Load(finder, "Sky", picture.Limits{})
	fmt.Println(sky.Bounds().Size())
	_, err := picture.Load(finder, "Sky", picture.Limits{Side: 16})
	fmt.Println(err)
	// Output:
	// (30,20)
	// art/sky.png: picture too large: 30×20 pixels is over the limit of 16 a side; scale it down or raise Limits.Side
}
