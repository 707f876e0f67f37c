package ui

// SetPaused stops or restarts text, deadlines, waits, chatter and the voice line.
// A paused box is still drawn, and takes no input.
func (b *Box) SetPaused(paused bool) {
	if paused != b.playback.paused {
		b.playback.paused, b.playback.guard.ignoreNext = paused, true
		b.playback.sound.SetPaused(paused)
	}
}

// Paused reports whether the box is paused.
func (b *Box) Paused() bool { return b.playback.paused }

// SetHidden hides all that the box draws, so that the player can see the scene.
// Conversations stand still meanwhile, and any press brings the box back. It does
// nothing unless the box is Active.
func (b *Box) SetHidden(hidden bool) {
	pb := b.playback
	if state := pb.state.withHidden(hidden); state != pb.state {
		pb.state, pb.guard.ignoreNext = state, true
	}
}

// Hidden reports whether the box is hidden.
func (b *Box) Hidden() bool { return b.playback.state.hidden() }

// SetAuto switches auto, in which each page advances once there has been time to
// read it and its voice line is over. It stays on between conversations.
func (b *Box) SetAuto(on bool) { b.playback.auto = on }

// Auto reports whether auto is on.
func (b *Box) Auto() bool { return b.playback.auto }

// SetSkipping switches skip, which races through lines and waits. It switches
// itself off at a menu, at the end, and at an unread line unless the settings say
// otherwise.
func (b *Box) SetSkipping(on bool) { b.playback.setSkip(skipSwitchedOn, on) }

// Skipping reports whether skip is on, or fast forward is held.
func (b *Box) Skipping() bool { return b.playback.skipping() }

// EnableRollback makes each line and menu a checkpoint, and lets the player step
// back through them with the wheel and [ActionRollback].
func (b *Box) EnableRollback(on bool) {
	b.playback.rollback = rollbackOff
	if on {
		b.playback.rollback = rollbackOn
	}
}

// Rollback steps back to the line or menu before, and reports whether there was
// one. It switches auto off.
func (b *Box) Rollback() (bool, error) { return b.playback.rollBack() }
