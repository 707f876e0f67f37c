package stage

import (
	"bytes"
	"image"
	"image/draw"
	"io"
	"io/fs"
	"runtime"
	"slices"
	"time"

	"github.com/palaver/palaver/assets/picture"
)

// stamp tells the versions of a file apart. It is zero where that cannot be done.
type stamp struct{ size, modified int64 }

func stampOf(fsys fs.FS, path string) stamp {
	if fsys == nil {
		return stamp{}
	}
	info, err := fs.Stat(fsys, path)
	if err != nil || info.ModTime().IsZero() {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano()}
}

// readPicture decodes a file to the pixels that the graphics card takes.
func readPicture(fsys fs.FS, path string, limits picture.Limits) (*image.RGBA, error) {
	file, err := fsys.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	r := &yieldingReader{Reader: file, since: time.Now()}
	img, err := picture.Decode(r, path, limits)
	if err != nil {
		return nil, err
	}
	const stripRows = 32
	from := img.Bounds()
	pixels := image.NewRGBA(image.Rectangle{Max: from.Size()})
	for y := 0; y < from.Dy(); y += stripRows {
		r.yield()
		draw.Draw(pixels, image.Rect(0, y, from.Dx(), y+stripRows), img, from.Min.Add(image.Pt(0, y)), draw.Src)
	}
	return pixels, nil
}

// paintedBounds returns the part of a picture that holds anything.
func paintedBounds(pixels *image.RGBA) (bounds image.Rectangle) {
	for y := range pixels.Rect.Dy() {
		row := pixels.Pix[y*pixels.Stride:][:4*pixels.Rect.Dx()]
		if first := slices.IndexFunc(row, func(b byte) bool { return b != 0 }); first >= 0 {
			bounds = bounds.Union(image.Rect(first/4, y, (len(bytes.TrimRight(row, "\x00"))+3)/4, y+1))
		}
	}
	return bounds
}

// trim returns a picture without most of its empty rim. A layer or a frame is mostly
// rim, which would cost memory and drawing time. Some is left, for smoothing.
func trim(pixels *image.RGBA, painted image.Rectangle) *image.RGBA {
	const grid = 8
	r := painted.Inset(-2)
	r = image.Rect(r.Min.X/grid*grid, r.Min.Y/grid*grid, (r.Max.X/grid+1)*grid, (r.Max.Y/grid+1)*grid).Intersect(pixels.Rect)
	if r == pixels.Rect {
		return pixels
	}
	trimmed := image.NewRGBA(r)
	draw.Draw(trimmed, r, pixels, r.Min, draw.Src)
	return trimmed
}

// yieldingReader lets frames be drawn during a decoding in a browser, which has one
// thread and never interrupts a goroutine.
type yieldingReader struct {
	io.Reader
	since time.Time
}

func (r *yieldingReader) Read(p []byte) (int, error) {
	r.yield()
	return r.Reader.Read(p)
}

func (r *yieldingReader) yield() {
	const slice = 6 * time.Millisecond
	if runtime.GOARCH == "wasm" && time.Since(r.since) > slice {
		time.Sleep(time.Millisecond)
		r.since = time.Now()
	}
}
