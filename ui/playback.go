package ui

import (
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

const (
	// A script that never stops saying nothing gets this many lines in a tick.
	mostBlankLines = 32
	mostPolls      = 4096
	// lingerTime is how long a passed line stays while the script waits, so that
	// short waits do not make the box flicker and long ones clear the view.
	lingerTime = 300 * time.Millisecond
)

// playback steps conversations, and decides what is said when. It reads no device
// and draws nothing.
type playback struct {
	rt        *dialogue.Runtime
	presenter presenter
	composer  composer
	settings  Settings
	sound     soundPlayer
	hooks     hooks

	talks   []*talk
	turns   []*turn // that wait for the player, oldest first
	chatter []*turn
	shown   *turn // what the panel holds, which may have been passed
	last    *turn // the latest with text, which a menu without a title keeps on show
	asking  *turn // the menu whose turn it is
	log     backlog
	page    page

	modes
	checking bool          // the game has the input, to answer a check
	idle     time.Duration // since there was anything for the player
	guard    pressGuard
	errs     []error
}

// presenter is what playback needs from a view. Text is typed and paged as it is
// laid out, so playback cannot do without one, but a test's may be very plain.
type presenter interface {
	// layOut returns the layout of a turn's text.
	layOut(*turn) *render.Layout
	// findBubble gives a turn a bubble if it should have one, and addBubble shows that.
	findBubble(*turn)
	addBubble(*turn)
	// layOutMenu follows new options, and arrangeMenu a new deadline.
	layOutMenu(*turn)
	arrangeMenu(*turn)
	dismissMenu(*turn)
	layOutEntry(*entry)
	// fitsOnPage reports whether a line that has been laid out has room under those of the page.
	fitsOnPage(*turn) bool
	panelOpen() bool
	// fadeIn is how long a typed character takes to appear.
	fadeIn() time.Duration
}

func newPlayback(rt *dialogue.Runtime) *playback {
	return &playback{
		rt: rt, composer: composer{rt: rt, speakers: map[string]Speaker{}}, settings: Settings{}.normalized(),
		sound: soundPlayer{Sound: silence{}}, log: backlog{limit: usualBacklogLimit},
	}
}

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

// clear lets go of every conversation without stopping it.
func (pb *playback) clear() {
	for _, k := range pb.talks {
		k.dropped = true
	}
	pb.sound.stopVoice()
	pb.talks, pb.turns, pb.chatter, pb.asking = nil, nil, nil, nil
}

// close gives up the player's attention.
func (pb *playback) close() {
	pb.state, pb.skip, pb.checking = stateClosed, 0, false
	pb.shown, pb.last, pb.guard.quiet = nil, nil, 0
	pb.page.lines, pb.page.card = nil, nil
}

func (pb *playback) talkOf(c *dialogue.Conversation) *talk {
	if i := slices.IndexFunc(pb.talks, func(k *talk) bool { return k.conversation == c && !k.dropped }); i >= 0 {
		return pb.talks[i]
	}
	return nil
}

func (pb *playback) engaged() bool { return pb.conversation() != nil }

func (pb *playback) conversation() *dialogue.Conversation {
	if t := pb.front(); t != nil {
		return t.talk.conversation
	}
	for _, k := range pb.talks {
		if !k.isChatter() && !k.dropped && !k.conversation.Done() {
			return k.conversation
		}
	}
	return nil
}

func (pb *playback) fail(err error) {
	if err != nil {
		pb.errs = append(pb.errs, err)
	}
}

// play comes after the input, so a press can only act on what the player has seen.
func (pb *playback) play(elapsed time.Duration) {
	for _, t := range pb.turns {
		if t.menu != nil {
			pb.timeMenu(t, elapsed)
		}
		pb.runTurn(t, elapsed)
	}
	pb.runChatter(elapsed)
	pb.stepTalks(elapsed)
	pb.prune()
	for range mostBlankLines {
		began, passed := pb.beginTurns()
		if passed {
			pb.stepTalks(0)
		}
		if began {
			pb.prune()
		}
		if !passed {
			break
		}
	}
}

// runChatter also forgets what is over. A crowd's turns do not fit in the processor's
// cache, so each further pass over them would cost as much again.
func (pb *playback) runChatter(elapsed time.Duration) {
	finished := false
	for _, t := range pb.chatter {
		pb.runTurn(t, elapsed)
		if !t.live() {
			t.phase, finished = turnForgotten, true
		}
	}
	if finished {
		pb.chatter = without(pb.chatter, func(t *turn) bool { return t.phase == turnForgotten })
	}
}

// rest lets time pass for what has been said. It reports whether the player had a
// turn at the end of the tick before.
func (pb *playback) rest(elapsed time.Duration) (hadTurn bool) {
	hadTurn = pb.idle == 0
	pb.idle += max(elapsed, 1)
	if pb.front() != nil {
		pb.idle = 0
	}
	if t := pb.last; t != nil && !t.live() { // it may be kept on show
		t.writer.Rest(elapsed)
	}
	pb.guard.quiet = max(pb.guard.quiet-elapsed, 0)
	return hadTurn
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

// prune forgets the player's turns that have been answered or withdrawn.
func (pb *playback) prune() {
	if t := pb.asking; t != nil && !t.live() {
		pb.asking = nil
		if t.menu.open && !t.menu.picked && !t.talk.conversation.Stopped() {
			pb.expire(t.menu)
		}
		if t.menu.open {
			pb.presenter.dismissMenu(t)
		}
	}
	if pb.sound.speaking != nil && !pb.sound.speaking.live() {
		pb.sound.stopVoice()
	}
	pb.turns = without(pb.turns, func(t *turn) bool { return !t.live() })
}

// beginTurns starts whatever has room to be shown. It reports whether any did,
// and whether a line with nothing to show was passed, so that the script can go on.
func (pb *playback) beginTurns() (began, passed bool) {
	for _, t := range pb.chatter {
		if !t.begun() && t.live() {
			pb.prepare(t)
			pb.begin(t)
			began = true
		}
	}
	for _, t := range pb.turns {
		if t.begun() || !t.live() || t.asks() && (pb.asking != nil || pb.entering() != nil) {
			continue
		}
		// Until it begins, a turn's words and place may still change.
		if t.talk.presentation == InBox && !pb.panelIsFree(t) {
			continue
		}
		pb.prepare(t)
		if t.bubble == nil && !pb.panelIsFree(t) {
			continue
		}
		pb.begin(t)
		began, passed = true, passed || !t.live()
	}
	if t := pb.asking; t != nil && t.inPanel() && !pb.shown.live() {
		pb.shown, pb.last = t, t
	}
	return began, passed
}

// panelIsFree lets another thread's line speak while a menu is open. The line
// then advances by itself, and the menu's title comes back after it.
func (pb *playback) panelIsFree(t *turn) bool {
	return !pb.shown.live() || pb.shown == pb.asking && pb.asking.menu.open && !t.asks()
}

// front returns the turn that takes the player's input, or nil.
func (pb *playback) front() *turn {
	if pb.asking.live() {
		return pb.asking
	}
	if t := pb.entering(); t != nil {
		return t
	}
	if pb.shown.live() {
		return pb.shown
	}
	var first *turn
	for _, t := range pb.turns {
		if t.begun() && !t.blank && t.live() && (first == nil || t.step.Thread < first.step.Thread) {
			first = t
		}
	}
	return first
}

// onShow reports whether a turn should be seen, even if it has been passed.
func (pb *playback) onShow(t *turn) bool {
	switch {
	case t == nil:
		return false
	case t.talk.isChatter():
		return t.phase != turnForgotten
	case t.live():
		return true
	case t != pb.last || t.talk.dropped:
		return false
	case pb.entering() != nil:
		return pb.entering().blank && pb.entering().talk == t.talk
	case pb.asking != nil:
		return pb.asking.blank && pb.asking.talk == t.talk
	}
	return pb.idle > 0 && pb.idle < lingerTime
}

// layOutAgain redraws every turn, and those that the view still shows. If they are
// reworded, it asks for their words again first.
func (pb *playback) layOutAgain(onShow []*turn, reworded bool) {
	requote := func(r *record) {
		if reworded {
			r.Quote = pb.rt.Requote(r.Quote)
		}
	}
	done := map[*turn]bool{nil: true}
	for _, t := range slices.Concat(pb.turns, pb.chatter, pb.page.lines, onShow, []*turn{pb.shown, pb.last}) {
		if !done[t] && t.begun() {
			done[t] = true
			requote(&t.record)
			pb.redraw(t)
		}
	}
	if t := pb.asking; t != nil && t.menu.open {
		for i := range t.menu.items {
			requote(&t.menu.items[i].record)
		}
		t.menu.wordsWidth, t.menu.squeeze = 0, 0
		pb.layOutMenu(t)
	}
	if t := pb.entering(); t != nil && t.entry.open {
		t.followEntryRules()
		pb.presenter.layOutEntry(t.entry)
	}
}
