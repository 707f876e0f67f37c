package ui

import (
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
)

const (
	// A script that never stops saying nothing gets this many lines in a tick.
	mostBlankLines = 32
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

// prune forgets the player's turns that have been answered or withdrawn.
func (pb *playback) prune() {
	if t := pb.asking; t != nil && !t.live() {
		pb.asking = nil
		if t.menu.phase == menuOpen && !t.talk.conversation.Stopped() {
			pb.expire(t.menu)
		}
		if t.menu.opened() {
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
	return !pb.shown.live() || pb.shown == pb.asking && pb.asking.menu.opened() && !t.asks()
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
	if t := pb.menuOnShow(); t != nil {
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
