package ui

import (
	"github.com/palaver/palaver/dialogue"
)

// prepare works out what a turn says and where.
func (pb *playback) prepare(t *turn) {
	t.record.Quote, t.bubble = t.step.Quote(), nil
	if character, ok := t.talk.conversation.Character(t.step.Character); ok {
		t.record.Color = character.Color
	}
	pb.compose(t)
	t.mood = t.speaker.taggedMood(t.step.Tags)
	pb.presenter.findBubble(t)
	pb.chooseLayout(t)
}

func (pb *playback) compose(t *turn) {
	t.text, t.speaker = pb.composer.fill(&t.record, t.talk.conversation), pb.composer.speakerOf(&t.record)
	t.blank, t.links = isBlank(t.text) && !t.onlyNamesSpeaker(), links{list: findLinks(t.text)}
}

// place puts a turn on the screen.
func (pb *playback) place(t *turn) {
	t.phase = max(t.phase, turnTyping)
	if t.menu != nil {
		pb.asking = t
	}
	if t.blank {
		return
	}
	if t.bubble != nil {
		pb.presenter.addBubble(t)
	} else {
		pb.shown = t
		pb.putOnPage(t)
	}
	if !t.talk.isChatter() {
		pb.last = t
	}
}

// begin shows a turn for the first time, and tells everyone.
func (pb *playback) begin(t *turn) {
	chatter := t.talk.isChatter()
	if !chatter && pb.last == nil && !pb.presenter.panelOpen() && !t.blank {
		pb.sound.Cue("open")
	}
	t.read = t.step.IsRead()
	if !chatter && !t.blank && !t.read && !pb.settings.SkipUnread {
		t.stoppedSkip, pb.skip = pb.skipping(), 0
	}
	t.writer.Restore(pb.presenter.layOut(t), t.spent)
	pb.turnPageFor(t)
	pb.place(t)
	if !t.blank {
		if !chatter {
			pb.log.add(t.record)
		}
		if !chatter && !pb.skipping() {
			pb.sound.playVoice(t)
		}
		pb.hooks.line.call(Shown{t.step, moodAt(t.text, 0, t.mood), chatter})
	}
	pb.announceLine(t)
	pb.runTurn(t, 0)
}

func (pb *playback) announceLine(t *turn) {
	if !t.blank && (t.bubble == nil || t.bubble.located) {
		pb.hooks.announce.call(Announcement{Speaker: t.speaker.Name, Text: spoken(t.text), Chatter: t.talk.isChatter()})
	}
}

// revise takes in a step that has come again, with other options or other words.
func (pb *playback) revise(t *turn, step dialogue.Step) {
	before := t.step
	t.step = step
	if t.menu != nil {
		step.PauseDeadlines(!t.menu.ready())
	}
	if t.entry != nil {
		t.followEntryRules()
	}
	if !t.begun() {
		return
	}
	if before.Line != step.Line {
		old := t.record.Quote
		t.record.Quote, t.mood = step.Quote(), t.speaker.taggedMood(step.Tags)
		pb.log.reword(old, t.record.Quote)
		// A table may have been replaced by another of the same language.
		pb.composer.reworded = pb.composer.reworded || old.Styled.Plain != step.Styled.Plain
		pb.redraw(t)
	}
	if t.showsOptions() {
		pb.reviseMenu(t)
	}
}

// redraw lays a turn out again, keeping its place in the text.
func (pb *playback) redraw(t *turn) {
	wasBlank := t.blank
	pb.compose(t)
	t.writer.SetLayout(pb.presenter.layOut(t))
	t.autoDelay = 0
	if wasBlank && !t.blank && t.live() {
		pb.place(t)
	}
}
