package workbench

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

func TestMain(m *testing.M) { screentest.Main(m) }

// Places in the window, which is 1280 by 720.
var (
	textArea  = image.Rect(40, 530, 840, 620)
	cardArea  = image.Rect(0, 44, 940, 330)
	inScene   = image.Pt(60, 400)
	inToolbar = image.Pt(700, 20)
)

type files map[string]string

// desk is a writer's: a folder, and the real program running on it.
type desk struct {
	*screentest.Game
	t    *testing.T
	dir  string
	read int // how much of the transcript has been expected
}

func sitDown(t *testing.T, project files, args ...string) *desk {
	t.Helper()
	d := &desk{t: t, dir: t.TempDir()}
	for name, text := range project {
		d.write(name, text)
	}
	d.Game = screentest.Start(t, "./examples/player", screentest.Options{Dir: d.dir, Args: append(args, "--mute")})
	d.Draw()
	return d
}

func (d *desk) write(name, text string) {
	d.t.Helper()
	path := filepath.Join(d.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		d.t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		d.t.Fatal(err)
	}
}

// await ticks until done. The watcher and the pictures' decoder need real time too.
func (d *desk) await(what string, done func() bool) {
	d.t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !done(); d.Tick(1) {
		if time.Now().After(deadline) {
			d.t.Fatalf("still waiting for %s; the transcript is\n%s%s", what, d.Stdout(), d.Stderr())
		}
		time.Sleep(5 * time.Millisecond)
	}
}

// expect waits for texts to come in the transcript, in order.
func (d *desk) expect(texts ...string) {
	d.t.Helper()
	for _, text := range texts {
		d.await(text, func() bool { return strings.Contains(d.unread(), text) })
		d.read += strings.Index(d.unread(), text) + len(text)
	}
}

func (d *desk) unread() string { return d.Stdout()[d.read:] }

// press gives a line time to be typed, or a card to take input, and presses keys.
func (d *desk) press(keys ...ebiten.Key) {
	d.Tick(90)
	for _, key := range keys {
		d.Key(key)
	}
}

func (d *desk) click(p image.Point) {
	d.Tick(90)
	d.Click(p.X, p.Y)
}

func (d *desk) enter(text string) {
	for _, r := range text {
		d.Session.TypeRune(r)
	}
	d.Tick(1)
	d.Key(ebiten.KeyEnter)
}

func (d *desk) look(r image.Rectangle) image.Image { return screentest.Pixels(d.Frame().SubImage(r)) }

// shows reports whether some pixels in r have a colour.
func (d *desk) shows(c color.Color, r image.Rectangle) bool {
	plain := image.NewRGBA(image.Rectangle{Max: r.Size()})
	draw.Draw(plain, plain.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return screentest.Differing(d.look(r), plain, 12) < r.Dx()*r.Dy()
}

func (d *desk) showsError() bool { return d.shows(widget.Red, cardArea) }

func same(a, b image.Image) bool { return screentest.Differing(a, b, 24) == 0 }

func plainPicture(t *testing.T, c color.Color) string {
	picture := image.NewPaletted(image.Rect(0, 0, 320, 180), color.Palette{c})
	var file bytes.Buffer
	if err := png.Encode(&file, picture); err != nil {
		t.Fatal(err)
	}
	return file.String()
}
