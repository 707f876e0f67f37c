package novel

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"
	"golang.org/x/text/language/display"

	"github.com/palaver/palaver/ui"
)

const (
	preferencesName = "settings"
	readLogName     = "read"

	inBrowser = runtime.GOOS == "js"
	onPhone   = runtime.GOOS == "android" || runtime.GOOS == "ios"
)

// preferences belong to the player, and not to a playthrough.
type preferences struct {
	ui.Settings
	FullScreen bool   `json:"fullScreen,omitempty"`
	Language   string `json:"language,omitempty"`
}

func (g *Game) loadPreferences() {
	p := preferences{Language: systemLanguage()}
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
	load(readLogName, g.rt.RestoreReadLog)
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

// Languages returns the tags of the novel's languages, the scripts' own first.
func (g *Game) Languages() []string {
	own := g.folder.Language
	return append([]string{own}, slices.DeleteFunc(g.folder.catalog.Languages(), func(tag string) bool { return strings.EqualFold(tag, own) })...)
}

// Language returns the one of [Game.Languages] that is in use. Until the player
// chooses, it is the nearest to the system's.
func (g *Game) Language() string {
	tags := g.Languages()
	base := func(tag string) string {
		tag, _, _ = strings.Cut(strings.ToLower(tag), "-")
		return tag
	}
	for _, reduce := range [...]func(string) string{strings.ToLower, base} {
		if i := slices.IndexFunc(tags, func(tag string) bool { return reduce(tag) == reduce(g.language) }); i >= 0 {
			return tags[i]
		}
	}
	return tags[0]
}

// SetLanguage changes to the language that is nearest to a tag, even in mid-line,
// as the settings screen does.
func (g *Game) SetLanguage(tag string) {
	g.language = strings.ReplaceAll(tag, "_", "-")
	g.applyLanguage()
	g.preferencesChanged()
}

func (g *Game) applyLanguage() {
	if err := g.rt.SetTranslation(g.folder.catalog.For(g.Language())...); !g.broken {
		g.warn(err)
	}
	g.look = nil
	g.nameWindow()
}

func (g *Game) titleWords() string { return g.rt.Translate(wordTitle.Key, g.folder.Title) }

func (g *Game) nameWindow() {
	if title := g.titleWords(); g.ownsWindow && title != "" {
		ebiten.SetWindowTitle(title)
	}
}

// languageName is a language's name for itself, so that its readers can find it.
func languageName(tag string) string {
	parsed, err := language.Parse(tag)
	if name := display.Self.Name(parsed); err == nil && name != "" {
		first, rest, _ := strings.Cut(name, " ")
		return strings.TrimSpace(cases.Title(parsed, cases.NoLower).String(first) + " " + rest)
	}
	return tag
}
