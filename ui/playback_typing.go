package ui

import "time"

// skipPace is how long skip shows each page.
const skipPace = 45 * time.Millisecond

// runTurn types, and advances whatever does not wait for a press.
func (pb *playback) runTurn(t *turn, elapsed time.Duration) {
	if !t.begun() || !t.live() {
		return
	}
	t.voiceLeft = max(t.voiceLeft-elapsed, 0)
	if t.held() {
		t.writer.Rest(elapsed)
		return
	}
	if t.showsOptions() {
		t.menu.run(elapsed)
	}
	attended := !t.talk.isChatter() && t == pb.front()
	skipping := !t.talk.isChatter() && pb.skips(t, attended)
	if t.writer.Typing() {
		pb.typeOn(t, elapsed, skipping)
	} else {
		t.writer.Rest(elapsed)
		t.rested += elapsed
	}
	if !pb.fireEvents(t) || t.writer.Typing() {
		return
	}
	switch {
	case t.blank:
	case skipping && t.rested >= skipPace:
	case t.timesItself() && !skipping:
		if t.rested < t.cardLength || t.voiceLeft > 0 {
			return
		}
	case attended && (!pb.auto || t.links.focus > 0), skipping, t.rested < pb.autoDelayOf(t), t.writer.Done() && t.voiceLeft > 0:
		return
	}
	pb.proceed(t)
}

// holdSkip follows the fast forward key. A line counts as read once it is typed, so a key
// that is still down must not pass the line that stopped it.
func (pb *playback) holdSkip(held bool) {
	if t := pb.front(); t != nil && t.stoppedSkip {
		t.stoppedSkip, held = held, false
	}
	pb.setSkip(skipHeld, held)
}

// skips reports whether a turn is being skipped, and ends skip at one that stops it.
func (pb *playback) skips(t *turn, attended bool) bool {
	if !pb.skipping() {
		return false
	}
	allowed := t.blank || t.read || pb.settings.SkipUnread
	if attended && (!allowed || t.showsOptions() || t.entry != nil && t.entry.open) {
		t.stoppedSkip, pb.skip = !allowed, 0
	}
	return allowed && pb.skipping()
}

func (pb *playback) typeOn(t *turn, elapsed time.Duration, skipping bool) {
	if skipping || t.layout == textOnCard {
		t.writer.Complete()
		t.rested = elapsed
		return
	}
	t.writer.Speed, t.writer.FadeIn = pb.settings.graphemesPerSecond(), pb.presenter.fadeIn()
	before := t.writer.Offset()
	typed := t.writer.Update(elapsed)
	t.sinceTyped += elapsed
	if t.writer.Offset() != before {
		t.sinceTyped = 0
	}
	if t != pb.sound.speaking && t == pb.front() {
		for _, r := range typed {
			pb.sound.Blip(t.speaker.Voice, r)
		}
	}
}

func (pb *playback) autoDelayOf(t *turn) time.Duration {
	if t.autoDelay == 0 {
		to := t.writer.Offset()
		t.autoDelay = pb.settings.readingTime(t.text.Plain[min(t.typedFrom, to):to])
	}
	return t.autoDelay
}

// fireEvents fires the events that a live turn's typing has reached, and does what is due
// at the end of the text. It reports whether the turn may go on.
func (pb *playback) fireEvents(t *turn) bool {
	for event, ok := t.writer.NextEvent(); ok; event, ok = t.writer.NextEvent() {
		t.emit(event.Name, event.Args)
		if !t.live() || t.held() {
			return false
		}
	}
	if t.talk.isChatter() || !t.writer.Done() {
		return true
	}
	if t.phase < turnFinished {
		t.phase, t.read = turnFinished, true
		t.step.MarkRead()
	}
	if t.menu != nil && !t.menu.opened() {
		pb.openMenu(t)
	}
	if t.entry != nil && !t.entry.open {
		pb.showEntry(t)
		pb.announceEntry(t.entry)
	}
	// A checkpoint at the end of the text comes back whole, with its events spent.
	if pb.rollback != rollbackOff && t.phase < turnCheckpointed && t == pb.front() {
		pb.checkpoint(t)
	}
	return t.live()
}

// proceed goes past a stop: a wait mark, the end of a page or the end of a line.
func (pb *playback) proceed(t *turn) {
	if t.writer.Done() {
		if t.entry == nil {
			t.step.Continue()
		}
		return
	}
	t.links.focus = 0
	t.typedFrom, t.rested, t.autoDelay = t.writer.Offset(), 0, 0
	t.writer.Continue()
}

// awaitsPress reports whether a turn should show the marker.
func (pb *playback) awaitsPress(t *turn) bool {
	return t == pb.front() && !t.writer.Typing() && !t.held() && !pb.checking && (!t.asks() || !t.writer.Done())
}
