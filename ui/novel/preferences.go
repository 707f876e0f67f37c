package novel

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

const (
	preferencesName = "settings"
	readLogName     = "read"

	inBrowser = runtime.GOOS == "js"
	onPhone   = runtime.GOOS == "android" || runtime.GOOS == "ios"
)

// preferences belong to the player, and not to a playthrough. They need no version:
// a member that is missing has its default, and one that is unknown is passed over.
type preferences struct {
	ui.Settings
	FullScreen bool   `json:"fullScreen,omitempty"`
	Language   string `json:"language,omitempty"`
}

func (g *Game) loadPreferences() {
	var p preferences
	p.Volumes = map[string]float64{"blips": 0.3} // a novel is all text, so they are kept low
	load := func(name string, parse func([]byte) error) {
		data, err := g.shelf.now().Read(name)
		if err == nil {
			err = parse(data)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			g.warn(fmt.Errorf("the slot %q cannot be read, and starts afresh: %w", name, err))
		}
	}
	load(preferencesName, func(data []byte) error { return json.Unmarshal(data, &p) })
	load(readLogName, func(data []byte) error {
		err := g.rt.RestoreReadLog(data)
		g.newerReadLog = errors.Is(err, dialogue.ErrNewerSave)
		return err
	})
	g.box.SetSettings(p.Settings)
	g.language = p.Language
	// A browser goes to full screen only in answer to a press.
	if g.fullScreen = p.FullScreen && !inBrowser; g.fullScreen {
		ebiten.SetFullscreen(true)
	}
}

func (g *Game) savePreferences() {
	g.settingsDue = 0
	data, err := json.Marshal(preferences{g.box.Settings(), g.fullScreen, g.language})
	g.keep(preferencesName, data, err)
}

func (g *Game) saveReadLog() {
	if g.newerReadLog {
		return
	}
	data, err := g.rt.SaveReadLog()
	g.keep(readLogName, data, err)
}

func (g *Game) keep(name string, data []byte, err error) {
	store := g.shelf.store
	g.shelf.later(func() error {
		if err == nil {
			err = store.Write(name, data)
		}
		if err != nil {
			return fmt.Errorf("writing the slot %q: %w", name, err)
		}
		return nil
	})
}

// preferencesChanged waits a moment to write them, since a slider changes on every tick.
func (g *Game) preferencesChanged() {
	g.settingsDue = 500 * time.Millisecond
	g.rebuild()
}

func (g *Game) changeSettings(change func(*ui.Settings)) {
	s := g.box.Settings()
	change(&s)
	g.box.SetSettings(s)
	g.preferencesChanged()
}

func (g *Game) isFullScreen() bool {
	if inBrowser { // which leaves it without asking the game
		return ebiten.IsFullscreen()
	}
	return g.fullScreen
}

func (g *Game) setFullScreen(on bool) {
	g.fullScreen = on
	ebiten.SetFullscreen(on)
	g.preferencesChanged()
}
