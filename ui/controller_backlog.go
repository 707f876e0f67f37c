package ui

import "slices"

func (ctl *controller) setBacklogOpen(open bool) {
	pb := ctl.playback
	if open == pb.state.inBacklog() {
		return
	}
	pb.guard.ignoreNext = true
	if !open {
		pb.state = stateOpen.withHidden(pb.state.hidden())
		pb.sound.Cue("close")
		return
	}
	ctl.view.backlog.close()
	pb.state = stateBacklog
	pb.setSkip(skipSwitchedOn, false)
	pb.sound.Cue("open")
}

func (ctl *controller) respondInBacklog() {
	c, g, p := &ctl.controls, &ctl.view.backlog, ctl.view.placeBacklog()
	outside := c.Tapped(everywhere) && !c.Pointer().In(p.panel)
	if outside || c.Pressed(ActionCancel|ActionBacklog|ActionConfirm) || c.Tapped(p.closeButton.Inset(-p.closeButton.Dy()/2)) {
		ctl.setBacklogOpen(false)
		return
	}
	step, page := float64(2*ctl.view.look.rowHeight(ctl.view.look.Backlog.Scale)), float64(p.list.Dy())*0.85
	wheel, _ := c.Wheel()
	drag, dragging := c.Dragged(everywhere)
	g.target += wheel*step + float64(drag.Y)
	switch {
	case c.Repeated(ActionUp):
		g.target += step
	case c.Repeated(ActionDown):
		g.target -= step
	case c.Repeated(ActionLeft | ActionRollback):
		g.target += page
	case c.Repeated(ActionRight):
		g.target -= page
	}
	top := ctl.view.layOutBacklog(p.list.Dx(), int(g.target)+p.list.Dy())
	g.target = max(0, min(g.target, float64(top-p.list.Dy())))
	if dragging {
		g.scroll = g.target
	}
	if i := slices.IndexFunc(g.rows, func(row backlogRow) bool { return float64(row.top) > g.target }); i >= 0 && i != g.announced {
		g.announced = i
		ctl.playback.hooks.announce.call(Announcement{Speaker: g.rows[i].entry.Speaker, Text: spoken(g.rows[i].entry.Text)})
	}
}
