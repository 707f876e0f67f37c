package main

import (
	"image"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/examples/village/internal/world"
	"github.com/palaver/palaver/testdata/screentest"
)

var window = image.Pt(854, 480)

// A player plays the real program with one device. To see what is going on it
// quick-saves with that device, and loads the save into a twin in this process.
type player struct {
	*screentest.Game
	t      *testing.T
	device string
	home   string
	twin   *game
}

func newPlayer(t *testing.T, device, home string) *player {
	t.Helper()
	p := &player{t: t, device: device, home: home, twin: newTestGame(t)}
	p.Game = screentest.Start(t, "./examples/village", screentest.Options{Width: window.X, Height: window.Y, Home: home, Args: []string{"-transcript"}})
	p.Tick(2)
	return p
}

func newTestGame(t *testing.T) *game {
	t.Helper()
	g := newGame(newTestStory(t), slots.Memory(), nil)
	g.resize(window)
	return g
}

func (p *player) points() bool { return p.device == "mouse" || p.device == "touch" }

// press uses whichever of a key, a button and a place belongs to the device.
func (p *player) press(key ebiten.Key, button ebiten.StandardGamepadButton, at image.Point) {
	switch p.device {
	case "keyboard":
		p.Key(key)
	case "gamepad":
		p.Button(button)
	case "mouse":
		p.MoveMouse(at.X, at.Y)
		p.HoldMouse(ebiten.MouseButtonLeft, at.X, at.Y, 1)
	case "touch":
		p.Tap(at.X, at.Y)
	}
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

func (p *player) confirmAt(at image.Point) {
	p.press(ebiten.KeyE, ebiten.StandardGamepadButtonRightBottom, at)
}

func (p *player) confirm() { p.confirmAt(middle(p.twin.box.Bounds())) }

func (p *player) save() {
	save, _ := p.twin.hud.Buttons()
	p.press(ebiten.KeyF5, ebiten.StandardGamepadButtonCenterRight, middle(save))
}

func (p *player) load() {
	_, load := p.twin.hud.Buttons()
	p.press(ebiten.KeyF9, ebiten.StandardGamepadButtonCenterLeft, middle(load))
}

// saveFile finds the quick-save, wherever this system keeps it.
func (p *player) saveFile() (found string) {
	p.t.Helper()
	err := filepath.WalkDir(p.home, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasPrefix(entry.Name(), quickSlot) {
			found = path
		}
		return err
	})
	if found == "" {
		p.t.Fatalf("nothing was saved: %v\n%s", err, p.Stderr())
	}
	return found
}

// look brings the twin up to date, and returns the save.
func (p *player) look() []byte {
	p.t.Helper()
	p.save()
	p.Session.WaitTicks()
	data, err := slots.ReadFile(p.saveFile())
	if err == nil {
		_, err = p.twin.story.Restore(data)
	}
	if err != nil {
		p.t.Fatal(err)
	}
	p.twin.updateWorld(world.Input{})
	return data
}

func (p *player) want(variable, value string) {
	p.t.Helper()
	p.look()
	if p.twin.story.Get(variable).String() != value {
		p.t.Fatalf("%s is %q, want %q, after:\n%s", variable, p.twin.story.Get(variable), value, p.Stdout())
	}
}

// walk goes by way of places, given as x, y, x, y and so on. Keys and the stick go
// across and then up or down.
func (p *player) walk(places ...int) {
	for xy := range slices.Chunk(places, 2) {
		p.look()
		from := p.twin.world.Position()
		dx, dy := float64(xy[0])-from.X, float64(xy[1])-from.Y
		if p.points() {
			p.confirmAt(p.twin.world.ToScreen(image.Pt(xy[0], xy[1])))
			p.Tick(int(math.Hypot(dx, dy)))
		} else {
			p.steer(dx, 0, ebiten.KeyLeft, ebiten.KeyRight)
			p.steer(0, dy, ebiten.KeyUp, ebiten.KeyDown)
		}
		p.Tick(60) // for the camera
	}
}

func (p *player) steer(dx, dy float64, back, forth ebiten.Key) {
	far := math.Abs(dx + dy)
	switch ticks := int(math.Round(far / 1.4)); {
	case ticks == 0:
	case p.device == "gamepad":
		p.HoldStick(dx/far, dy/far, ticks)
	case dx+dy < 0:
		p.HoldKey(back, ticks)
	default:
		p.HoldKey(forth, ticks)
	}
}

