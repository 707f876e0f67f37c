package machine

// MidStatement reports whether the host is being called from where no state can be captured.
func (m *Machine) MidStatement() bool { return m.midStatement > 0 }

// ReportAgain has Poll report those of the open lines and menus that the host now shows differently.
func (m *Machine) ReportAgain(include func(*Thread) bool) {
	for _, c := range m.running {
		c.reportAgain(func(t *Thread) bool { return t.Wait != AtCheck && include(t) })
	}
}
