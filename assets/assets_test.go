package assets_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/image/font/sfnt"

	"github.com/palaver/palaver/assets"
)

func files(paths ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for _, path := range paths {
		if link, target, ok := strings.Cut(path, " -> "); ok {
			fsys[link] = &fstest.MapFile{Mode: fs.ModeSymlink, Data: []byte(target)}
		} else {
			fsys[path] = &fstest.MapFile{Data: []byte(path)}
		}
	}
	return fsys
}

var game = files(
	"art/bg/Old_Mill.PNG", "art/bg/forest.jpg", "art/bg/forest.png", "music/forest.ogg", "art/bg/act.2.png",
	"art/ann/happy.png", "art/bob/happy.png", "sky.png", "art/sky.png", "art/cafe\u0301.png", "art/Key.png", "art/key.png",
	"art/castle.psd", ".git/secret.png", "__MACOSX/art/bg/forest.png",
	"art/woods.png -> bg/forest.png", "up.png -> ../sky.png", "root.png -> /sky.png", "loop.png -> loop.png",
	"away -> ..", "through.png -> away/sky.png",
)

func TestFind(t *testing.T) {
	finder := assets.NewFinder(game)
	for name, want := range map[string]string{
		"old mill": "art/bg/Old_Mill.PNG", " OLD-MILL.png ": "art/bg/Old_Mill.PNG", "old_mill.jpg": "art/bg/Old_Mill.PNG",
		"forest": "art/bg/forest.png", "forest.jpg": "art/bg/forest.jpg", `bg\forest`: "art/bg/forest.png", "./art/bg/forest": "art/bg/forest.png",
		"act.2": "art/bg/act.2.png", "bob/happy": "art/bob/happy.png", "sky": "sky.png", "/sky": "sky.png", "art/sky": "art/sky.png",
		"café": "art/cafe\u0301.png", "Key": "art/Key.png", "key": "art/key.png", "woods": "art/woods.png",
	} {
		if got, err := finder.Find(assets.Picture, name); got != want {
			t.Errorf("%q: got %q (%v), want %q", name, got, err, want)
		}
	}
}

func TestFindErrors(t *testing.T) {
	finder := assets.NewFinder(game)
	for _, c := range []struct {
		name string
		kind error
		says string
	}{
		{"happy", assets.ErrAmbiguous, "art/ann/happy.png or art/bob/happy.png"},
		{"KEY", assets.ErrAmbiguous, "art/Key.png or art/key.png"},
		{"forset", fs.ErrNotExist, `no picture named "forset"; did you mean "art/bg/forest.jpg"?`},
		{"g/old mill", fs.ErrNotExist, `did you mean "art/bg/Old_Mill.PNG"?`},
		{"castle", fs.ErrNotExist, "there is art/castle.psd, but a picture must be one of .png"},
		{"../sky", fs.ErrNotExist, "outside the assets"},
		{`art\..\..\sky`, fs.ErrNotExist, "outside the assets"},
		{"", fs.ErrNotExist, `no picture named ""`},
		{"secret", fs.ErrNotExist, "no picture"},
		{"up", fs.ErrNotExist, "no picture"},
		{"root", fs.ErrNotExist, "no picture"},
		{"loop", fs.ErrNotExist, "no picture"},
		{"through", fs.ErrNotExist, "no picture"},
	} {
		if _, err := finder.Find(assets.Picture, c.name); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("%q: got %v, want %v saying %q", c.name, err, c.kind, c.says)
		}
	}
}

func TestNoFiles(t *testing.T) {
	for _, finder := range []*assets.Finder{nil, assets.NewFinder(nil)} {
		if _, _, err := finder.Open(assets.Sound, "x"); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("got %v", err)
		}
	}
}

type countingFS struct {
	fs.FS
	opens int
}

func (c *countingFS) Open(name string) (fs.File, error) {
	c.opens++
	return c.FS.Open(name)
}

func TestListsOnce(t *testing.T) {
	fsys := &countingFS{FS: files("a/b.ogg")}
	finder := assets.NewFinder(fsys)
	_, _ = finder.Find(assets.Sound, "c")
	fsys.opens = 0
	file, _, err := finder.Open(assets.Sound, "b")
	if err != nil {
		t.Fatal(err)
	}
	if data, _ := io.ReadAll(file); !bytes.Equal(data, []byte("a/b.ogg")) || fsys.opens != 1 {
		t.Errorf("read %q with %d opens", data, fsys.opens)
	}
}

func TestDefaultFont(t *testing.T) {
	for want, style := range map[string][2]bool{"Regular": {}, "Bold": {true}, "Italic": {false, true}, "Bold Italic": {true, true}} {
		font, err := sfnt.Parse(assets.DefaultFont(style[0], style[1]))
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := font.Name(nil, sfnt.NameIDSubfamily); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func ExampleFinder_Find() {
	finder := assets.NewFinder(fstest.MapFS{"backgrounds/old_mill.PNG": {}})
	path, _ := finder.Find(assets.Picture, "Old Mill")
	fmt.Println(path)
	_, err := finder.Find(assets.Picture, "old mil")
	fmt.Println(err)
	// Output:
	// backgrounds/old_mill.PNG
	// no picture named "old mil"; did you mean "backgrounds/old_mill.PNG"?
}

func TestAMasterCopyDoesNotHideTheGamesSound(t *testing.T) {
	finder := assets.NewFinder(files("music/storm.ogg", "masters/storm.flac", "storm.opus", "rain.flac"))
	for name, want := range map[string]string{"storm": "music/storm.ogg", "storm.flac": "masters/storm.flac", "rain": "rain.flac"} {
		if got, err := finder.Find(assets.Sound, name); got != want {
			t.Errorf("%s gave %q and %v, want %q", name, got, err, want)
		}
	}
}
