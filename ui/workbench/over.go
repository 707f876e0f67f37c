package workbench

import (
	"errors"
	"image"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/shell"
)

// Over returns a game with the workbench over it, which F1 opens:
//
//	ebiten.RunGame(workbench.Over(game, box, "scripts"))
//
// The scripts play in the game's own box and runtime, so they have its functions,
// styles and portraits. They are read from the folder on disk at the start and after
// each edit, even if the game embeds them. A script's error is shown, and does not
// end the game. The game is not updated while the writer uses a tool.
func Over(game ebiten.Game, box *ui.Box, folder string) ebiten.Game {
	w := newWindow(config{path: folder}, os.Stdout)
	w.game = newGameHost(box, folder)
	w.host, w.open = w.game, false
	return &overlay{game: game, tools: w}
}

// overlay draws the tools on the final screen. So the game keeps its own layout and
// mouse positions, and the tools are sharp over a game of few pixels.
type overlay struct {
	game     ebiten.Game
	tools    *window
	toScreen ebiten.GeoM // from the game's pixels
	layer    *ebiten.Image
	// pressHeld says that a press which was meant for the tools is not over. The game
	// reads the devices itself, so it can be kept from a press only by standing still.
	pressHeld bool
}

func (o *overlay) Update() error {
	w := o.tools
	input := w.devices.Read()
	x, y := o.toScreen.Apply(float64(input.Pointer.X)+0.5, float64(input.Pointer.Y)+0.5)
	input.Pointer = image.Pt(int(x), int(y))
	w.canvas.Begin(w.screen, w.scale, input, tick)
	w.journal.beginTick()
	if !w.hasBegun() {
		w.joinGame()
	}
	w.takeChanges()

	modal := w.isModal()
	w.runTools()
	pointedAt := w.canvas.HasPointer() && (input.PointerPressed || input.Wheel != 0)
	stopped := modal || w.isModal() || w.paused || pointedAt || o.pressHeld
	o.pressHeld = stopped && (input.Held != 0 || input.PointerHeld)

	var err error
	if stopped {
		err = w.game.play(0)
	} else {
		err = o.game.Update()
	}
	if _, ofScript := errors.AsType[*dialogue.Error](err); err != nil && !ofScript {
		return err
	}
	if failure := errors.Join(w.game.takeFailure(), err); failure != nil {
		w.report(playProblem, failure)
	}
	w.followGame()
	return nil
}

func (o *overlay) Draw(screen *ebiten.Image) { o.game.Draw(screen) }

func (o *overlay) Layout(width, height int) (int, int) { return o.game.Layout(width, height) }

func (o *overlay) LayoutF(width, height float64) (float64, float64) {
	if game, ok := o.game.(ebiten.LayoutFer); ok {
		return game.LayoutF(width, height)
	}
	w, h := o.game.Layout(max(1, int(width)), max(1, int(height)))
	return float64(w), float64(h)
}

func (o *overlay) DrawFinalScreen(screen ebiten.FinalScreen, offscreen *ebiten.Image, geoM ebiten.GeoM) {
	if game, ok := o.game.(ebiten.FinalScreenDrawer); ok {
		game.DrawFinalScreen(screen, offscreen, geoM)
	} else {
		ebiten.DefaultDrawFinalScreen(screen, offscreen, geoM)
	}
	w := o.tools
	o.toScreen, w.screen, w.scale = geoM, screen.Bounds(), shell.DeviceScale()
	if o.layer != nil && o.layer.Bounds() != w.screen {
		o.layer.Deallocate()
		o.layer = nil
	}
	if o.layer == nil {
		o.layer = ebiten.NewImageWithOptions(w.screen, nil)
	}
	o.layer.Clear()
	w.canvas.Draw(o.layer)
	screen.DrawImage(o.layer, nil)
}

// joinGame begins to watch, and takes in what was edited since the game was built.
func (w *window) joinGame() {
	w.watcher = watch(w.project)
	w.listenToAnyHost()
	w.picker.list(w.game.Runtime().Program())
	if _, err := w.game.reload(nil, nil); err != nil {
		w.report(loadProblem, err)
		return
	}
	w.picker.list(w.game.Runtime().Program())
	w.journal.add(kindLoad, count(len(w.game.Runtime().Program().Scripts()), "script")+" from "+w.project.name())
}

func (w *window) reloadGame(changed []string) {
	rt := w.game.Runtime()
	if err := w.reload(rt.Program(), changed); err != nil {
		w.report(loadProblem, err)
	}
	w.picker.list(rt.Program()) // the game has compiled a new one
}

// followGame makes a conversation that the game has started the latest visit.
func (w *window) followGame() {
	if talk := w.talk(); talk != nil && talk != w.game.visited {
		w.game.visited, w.visit = talk, visit{script: talk.Script()}
	}
}
