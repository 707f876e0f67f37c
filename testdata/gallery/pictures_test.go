package gallery

import (
	"bytes"
	"image"
	"image/jpeg"
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) { screentest.Main(m) }

var captures = map[string]func(*testing.T){"loop": captureLoop, "village": captureVillage, "novel": captureNovel}

const second = 60 // ticks

// Every go get downloads the pictures.
const mostBytesEach, mostBytesInAll = 1_500_000, 2_500_000

var pictureLink = regexp.MustCompile(`!\[[^\]]*\]\(([^):]+)\)`)

// The manual's pictures all exist, and docs/pictures holds nothing else.
func TestPictures(t *testing.T) {
	if screentest.Updating() {
		for name, capture := range captures {
			t.Run(name, capture)
		}
	}

	root := screentest.Root(t)
	pages, err := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	check(t, err)
	reference, err := filepath.Glob(filepath.Join(root, "docs", "*", "*.md"))
	check(t, err)
	shown := map[string]bool{}
	for _, page := range slices.Concat(pages, reference, []string{filepath.Join(root, "README.md")}) {
		text, err := os.ReadFile(page)
		check(t, err)
		for _, link := range pictureLink.FindAllSubmatch(text, -1) {
			path := filepath.Join(filepath.Dir(page), string(link[1]))
			shown[path] = true
			data, err := os.ReadFile(path)
			if err == nil {
				_, _, err = image.DecodeConfig(bytes.NewReader(data))
			}
			if err != nil {
				t.Errorf("%s shows %s: %v", filepath.Base(page), link[1], err)
			}
		}
	}

	entries, err := os.ReadDir(picturePath(t, ""))
	check(t, err)
	var total int64
	for _, entry := range entries {
		info, err := entry.Info()
		check(t, err)
		total += info.Size()
		if info.Size() > mostBytesEach {
			t.Errorf("%s has %d bytes, and may have %d", entry.Name(), info.Size(), mostBytesEach)
		}
		if !shown[picturePath(t, entry.Name())] {
			t.Errorf("no page shows %s", entry.Name())
		}
	}
	if total > mostBytesInAll {
		t.Errorf("the pictures have %d bytes, and may have %d", total, mostBytesInAll)
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func picturePath(t *testing.T, name string) string {
	return filepath.Join(screentest.Root(t), "docs", "pictures", name)
}

// keep writes a painted scene as a JPEG, or flat colours as a PNG with a palette.
func keep(t *testing.T, name string, picture *image.RGBA) {
	t.Helper()
	var data bytes.Buffer
	if strings.HasSuffix(name, ".jpg") {
		check(t, jpeg.Encode(&data, picture, &jpeg.Options{Quality: 86}))
	} else {
		encoder := png.Encoder{CompressionLevel: png.BestCompression}
		check(t, encoder.Encode(&data, newPalette(picture).apply(picture)))
	}
	check(t, os.WriteFile(picturePath(t, name), data.Bytes(), 0o644))
}
