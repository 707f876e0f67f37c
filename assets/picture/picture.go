// Package picture decodes PNG, JPEG, WebP, GIF and BMP files:
//
//	img, err := picture.Load(assets.NewFinder(files), "Old Mill", picture.Limits{})
//
// [Load] finds a picture by its name, and [Decode] reads one that is already open.
// This package is separate from package assets, so that a game without pictures
// links no decoder.
package picture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	_ "image/gif"
	_ "image/jpeg"
	_ "image/png"
	"io"

	"golang.org/x/image/webp"

	"github.com/palaver/palaver/assets"
)

// ErrTooLarge is matched by the error for a picture beyond its [Limits].
var ErrTooLarge = errors.New("picture too large")

// Limits bounds the pictures that are accepted. A field that is zero or less has
// its default.
type Limits struct {
	// Side is the most pixels across or down. The default is 8192, which nearly
	// every graphics card can hold.
	Side int
	// FileBytes is the largest file. The default is 64 MiB.
	FileBytes int64
}

// Load finds a picture by name and decodes it. It may run on any goroutine.
func Load(finder *assets.Finder, name string, limits Limits) (image.Image, error) {
	file, path, err := finder.Open(assets.Picture, name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Decode(file, path, limits)
}

// Decode reads a picture in whichever format its content shows. One that is too
// large is refused from its header, before memory is set aside for its pixels.
// The picture is turned as its Exif data says, and an animation gives its first
// frame. The name is for errors.
func Decode(r io.Reader, name string, limits Limits) (img image.Image, err error) {
	if limits.Side <= 0 {
		limits.Side = 8192
	}
	if limits.FileBytes <= 0 {
		limits.FileBytes = 64 << 20
	}
	rest := &io.LimitedReader{R: r, N: min(limits.FileBytes, 1<<62) + 1}
	defer func() {
		if problem := recover(); problem != nil {
			img, err = nil, fmt.Errorf("%s: the picture is damaged: %v", name, problem)
		}
		if rest.N == 0 {
			img, err = nil, fmt.Errorf("%s: %w: the file is over the limit of %d bytes; compress it or raise Limits.FileBytes",
				name, ErrTooLarge, limits.FileBytes)
		}
	}()
	// The decoders read r itself, not a copy made first, so that r can pace them.
	var seen bytes.Buffer
	stream := bufio.NewReader(io.TeeReader(rest, &seen))
	magic, _ := stream.Peek(12)
	decoder := decoderFor(magic)
	config, err := decoder.config(stream)
	switch {
	case errors.Is(err, image.ErrFormat):
		return nil, fmt.Errorf("%s: %w; save it as PNG, JPEG, WebP, GIF or BMP", name, err)
	case err != nil:
		return nil, unreadable(name, err)
	case config.Width > limits.Side || config.Height > limits.Side:
		return nil, fmt.Errorf("%s: %w: %d×%d pixels is over the limit of %d a side; scale it down or raise Limits.Side",
			name, ErrTooLarge, config.Width, config.Height, limits.Side)
	case config.Width <= 0 || config.Height <= 0:
		return nil, fmt.Errorf("%s: the picture has no pixels", name)
	}
	if img, err = decoder.decode(io.MultiReader(bytes.NewReader(seen.Bytes()), io.TeeReader(rest, &seen))); err != nil {
		return nil, unreadable(name, err)
	}
	// Exif data may follow the pixels.
	if _, err := seen.ReadFrom(rest); err != nil {
		return nil, unreadable(name, err)
	}
	return upright(onCanvas(img, config), orientation(findExif(seen.Bytes()))), nil
}

func unreadable(name string, err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("%s: cannot read the picture: the file is cut short (%w)", name, err)
	}
	return fmt.Errorf("%s: cannot read the picture: %w; save it again, as PNG if need be", name, err)
}

type decoder struct {
	config func(io.Reader) (image.Config, error)
	decode func(io.Reader) (image.Image, error)
}

func decoderFor(magic []byte) decoder {
	switch {
	case isWebP(magic):
		return decoder{webp.DecodeConfig, decodeWebP}
	case bytes.HasPrefix(magic, []byte("BM")):
		return decoder{decodeBMPConfig, decodeBMP}
	}
	return decoder{
		func(r io.Reader) (image.Config, error) { config, _, err := image.DecodeConfig(r); return config, err },
		func(r io.Reader) (image.Image, error) { img, _, err := image.Decode(r); return img, err },
	}
}

// onCanvas gives a picture its full size: a frame of a GIF or WebP file may cover only a part.
func onCanvas(img image.Image, config image.Config) image.Image {
	whole := image.Rect(0, 0, config.Width, config.Height)
	if img.Bounds() == whole {
		return img
	}
	canvas := image.NewNRGBA(whole)
	draw.Draw(canvas, img.Bounds(), img, img.Bounds().Min, draw.Src)
	return canvas
}
