package novel

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	ebitenaudio "github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/audio/device"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/pace"
	"github.com/palaver/palaver/ui/stage"
)

// Game is a novel as an [ebiten.Game]. Make one with [New], and use it from the
// goroutine that runs the game. Nothing but Draw needs a window.
type Game struct {
	story   fs.FS
	options Options
	folder  *folder
	theme   ui.Theme // as given, without the folder's fonts

	rt    *dialogue.Runtime
	box   *ui.Box
	stage *stage.Stage
	mixer *audio.Mixer
	shelf *shelf

	input    ui.Input
	forBox   ui.InputState
	controls ui.Controls
	clock    pace.Clock

	playing bool
	covered bool // the box is paused for a screen
	broken  bool // no scripts have compiled yet
	// The screens, from back to front. Each is nil unless it is open.
	title, menu, dialog *page
	leaving             []*page
	tab                 tab
	failure             *page // the dialog, if it shows an error
	curtain             curtain
	notices             []notice
	warned              map[string]bool

	language       string // the player's choice, or ""
	newerReadLog   bool   // a later release wrote it, so it must not be replaced
	fullScreen     bool
	settingsDue    time.Duration // until changed settings are written, or 0
	unsaved        bool          // the story has moved since the player saved or loaded
	sinceAutosave  time.Duration
	autosaveWanted bool

	screen     image.Rectangle
	look       *look // nil when it must be made again
	backdrop   backdrop
	choosing   float64 // how far the scene has dimmed behind a menu's options
	logo       *ebiten.Image
	thumbnail  *image.RGBA // the latest
	drawn      bool        // so pixels can be read
	ownsWindow bool
	quitting   bool
}

// New makes a novel of a folder. It never fails: mistakes in the story are shown
// in the window, until [Game.Reload] finds them mended. An [embed.FS] that holds
// one folder stands for that folder. The options may be nil.
func New(story fs.FS, options *Options) *Game {
	g := &Game{story: unwrap(story), screen: image.Rect(0, 0, 1280, 720), theme: ui.NovelTheme(), broken: true, warned: map[string]bool{}}
	if options != nil {
		g.options = *options
	}
	if g.options.Theme != nil {
		g.theme = *g.options.Theme
	}
	if g.input = g.options.Input; g.input == nil {
		g.input = ui.NewDevices()
	}
	program, mistakes := dialogue.Compile(g.story, nil)
	if g.broken = mistakes != nil; g.broken {
		program, _ = dialogue.Compile(nil, nil) // no scripts have no mistakes
	}
	g.rt = dialogue.New(program)
	g.box = ui.NewBox(g.rt)
	g.box.SetInput(&g.forBox)
	g.box.EnableRollback(true)
	g.box.SetButtons(g.buttons(false)...)
	g.stage = stage.New(g.box, g.story, &stage.Options{Keep: true, OnError: g.warn})
	g.listen()

	g.adopt(readFolder(g.story, &g.options))
	g.openShelf()
	g.loadPreferences()
	if g.options.Setup != nil {
		g.options.Setup(g)
	}
	g.applyLanguage() // after Setup, since tables may use its filters
	if !g.playing && g.box.Conversation() == nil {
		g.open()
	}
	if g.broken {
		g.ShowError(mistakes)
	}
	return g
}

// open shows the first screen.
func (g *Game) open() {
	if g.ShowTitle(); g.options.SkipTitle && !g.broken {
		g.newGame()
	}
}

func (g *Game) listen() {
	g.box.OnLine(func(ui.Shown) {
		g.unsaved, g.autosaveWanted = true, g.autosaveWanted || g.sinceAutosave == autosaveEvery
	})
	g.rt.OnAny(func(dialogue.Event) { g.unsaved = true })
	g.rt.OnRestore(func() { g.unsaved = g.playing })
	g.box.OnMenu(func(dialogue.Step) { g.autosaveWanted = true })
	if g.options.OnAnnounce != nil {
		g.box.OnAnnounce(g.options.OnAnnounce)
	}
	g.rt.OnUnhandled(func(e dialogue.Event) {
		name := e.Name
		if slices.ContainsFunc(action.BuiltIn(), func(a *action.Action) bool { return strings.HasPrefix(a.Name, name+" ") }) {
			name += " " + e.Arg(0).String()
		}
		if a := action.Find(name, ""); a == nil || a.Handler != action.Nobody {
			g.warn(e.Errorf("nothing carries out the action %q: check its spelling, or give the runtime a handler with On", name))
		}
	})
}

// adopt takes a newly read folder into use.
func (g *Game) adopt(f *folder) {
	before := g.folder
	g.folder = f
	for _, fault := range f.faults {
		g.warn(fault)
	}
	if g.logo != nil {
		g.logo.Deallocate()
	}
	if g.logo = nil; f.logo != nil {
		g.logo, f.logo = ebiten.NewImageFromImage(f.logo), nil
	}
	g.SetTheme(g.theme)
	if before == nil || !slices.Equal(before.sounds, f.sounds) {
		g.openMixer()
	}
}

