package workbench

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// gameHost is someone's own game. Its theme, its language and its drawing are its
// own affair, so those methods do nothing.
type gameHost struct {
	box     *ui.Box
	folder  string
	root    string // the folder on disk that the scripts' paths start in
	visited *dialogue.Conversation
	failure error
}

func newGameHost(box *ui.Box, folder string) *gameHost {
	g := &gameHost{box: box, folder: folder, root: folder}
	g.Runtime().OnEnd(func(c *dialogue.Conversation) { g.failure = errors.Join(g.failure, c.Err()) })
	return g
}

func (g *gameHost) Runtime() *dialogue.Runtime       { return g.box.Runtime() }
func (g *gameHost) Box() *ui.Box                     { return g.box }
func (g *gameHost) Start(script, entry string) error { return g.box.StartAt(script, entry) }
func (g *gameHost) Language() string                 { return g.Runtime().Language() }
func (g *gameHost) Stage() *stage.Stage              { return nil }
func (g *gameHost) Languages() []string              { return nil }
func (g *gameHost) SetLanguage(string)               {}
func (g *gameHost) SetTheme(ui.Theme)                {}
func (g *gameHost) Draw(*ebiten.Image)               {}
func (g *gameHost) Close() error                     { return nil }

// play lets the box show what the tools have done while the game stands still.
func (g *gameHost) play(elapsed time.Duration) error {
	defer g.box.SetInput(g.box.Input())
	g.box.SetInput(nil)
	return g.box.UpdateBy(elapsed)
}

// takeFailure returns the errors that have ended conversations since the last call.
func (g *gameHost) takeFailure() (err error) {
	err, g.failure = g.failure, nil
	return err
}

// reload compiles the folder itself, with the options that the game used.
func (g *gameHost) reload(*dialogue.Program, []string) (dialogue.Report, error) {
	files, err := g.findScripts()
	if err != nil {
		return dialogue.Report{}, err
	}
	return g.Runtime().ReloadFS(files)
}

// findScripts returns the folder under the path that it has in the game. With
// "//go:embed scripts", that starts one folder further up.
func (g *gameHost) findScripts() (fs.FS, error) {
	folder, err := filepath.Abs(g.folder)
	if err != nil {
		return nil, err
	}
	scripts := g.Runtime().Program().Scripts()
	for root, inner := folder, "."; ; root, inner = filepath.Dir(root), path.Join(filepath.Base(root), inner) {
		files := branchFS{os.DirFS(root), inner}
		if slices.ContainsFunc(scripts, files.has) {
			g.root = root
			return files, nil
		}
		if root == filepath.Dir(root) {
			return nil, fmt.Errorf("%s holds none of the game's scripts: give workbench.Over their folder, or start the game in another one", folder)
		}
	}
}

// branchFS lists one folder of a file system, and the way to it.
type branchFS struct {
	fs.FS
	folder string
}

func isWithin(folder, name string) bool {
	return folder == "." || strings.HasPrefix(name+"/", folder+"/")
}

func (b branchFS) has(script dialogue.Script) bool {
	_, err := fs.Stat(b.FS, script.Path)
	return err == nil && isWithin(b.folder, script.Path)
}

func (b branchFS) ReadDir(name string) ([]fs.DirEntry, error) {
	entries, err := fs.ReadDir(b.FS, name)
	return slices.DeleteFunc(entries, func(e fs.DirEntry) bool {
		listed := path.Join(name, e.Name())
		return !isWithin(b.folder, listed) && !isWithin(listed, b.folder)
	}), err
}
