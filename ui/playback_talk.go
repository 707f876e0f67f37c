package ui

import (
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/internal/clip"
)

// talk is a conversation that the box plays.
type talk struct {
	conversation *dialogue.Conversation
	presentation Presentation
	dropped      bool
	saved        []savedTurn // for steps that have yet to come again
}

func (k *talk) isChatter() bool { return k.presentation == AsChatter }

// show starts to play a conversation, and reports whether that takes the player's attention.
// shown is how far another box had come.
func (pb *playback) show(c *dialogue.Conversation, p Presentation, shown []savedTurn) bool {
	k := &talk{conversation: c, presentation: p, saved: shown}
	if old := pb.talkOf(c); old != nil {
		if old.presentation == p {
			return false
		}
		k.saved, old.dropped = pb.saveTurns(old), true
	}
	pb.talks = append(pb.talks, k)
	if !k.isChatter() {
		pb.state, pb.guard.ignoreNext = stateOpen, true
	}
	pb.receiveWaiting(k)
	return !k.isChatter()
}

func (pb *playback) stop(talks []*talk) {
	for _, k := range talks {
		if !k.isChatter() && !k.dropped {
			k.dropped = true
			k.conversation.Stop()
		}
	}
}

func (pb *playback) talkOf(c *dialogue.Conversation) *talk {
	if i := slices.IndexFunc(pb.talks, func(k *talk) bool { return k.conversation == c && !k.dropped }); i >= 0 {
		return pb.talks[i]
	}
	return nil
}

func (pb *playback) stepTalks(elapsed time.Duration) {
	pb.checking = false
	finished := false
	for _, k := range pb.talks {
		if !k.dropped {
			pb.stepTalk(k, elapsed)
		}
		finished = finished || k.dropped
	}
	if finished {
		pb.talks = without(pb.talks, func(k *talk) bool { return k.dropped })
	}
}

func (pb *playback) stepTalk(k *talk, elapsed time.Duration) {
	c := k.conversation
	if !k.isChatter() && pb.skipping() && len(pb.turns) == 0 && elapsed > 0 {
		due, _ := c.UntilDue()
		elapsed = max(elapsed, due)
	}
	c.Tick(elapsed)
	const mostPolls = 4096 // in a tick, since handlers may go on starting threads
	for range mostPolls {
		step, err := c.Poll()
		pb.fail(err)
		if k.dropped { // by a hook, which may have loaded a save or shown it anew
			if k = pb.talkOf(c); k == nil {
				return
			}
		}
		switch step.Kind {
		case dialogue.StepIdle:
			if k.saved != nil && !c.Held() {
				k.saved = nil
			}
			pb.checking = pb.checking || !k.isChatter() && c.Checking()
			return
		case dialogue.StepEnd:
			k.dropped = true
			return
		case dialogue.StepCheck:
			pb.abandon(k, step.Errorf("nothing answers the check %q: give the runtime a handler with OnCheck", step.Check))
			return
		}
		pb.receive(k, step)
		if k.dropped {
			return
		}
	}
}

func (pb *playback) abandon(k *talk, err error) {
	pb.fail(err)
	k.dropped = true
	k.conversation.Stop()
}

// checkShowable says why a line or menu cannot be shown, or is nil.
func (k *talk) checkShowable(step dialogue.Step) error {
	switch {
	case clip.TooLong(step.Styled), slices.ContainsFunc(step.Options, func(o dialogue.Option) bool { return clip.TooLong(o.Styled) }):
		return step.Errorf("a box shows a line or an option of up to %d KiB: split this one", clip.MostBytes>>10)
	case k.isChatter() && step.Kind == dialogue.StepMenu && !expires(step):
		return step.Errorf("chatter takes no input, so nobody can answer this menu: " +
			"give it a deadline, or show the conversation InBox or InBubbles")
	}
	return nil
}

// expires reports whether a menu ends by itself.
func expires(menu dialogue.Step) bool {
	_, length := menu.Deadline()
	return length > 0 || !slices.ContainsFunc(menu.Options, func(o dialogue.Option) bool { return o.Deadline == 0 })
}

// receiveWaiting takes in what a conversation is waiting at, without running it.
func (pb *playback) receiveWaiting(k *talk) {
	for _, step := range k.conversation.Waiting() {
		if step.Kind != dialogue.StepCheck && !k.dropped {
			pb.receive(k, step)
		}
	}
}

// receive queues a new line or menu, or redraws one that has come again.
func (pb *playback) receive(k *talk, step dialogue.Step) {
	if err := k.checkShowable(step); err != nil {
		pb.abandon(k, err)
		return
	}
	list := &pb.turns
	if k.isChatter() {
		list = &pb.chatter
	}
	for _, t := range *list {
		if t.step.Serial == step.Serial && t.talk == k {
			pb.revise(t, step)
			return
		}
	}
	t := &turn{talk: k, step: step}
	if step.Kind == dialogue.StepMenu {
		step.PauseDeadlines(!k.isChatter())
		if !k.isChatter() {
			t.menu = &menu{}
		}
	}
	if !k.isChatter() {
		t.entry = newEntry(step)
	}
	*list = append(*list, t)
	if i := slices.IndexFunc(k.saved, func(s savedTurn) bool { return s.Thread == step.Thread }); i >= 0 {
		saved := k.saved[i]
		k.saved = slices.Delete(k.saved, i, i+1)
		pb.resume(t, saved)
	}
}
