package stage_test

import (
	"testing"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui/stage"
)

func TestAMoveDirectlyAfterAShow(t *testing.T) {
	const midway = 600 * time.Millisecond
	atTheRight := onTheHills(t, "hide ALL 0; show cy right", midway).frameOf(320, 180)
	for actions, walks := range map[string]bool{
		"show cy left; move cy right 2":             false,
		"show cy; move cy right 2":                  false,
		"show cy left wait=true; move cy right 2":   true,
		"show cy left; move cy right 2 ease=smooth": true,
		"show cy left from=left; move cy right 2":   true,
	} {
		got := onTheHills(t, "hide ALL 0; "+actions, midway).frameOf(320, 180)
		if underway := screentest.Differing(got, atTheRight, 2) > 0; underway != walks {
			t.Errorf("%s: on the way is %v, want %v", actions, underway, walks)
		}
	}
}

func TestASavedMoodOutlastsTheChangeToLayers(t *testing.T) {
	story := vnsl("!show ada cross", "One.", "!mood ada hat", "Two.", "!mood ada calm", "Three.")
	flat := build(t, "play.vnsl", "Character: ada\n\t- assets:\n\t\t- calm: flat\n\t\t- cross: flat\n"+story, art(), stage.Options{Height: 180})
	flat.next()
	th := build(t, "play.vnsl", dollNamed("ada")+story, art(), stage.Options{Height: 180})
	th.load(flat.save())
	th.run(time.Second)
	for i, want := range []string{"cross", "cross hat", "calm hat"} {
		if i > 0 {
			th.next()
		}
		if got := th.Actors()[0].Mood; got != "body coat eyes "+want {
			t.Errorf("at %q the layers are %q, want them to end in %q", th.line(), got, want)
		}
	}
}
