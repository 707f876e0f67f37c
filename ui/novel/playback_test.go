package novel

import (
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue/slots"
)

type noDisplay struct{}

func (noDisplay) post(string, bool) {}
func (noDisplay) rebuild()          {}
func (noDisplay) dropLook()         {}

func TestPlaybackStartsSavesAndLoadsWithNoScreens(t *testing.T) {
	must := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	story := fstest.MapFS{"main.vnsl": {Data: []byte("Once upon a time.\n")}}
	pb, err := newPlayback(story, &Options{Silent: true, Store: slots.Memory()}, noDisplay{})
	must(err)
	pb.useFolder(readFolder(story, &pb.options))
	pb.openStore()
	must(pb.start("", ""))
	must(pb.box.UpdateBy(time.Second))
	pb.cover(true)
	if pb.state != storyCovered || !pb.box.Paused() {
		t.Errorf("under a screen, the state is %d", pb.state)
	}
	must(pb.save("1"))
	pb.leave()
	if pb.playing() || pb.box.Paused() || pb.box.Conversation() != nil {
		t.Errorf("at the title, the state is %d", pb.state)
	}
	_, err = pb.load("1")
	must(err)
	if step, _ := pb.box.Step(); step.Text != "Once upon a time." || pb.state != storyRunning {
		t.Errorf("loaded %q in the state %d", step.Text, pb.state)
	}
	must(pb.close())
}
