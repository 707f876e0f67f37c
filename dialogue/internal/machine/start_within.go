package machine

import "github.com/palaver/palaver/dialogue/internal/program"

// StartWithin is [Machine.Start] at a point in the entry's block, or at its top for nil.
func (m *Machine) StartWithin(script *program.Script, entry *program.Site, point *program.Point) *Conversation {
	c := m.Start(script, entry)
	c.threads[0].Point = point
	return c
}
