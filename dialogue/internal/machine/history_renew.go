package machine

// Present returns the checkpoint that the player is still at, or nil.
func (m *Machine) Present() *Checkpoint {
	if top := m.history.top; top != m.Previous() {
		return top
	}
	return nil
}

// Renew makes again what Present returned before an Install, if its wait has lasted. The
// host has shown that step already, and so will not ask for its checkpoint a second time.
func (m *Machine) Renew(old *Checkpoint) {
	if old == nil {
		return
	}
	if t := old.conversation.Waiting(old.thread, old.serial); t != nil {
		_ = m.Checkpoint(old.conversation, t, old.Extra, 1) // it fails only in mid-statement, where nothing is installed
	}
}
