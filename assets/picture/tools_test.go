package picture_test

import (
	"bytes"
	"flag"
	"image"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/assets/picture"
)

var matrix = flag.String("matrix", "testdata", "a folder that testdata/matrix.sh has filled")

// samples returns the pictures that have another decoder's result beside them.
func samples(t testing.TB) map[string][]byte {
	t.Helper()
	references, _ := filepath.Glob(filepath.Join(*matrix, "*.want"))
	if len(references) == 0 {
		t.Fatalf("%s holds no pictures", *matrix)
	}
	files := map[string][]byte{}
	for _, reference := range references {
		name := strings.TrimSuffix(reference, ".want")
		files[name] = readFile(t, name)
	}
	return files
}

func readFile(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// difference returns the largest and the mean difference of a channel, out of 255.
func difference(got, want image.Image) (largest, mean float64) {
	size := want.Bounds().Size()
	for y := range size.Y {
		for x := range size.X {
			var a, b [4]uint32
			a[0], a[1], a[2], a[3] = got.At(x, y).RGBA()
			b[0], b[1], b[2], b[3] = want.At(x, y).RGBA()
			for i := range a {
				d := float64(max(a[i], b[i])-min(a[i], b[i])) / 0x101
				largest, mean = max(largest, d), mean+d/float64(4*size.X*size.Y)
			}
		}
	}
	return largest, mean
}

// In the 138 files of testdata/matrix.sh, pixels differ from ImageMagick's by at most 1 in
// 255. JPEG differs more at sharp edges of colour: by 3.3 on average in the worst file.
func TestPicturesMatchOtherDecoders(t *testing.T) {
	files, worst := samples(t), map[string][2]float64{}
	for name, data := range files {
		want, err := png.Decode(bytes.NewReader(readFile(t, name+".want")))
		if err != nil {
			t.Fatalf("%s.want: %v", name, err)
		}
		got, err := picture.Decode(bytes.NewReader(data), name, picture.Limits{})
		if err != nil {
			t.Error(err)
			continue
		}
		if got.Bounds() != want.Bounds() {
			t.Errorf("%s: bounds %v, want %v", name, got.Bounds(), want.Bounds())
			continue
		}
		largest, mean := difference(got, want)
		kind := filepath.Ext(name)
		// JPEG leaves it to the decoder how to spread a colour sample over its pixels.
		if kind == ".jpg" && mean > 4 || kind != ".jpg" && largest > 2 {
			t.Errorf("%s: off by up to %.1f, and by %.2f on average", name, largest, mean)
		}
		worst[kind] = [2]float64{max(worst[kind][0], largest), max(worst[kind][1], mean)}
	}
	t.Logf("%d files", len(files))
	for _, kind := range slices.Sorted(maps.Keys(worst)) {
		t.Logf("worst %s: %.1f in one channel, %.2f on average", kind, worst[kind][0], worst[kind][1])
	}
	for _, extension := range assets.Picture.Extensions {
		if _, ok := worst[strings.Replace(extension, "jpeg", "jpg", 1)]; !ok {
			t.Errorf("the finder accepts %s, but no such picture was read", extension)
		}
	}
}

func TestACutPictureIsAnError(t *testing.T) {
	for name, data := range samples(t) {
		if _, err := picture.Decode(bytes.NewReader(data[:len(data)/4]), name, picture.Limits{}); err == nil {
			t.Errorf("%s decodes from its first quarter", name)
		}
	}
}

func FuzzDecode(f *testing.F) {
	for _, data := range samples(f) {
		f.Add(data)
	}
	const side = 256
	f.Fuzz(func(t *testing.T, data []byte) {
		img, err := picture.Decode(bytes.NewReader(data), "art", picture.Limits{Side: side})
		if err != nil {
			if !strings.HasPrefix(err.Error(), "art: ") || strings.Contains(err.Error(), "runtime error") {
				t.Fatal(err)
			}
			return
		}
		b := img.Bounds()
		if b.Empty() || b.Min != (image.Point{}) || max(b.Dx(), b.Dy()) > side {
			t.Fatalf("bounds %v", b)
		}
		difference(img, img) // every pixel can be read
	})
}
