package novel

// attention is whether the player is at the novel's window.
type attention uint8

const (
	// A window that has never had the focus may be on a system that gives none.
	attentionUnknown attention = iota
	attentionHere
	attentionAway
)

// after returns the attention once the window's focus has been looked at. A minimised
// window and a hidden tab have no focus.
func (a attention) after(focused bool) attention {
	switch {
	case focused:
		return attentionHere
	case a == attentionUnknown:
		return a
	}
	return attentionAway
}
