package ui

import "strings"

// focusLink takes a link from 1, or 0 for none.
func (pb *playback) focusLink(t *turn, focus int, by linkFocus) {
	s := &t.links
	s.by = by
	if s.focus == focus {
		return
	}
	s.focus, s.tip = focus, nil
	if k := s.focused(); k != nil {
		pb.sound.Cue("move")
		pb.hooks.announce.call(Announcement{Text: joinSpoken(t.text.Plain[k.start:k.end], k.tip)})
	}
}

// followLink sends a link's event, which is written like one inside a line.
func (pb *playback) followLink(t *turn, k link) {
	words := strings.Split(k.event, ",")
	pb.sound.Cue("confirm")
	t.emit(strings.TrimSpace(words[0]), words[1:])
}
