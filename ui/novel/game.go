package novel

import (
	"image"
	"io/fs"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/pace"
	"github.com/palaver/palaver/ui/internal/shell"
	"github.com/palaver/palaver/ui/stage"
)

// Game is a novel as an [ebiten.Game]. Make one with [New], and use it from the
// goroutine that runs the game. Nothing but Draw needs a window.
type Game struct {
	playback   *playback   // the story, its saves and the player's settings
	view       *view       // the screens around it
	controller *controller // what the player does on them
	clock      pace.Clock
	focus      windowFocus
}

// New makes a novel of a folder. It never fails: mistakes in the story are shown
// in the window, until [Game.Reload] finds them mended. An [embed.FS] that holds
// one folder stands for that folder. The options may be nil.
func New(story fs.FS, options *Options) *Game {
	ctl := &controller{}
	v := &view{screen: image.Rect(0, 0, 1280, 720), discardInput: ctl.controls.Discard}
	pb, mistakes := newPlayback(stepIntoEmbed(story), options, v)
	v.playback, ctl.playback, ctl.view = pb, pb, v
	g := &Game{playback: pb, view: v, controller: ctl}

	pb.box.SetInput(&ctl.forBox)
	pb.box.SetButtons(v.buttons(false)...)
	pb.useFolder(readFolder(pb.files, &pb.options))
	pb.openStore()
	pb.loadPreferences()
	if pb.options.Setup != nil {
		pb.options.Setup(g)
	}
	pb.applyLanguage() // after Setup, since tables may use its filters
	if !pb.playing() && pb.box.Conversation() == nil {
		v.open()
	}
	if mistakes != nil {
		v.showError(mistakes)
	}
	return g
}

// Update plays one tick. Its only error is [ebiten.Termination], when the player quits.
// The story is paused while the window is minimised or has lost the focus.
func (g *Game) Update() error {
	g.focus = g.focus.after(ebiten.IsFocused())
	return g.UpdateBy(g.clock.Tick())
}

// UpdateBy is [Game.Update] for a program or test that keeps its own time. It does
// not look at the window's focus.
func (g *Game) UpdateBy(elapsed time.Duration) error {
	pb, v := g.playback, g.view
	elapsed = max(0, min(elapsed, time.Hour))
	if !pb.playing() && pb.box.Conversation() != nil { // the program has started or loaded one
		pb.enter()
		v.clearScreens()
	}
	v.followSettings()
	v.refresh()
	g.controller.update(elapsed)
	pb.cover(!v.inStory() || v.curtain.then != nil || g.focus == lostFocus)
	g.play(elapsed)
	v.animate(elapsed)
	pb.writeWhatIsDue(elapsed, v.inStory())
	if v.quitting || ebiten.IsWindowBeingClosed() {
		pb.autosave()
		return ebiten.Termination
	}
	return nil
}

func (g *Game) play(elapsed time.Duration) {
	if err := g.playback.box.UpdateBy(elapsed); err != nil {
		g.playback.warn(shell.StepBackFromError(g.playback.box))
		g.view.showError(err)
	}
	g.playback.stage.UpdateBy(elapsed)
	g.playback.mixer.Update()
	g.playback.unlockScene()
	if g.view.inStory() && !g.playback.box.Active() && g.view.curtain.then == nil {
		g.playback.mixer.StopMusic(endingTime)
		g.view.curtain.fall(endingTime, g.view.showTitle)
	}
}

// Layout gives the novel a screen in device pixels, so that its text is sharp.
func (g *Game) Layout(outsideWidth, outsideHeight int) (width, height int) {
	g.view.density = shell.DeviceScale()
	return shell.DevicePixels(outsideWidth, outsideHeight)
}

// Draw draws the novel over the whole of an image, which may be part of the window.
func (g *Game) Draw(screen *ebiten.Image) { g.view.draw(screen) }

// Runtime returns the novel's runtime, which stays the same through reloads.
func (g *Game) Runtime() *dialogue.Runtime { return g.playback.rt }

// Box returns the dialogue box. Its theme and input are set through the Game.
func (g *Game) Box() *ui.Box { return g.playback.box }

// Stage returns the stage.
func (g *Game) Stage() *stage.Stage { return g.playback.stage }

// Mixer returns the mixer. A reload that finds other sound files replaces it.
func (g *Game) Mixer() *audio.Mixer { return g.playback.mixer }

// Playing reports whether the story is on the screen, with no menu or message over it.
func (g *Game) Playing() bool { return g.view.inStory() }

// SetTheme changes the look of the box and of every screen, at once. The folder's
// fonts are added to it, and novel.json's theme is set aside.
func (g *Game) SetTheme(t ui.Theme) {
	g.playback.options.Theme = &t
	g.playback.applyTheme()
}

// Start begins a new game with a script, at an entry such as a VNSL scene. Either
// may be empty, for the usual one. On an error nothing has changed.
func (g *Game) Start(script, entry string) error { return g.view.start(script, entry) }

// ShowTitle leaves the story, with its place in the autosave, for the title screen.
func (g *Game) ShowTitle() { g.view.showTitle() }

// Save writes the story's state to a slot. The screens show the slots "auto",
// "quick" and "1" to "200". With no story being played it is an error.
func (g *Game) Save(slot string) error { return g.playback.save(slot) }

// Load goes on from a slot, and reports how its places were found in the present
// scripts. On an error nothing has changed; that of an empty slot matches
// [fs.ErrNotExist].
func (g *Game) Load(slot string) (dialogue.Report, error) { return g.view.load(slot) }

// ShowError logs an error and shows it over everything, with the story paused,
// until the player dismisses it. Nil takes away the one on show.
func (g *Game) ShowError(err error) { g.view.showError(err) }

// Reload reads the whole folder again: scripts, tables, fonts, pictures and
// sounds. The story keeps its place. If the scripts have mistakes, those are shown
// and returned, and the old ones go on.
func (g *Game) Reload() (dialogue.Report, error) {
	var report dialogue.Report
	program, err := g.playback.compile()
	if err == nil {
		report, err = g.playback.rt.Reload(program)
	}
	if err != nil {
		g.view.showError(err)
		return report, err
	}
	wasBroken := g.playback.broken
	g.playback.broken, g.view.notices = false, nil
	g.view.extras.thumbnails = thumbnails{}
	clear(g.playback.warned)
	g.view.showError(nil)
	g.playback.stage.SetPictures(g.playback.files)
	g.playback.useFolder(readFolder(g.playback.files, &g.playback.options))
	g.playback.applyLanguage()
	if wasBroken {
		g.view.open()
	} else if !g.playback.playing() {
		g.playback.setTitleScene()
	}
	return report, nil
}

// Close writes the autosave, the settings and the log of read lines, and silences
// the novel. Call it when the game has ended, as [Run] does.
func (g *Game) Close() error { return g.playback.close() }
