package ui

// ReducedMotion returns that one of the [Box.Settings], and is cheap enough for every frame.
func (b *Box) ReducedMotion() bool { return b.playback.settings.ReducedMotion }
