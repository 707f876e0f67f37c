package novel_test

import (
	"errors"
	"image"
	"io"
	"io/fs"
	"log"
	"os"
	"testing"
	"testing/fstest"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestMain(m *testing.M) {
	log.SetOutput(io.Discard)
	os.Setenv("LC_ALL", "C")
	screentest.Main(m)
}

const tram = `Scene: Stop
	- Action: set background black cut
The last tram was late.
conductor; Tickets, please.
conductor; Where to?
	? The depot.
		- Action: var trip.fare = 2
		The depot it was.
	? The sea.
		- Action: var trip.fare = 5
		The sea it was.
It rained.
`

func files(namesAndTexts ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(namesAndTexts); i += 2 {
		fsys[namesAndTexts[i]] = &fstest.MapFile{Data: []byte(namesAndTexts[i+1])}
	}
	return fsys
}

// player plays a novel with scripted input.
type player struct {
	*novel.Game
	t      *testing.T
	input  ui.InputState
	store  slots.Store
	faults []error
	quit   bool
	size   image.Point
}

func open(t *testing.T, story fs.FS, o novel.Options) *player {
	p := &player{t: t, store: o.Store}
	if p.store == nil {
		p.store = slots.Memory()
	}
	o.Store, o.Input, o.Silent = p.store, &p.input, true
	o.OnError = func(err error) { p.faults = append(p.faults, err) }
	p.Game = novel.New(story, &o)
	t.Cleanup(func() { p.Close() })
	p.resize(1280, 720)
	p.rest()
	return p
}

func openTram(t *testing.T, store slots.Store) *player {
	return open(t, files("main.vnsl", tram), novel.Options{Title: "The Last Tram", Store: store})
}

func openFoghorn(t *testing.T) *player {
	return open(t, os.DirFS("../../examples/novel/story"), novel.Options{Fonts: [][]byte{fonts.MPlus1pRegular_ttf}})
}

func (p *player) resize(width, height int) {
	p.size = image.Pt(width, height)
	p.Resize(width, height)
}

func (p *player) tick(n int) {
	p.t.Helper()
	for range n {
		if err := p.UpdateBy(time.Second / 20); errors.Is(err, ebiten.Termination) {
			p.quit = true
		} else if err != nil {
			p.t.Fatal(err)
		}
		for p.Stage().Loading() {
			time.Sleep(time.Millisecond)
			p.Stage().UpdateBy(0)
		}
	}
}

// rest lets typing and transitions end.
func (p *player) rest() {
	p.t.Helper()
	p.tick(45)
	for i := 0; i < 500 && p.Playing() && (p.Box().Typing() || p.line() == ""); i++ {
		p.tick(6)
	}
}

func (p *player) press(actions ...ui.Action) {
	p.t.Helper()
	for _, a := range actions {
		p.tap(a)
		p.rest()
	}
}

// tap is a press that takes one tick.
func (p *player) tap(a ui.Action) {
	p.input.Pressed = a
	p.tick(1)
	p.input.Pressed = 0
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// drag is a click if the two places are the same.
func (p *player) drag(from, to image.Point) {
	p.t.Helper()
	p.input.Pointer, p.input.PointerHeld = from, true
	p.tick(1)
	p.input.Pointer = to
	p.tick(1)
	p.input.PointerHeld = false
	p.rest()
}

func (p *player) clickIn(r image.Rectangle) {
	p.t.Helper()
	if r.Empty() {
		p.t.Fatalf("there is no such control on the screen %q", p.Screen())
	}
	p.drag(middle(r), middle(r))
}

func (p *player) click(ids ...string) {
	p.t.Helper()
	for _, id := range ids {
		p.clickIn(p.Control(id))
	}
}

func (p *player) line() string {
	step, _ := p.Box().Step()
	return step.Styled.Plain
}

// readUntil advances, with the first option of each menu, to a line.
func (p *player) readUntil(line string) {
	p.t.Helper()
	for i := 0; p.line() != line; i++ {
		if i > 300 || !p.Playing() {
			p.t.Fatalf("never came to %q", line)
		}
		p.press(ui.ActionConfirm)
	}
}

func (p *player) want(screen, line string) {
	p.t.Helper()
	if p.Screen() != screen || p.line() != line {
		p.t.Fatalf("at %q on the screen %q, want %q on %q", p.line(), p.Screen(), line, screen)
	}
}

func (p *player) frame() *image.RGBA {
	img := screentest.NewImage(p.t, p.size.X, p.size.Y, nil)
	p.Draw(img)
	return screentest.Pixels(img)
}