// openMixer makes a mixer, which lists its files once. It plays what the last one did.
func (g *Game) openMixer() {
	const part = "audio"
	var playing []byte
	if g.mixer != nil {
		if old := g.rt.Attached(part); old != nil {
			playing, _ = old.SaveState() // at worst the music stops
		}
		g.mixer.Close()
	}
	var context *ebitenaudio.Context
	if !g.options.Silent {
		context = device.Open()
	}
	g.mixer = audio.New(context, g.story, &audio.Options{OnError: g.warn})
	g.box.SetSound(g.mixer)
	if apply, err := g.rt.Attached(part).LoadState(playing); err == nil {
		apply()
	}
}

// Runtime returns the novel's runtime, which stays the same through reloads.
func (g *Game) Runtime() *dialogue.Runtime { return g.rt }

// Box returns the dialogue box. Its theme and input are set through the Game.
func (g *Game) Box() *ui.Box { return g.box }

// Stage returns the stage.
func (g *Game) Stage() *stage.Stage { return g.stage }

// Mixer returns the mixer. A reload that finds other sound files replaces it.
func (g *Game) Mixer() *audio.Mixer { return g.mixer }

// Playing reports whether the story is on the screen, with no menu or message over it.
func (g *Game) Playing() bool { return g.playing && g.menu == nil && g.dialog == nil }

// SetTheme changes the look of the box and of every screen, at once. The folder's
// fonts are added to it.
func (g *Game) SetTheme(t ui.Theme) {
	g.theme, g.look = t, nil
	if g.folder.textFont != nil {
		t.Font = g.folder.textFont
	}
	if len(g.folder.fallbacks) > 0 {
		t.Font = t.Font.WithFallback(g.folder.fallbacks...)
	}
	g.box.SetTheme(t)
}

// Start begins a new game with a script, at an entry such as a VNSL scene. Either
// may be empty, for the usual one. On an error nothing has changed.
func (g *Game) Start(script, entry string) error {
	if script == "" {
		script = g.folder.firstScript(g.rt.Program())
	}
	if _, err := dialogue.New(g.rt.Program()).StartAt(script, entry); err != nil {
		return err
	}
	if err := g.rt.Reset(); err != nil {
		return err
	}
	g.rt.Seed(uint64(time.Now().UnixNano()))
	if err := g.box.StartAt(script, entry); err != nil {
		return err
	}
	g.enterStory()
	return nil
}

func (g *Game) newGame() {
	if err := g.Start("", ""); err != nil {
		g.ShowError(err)
	}
}

func (g *Game) enterStory() {
	g.playing, g.unsaved, g.sinceAutosave = true, false, 0
	g.clearScreens()
}

// clearScreens closes every screen at once, under a curtain that then rises.
func (g *Game) clearScreens() {
	g.title, g.menu, g.dialog, g.failure, g.leaving = nil, nil, nil, nil, nil
	g.curtain, g.autosaveWanted = curtain{cover: 1}, false
	g.backdrop.opacity, g.choosing = 0, 0
	g.box.SetAuto(false)
	g.cover(false)
	g.controls.Discard()
}

// ShowTitle leaves the story, with its place in the autosave, for the title screen.
func (g *Game) ShowTitle() {
	g.autosave()
	g.playing, g.unsaved = false, false
	g.warn(g.rt.Reset())
	g.clearScreens()
	g.dressTitle()
	g.shelf.scan()
	g.title = &page{build: g.buildTitle, opacity: 1}
}

func (g *Game) dressTitle() {
	if g.folder.titlePicture {
		g.warn(g.stage.Do("set", "background", titleAsset, "cut", "focus=68%")) // the words take the left
	}
	if g.folder.hasMusic {
		g.mixer.PlayMusic(titleAsset, nil)
	}
}

// Reload reads the whole folder again: scripts, tables, fonts, pictures and
// sounds. The story keeps its place. If the scripts have mistakes, those are shown
// and returned, and the old ones go on.
func (g *Game) Reload() (dialogue.Report, error) {
	var report dialogue.Report
	program, err := dialogue.Compile(g.story, nil)
	if err == nil {
		report, err = g.rt.Reload(program)
	}
	if err != nil {
		g.ShowError(err)
		return report, err
	}
	wasBroken := g.broken
	g.broken, g.notices = false, nil
	clear(g.warned)
	g.ShowError(nil)
	g.stage.SetPictures(g.story)
	g.adopt(readFolder(g.story, &g.options))
	g.applyLanguage()
	if wasBroken {
		g.open()
	} else if !g.playing {
		g.dressTitle()
	}
	return report, nil
}

// Close writes the autosave, the settings and the log of read lines, and silences
// the novel. Call it when the game has ended, as [Run] does.
func (g *Game) Close() error {
	g.drawn = false // the engine may have stopped
	g.autosave()
	g.playing = false
	g.savePreferences()
	g.mixer.Close()
	g.stage.Close()
	g.box.Close()
	if err := errors.Join(g.shelf.finish()...); err != nil {
		return fmt.Errorf("novel: %w", err)
	}
	return nil
}
