package ui

import (
	"errors"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/internal/clip"
)

const (
	// A script that never stops saying nothing gets this many lines in a tick.
	mostBlankLines = 32
	mostPolls      = 4096
	// lingering is how long a passed line stays while the script waits, so that
	// short waits do not make the box flicker and long ones clear the view.
	lingering = 300 * time.Millisecond
)

// Update takes the player's input and plays one tick. Call it from the game's
// Update, whether or not the box is Active.
//
// A script's run-time error is returned once. It ends that conversation, and the
// box stays usable.
func (b *Box) Update() error { return b.UpdateBy(b.pace.Tick()) }

// UpdateBy is [Box.Update] for a game or test that keeps its own time.
func (b *Box) UpdateBy(elapsed time.Duration) error {
	if b.updating { // called from a hook
		return nil
	}
	b.updating = true
	defer func() { b.updating = false }()

	elapsed = max(0, min(elapsed, 24*time.Hour))
	b.refresh()
	if b.active && !b.paused {
		b.respond(elapsed)
	}
	if !b.paused {
		b.clock += elapsed
		b.backlog.animate(elapsed, b.fadeStep(elapsed), b.settings.ReducedMotion)
		if !b.hidden && !b.backlog.open {
			b.play(elapsed)
		}
	}

	errs := b.errs
	if b.errs = nil; len(errs) == 1 {
		return errs[0]
	}
	return errors.Join(errs...)
}

func (b *Box) fail(err error) {
	if err != nil {
		b.errs = append(b.errs, err)
	}
}

// play comes after the input, so a press can only act on what the player has seen.
func (b *Box) play(elapsed time.Duration) {
	for _, t := range b.turns {
		if t.menu != nil {
			b.timeMenu(t, elapsed)
		}
		b.runTurn(t, elapsed)
	}
	for _, t := range b.chatter {
		b.runTurn(t, elapsed)
	}
	b.stepTalks(elapsed)
	b.prune()
	for range mostBlankLines {
		began, passed := b.beginTurns()
		if passed {
			b.stepTalks(0)
		}
		if began {
			b.prune()
		}
		if !passed {
			break
		}
	}
	b.animate(elapsed)
}

func (b *Box) stepTalks(elapsed time.Duration) {
	b.checking = false
	finished := false
	for _, k := range b.talks {
		if !k.dropped {
			b.stepTalk(k, elapsed)
		}
		finished = finished || k.dropped
	}
	if finished {
		b.talks = without(b.talks, func(k *talk) bool { return k.dropped })
	}
}

func (b *Box) stepTalk(k *talk, elapsed time.Duration) {
	c := k.conversation
	if !k.isChatter() && b.Skipping() && len(b.turns) == 0 && elapsed > 0 {
		due, _ := c.UntilDue()
		elapsed = max(elapsed, due)
	}
	c.Tick(elapsed)
	for range mostPolls {
		step, err := c.Poll()
		b.fail(err)
		if k.dropped { // by a hook, which may have loaded a save or shown it anew
			if k = b.talkOf(c); k == nil {
				return
			}
		}
		switch step.Kind {
		case dialogue.StepIdle:
			if k.saved != nil && !c.Held() {
				k.saved = nil
			}
			b.checking = b.checking || !k.isChatter() && c.Checking()
			return
		case dialogue.StepEnd:
			k.dropped = true
			return
		case dialogue.StepCheck:
			b.abandon(k, step.Errorf("nothing answers the check %q: give the runtime a handler with OnCheck", step.Check))
			return
		}
		if b.receive(k, step); k.dropped {
			return
		}
	}
}

func (b *Box) abandon(k *talk, err error) {
	b.fail(err)
	k.dropped = true
	k.conversation.Stop()
}

