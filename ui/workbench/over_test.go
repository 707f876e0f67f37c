package workbench

import (
	"image"
	"io"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

func openGame(t *testing.T, project files) *desk {
	d := &desk{t: t, dir: t.TempDir()}
	for name, text := range project {
		d.write(name, text)
	}
	d.Game = screentest.Start(t, "./ui/workbench/testdata/game", screentest.Options{Dir: d.dir})
	d.Draw()
	return d
}

func TestOverAGame(t *testing.T) {
	const inn = "{ set cost = price() }\nAnn: A bed is %cost%.\nAnn: Sleep well.\nAnn: The tower is shut.\n"
	d := openGame(t, files{"scripts/inn.clyde": inn, "notes/broken.clyde": "-> nowhere\n"})
	d.expect("load    1 script")
	d.press(ebiten.KeyT)
	d.expect("Ann: A bed is 7.")

	d.write("scripts/inn.clyde", strings.Replace(inn, "Sleep well", "Sleep very well", 1))
	d.expect("reload  inn.clyde: place kept")
	d.press(ebiten.KeySpace)
	d.expect("Ann: Sleep very well.")

	toolbar := image.Rect(600, 4, 700, 8)
	d.press(ebiten.KeyF3)
	if d.shows(widget.Ground, toolbar) || strings.Contains(d.unread(), "visit") {
		t.Error("the hidden workbench shows, or takes the game's keys")
	}
	d.press(ebiten.KeyF1)
	if !d.shows(widget.Ground, toolbar) {
		t.Error("F1 does not open the workbench")
	}

	d.click(image.Pt(40, 22)) // Scripts
	d.press(ebiten.KeyF)
	d.press(ebiten.KeyT, ebiten.KeyBackspace)
	d.enter("tower")
	d.expect("visit   inn › line 4", "Ann: The tower is shut.")
	d.Tick(90)
	if all := d.Stdout(); strings.Contains(all, "click") || strings.Count(all, "game    T") != 1 || strings.Contains(d.unread(), "end") {
		t.Errorf("the game has heard what was meant for the tools:\n%s", all)
	}
	d.click(image.Pt(400, 200))
	d.expect("game    click 100 50")

	d.write("scripts/inn.clyde", "-> nowhere\n")
	d.expect("error ", "inn.clyde:1:")
	d.write("scripts/inn.clyde", "{ set cost = missing() }\nNever.\n")
	d.expect("reload  inn.clyde")
	d.press(ebiten.KeyT)
	d.expect("error ", "missing")
	d.Tick(2)
	if !d.showsError() {
		t.Error("a script's error is not shown over the game")
	}
}

func TestOverAGameWithTheWrongFolder(t *testing.T) {
	d := openGame(t, files{"scripts/other.clyde": "Other.\n"})
	d.expect("holds none of the game's scripts")
	d.press(ebiten.KeyT)
	d.expect("As it was built.")
}

func TestStartANovelFromALine(t *testing.T) {
	d := sitDown(t, files{
		"main.vnsl": "Include: part.vnsl\nCharacter: ann\n\t- name: Old Ann\nScene: A\nOne.\n",
		"part.vnsl": "Scene: B\nann; Two.\nann; Three.\n",
	}, ".", "--start=part.vnsl", "--line=3")
	d.expect("line    Old Ann: Three.")
}

func TestStartFromALine(t *testing.T) {
	d := sitDown(t, files{"a.clyde": "One.\nTwo.\nThree.\nThree more.\n"}, "a.clyde", "--line", "2")
	d.expect("visit   a › line 2", "line    Two.")
	d.press(ebiten.KeyF2, ebiten.KeyF)
	for _, r := range "three" {
		d.Session.TypeRune(r)
	}
	d.press(ebiten.KeyArrowDown, ebiten.KeyEnter)
	d.expect("visit   a › line 4", "line    Three more.")

	for _, args := range [][]string{{"a", "--line", "0"}, {"a", "--line", "2", "--entry", "b"}} {
		if _, err := parseFlags(args, io.Discard); err == nil {
			t.Errorf("%q is accepted", args)
		}
	}
}
