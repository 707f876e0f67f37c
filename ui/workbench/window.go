package workbench

import (
	"errors"
	"image"
	"io"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/shell"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

const tick = time.Second / ebiten.DefaultTPS

// window is the whole program as an [ebiten.Game]: a host that plays the scripts,
// and the tools around it.
type window struct {
	project project
	watcher *watcher // nil until the first tick
	changed []string // since the last load that worked

	host    host      // nil until the scripts have compiled once
	game    *gameHost // the host, if the workbench is over a game
	visit   visit     // the latest
	outcome outcome
	seeded  bool // since the last reset
	forked  bool // the visit has had parallel lines
	stubs   stubs
	checks  []dialogue.Step
	askedAt time.Duration // when the latest of checks came up

	open, paused bool
	theme        themeChoice
	lines        lineMode
	journal      journal
	threads      widget.Scroll
	inspector    inspector
	picker       picker
	search       *lineSearch // nil unless it is open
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
	w := &window{project: project{c}, open: true, devices: ui.NewDevices(), screen: image.Rect(0, 0, 1280, 720), scale: 1}
	w.journal = journal{out: transcript, scroll: widget.Scroll{Tail: true}}
	w.stubs.journal = &w.journal
	return w
}

func (w *window) Layout(width, height int) (int, int) {
	width, height = shell.DevicePixels(width, height)
	w.screen, w.scale = image.Rect(0, 0, width, height), shell.DeviceScale()
	return width, height
}

func (w *window) hasBegun() bool { return w.watcher != nil }

func (w *window) Update() error {
	input := w.devices.Read()
	w.canvas.Begin(w.screen, w.scale, input, tick)
	w.journal.beginTick()
	if !w.hasBegun() {
		w.watcher = watch(w.project)
		w.load(nil)
	}
	w.takeChanges()

	modal := w.isModal()
	w.runTools()
	modal = modal || w.isModal()
	if w.host == nil {
		return nil
	}
	stopped := modal || w.paused
	w.input.pass(input, stopped || len(w.checks) > 0, stopped || w.canvas.HasPointer())
	elapsed := tick
	if stopped && w.talk() != nil { // no deadline runs out while a value is typed
		elapsed = 0
	}
	if err := w.host.play(elapsed); errors.Is(err, ebiten.Termination) {
		return err
	} else if err != nil {
		w.fail(err)
	}
	w.follow()
	return nil
}

func (w *window) takeChanges() {
	select {
	case paths := <-w.watcher.changes:
		if w.game != nil {
			w.reloadGame(paths)
		} else {
			w.load(paths)
		}
	default:
	}
}

// takesKeys reports whether the commands' keys work. A game has them while the tools are hidden.
func (w *window) takesKeys() bool { return w.open || w.game == nil }

// isModal reports whether a tool has all the input.
func (w *window) isModal() bool {
	return w.dropdown != nil || w.picker.asked || w.search != nil || w.inspector.field.Focused
}

// runTools lays out the workbench, and carries out what is asked of it.
func (w *window) runTools() {
	c := &w.canvas
	keys := w.dropdown == nil && !w.inspector.field.Focused // are free for a card
	if inpututil.IsKeyJustPressed(ebiten.KeyF10) && w.host != nil && w.takesKeys() {
		w.setOpen(true)
		w.inspector.field.Edit("", "")
	}
	w.runCommandKeys()
	listed := w.dropdown
	c.Inert = listed != nil
	w.scene = w.screen
	if w.open {
		w.runBars()
	}
	free := widget.Pad(w.scene, c.Px(12), c.Px(12))
	if w.scene == w.screen {
		w.runHandle(widget.CutTop(&free, c.Px(28)))
		widget.CutTop(&free, c.Px(6))
	}
	w.runProblems(&free, keys && !w.picker.asked && w.search == nil)
	switch {
	case w.host == nil:
	case w.search != nil:
		w.runLineSearch(free)
	case w.picker.asked || w.isIdle():
		w.runPicker(free, keys)
	case len(w.checks) > 0:
		w.runCheck(free, keys)
	}
	w.toast.run(c, free)
	c.Inert = false
	if listed != nil && listed == w.dropdown {
		w.runDropdown()
	}
}

// runBars lays out the bars at the edges, and takes their room off the scene.
func (w *window) runBars() {
	c := &w.canvas
	w.runToolbar(widget.CutTop(&w.scene, c.Px(44)))
	if w.game == nil {
		w.runStatusBar(widget.CutBottom(&w.scene, c.Px(26)))
	}
	sidebar := widget.CutRight(&w.scene, min(c.Px(340), w.scene.Dx()*2/5))
	if w.game != nil { // a game is not shrunk to fit, and its box needs the lower part
		corner := widget.CutBottom(&sidebar, sidebar.Dy()*3/10)
		if w.picker.asked || w.search != nil {
			c.Fill(widget.Shade, 0, corner)
		}
		w.runStatusBar(widget.CutBottom(&sidebar, c.Px(26)))
	}
	w.runSidebar(sidebar)
}

func (w *window) setOpen(open bool) {
	w.open, w.dropdown, w.inspector.field = open, nil, widget.Field{}
	if !w.takesKeys() {
		w.paused, w.picker.asked, w.search = false, false, nil
	}
}

func (w *window) Draw(screen *ebiten.Image) {
	screen.Fill(widget.Sunken)
	if scene := w.scene.Intersect(screen.Bounds()); w.host != nil && !scene.Empty() {
		w.host.Draw(screen.SubImage(scene).(*ebiten.Image))
	}
	w.canvas.Draw(screen)
}

func (w *window) close() error {
	if w.host == nil {
		return nil
	}
	return w.host.Close()
}
