package workbench

import (
	"errors"
	"image"
	"os"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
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
	b := newWindow(config{path: folder}, os.Stdout)
	b.game = newGameHost(box, folder)
	b.host, b.open = b.game, false
	return &overlay{game: game, tools: b}
}

// overlay draws the tools on the final screen. So the game keeps its own layout and
// mouse positions, and the tools are sharp over a game of few pixels.
type overlay struct {
	game     ebiten.Game
	tools    *window
	toScreen ebiten.GeoM // from the game's pixels
	layer    *ebiten.Image
	// holding says that a press which was meant for the tools is not over. The game
	// reads the devices itself, so it can be kept from a press only by standing still.
	holding bool
}

func (o *overlay) Update() error {
	b := o.tools
	input := b.devices.Read()
	x, y := o.toScreen.Apply(float64(input.Pointer.X)+0.5, float64(input.Pointer.Y)+0.5)
	input.Pointer = image.Pt(int(x), int(y))
	b.canvas.Begin(b.screen, b.scale, input, tick)
	b.journal.beginTick()
	if !b.begun {
		b.joinGame()
	}
	b.takeChanges()

	modal := b.isModal()
	b.runTools()
	pointedAt := b.canvas.HasPointer() && (input.PointerPressed || input.Wheel != 0)
	stopped := modal || b.isModal() || b.paused || pointedAt || o.holding
	o.holding = stopped && (input.Held != 0 || input.PointerHeld)

	var err error
	if stopped {
		err = b.game.play(0)
	} else {
		err = o.game.Update()
	}
	if _, ofScript := errors.AsType[*dialogue.Error](err); err != nil && !ofScript {
		return err
	}
	if failure := errors.Join(b.game.takeFailure(), err); failure != nil {
		b.report(playProblem, failure)
	}
	b.followGame()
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
	b := o.tools
	o.toScreen, b.screen = geoM, screen.Bounds()
	if m := ebiten.Monitor(); m != nil {
		b.scale = m.DeviceScaleFactor()
	}
	if o.layer != nil && o.layer.Bounds() != b.screen {
		o.layer.Deallocate()
		o.layer = nil
	}
	if o.layer == nil {
		o.layer = ebiten.NewImageWithOptions(b.screen, nil)
	}
	o.layer.Clear()
	b.canvas.Draw(o.layer)
	screen.DrawImage(o.layer, nil)
}

// joinGame begins to watch, and takes in what was edited since the game was built.
func (b *window) joinGame() {
	b.begun, b.watcher = true, watch(b.project)
	b.listenToAnyHost()
	b.picker.list(b.game.Runtime().Program())
	if _, err := b.game.reload(nil, nil); err != nil {
		b.report(loadProblem, err)
		return
	}
	b.picker.list(b.game.Runtime().Program())
	b.journal.add(kindLoad, count(len(b.game.Runtime().Program().Scripts()), "script")+" from "+b.project.name())
}

func (b *window) reloadGame(changed []string) {
	rt := b.game.Runtime()
	if err := b.reload(rt.Program(), changed); err != nil {
		b.report(loadProblem, err)
	}
	b.picker.list(rt.Program()) // the game has compiled a new one
}

// followGame makes a conversation that the game has started the latest visit.
func (b *window) followGame() {
	if talk := b.talk(); talk != nil && talk != b.game.visited {
		b.game.visited, b.visit = talk, visit{script: talk.Script()}
	}
}
