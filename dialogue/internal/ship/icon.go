package ship

import (
	"bytes"
	"image"
	"image/png"

	"golang.org/x/image/draw"
)

// squareIcon fits a picture into the middle of a transparent square.
func squareIcon(picture image.Image, side int) image.Image {
	const largestPixelArt = 64
	from := picture.Bounds()
	longest := max(from.Dx(), from.Dy())
	size := image.Pt(max(1, from.Dx()*side/longest), max(1, from.Dy()*side/longest))
	corner := image.Pt(side, side).Sub(size).Div(2)
	var scaler draw.Scaler = draw.CatmullRom
	if longest <= largestPixelArt && side >= 2*longest {
		scaler = draw.NearestNeighbor
	}
	icon := image.NewRGBA(image.Rect(0, 0, side, side))
	scaler.Scale(icon, image.Rectangle{corner, corner.Add(size)}, picture, from, draw.Src, nil)
	return icon
}

func iconPNG(picture image.Image, side int) ([]byte, error) {
	var encoded bytes.Buffer
	err := png.Encode(&encoded, squareIcon(picture, side))
	return encoded.Bytes(), err
}
