package gallery

import (
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
)

func captureNovel(t *testing.T) {
	home := t.TempDir()
	g := screentest.Start(t, "./examples/novel", screentest.Options{Width: 1024, Height: 576, Home: home, Env: []string{"LC_ALL=C"}})
	g.Draw()

	// readTo takes every first option, and watches the line in a quick save.
	readTo := func(words string) {
		t.Helper()
		for range 1000 {
			g.Key(ebiten.KeyEnter)
			g.Tick(second / 3)
			g.Key(ebiten.KeyF5)
			if strings.Contains(quickSavedLine(t, home), words) {
				g.Tick(4 * second) // for the typing, and for "Saved" to go
				return
			}
		}
		t.Fatalf("the novel never says %q", words)
	}
	readTo("one long B flat")
	keep(t, "novel.jpg", g.Frame())
	readTo("She had not missed one")
	keep(t, "novel-page.jpg", g.Frame())
	readTo("I turned to last night")
	keep(t, "novel-choice.jpg", g.Frame())
	readTo("Please, Mr Obel")
	keep(t, "novel-storm.jpg", g.Frame())
	readTo("when I count forty")
	g.Tick(10 * second) // for the camera
	keep(t, "novel-illustration.jpg", g.Frame())

	readTo("Ending 1 of 2")
	g.Key(ebiten.KeyEnter)
	settle(g)
	for _, key := range []ebiten.Key{ebiten.KeyDown, ebiten.KeyDown, ebiten.KeyDown, ebiten.KeyDown, ebiten.KeyEnter} {
		g.Key(key)
		g.Tick(second / 3)
	}
	settle(g)
	keep(t, "novel-extras.jpg", g.Frame())
}

// settle lets real time pass too, since pictures are decoded in it.
func settle(g *screentest.Game) {
	for range 8 {
		g.Tick(second / 2)
		g.Draw()
		time.Sleep(time.Second / 2)
	}
}

// quickSavedLine is empty until there is a quick save.
func quickSavedLine(t *testing.T, home string) string {
	t.Helper()
	var save struct {
		Line struct{ Styled struct{ Plain string } }
	}
	check(t, filepath.WalkDir(home, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !strings.HasPrefix(entry.Name(), "save-quick") {
			return err
		}
		data, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		return json.Unmarshal(data, &save)
	}))
	return save.Line.Styled.Plain
}
