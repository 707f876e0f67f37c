package novel

// windowFocus is whether the player is at the novel's window.
type windowFocus uint8

const (
	// A window that has never had the focus may be on a system that gives none.
	neverFocused windowFocus = iota
	hasFocus
	lostFocus
)

// after returns the state that follows a look at the window's focus. A minimised
// window and a hidden tab have no focus.
func (a windowFocus) after(focused bool) windowFocus {
	switch {
	case focused:
		return hasFocus
	case a == neverFocused:
		return a
	}
	return lostFocus
}
