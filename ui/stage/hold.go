package stage

import (
	"image"
	"math"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

const (
	// forever is long enough to finish anything.
	forever = 2 * time.Hour
	// untilPressed is the length of a wait that only the player ends.
	untilPressed = time.Duration(math.MaxInt64)
	// pressGuardTime keeps the press that passed a line from also ending what follows it.
	pressGuardTime = 150 * time.Millisecond
)

var everywhere = image.Rect(-1<<30, -1<<30, 1<<30, 1<<30)

type holdKind int

const (
	holdEffect holdKind = iota
	holdWait
	holdBackground // until the picture is there and its transition is over
)

// hold is a script's thread that waits for the stage.
type hold struct {
	kind              holdKind
	conversation      *dialogue.Conversation
	length, left, age time.Duration
	release           func()
}

// holds are the threads that wait for the stage, and the input that may release them.
type holds struct {
	open       []*hold
	resumed    []savedWait // of a loaded save, until their events come again
	controls   ui.Controls
	wasStopped bool
}

func (s *Stage) hold(e dialogue.Event, kind holdKind, length time.Duration) {
	if e.Conversation == nil {
		return
	}
	// A cut to a picture that is ready need not cost the script a tick.
	if kind == holdBackground {
		s.stale = true
		s.refresh()
		s.view.animateBackdrops(0, s.pictureCache)
		if s.view.backdropsAreSet() {
			return
		}
	}
	s.holds.open = append(s.holds.open, &hold{kind: kind, conversation: e.Conversation, length: length, left: length, release: e.HoldThread()})
}

// holdIfAsked holds the script for an effect, if it should wait for that.
func (s *Stage) holdIfAsked(c command, usually bool, length time.Duration) {
	if c.Flag("wait", usually) && length > 0 {
		s.hold(c.event, holdEffect, length)
	}
}

func (s *Stage) stopped() bool { return s.box.Paused() || s.box.Hidden() || s.box.BacklogOpen() }

// playerSkips reports whether the player wants all that is under way to be over.
func (s *Stage) playerSkips(elapsed time.Duration) bool {
	stopped := s.stopped() || s.holds.wasStopped
	s.holds.wasStopped = s.stopped()
	if len(s.holds.open) == 0 || !s.box.Active() {
		s.holds.controls = ui.Controls{}
		return !stopped && s.box.Skipping()
	}
	c := &s.holds.controls
	c.Update(s.box.Input().Read(), elapsed)
	if stopped || s.holds.open[0].age < pressGuardTime {
		c.Discard()
	}
	return !stopped && (s.box.Skipping() || c.Pressed(ui.ActionConfirm) || c.Released(everywhere))
}

func (s *Stage) runHolds(elapsed time.Duration, skipped bool) {
	if s.stopped() {
		return
	}
	s.holds.open = slices.DeleteFunc(s.holds.open, func(h *hold) bool {
		h.age = min(h.age+elapsed, forever)
		if h.left != untilPressed {
			h.left -= elapsed
		}
		var over bool
		switch {
		case h.conversation.Done(), s.box.Skipping():
			over = true
		case h.kind == holdBackground:
			over = s.view.backdropsAreSet()
		case h.left == untilPressed:
			over = skipped || s.box.Auto() && h.age.Seconds() >= 1+s.box.Settings().AutoDelay
		default:
			over = h.left <= 0
		}
		if over {
			h.release()
		}
		return over
	})
}
