package novel

import (
	"io/fs"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
)

// Options adjusts a novel. Every field may be left out, and the first four then
// come from the folder's novel.json, if it has one.
type Options struct {
	// Title and Subtitle head the title screen. Tables translate them under the
	// keys game.title and game.subtitle.
	Title, Subtitle string
	// Script is the one that a new game starts.
	Script string
	// Language is that of the scripts, as a BCP 47 tag: "en" if empty.
	Language string
	// RichText makes styles of Unity's tags in Yarn scripts, such as <i>.
	RichText bool

	// Name is the title of a novel that has no other.
	Name string
	// Theme is nil for [ui.NovelTheme], as the key "theme" of novel.json changes it.
	Theme *ui.Theme
	// Fonts holds further fallback fonts' files, tried after those in fonts/.
	Fonts [][]byte
	// SkipTitle starts a new game at once.
	SkipTitle bool

	// Store keeps saves, settings and the log of read lines. Nil means
	// [slots.Open] under the title. It is used from one goroutine at a time.
	Store slots.Store
	// Input is nil for [ui.NewDevices].
	Input ui.Input
	// Silent leaves the sound device alone.
	Silent bool

	// Setup is called once all is made and before any script runs: the place for
	// the game's own actions, filters and styles.
	Setup func(*Game)
	// OnError hears of the faults that play goes on past, such as a missing
	// picture. By default they are logged, and the player is shown only those of saving.
	OnError func(error)
	// OnAnnounce is [ui.Box.OnAnnounce] for the box and all the screens.
	OnAnnounce func(ui.Announcement)
}

// Run opens a window and plays the novel until the player quits. Mistakes in the
// story are shown in the window; the error is the engine's, or says that the last
// save failed. The options may be nil.
func Run(story fs.FS, options *Options) error {
	ebiten.SetWindowSize(windowSize(16, 9))
	ebiten.SetWindowSizeLimits(320, 180, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetWindowClosingHandled(true)
	g := New(story, options)
	if d := g.playback.folder.design(); d.Width > 0 && d.Height > 0 {
		ebiten.SetWindowSize(windowSize(d.Width, d.Height))
	}
	g.playback.ownsWindow = true
	g.playback.nameWindow()
	g.playback.setIcon()
	err := ebiten.RunGame(g)
	closing := g.Close()
	if err == nil {
		return closing
	}
	return err
}

// windowSize is the largest of a shape that fits 1280 by 720, or less on a monitor that
// has no room for that.
func windowSize(across, down int) (width, height int) {
	width, height = 1280, 720
	if m := ebiten.Monitor(); m != nil {
		if w, h := m.Size(); w > 0 && h > 0 && (w < width || h < height) {
			width, height = w*9/10, h*9/10
		}
	}
	width = min(width, height*across/down)
	return max(width, 320), max(width*down/across, 180)
}
