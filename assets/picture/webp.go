package picture

import (
	"bytes"
	"encoding/binary"
	"errors"
	"image"
	"io"

	"golang.org/x/image/webp"
)

const (
	webpHeaderSize      = 12
	webpFrameHeaderSize = 16
	chunkHeaderSize     = 8
)

func isWebP(file []byte) bool {
	return len(file) >= webpHeaderSize && string(file[:4]) == "RIFF" && string(file[8:12]) == "WEBP"
}

// findChunk returns the body of the first RIFF chunk with a name, or nil.
func findChunk(chunks []byte, name string) []byte {
	for len(chunks) >= chunkHeaderSize {
		size, body := int64(binary.LittleEndian.Uint32(chunks[4:])), chunks[chunkHeaderSize:]
		if string(chunks[:4]) == name && size <= int64(len(body)) {
			return body[:size]
		}
		chunks = tail(body, size+size&1)
	}
	return nil
}

func appendChunk(file []byte, name string, body []byte) []byte {
	file = binary.LittleEndian.AppendUint32(append(file, name...), uint32(len(body)))
	return append(append(file, body...), make([]byte, len(body)&1)...)
}

// decodeWebP adds what package webp lacks: animations, and the colours of lossy pictures.
func decodeWebP(r io.Reader) (image.Image, error) {
	file, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	file, corner, err := firstWebPFrame(file)
	if err != nil {
		return nil, err
	}
	img, err := webp.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, err
	}
	var pixels *image.NRGBA
	switch img := img.(type) {
	case *image.NRGBA:
		pixels = img
	case *image.YCbCr:
		pixels = fromVideoColors(&image.NYCbCrA{YCbCr: *img})
	case *image.NYCbCrA:
		pixels = fromVideoColors(img)
	default:
		return img, nil
	}
	pixels.Rect = pixels.Rect.Add(corner)
	return pixels, nil
}

// firstWebPFrame makes a file of an animation's first frame, and says where that goes.
// It returns any other file as it is.
func firstWebPFrame(file []byte) (still []byte, corner image.Point, err error) {
	frame := findChunk(file[webpHeaderSize:], "ANMF")
	if len(frame) < webpFrameHeaderSize {
		return file, corner, nil
	}
	canvas, err := webp.DecodeConfig(bytes.NewReader(file))
	if err != nil {
		return nil, corner, err
	}
	field := func(i int) int { return int(binary.LittleEndian.Uint32(frame[3*i:]) & 0xFFFFFF) }
	corner = image.Pt(2*field(0), 2*field(1))
	if corner.X+field(2) >= canvas.Width || corner.Y+field(3) >= canvas.Height {
		return nil, corner, errors.New("its first frame lies outside it")
	}
	chunks := frame[webpFrameHeaderSize:]
	features := append(make([]byte, 4), frame[6:12]...) // flags, then the size
	if findChunk(chunks, "ALPH") != nil {
		const hasAlpha = 1 << 4
		features[0] = hasAlpha
	}
	body := append(appendChunk([]byte("WEBP"), "VP8X", features), chunks...)
	return appendChunk(nil, "RIFF", body), corner, nil
}

// fromVideoColors converts a lossy picture. Its numbers are those of video (BT.601), where
// black is 16 and white is 235, but [image.YCbCr] takes them for JPEG's 0 to 255.
func fromVideoColors(img *image.NYCbCrA) *image.NRGBA {
	width, height := img.Rect.Dx(), img.Rect.Dy()
	pixels := image.NewNRGBA(image.Rect(0, 0, width, height))
	// There is one colour sample for four pixels. Each pixel blends the four nearest.
	neighbor := func(i, size int) int { return max(0, min(i/2+i%2*2-1, (size-1)/2)) }
	for y := range height {
		nearRow, farRow := y/2*img.CStride, neighbor(y, height)*img.CStride
		for x := range width {
			near, far := x/2, neighbor(x, width)
			blend := func(plane []byte) int32 {
				sides := int32(plane[nearRow+far]) + int32(plane[farRow+near])
				return (9*int32(plane[nearRow+near])+3*sides+int32(plane[farRow+far])+8)>>4 - 128
			}
			luma, blue, red := 76309*(int32(img.Y[y*img.YStride+x])-16), blend(img.Cb), blend(img.Cr)
			pixel := pixels.Pix[y*pixels.Stride+4*x:][:4]
			pixel[0] = fixedToByte(luma + 104597*red)
			pixel[1] = fixedToByte(luma - 25675*blue - 53279*red)
			pixel[2] = fixedToByte(luma + 132201*blue)
			pixel[3] = 0xFF
			if img.A != nil {
				pixel[3] = img.A[y*img.AStride+x]
			}
		}
	}
	return pixels
}

// fixedToByte rounds a number of 65536ths.
func fixedToByte(n int32) byte { return byte(max(0, min((n+1<<15)>>16, 0xFF))) }
