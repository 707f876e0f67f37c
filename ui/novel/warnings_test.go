package novel_test

import (
	"fmt"
	"image/color"
	"strings"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestPlayersAreToldOnlyOfFaultsInSaving(t *testing.T) {
	story := files("main.vnsl", "Action: fx smoke\nAction: set music waltz\nHello.\n", "novel.json", `{"titel": "A"}`)
	g := novel.New(story, &novel.Options{SkipTitle: true, Silent: true, Input: &ui.InputState{}, Store: fullDisk{slots.Memory()}})
	defer g.Close()
	must(t, g.UpdateBy(time.Second))
	if step, _ := g.Box().Step(); step.Text != "Hello." || len(g.Notices()) > 0 {
		t.Errorf("at %q the player sees %q", step.Text, g.Notices())
	}
	g.ShowTitle()
	g.Flush()
	must(t, g.UpdateBy(0))
	if !strings.Contains(fmt.Sprint(g.Notices()), errFull.Error()) {
		t.Errorf("the player sees %q", g.Notices())
	}
}

func TestTheFilesThemeGivesWayToTheProgramsAndReportsMistakes(t *testing.T) {
	story := files("main.vnsl", tram, "novel.json", `{"theme": {"accent": "red"}}`)
	isRed := func(p *player) bool { return color.RGBAModel.Convert(p.Box().Theme().Accent).(color.RGBA).G < 0x60 }
	p := open(t, story, novel.Options{})
	if !isRed(p) || isRed(open(t, story, novel.Options{Theme: new(ui.NovelTheme())})) {
		t.Error("the file's accent is in the wrong theme")
	}
	story["novel.json"].Data = []byte("{\"theme\": {\n\"acent\": \"red\"}}")
	_, err := p.Reload()
	if err != nil || isRed(p) || !strings.Contains(fmt.Sprint(p.faults), "novel.json:2:1") {
		t.Errorf("the reload gave %v, and the faults %v", err, p.faults)
	}
}
