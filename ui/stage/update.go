package stage

import (
	"cmp"
	"strings"
	"time"
)

// boxState is what the stage has last seen of the box, to notice a change.
type boxState struct {
	mood           string
	inConversation bool
}

// Update plays one tick. Call it from the game's Update, after the box's.
func (s *Stage) Update() { s.UpdateBy(s.clock.Tick()) }

// UpdateBy is [Stage.Update] for a game or test that keeps its own time.
func (s *Stage) UpdateBy(elapsed time.Duration) {
	elapsed = max(0, min(elapsed, forever))
	s.followConversation()
	s.followEdits()
	s.followLine()
	s.refresh()
	if s.preloads.stale {
		s.lookAhead()
	}
	s.pictureCache.update(s.appendPictures, s.preloads.asked, s.preloads.ahead, func(err error) { s.report(err, err) })
	s.updatePortrait()

	skipped := s.playerSkips(elapsed)
	if !s.box.Paused() {
		step, atLine := s.box.Step()
		s.view.animateIdle(elapsed, atLine && s.box.Talking(step.Character))
	}
	switch {
	case s.box.Paused():
		elapsed = 0
	case skipped:
		elapsed = forever
	}
	s.animate(elapsed)
	s.runHolds(elapsed, skipped)
}

// followConversation clears the stage when the conversation has ended, unless Options.Keep is set.
func (s *Stage) followConversation() {
	before := s.lastSeen.inConversation
	s.lastSeen.inConversation = s.box.Conversation() != nil
	if !before || s.lastSeen.inConversation {
		return
	}
	s.scene.Speaker, s.scene.LineMood, s.stale = "", "", true
	if !s.options.Keep {
		text := s.scene.Text
		s.scene, s.history.keys = scene{}, nil
		s.followText(text)
		s.view.clear()
	}
}

func (s *Stage) appendPictures(names []string) []string {
	return append(s.view.appendPictures(names), s.portraits.wanted)
}

func (s *Stage) animate(elapsed time.Duration) {
	s.view.unsized = !s.design.survey.finished()
	if s.view.cutting {
		elapsed = forever
	}
	s.view.animate(elapsed, s.pictureCache)
	s.view.room.aim(s.neededRoom(), moveTime)
	s.view.room.run(elapsed)
}

// refresh tells the view what to aim for, if the scene or the cast has changed.
func (s *Stage) refresh() {
	if !s.stale && s.cast.program == s.rt.Program() {
		return
	}
	s.stale, s.portraits.serial = false, 0
	s.cast.follow(s.rt.Program())
	places := arrange(s.scene.Actors)
	someoneSpeaks := s.scene.find(s.scene.Speaker) >= 0
	goals := make([]goal, len(s.scene.Actors))
	for i, a := range s.scene.Actors {
		c, speaks := s.character(a.Name), a.Name == s.scene.Speaker
		g := goal{actor: a, layered: c.Layered(), height: c.Height, speaks: speaks}
		moods, pictures := s.appearance(c)
		g.pictures = pictures
		g.public = Actor{Name: a.Name, Mood: strings.Join(moods, " "), Picture: cmp.Or(pictures...), X: places[i], Dimmed: someoneSpeaks && !speaks && !a.Prop}
		goals[i] = g
	}
	s.surveyPictures()
	s.view.aim(&s.scene, goals)
}
