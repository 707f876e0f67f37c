package workbench

import (
	"cmp"
	"io/fs"
	"os"
	"slices"

	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/ui"
)

// themeFile is a game's own theme, among its pictures and fonts.
const themeFile = "theme.json"

type builtInTheme struct {
	name  string
	theme func() ui.Theme
}

var (
	gameTheme     = builtInTheme{"modern", ui.ModernTheme}
	novelTheme    = builtInTheme{"novel", ui.NovelTheme}
	builtInThemes = []builtInTheme{gameTheme, {"pixel", ui.PixelTheme}, novelTheme}
)

func builtInThemeNames() (names []string) {
	for _, t := range builtInThemes {
		names = append(names, t.name)
	}
	return names
}

// themeChoice is the writer's choice between the project's own theme and the built-in ones.
type themeChoice struct {
	chosen builtInTheme // zero for the project's own
	// The project's own theme is base, as file changes it. file is "" if there is none.
	base builtInTheme
	file string
}

func (t *themeChoice) choices() []string {
	if t.file == "" {
		return builtInThemeNames()
	}
	return append([]string{t.file}, builtInThemeNames()...)
}

func (t *themeChoice) name() string { return cmp.Or(t.chosen.name, t.file, t.base.name) }

// choose takes any name but a built-in theme's for the project's own.
func (t *themeChoice) choose(name string) {
	t.chosen = builtInTheme{}
	if i := slices.Index(builtInThemeNames(), name); i >= 0 {
		t.chosen = builtInThemes[i]
	}
}

// apply is called again after each edit, which may be to the theme's files. If those
// have a mistake, the host keeps the theme that it has.
func (t *themeChoice) apply(h host, files fs.FS) error {
	t.findOwn(h, files)
	switch {
	case t.chosen.name != "":
		h.SetTheme(t.chosen.theme())
	case t.file == "":
		h.SetTheme(t.base.theme())
	default:
		theme, err := ui.LoadTheme(files, t.file, t.base.theme())
		if err == nil {
			h.SetTheme(theme)
		} else if !isNovel(h) { // a novel reports its own
			return err
		}
	}
	return nil
}

func (t *themeChoice) findOwn(h host, files fs.FS) {
	t.base, t.file = gameTheme, ""
	if isNovel(h) {
		t.base = novelTheme
		if described, _ := novelfile.Read(files); described.HasTheme {
			t.file = novelfile.Name
		}
	} else if _, err := fs.Stat(files, themeFile); err == nil {
		t.file = themeFile
	}
}

func (w *window) chooseTheme(name string) {
	w.theme.choose(name)
	w.applyTheme()
}

func (w *window) applyTheme() {
	if w.game != nil {
		return
	}
	_, files := w.project.media()
	if isNovel(w.host) { // which has no use for --assets
		files = os.DirFS(w.project.path)
	}
	w.warn(w.theme.apply(w.host, files))
}