// approach starts talking to someone. A pointer leaves the way there to path finding.
func (p *player) approach(name string, way ...int) {
	p.t.Helper()
	if !p.points() {
		p.walk(way...)
	}
	p.look()
	head, inView := p.twin.world.Head(name)
	if !inView {
		p.t.Fatalf("%s is not in view from %v", name, p.twin.world.Position())
	}
	p.confirmAt(head.Add(image.Pt(0, 20)))
	for range 40 {
		p.look()
		if p.twin.box.Active() {
			return
		}
		p.Tick(10)
	}
	p.t.Fatalf("the hero got to %v, and did not talk to %s", p.twin.world.Position(), name)
}

// readOn reads until a menu, a check, a text field or the end, and returns the options on offer.
func (p *player) readOn() (options []string) {
	p.t.Helper()
	for range 60 {
		p.Tick(20)
		p.look()
		step, _ := p.twin.box.Step()
		_, entering := p.twin.box.Entering()
		switch c := p.twin.box.Conversation(); {
		case c == nil:
			p.Tick(60)
			return nil
		case c.Checking(), entering:
			return nil
		case p.twin.box.Focus() >= 0:
			for _, option := range step.Options {
				options = append(options, option.Styled.Plain)
			}
			return options
		case step.Kind == dialogue.StepLine:
			p.confirm()
		}
	}
	p.t.Fatalf("the conversation does not end:\n%s", p.Stdout())
	return nil
}

// pick reads on to a menu, and picks the option that starts with some words.
func (p *player) pick(words string) {
	p.t.Helper()
	options := p.readOn()
	i := slices.IndexFunc(options, func(o string) bool { return strings.HasPrefix(o, words) })
	if i < 0 {
		p.t.Fatalf("%q is not among %q", words, options)
	}
	p.Tick(20)
	for focus := p.twin.box.Focus(); focus < i && !p.points(); focus++ {
		p.press(ebiten.KeyDown, ebiten.StandardGamepadButtonLeftBottom, image.Point{})
	}
	for focus := p.twin.box.Focus(); focus > i && !p.points(); focus-- {
		p.press(ebiten.KeyUp, ebiten.StandardGamepadButtonLeftTop, image.Point{})
	}
	p.confirmAt(middle(p.twin.box.OptionBounds(i)))
}

// reload saves and loads, and waits until input counts again.
func (p *player) reload() {
	p.look()
	p.load()
	p.Tick(30)
}

func (p *player) cancel() {
	scene := image.Pt(60, 200)
	if p.device == "mouse" {
		p.HoldMouse(ebiten.MouseButtonRight, scene.X, scene.Y, 1)
	} else {
		p.press(ebiten.KeyEscape, ebiten.StandardGamepadButtonRightRight, scene)
	}
}

// sign reads on to a text field and enters "Bea", with a save and a load after the "B".
// On a keyboard, E and A are bound to actions.
func (p *player) sign() {
	p.readOn()
	p.Tick(30)
	const up, left, right = ebiten.StandardGamepadButtonLeftTop, ebiten.StandardGamepadButtonLeftLeft, ebiten.StandardGamepadButtonLeftRight
	for _, key := range []struct {
		name string
		way  []ebiten.StandardGamepadButton
	}{
		{"B", []ebiten.StandardGamepadButton{right}},
		{"e", slices.Repeat([]ebiten.StandardGamepadButton{right}, 4)},
		{"a", slices.Repeat([]ebiten.StandardGamepadButton{left}, 4)},
		{"done", []ebiten.StandardGamepadButton{up}},
	} {
		for i := 0; p.device == "gamepad" && i < len(key.way); i++ {
			p.Button(key.way[i])
		}
		if p.device == "keyboard" && key.name != "done" {
			p.Type(key.name)
		} else {
			p.press(ebiten.KeyEnter, ebiten.StandardGamepadButtonRightBottom, middle(p.twin.box.KeyBounds(key.name)))
		}
		if key.name == "B" {
			p.reload()
		}
	}
}

// salute plays the mini-game. Loading puts the needle back at the left.
func (p *player) salute(ticks int) {
	p.readOn()
	p.load()
	p.Tick(ticks)
	p.confirm()
	p.Tick(50)
}

// wantHeard ends the game, and checks that it said some things in this order and logged nothing.
func (p *player) wantHeard(words ...string) {
	p.t.Helper()
	p.Close()
	wantInOrder(p.t, p.Stdout(), words...)
	if log := p.Stderr(); log != "" {
		p.t.Errorf("the game logged:\n%s", log)
	}
}

func wantInOrder(t *testing.T, text string, words ...string) {
	t.Helper()
	rest := text
	for _, w := range words {
		var found bool
		if _, rest, found = strings.Cut(rest, w); !found {
			t.Fatalf("%q is missing or out of order in:\n%s", w, text)
		}
	}
}
