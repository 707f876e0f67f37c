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
	persistentName  = "persistent"

	inBrowser = runtime.GOOS == "js"
	onPhone   = runtime.GOOS == "android" || runtime.GOOS == "ios"
)

// playerState is what is kept about the player, beside the box's settings.
type playerState struct {
	language     string // as chosen, or ""
	fullScreen   bool
	settingsDue  time.Duration // until changed settings are written, or 0
	newerReadLog bool          // a later release wrote it, so it must not be replaced
	persistent   persistentSlot
	latest       unlockables
}

// preferences belong to the player, and not to a playthrough. They need no version:
// a member that is missing has its default, and one that is unknown is passed over.
type preferences struct {
	ui.Settings
	FullScreen bool   `json:"fullScreen,omitempty"`
	Language   string `json:"language,omitempty"`
}

func (pb *playback) loadPreferences() {
	var p preferences
	p.Volumes = map[string]float64{"blips": 0.3} // a novel is all text, so they are kept low
	load := func(name string, parse func([]byte) error) {
		data, err := pb.saveStore.now().Read(name)
		if err == nil {
			err = parse(data)
		}
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			pb.alert(fmt.Errorf("the slot %q cannot be read, and starts afresh: %w", name, err))
		}
	}
	load(preferencesName, func(data []byte) error { return json.Unmarshal(data, &p) })
	load(readLogName, func(data []byte) error {
		err := pb.rt.RestoreReadLog(data)
		pb.player.newerReadLog = errors.Is(err, dialogue.ErrNewerSave)
		return err
	})
	load(persistentName, pb.restorePersistent)
	pb.watchPersistent()
	pb.box.SetSettings(p.Settings)
	pb.player.language = p.Language
	// A browser goes to full screen only in answer to a press.
	pb.player.fullScreen = p.FullScreen && !inBrowser
	if pb.player.fullScreen {
		ebiten.SetFullscreen(true)
	}
}

func (pb *playback) savePreferences() {
	pb.player.settingsDue = 0
	data, err := json.Marshal(preferences{pb.box.Settings(), pb.player.fullScreen, pb.player.language})
	pb.writeLater(preferencesName, data, err)
}

func (pb *playback) saveReadLog() {
	if pb.player.newerReadLog {
		return
	}
	data, err := pb.rt.SaveReadLog()
	pb.writeLater(readLogName, data, err)
}

func (pb *playback) writeLater(name string, data []byte, err error) {
	store := pb.saveStore.store
	pb.saveStore.later(func() error {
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
func (pb *playback) preferencesChanged() {
	pb.player.settingsDue = 500 * time.Millisecond
	pb.display.rebuild()
}

func (pb *playback) changeSettings(change func(*ui.Settings)) {
	s := pb.box.Settings()
	change(&s)
	pb.box.SetSettings(s)
	pb.preferencesChanged()
}

func (pb *playback) isFullScreen() bool {
	if inBrowser { // which leaves it without asking the game
		return ebiten.IsFullscreen()
	}
	return pb.player.fullScreen
}

func (pb *playback) setFullScreen(on bool) {
	pb.player.fullScreen = on
	ebiten.SetFullscreen(on)
	pb.preferencesChanged()
}
