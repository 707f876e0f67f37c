package ui

import (
	"image"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
)

// plainPresenter gives playback its text on one page, and has no screen.
type plainPresenter struct{}

func (plainPresenter) layOut(t *turn) *render.Layout {
	return render.NewLayout(t.text, render.Options{})
}
func (plainPresenter) findBubble(*turn)      {}
func (plainPresenter) addBubble(*turn)       {}
func (plainPresenter) layOutMenu(*turn)      {}
func (plainPresenter) arrangeMenu(*turn)     {}
func (plainPresenter) dismissMenu(*turn)     {}
func (plainPresenter) layOutEntry(*entry)    {}
func (plainPresenter) fitsOnPage(*turn) bool { return true }
func (plainPresenter) panelOpen() bool       { return true }
func (plainPresenter) fadeIn() time.Duration { return 0 }

// barePlayback is at a script's first line, with no box around it.
func barePlayback(t *testing.T, script string) *playback {
	t.Helper()
	pb := newPlayback(dialogue.New(compile(t, "a.clyde", script)))
	pb.presenter, pb.settings.InstantText = plainPresenter{}, true
	c, err := pb.rt.Start("a")
	must(t, err)
	pb.show(c, InBox, nil)
	pb.play(tick)
	return pb
}

func TestPlaybackNeedsNoViewOrInput(t *testing.T) {
	pb := barePlayback(t, "Hello.\n+ Stay\n    Good.\n+ Go\n    Bye.\n")
	pb.proceed(pb.front())
	pb.play(tick)
	pb.pick(pb.asking, 1)
	pb.play(tick)
	equal(t, "line", pb.front().text.Plain, "Bye.")
	equal(t, "entries in the backlog", len(pb.log.records), 3)
}

func TestTheControllerOnlyGivesCommands(t *testing.T) {
	pb, input := barePlayback(t, "One.\nTwo.\n"), &InputState{Pressed: ActionConfirm}
	ctl := &controller{source: input, playback: pb, view: &view{}}
	ctl.respond(tick)
	equal(t, "waiting after the press that began the conversation", pb.shown.live(), true)
	ctl.respond(tick)
	equal(t, "waiting after the next press", pb.shown.live(), false)
	equal(t, "the line, until playback plays on", pb.shown.text.Plain, "One.")

	for _, step := range []struct {
		press Action
		want  boxState
	}{{ActionHide, stateHidden}, {ActionUp, stateOpen}, {ActionBacklog, stateBacklog}} {
		input.Pressed = step.press
		ctl.respond(tick)
		equal(t, "state", pb.state, step.want)
	}
}

func TestTheViewFollowsPlaybackAndChangesNothing(t *testing.T) {
	pb := barePlayback(t, "One.\n")
	v := newView(pb)
	v.resize(image.Rect(0, 0, 640, 360))
	v.fit()
	v.animate(v.look.Transition / 2)
	equal(t, "openness", v.panel.openness, 0.5)
	equal(t, "on the screen", v.look.outer.In(v.target.bounds), true)
	v.animate(time.Hour)
	equal(t, "waiting", pb.shown.live(), true)
}
