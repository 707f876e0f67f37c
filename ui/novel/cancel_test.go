package novel_test

import (
	"testing"

	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestEscapePicksAnOptionThatCancelsInsteadOfOpeningTheMenu(t *testing.T) {
	p := open(t, files("main.vnsl", "Stay?\n\t? Yes\n\t\tGood.\n\t? No\n\t\t- on: cancel\n\t\tFarewell.\n"), novel.Options{SkipTitle: true})
	for i := 0; i < 400 && p.Box().Focus() < 0; i++ {
		p.tick(1)
	}
	p.tick(30)
	p.press(ui.ActionCancel | ui.ActionMenu)
	if p.line() != "Farewell." {
		t.Errorf("the line is %q", p.line())
	}
}
