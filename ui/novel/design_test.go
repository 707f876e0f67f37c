package novel_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
	"github.com/palaver/palaver/ui/stage"
)

func TestTheDesignComesFromTheManifest(t *testing.T) {
	for manifest, want := range map[string]struct {
		design stage.Design
		fault  string
	}{
		`{"width": 800, "height": 600, "fit": "letterbox"}`: {design: stage.Design{Width: 800, Height: 600, Letterbox: true}},
		`{"height": 1080, "fit": "crop"}`:                   {design: stage.Design{Width: 1920, Height: 1080}},
		`{"width": 2560}`:                                   {design: stage.Design{Width: 2560, Height: 1440}},
		"{\n  \"height\": -1\n}":                            {stage.Design{Width: 1280, Height: 720}, "novel.json:2:3: the height cannot be -1"},
		`{"height": 1080, "fit": "zoom"}`:                   {stage.Design{Width: 1920, Height: 1080}, `novel.json:1:18: the fit cannot be "zoom"`},
	} {
		p := open(t, files("main.vnsl", tram, "novel.json", manifest), novel.Options{})
		fault := ""
		if len(p.faults) > 0 {
			fault = p.faults[0].Error()
		}
		if got := p.Stage().Design(); got != want.design || !strings.Contains(fault, want.fault) || (fault == "") != (want.fault == "") {
			t.Errorf("%s gave %+v, with the faults %v", manifest, got, p.faults)
		}
	}
}

func TestReloadFollowsEditedDirections(t *testing.T) {
	const script = "Scene: A\nFirst line.\nAction: set background white\nAction: show ann left\nStop here.\n"
	story := files("main.vnsl", script, "novel.json", `{}`)
	p := open(t, story, novel.Options{SkipTitle: true})
	p.press(ui.ActionConfirm)
	story["main.vnsl"].Data = []byte(strings.NewReplacer("left", "right", "white", "black").Replace(script))
	story["novel.json"].Data = []byte(`{"height": 1080}`)
	if _, err := p.Reload(); err != nil {
		t.Fatal(err)
	}
	p.rest()
	p.want("story", "Stop here.")
	if s := p.Stage(); s.Background() != "black" || s.Actors()[0].X != 0.8 || s.Design().Height != 1080 {
		t.Errorf("the stage has %q and %v, for %+v", s.Background(), s.Actors(), s.Design())
	}
}

func TestTheStageWorksWithoutScripts(t *testing.T) {
	p := open(t, files("main.vnsl", "Action: goto Nowhere\n"), novel.Options{})
	p.Stage().Do("show", "ann")
	p.tick(2)
	if len(p.Stage().Actors()) != 1 {
		t.Errorf("the actors are %v", p.Stage().Actors())
	}
}