// refusal says why a line or menu cannot be shown, or is nil.
func (k *talk) refusal(step dialogue.Step) error {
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
func (b *Box) receiveWaiting(k *talk) {
	b.refresh()
	for _, step := range k.conversation.Waiting() {
		if step.Kind != dialogue.StepCheck && !k.dropped {
			b.receive(k, step)
		}
	}
}

// receive queues a new line or menu, or redraws one that has come again.
func (b *Box) receive(k *talk, step dialogue.Step) {
	if err := k.refusal(step); err != nil {
		b.abandon(k, err)
		return
	}
	list := &b.turns
	if k.isChatter() {
		list = &b.chatter
	}
	for _, t := range *list {
		if t.step.Serial == step.Serial && t.talk == k {
			b.revise(t, step)
			return
		}
	}
	t := &turn{talk: k, step: step}
	if step.Kind == dialogue.StepMenu {
		if step.PauseDeadlines(!k.isChatter()); !k.isChatter() {
			t.menu = &menu{}
		}
	}
	*list = append(*list, t)
	if i := slices.IndexFunc(k.saved, func(s savedTurn) bool { return s.Thread == step.Thread }); i >= 0 {
		saved := k.saved[i]
		k.saved = slices.Delete(k.saved, i, i+1)
		b.resume(t, saved)
	}
}

// prune forgets the turns that have been answered or withdrawn.
func (b *Box) prune() {
	if t := b.asking; t != nil && !t.live() {
		if b.asking = nil; t.menu.open && !t.menu.picked && !t.talk.conversation.Stopped() {
			b.expire(t.menu)
		}
		if t.menu.open {
			b.leaving = t
		}
	}
	if b.voiced != nil && !b.voiced.live() {
		b.stopVoice()
	}
	over := func(t *turn) bool { return !t.live() }
	b.turns, b.chatter = without(b.turns, over), without(b.chatter, over)
}

// beginTurns starts whatever has room to be shown. It reports whether any did,
// and whether a line with nothing to show was passed, so that the script can go on.
func (b *Box) beginTurns() (began, passed bool) {
	for _, t := range b.chatter {
		if !t.begun && t.live() {
			b.prepare(t)
			b.begin(t)
			began = true
		}
	}
	for _, t := range b.turns {
		if t.begun || !t.live() || t.menu != nil && b.asking != nil {
			continue
		}
		// Until it begins, a turn's words and place may still change.
		if t.talk.presentation == InBox && !b.panelIsFree(t) {
			continue
		}
		if b.prepare(t); t.bubble == nil && !b.panelIsFree(t) {
			continue
		}
		b.begin(t)
		began, passed = true, passed || !t.live()
	}
	if t := b.asking; t != nil && t.inPanel() && !b.shown.live() {
		b.shown, b.last = t, t
	}
	return began, passed
}

// panelIsFree lets another thread's line speak while a menu is open. The line
// then advances by itself, and the menu's title comes back after it.
func (b *Box) panelIsFree(t *turn) bool {
	return !b.shown.live() || b.shown == b.asking && b.asking.menu.open && t.menu == nil
}

// front returns the turn that takes the player's input, or nil.
func (b *Box) front() *turn {
	if b.asking.live() {
		return b.asking
	}
	if b.shown.live() {
		return b.shown
	}
	var first *turn
	for _, t := range b.turns {
		if t.begun && !t.blank && t.live() && (first == nil || t.step.Thread < first.step.Thread) {
			first = t
		}
	}
	return first
}

// onShow reports whether a turn should be seen, even if it has been passed.
func (b *Box) onShow(t *turn) bool {
	switch {
	case t == nil:
		return false
	case t.live():
		return true
	case t != b.last || t.talk.dropped:
		return false
	case b.asking != nil:
		return b.asking.blank && b.asking.talk == t.talk
	}
	return b.idle > 0 && b.idle < lingering
}

// fadeStep is the share of a transition that passes in some time.
func (b *Box) fadeStep(elapsed time.Duration) float64 {
	if b.look.Transition <= 0 {
		return 1
	}
	return elapsed.Seconds() / b.look.Transition.Seconds()
}

func fade(opacity *float64, in bool, step float64) {
	if !in {
		step = -step
	}
	*opacity = max(0, min(*opacity+step, 1))
}

func (b *Box) animate(elapsed time.Duration) {
	wasOpen := b.idle == 0
	if b.idle += max(elapsed, 1); b.front() != nil {
		b.idle = 0
	}
	if t := b.last; t != nil && !t.live() { // it may be kept on show
		t.writer.Rest(elapsed)
	}
	step := b.fadeStep(elapsed)
	fade(&b.openness, b.onShow(b.shown), step)
	if b.asking != nil && b.asking.menu.open {
		fade(&b.asking.menu.opacity, true, step)
		b.followMenu(b.asking)
	}
	if t := b.leaving; t != nil {
		if fade(&t.menu.opacity, false, step); t.menu.opacity == 0 {
			b.leaving = nil
		}
	}
	b.animateBubbles(step)
	b.quiet = max(b.quiet-elapsed, 0)

	if !b.active || b.engaged() {
		return
	}
	if wasOpen && b.last != nil {
		b.sound.Cue("close")
	}
	// The game must not see the last press as one of its own, whether it looks for
	// a new press or a held key.
	pressing := b.controls.Held(ActionConfirm) || b.controls.pressed != 0 || b.controls.released
	if b.openness == 0 && b.leaving == nil && b.backlog.opacity == 0 && !wasOpen && !pressing {
		b.deactivate()
	}
}
