package ui

// respondToLinks reports whether the input was meant for a link in the line on show.
func (ctl *controller) respondToLinks() bool {
	t := ctl.playback.front()
	if t == nil || len(t.links.list) == 0 || t.held() || ctl.playback.skipping() {
		return false
	}
	return ctl.pointAtLinks(t) || ctl.steerAmongLinks(t)
}

func (ctl *controller) pointAtLinks(t *turn) (used bool) {
	c, pb, s := &ctl.controls, ctl.playback, &t.links
	by, slack := focusedByHover, 0
	if c.state.Touch { // a finger needs more room than the words take
		by, slack = focusedByTap, int(ctl.view.look.TextSize/4)
	}
	for i, k := range s.list {
		for _, r := range ctl.view.linkPlaces(t, i) {
			switch r = r.Inset(-slack); {
			case c.Released(r):
				pb.focusLink(t, i+1, by)
				if k.event != "" {
					pb.followLink(t, k)
				}
				return true
			case c.Pointed(r) && !c.state.Touch:
				pb.focusLink(t, i+1, by)
				return false
			}
		}
	}
	// The tap that puts a tip away does nothing else.
	if k := s.focused(); k != nil && s.by == focusedByTap && c.Released(everywhere) {
		pb.focusLink(t, 0, by)
		return k.tip != ""
	}
	if s.by == focusedByHover && c.Pointed(everywhere) {
		pb.focusLink(t, 0, by)
	}
	return false
}

func (ctl *controller) steerAmongLinks(t *turn) (used bool) {
	c, pb, s := &ctl.controls, ctl.playback, &t.links
	onward, back := ActionRight, ActionLeft
	if t.rightToLeft() {
		onward, back = back, onward
	}
	switch k := s.focused(); {
	case c.Pressed(onward):
		return ctl.moveAmongLinks(t, 1)
	case c.Pressed(back):
		return ctl.moveAmongLinks(t, -1)
	case k == nil || s.by != focusedByButtons:
	case c.Pressed(ActionConfirm | ActionCancel):
		pb.focusLink(t, 0, focusedByButtons)
		if c.Pressed(ActionConfirm) && k.event != "" {
			pb.followLink(t, *k)
		}
		return true
	case c.Pressed(ActionUp | ActionDown):
		pb.focusLink(t, 0, focusedByButtons)
	}
	return false
}

// moveAmongLinks goes round the links in view, and through having none focused.
func (ctl *controller) moveAmongLinks(t *turn, by int) (moved bool) {
	stops, before := len(t.links.list)+1, t.links.focus
	focus := (before + by + stops) % stops
	for focus != 0 && len(ctl.view.linkPlaces(t, focus-1)) == 0 {
		focus = (focus + by + stops) % stops
	}
	ctl.playback.focusLink(t, focus, focusedByButtons)
	return focus != before
}
