package novel

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/image/draw"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/assets/picture"
)

// decoding is a picture that is read on another goroutine, since that takes many frames.
type decoding struct {
	name   string
	result chan decoded  // nil once it has been taken
	image  *ebiten.Image // nil until then, and for a picture that cannot be read
}

type decoded struct {
	pixels image.Image
	err    error
}

// decode starts on a picture. It is shrunk to a longest side, unless that is 0.
func decode(finder *assets.Finder, name string, side int) *decoding {
	result := make(chan decoded, 1)
	go func() {
		pixels, err := picture.Load(finder, name, picture.Limits{})
		if err == nil && side > 0 {
			pixels = shrunk(pixels, side)
		}
		result <- decoded{pixels, err}
	}()
	return &decoding{name: name, result: result}
}

func (d *decoding) finished(pb *playback) bool {
	select {
	case r := <-d.result:
		d.result = nil
		pb.warn(r.err)
		if r.err == nil {
			d.image = ebiten.NewImageFromImage(r.pixels)
		}
	default:
	}
	return d.result == nil
}

// thumbnails decodes one picture at a time, so that a large gallery needs little memory.
type thumbnails struct {
	byName map[string]*decoding
	latest *decoding
}

// of returns a picture's thumbnail, or nil until it is ready.
func (t *thumbnails) of(pb *playback, name string) *ebiten.Image {
	const side = 512
	if t.byName == nil {
		t.byName = map[string]*decoding{}
	}
	if (t.latest == nil || t.latest.finished(pb)) && t.byName[name] == nil {
		t.latest = decode(pb.folder.finder, name, side)
		t.byName[name] = t.latest
	}
	if d := t.byName[name]; d != nil {
		return d.image
	}
	return nil
}

func shrunk(pixels image.Image, side int) image.Image {
	size := pixels.Bounds().Size()
	if max(size.X, size.Y) <= side {
		return pixels
	}
	small := image.NewRGBA(image.Rectangle{Max: fitted(size, image.Rect(0, 0, side, side)).Size()})
	draw.BiLinear.Scale(small, small.Rect, pixels, pixels.Bounds(), draw.Src, nil)
	return small
}

// fitted returns the largest rectangle of a shape in the middle of a room.
func fitted(shape image.Point, room image.Rectangle) image.Rectangle {
	size := image.Pt(room.Dx(), max(1, room.Dx()*shape.Y/max(shape.X, 1)))
	if size.Y > room.Dy() {
		size = image.Pt(max(1, room.Dy()*shape.X/max(shape.Y, 1)), room.Dy())
	}
	return image.Rectangle{Max: size}.Add(room.Min.Add(room.Size().Sub(size).Div(2)))
}

// setIcon gives the window the novel's icon, in the sizes that systems ask for.
func (pb *playback) setIcon() {
	if pb.folder.Icon == "" {
		return
	}
	icon, err := picture.Load(pb.folder.finder, pb.folder.Icon, picture.Limits{})
	pb.warn(err)
	if err == nil {
		icon = shrunk(icon, 128)
		ebiten.SetWindowIcon([]image.Image{icon, shrunk(icon, 48), shrunk(icon, 32), shrunk(icon, 16)})
	}
}
