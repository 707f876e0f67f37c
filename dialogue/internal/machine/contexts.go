package machine

import (
	"iter"
	"maps"
)

// Contexts yields the storages that SetContext was given, by context.
func (m *Machine) Contexts() iter.Seq2[string, Storage] { return maps.All(m.store.contexts) }
