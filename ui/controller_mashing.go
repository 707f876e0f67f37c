package ui

import "time"

// slowestMashing is the longest gap between presses that still come by rhythm,
// and not by decision.
const slowestMashing = 280 * time.Millisecond

// mashing follows the rhythm of confirm presses and clicks, so that a menu can
// ignore them until they pause.
type mashing struct {
	pressed     bool // in this tick
	pointerHeld bool
	byPointer   bool // the latest press
	// since the latest press, the gap before that one, and the gap before that
	since, gap, earlierGap time.Duration
	refusing               bool // the latest press in a menu was ignored
}

func (m *mashing) update(c *Controls, elapsed time.Duration) {
	byPointer := c.state.PointerPressed || c.state.PointerHeld && !m.pointerHeld
	m.pressed = byPointer || c.Pressed(ActionConfirm)
	m.pointerHeld, m.since = c.state.PointerHeld, min(m.since+elapsed, time.Hour)
	if !m.pressed {
		return
	}
	if byPointer != m.byPointer {
		m.forget()
	}
	m.since, m.gap, m.earlierGap, m.byPointer = 0, m.since, m.gap, byPointer
}

// forget ends the rhythm, once the player has moved the focus or changed device, and so is choosing.
func (m *mashing) forget() { m.since = time.Hour }

// refuses reports whether this tick has a press that an open menu must ignore.
func (m *mashing) refuses(asked *menu) bool {
	if !m.pressed {
		return false
	}
	steady := max(m.gap, m.earlierGap) <= slowestMashing && m.gap <= 2*m.earlierGap
	m.refusing = !asked.ready() || steady || m.refusing && m.gap <= openGuard
	return m.refusing
}
