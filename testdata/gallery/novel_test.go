package gallery

import (
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

func captureNovel(t *testing.T) {
	home := t.TempDir()
	g := screentest.Start(t, "./examples/novel", screentest.Options{Width: 1024, Height: 576, Home: home, Env: []string{"LC_ALL=C"}})
	g.Draw()

	// readTo takes every first option, and watches the backlog in a quick save.
	readTo := func(words string) {
		t.Helper()
		for range 1000 {
			g.Key(ebiten.KeyEnter)
			g.Tick(second / 3)
			g.Key(ebiten.KeyF5)
			if bytes.Contains(quickSave(t, home), []byte(words)) {
				g.Tick(4 * second) // for the typing, and for "Saved" to go
				return
			}
		}
		t.Fatalf("the novel never says %q", words)
	}
	readTo("one long B flat")
	keep(t, "novel.jpg", g.Frame())
	readTo("I turned to last night")
	keep(t, "novel-choice.jpg", g.Frame())
}

// quickSave is empty until there is one.
func quickSave(t *testing.T, home string) (save []byte) {
	t.Helper()
	check(t, filepath.WalkDir(home, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && strings.HasPrefix(entry.Name(), "save-quick") {
			save, err = os.ReadFile(path)
		}
		return err
	}))
	return save
}
