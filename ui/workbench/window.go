package workbench

import (
	"errors"
	"image"
	"io"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

const tick = time.Second / ebiten.DefaultTPS

// window is the whole program as an [ebiten.Game]: a host that plays the scripts,
// and the tools around it.
type window struct {
	project project
	watcher *watcher
	changed []string // since the last load that worked
	begun   bool

	host    host // nil until the scripts have compiled once
	novel   bool
	game    *gameHost // the host, if the workbench is over a game
	visit   visit     // the latest
	retry   bool      // the visit failed, and is made again once the scripts change
	ended   bool      // the visit has run to its end
	seeded  bool
	forked  bool // the visit has had parallel lines
	stubs   stubs
	checks  []dialogue.Step
	askedAt time.Duration // when the first of checks came up

	open, paused bool
	theme        string // a built-in one that the writer has chosen, or "" for the game's own
	hasThemeFile bool
	lines        lineMode
	journal      journal
	threads      widget.Scroll
	inspector    inspector
	picker       picker
	finder       *finder // nil unless it is open
	problems     problems
	dropdown     *dropdown
	toast        toast

	canvas        widget.Canvas
	screen, scene image.Rectangle
	scale         float64
	devices       *ui.Devices
	input         inputFilter
}

func newWindow(c config, transcript io.Writer) *window {
	b := &window{project: project{c}, open: true, devices: ui.NewDevices(), screen: image.Rect(0, 0, 1280, 720), scale: 1}
	b.journal = journal{out: transcript, scroll: widget.Scroll{Tail: true}}
	b.stubs.journal = &b.journal
	return b
}

func (b *window) Layout(width, height int) (int, int) {
	if m := ebiten.Monitor(); m != nil {
		b.scale = m.DeviceScaleFactor()
	}
	pixels := func(points int) int { return max(1, int(math.Ceil(float64(points)*b.scale))) }
	b.screen = image.Rect(0, 0, pixels(width), pixels(height))
	return b.screen.Dx(), b.screen.Dy()
}

func (b *window) Update() error {
	input := b.devices.Read()
	b.canvas.Begin(b.screen, b.scale, input, tick)
	b.journal.beginTick()
	if !b.begun {
		b.begun, b.watcher = true, watch(b.project)
		b.load(nil)
	}
	b.takeChanges()

	modal := b.isModal()
	b.runTools()
	modal = modal || b.isModal()
	if b.host == nil {
		return nil
	}
	stopped := modal || b.paused
	b.input.pass(input, stopped || len(b.checks) > 0, stopped || b.canvas.HasPointer())
	elapsed := tick
	if stopped && b.talk() != nil { // no deadline runs out while a value is typed
		elapsed = 0
	}
	if err := b.host.play(elapsed); errors.Is(err, ebiten.Termination) {
		return err
	} else if err != nil {
		b.fail(err)
	}
	b.follow()
	return nil
}

func (b *window) takeChanges() {
	select {
	case paths := <-b.watcher.changes:
		if b.game != nil {
			b.reloadGame(paths)
		} else {
			b.load(paths)
		}
	default:
	}
}

// hearsKeys reports whether the commands' keys work. A game has them while the tools are hidden.
func (b *window) hearsKeys() bool { return b.open || b.game == nil }

// isModal reports whether a tool has all the input.
func (b *window) isModal() bool {
	return b.dropdown != nil || b.picker.asked || b.finder != nil || b.inspector.field.Focused
}

// runTools lays out the workbench, and carries out what is asked of it.
func (b *window) runTools() {
	c := &b.canvas
	keys := b.dropdown == nil && !b.inspector.field.Focused // are free for a card
	if inpututil.IsKeyJustPressed(ebiten.KeyF10) && b.host != nil && b.hearsKeys() {
		b.setOpen(true)
		b.inspector.field.Edit("", "")
	}
	b.runCommandKeys()
	listed := b.dropdown
	c.Inert = listed != nil
	b.scene = b.screen
	if b.open {
		b.runBars()
	}
	free := widget.Pad(b.scene, c.Px(12), c.Px(12))
	if b.scene == b.screen {
		b.runHandle(widget.CutTop(&free, c.Px(28)))
		widget.CutTop(&free, c.Px(6))
	}
	b.runProblems(&free, keys && !b.picker.asked && b.finder == nil)
	switch {
	case b.host == nil:
	case b.finder != nil:
		b.runFinder(free)
	case b.picker.asked || b.isIdle():
		b.runPicker(free, keys)
	case len(b.checks) > 0:
		b.runCheck(free, keys)
	}
	b.toast.run(c, free)
	c.Inert = false
	if listed != nil && listed == b.dropdown {
		b.runDropdown()
	}
}

// runBars lays out the bars at the edges, and takes their room off the scene.
func (b *window) runBars() {
	c := &b.canvas
	b.runToolbar(widget.CutTop(&b.scene, c.Px(44)))
	if b.game == nil {
		b.runStatusBar(widget.CutBottom(&b.scene, c.Px(26)))
	}
	sidebar := widget.CutRight(&b.scene, min(c.Px(340), b.scene.Dx()*2/5))
	if b.game != nil { // a game is not shrunk to fit, and its box needs the lower part
		corner := widget.CutBottom(&sidebar, sidebar.Dy()*3/10)
		if b.picker.asked || b.finder != nil {
			c.Fill(widget.Shade, 0, corner)
		}
		b.runStatusBar(widget.CutBottom(&sidebar, c.Px(26)))
	}
	b.runSidebar(sidebar)
}

func (b *window) setOpen(open bool) {
	b.open, b.dropdown, b.inspector.field = open, nil, widget.Field{}
	if !b.hearsKeys() {
		b.paused, b.picker.asked, b.finder = false, false, nil
	}
}

func (b *window) Draw(screen *ebiten.Image) {
	screen.Fill(widget.Sunken)
	if scene := b.scene.Intersect(screen.Bounds()); b.host != nil && !scene.Empty() {
		b.host.Draw(screen.SubImage(scene).(*ebiten.Image))
	}
	b.canvas.Draw(screen)
}

func (b *window) close() error {
	if b.host == nil {
		return nil
	}
	return b.host.Close()
}

// inputFilter is the host's input: whatever the workbench has not taken. A press that was
// taken stays hidden until it is released.
type inputFilter struct {
	ui.InputState
	taken        ui.Action
	pointerTaken bool
}

func (g *inputFilter) pass(in ui.InputState, takeKeys, takePointer bool) {
	if takeKeys {
		// A new state has no keyboard behind it, so nothing is typed into the box.
		g.taken = ^ui.Action(0)
		in = ui.InputState{Held: in.Held, Pressed: in.Pressed, Pointer: in.Pointer,
			PointerHeld: in.PointerHeld, PointerPressed: in.PointerPressed, Touch: in.Touch, Wheel: in.Wheel}
	}
	g.taken &= in.Held | in.Pressed
	in.Held, in.Pressed = in.Held&^g.taken, in.Pressed&^g.taken

	if in.PointerPressed || !in.PointerHeld {
		g.pointerTaken = takePointer
	}
	if g.pointerTaken {
		in.Pointer, in.PointerHeld, in.PointerPressed, in.Wheel = image.Pt(-1, -1), false, false, 0
	}
	g.InputState = in
}
