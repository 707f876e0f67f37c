package ui

func (ctl *controller) respondInMenu(t *turn) {
	c, m := &ctl.controls, t.menu
	byPlace := m.ready() && m.moved == 0
	if !byPlace {
		c.dropPointer()
	}
	switch n := c.Number(); {
	case c.Pressed(ActionConfirm):
		if m.ready() && m.refocused == 0 {
			ctl.playback.pick(t, m.focus)
		}
	case ctl.cancels(m):
		if i := m.cancelOption(); i >= 0 && m.ready() {
			ctl.playback.pick(t, i)
		}
	case n >= 1 && n <= len(m.items):
		if byPlace {
			ctl.playback.pick(t, n-1)
		}
	case ctl.respondAmongHotspots(t):
	case c.Repeated(ActionUp):
		ctl.moveFocus(m, -1, c.Pressed(ActionUp))
	case c.Repeated(ActionDown):
		ctl.moveFocus(m, 1, c.Pressed(ActionDown))
	case !ctl.scrollMenu(m):
		ctl.pointInMenu(t)
	}
}

// cancels reports a press of Cancel. A finger has no such button, so it taps the scene.
func (ctl *controller) cancels(m *menu) bool {
	c := &ctl.controls
	near := m.panel.Inset(-ctl.view.look.rowHeight(1))
	onScene := !c.Pointer().In(near) && !c.Pointer().In(ctl.view.look.outer) && m.hotspotAt(c.Pointer()) < 0
	return c.Pressed(ActionCancel) || c.state.Touch && onScene && c.Tapped(everywhere)
}

// moveFocus wraps round on a fresh press only, so that a held key stops at the end.
func (ctl *controller) moveFocus(m *menu, by int, wrap bool) {
	// An option that is taller than the window is scrolled through first.
	if r := m.place(m.focus); r.Dy() > m.list.Dy() && (by > 0 && r.Max.Y > m.list.Max.Y || by < 0 && r.Min.Y < m.list.Min.Y) {
		m.scrollTo(m.scroll + by*ctl.view.look.rowHeight(ctl.view.look.Menu.Scale))
		return
	}
	if to := m.focus + by; wrap || to >= 0 && to < len(m.items) {
		ctl.playback.setFocus(m, (to+len(m.items))%len(m.items))
		m.reveal()
	}
}

// scrollMenu follows the wheel and drags, and takes the focus along.
func (ctl *controller) scrollMenu(m *menu) bool {
	if !m.scrolls() {
		return false
	}
	wheel, _ := ctl.controls.Wheel()
	drag, dragging := ctl.controls.Dragged(m.panel)
	if wheel == 0 && !dragging {
		return false
	}
	m.scrollTo(m.scroll - drag.Y - int(wheel*float64(ctl.view.look.rowHeight(ctl.view.look.Menu.Scale))))
	if m.hasHotspots() { // the list is not in the order of the items
		return true
	}
	focus := m.focus
	for focus < len(m.items)-1 && m.place(focus).Min.Y < m.list.Min.Y && m.place(focus+1).Min.Y < m.list.Max.Y {
		focus++
	}
	for focus > 0 && m.place(focus).Max.Y > m.list.Max.Y && m.place(focus-1).Min.Y >= m.list.Min.Y {
		focus--
	}
	ctl.playback.setFocus(m, focus)
	return true
}

func (ctl *controller) pointInMenu(t *turn) {
	c, m := &ctl.controls, t.menu
	if !c.Pointer().In(m.list) {
		return
	}
	for i := range m.items {
		switch r := m.place(i).Intersect(m.list); {
		case m.items[i].onPicture():
		case c.Released(r):
			ctl.playback.pick(t, i)
			return
		case c.Pointed(r):
			ctl.playback.setFocus(m, i)
			return
		}
	}
}
