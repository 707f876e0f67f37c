package stage_test

import (
	"bytes"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

func TestMain(m *testing.M) { screentest.Main(m) }

const tickLength = 10 * time.Millisecond

var (
	red    = color.RGBA{200, 0, 0, 255}
	green  = color.RGBA{0, 200, 0, 255}
	blue   = color.RGBA{0, 0, 200, 255}
	yellow = color.RGBA{200, 200, 0, 255}
	grey   = color.RGBA{100, 100, 100, 255}
	black  = color.RGBA{0, 0, 0, 255}
)

func pictureFile(width, height int, c color.Color) *fstest.MapFile {
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	draw.Draw(img, img.Rect, image.NewUniform(c), image.Point{}, draw.Src)
	return encode(img)
}

func encode(img image.Image) *fstest.MapFile {
	var data bytes.Buffer
	png.Encode(&data, img)
	return &fstest.MapFile{Data: data.Bytes()}
}

// pictures are flat colours, drawn for a screen 90 high.
func pictures() fstest.MapFS {
	return fstest.MapFS{
		"places/Red Room.PNG": pictureFile(160, 90, red),
		"places/sea.png":      pictureFile(160, 90, blue),
		"ann_calm.png":        pictureFile(20, 70, green),
		"ann_cross.png":       pictureFile(20, 70, yellow),
		"people/bo.png":       pictureFile(20, 70, yellow),
		"people/bo/sad.png":   pictureFile(20, 70, blue),
		"broken.png":          {Data: []byte("\x89PNG\r\n\x1a\nno more")},
	}
}

const cast = `Character: ann
	- name: Miss Ann
	- assets:
		- calm: ann_calm
		- cross: ann_cross
`

// theatre is a box and a stage under scripted input.
type theatre struct {
	*stage.Stage
	t      testing.TB
	rt     *dialogue.Runtime
	box    *ui.Box
	input  ui.InputState
	faults []error
}

func build(t testing.TB, file, script string, fsys fs.FS, o stage.Options) *theatre {
	t.Helper()
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{file: script, "cast.vnsl": cast}})
	if err != nil {
		t.Fatal(err)
	}
	o.Height = cmp.Or(o.Height, 90)
	return openTheatre(t, program, file, fsys, o)
}

func openTheatre(t testing.TB, program *dialogue.Program, file string, fsys fs.FS, o stage.Options) *theatre {
	t.Helper()
	th := &theatre{t: t, rt: dialogue.New(program)}
	th.box = ui.NewBox(th.rt)
	th.box.SetInput(&th.input)
	th.box.SetSettings(ui.Settings{InstantText: true})
	th.box.EnableRollback(true)
	o.OnError = func(err error) { th.faults = append(th.faults, err) }
	th.Stage = stage.New(th.box, fsys, &o)
	t.Cleanup(th.Close)
	if err := th.box.Start(file); err != nil {
		t.Fatal(err)
	}
	return th
}

// play starts a VNSL script, in which a line that starts with ! is an action.
func play(t testing.TB, lines ...string) *theatre {
	t.Helper()
	return build(t, "play.vnsl", vnsl(lines...), pictures(), stage.Options{})
}

func vnsl(lines ...string) string {
	return strings.ReplaceAll("\n"+strings.Join(lines, "\n"), "\n!", "\nAction: ")[1:] + "\n"
}

func (th *theatre) tick() {
	th.t.Helper()
	if err := th.box.UpdateBy(tickLength); err != nil {
		th.t.Fatal(err)
	}
	th.UpdateBy(tickLength)
}

// run lets time pass, in which decoding takes none.
func (th *theatre) run(d time.Duration) {
	th.t.Helper()
	for range d / tickLength {
		th.tick()
		for th.Loading() {
			time.Sleep(100 * time.Microsecond)
			th.UpdateBy(0)
		}
	}
}

// untilLine returns how long it takes for a line to come.
func (th *theatre) untilLine() (d time.Duration) {
	th.t.Helper()
	for ; th.line() == ""; d += tickLength {
		th.run(tickLength)
		if d > time.Minute {
			th.t.Fatal("no line came")
		}
	}
	return d
}

func (th *theatre) press() {
	th.input.Held = ui.ActionConfirm
	th.run(tickLength)
	th.input.Held = 0
}

// next passes the line on show, if any, and comes to rest at the one after.
func (th *theatre) next() {
	th.t.Helper()
	if th.line() != "" {
		th.press()
	}
	th.untilLine()
	th.run(time.Second)
}

func (th *theatre) line() string {
	step, _ := th.box.Step()
	return step.Styled.Plain
}

// scene gives the background, and each picture with its place. A dimmed one is in brackets.
func (th *theatre) scene() string {
	words := []string{th.Background() + ":"}
	for _, a := range th.Actors() {
		word := fmt.Sprintf("%s@%.0f", a.Picture, 100*a.X)
		if a.Dimmed {
			word = "(" + word + ")"
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func (th *theatre) wantScenes(scenes ...string) {
	th.t.Helper()
	for _, want := range scenes {
		th.next()
		if th.scene() != want {
			th.t.Errorf("at %q the scene is %q, want %q", th.line(), th.scene(), want)
		}
	}
	if len(th.faults) > 0 {
		th.t.Errorf("faults: %v", th.faults)
	}
}

// frame draws the stage over grey.
func (th *theatre) frame() *image.RGBA {
	img := screentest.NewImage(th.t, 160, 90, grey)
	th.Draw(img)
	return screentest.Pixels(img)
}

func (th *theatre) wantPixel(x, y int, want color.RGBA) {
	th.t.Helper()
	got := th.frame().RGBAAt(x, y)
	near := func(a, b uint8) bool { return max(a, b)-min(a, b) <= 12 }
	if !near(got.R, want.R) || !near(got.G, want.G) || !near(got.B, want.B) {
		th.t.Errorf("the pixel at %d,%d is %v, want %v", x, y, got, want)
	}
}

func (th *theatre) save() []byte {
	th.t.Helper()
	data, err := th.rt.Save()
	if err != nil {
		th.t.Fatal(err)
	}
	return data
}

func (th *theatre) load(data []byte) {
	th.t.Helper()
	if _, err := th.rt.Restore(data); err != nil {
		th.t.Fatal(err)
	}
}
