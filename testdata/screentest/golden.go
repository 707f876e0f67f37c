package screentest

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
)

var update = flag.Bool("update", false, "rewrite golden files")

// Updating reports whether the tests were run with -update.
func Updating() bool { return *update }

// NewImage returns an image, filled unless background is nil, that lasts for the test.
func NewImage(t testing.TB, width, height int, background color.Color) *ebiten.Image {
	t.Helper()
	NeedDisplay(t)
	img := ebiten.NewImageWithOptions(image.Rect(0, 0, width, height), &ebiten.NewImageOptions{Unmanaged: true})
	t.Cleanup(img.Deallocate)
	if background != nil {
		img.Fill(background)
	}
	return img
}

// Pixels returns a copy of any image, an *ebiten.Image included, at the origin.
func Pixels(img image.Image) *image.RGBA {
	pixels := image.NewRGBA(image.Rectangle{Max: img.Bounds().Size()})
	if drawn, ok := img.(*ebiten.Image); ok {
		drawn.ReadPixels(pixels.Pix)
	} else {
		draw.Draw(pixels, pixels.Rect, img, img.Bounds().Min, draw.Src)
	}
	return pixels
}

// Tolerance allows for graphics drivers that round differently.
type Tolerance struct {
	// Channel is how far a pixel's channels may be off, of 255, for it to be the same.
	Channel uint8
	// Pixels is how many pixels may be off by more.
	Pixels int
}

// DefaultTolerance is tight enough to notice one wrong letter of ordinary size.
var DefaultTolerance = Tolerance{Channel: 24, Pixels: 12}

// Differing counts the pixels of two images that are off by more than channel in
// some channel. Images of different sizes differ everywhere.
func Differing(a, b image.Image, channel uint8) int {
	count, _ := difference(Pixels(a), Pixels(b), channel)
	return count
}

func difference(a, b *image.RGBA, channel uint8) (count int, marked *image.RGBA) {
	marked = image.NewRGBA(a.Rect)
	if a.Rect != b.Rect {
		return max(len(a.Pix), len(b.Pix)) / 4, marked
	}
	for i := 0; i < len(a.Pix); i += 4 {
		mark := [4]byte{a.Pix[i] / 4, a.Pix[i+1] / 4, a.Pix[i+2] / 4, 0xff}
		for c := i; c < i+4; c++ {
			if max(a.Pix[c], b.Pix[c])-min(a.Pix[c], b.Pix[c]) > channel {
				mark = [4]byte{0xff, 0, 0xff, 0xff}
				count++
				break
			}
		}
		copy(marked.Pix[i:], mark[:])
	}
	return count, marked
}

// Golden compares a picture with testdata/golden/NAME.png, where a name is like
// "render/styles". On a mismatch it saves what it got and where that differs.
func Golden(t testing.TB, name string, img image.Image) {
	t.Helper()
	GoldenWithin(t, name, img, DefaultTolerance)
}

// GoldenWithin is [Golden] with another tolerance.
func GoldenWithin(t testing.TB, name string, img image.Image, tolerance Tolerance) {
	t.Helper()
	got, path := Pixels(img), filepath.Join(Root(t), "testdata", "golden", filepath.FromSlash(name)+".png")
	want, err := readPNG(path)
	if *update {
		if err != nil || Differing(got, want, 1) > 0 {
			SavePNG(t, path, got)
		}
		return
	}
	if err != nil {
		t.Errorf("%v; run the test with -update to make the picture, then look at it", err)
		return
	}
	count, marked := difference(got, Pixels(want), tolerance.Channel)
	if count <= tolerance.Pixels && got.Rect == want.Bounds() {
		return
	}
	saved := filepath.Join(os.TempDir(), "palaver-golden", filepath.FromSlash(name))
	SavePNG(t, saved+".got.png", got)
	SavePNG(t, saved+".diff.png", marked)
	t.Errorf("%d pixels differ from %s (%d may; the size is %v and was %v); see %s.got.png and .diff.png, and run with -update if the change is meant",
		count, path, tolerance.Pixels, got.Rect.Max, want.Bounds().Max, saved)
}

func readPNG(path string) (image.Image, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	img, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return img, nil
}

// SavePNG writes a picture, making its folder if need be.
func SavePNG(t testing.TB, path string, img image.Image) {
	t.Helper()
	var data bytes.Buffer
	err := (&png.Encoder{CompressionLevel: png.BestCompression}).Encode(&data, Pixels(img))
	if err == nil {
		err = os.MkdirAll(filepath.Dir(path), 0o755)
	}
	if err == nil {
		err = os.WriteFile(path, data.Bytes(), 0o644)
	}
	if err != nil {
		t.Fatal(err)
	}
}

// packageDir is where the tests started, whatever they change to later.
var packageDir, _ = os.Getwd()

// Root returns the module's folder.
func Root(t testing.TB) string {
	t.Helper()
	for dir := packageDir; ; dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatalf("no go.mod above %s", packageDir)
		}
	}
}
