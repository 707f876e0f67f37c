package ui

import "image"

var directions = [...]struct {
	action Action
	step   image.Point
}{{ActionUp, image.Pt(0, -1)}, {ActionDown, image.Pt(0, 1)}, {ActionLeft, image.Pt(-1, 0)}, {ActionRight, image.Pt(1, 0)}}

// respondAmongHotspots reports whether the input was a direction in a menu with hotspots,
// or the pointer on one of them.
func (ctl *controller) respondAmongHotspots(t *turn) bool {
	c, pb, m := &ctl.controls, ctl.playback, t.menu
	if !m.hasHotspots() {
		return false
	}
	for _, d := range directions {
		if c.Repeated(d.action) {
			pb.setFocus(m, m.neighbour(d.step))
			m.reveal()
			return true
		}
	}
	i := m.hotspotAt(c.Pointer())
	if i < 0 {
		return false
	}
	// A finger cannot hover, so its first tap only asks what a hotspot is.
	switch r := m.place(i); {
	case c.Released(r) && (!c.state.Touch || i == m.focus):
		pb.pick(t, i)
	case c.Released(r), c.Pointed(r) && !c.state.Touch:
		pb.setFocus(m, i)
	default:
		return false
	}
	return true
}
