// Package slots keeps saves by name:
//
//	store, err := slots.Open("my-game")
//	err = store.Write("slot1", data) // data is from rt.Save
//	data, err = store.Read("slot1")
//
// On a computer, each slot is a file in the user's configuration folder. On the
// web, the slots are in the browser's storage. A crash during a write leaves the
// old save whole. A test can use [Memory] in place of [Open].
package slots

import (
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// Store holds named pieces of data. A name is letters, digits, spaces, "-", "_"
// and ".", and starts with a letter or digit.
type Store interface {
	// Read returns a slot. For one that is empty, the error wraps fs.ErrNotExist.
	Read(name string) ([]byte, error)
	// Write replaces a slot wholly or not at all.
	Write(name string, data []byte) error
	// Delete empties a slot, which may be empty already.
	Delete(name string) error
	// List returns the names of the slots that hold something, sorted.
	List() ([]string, error)
}

// Open returns the usual store for a game: its folder in the user's
// configuration folder, or on the web its keys in the browser's local storage.
// The game's name follows the rule for slots' names.
func Open(game string) (Store, error) {
	if err := checkName(game); err != nil {
		return nil, err
	}
	return open(game)
}

func checkName(name string) error {
	for i, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) && (i == 0 || !strings.ContainsRune(" -_.", r)) {
			return fmt.Errorf("slots: the name %q cannot have %q there; use letters, digits and dashes", name, r)
		}
	}
	if name == "" || len(name) > 128 {
		return fmt.Errorf("slots: the name %q must have 1 to 128 bytes", name)
	}
	return nil
}

func errEmpty(name string) error { return fmt.Errorf("slots: %q is empty: %w", name, fs.ErrNotExist) }

// Memory returns a store that lasts as long as the process, for tests and for
// systems where [Open] fails.
func Memory() Store { return &memory{slots: map[string][]byte{}} }

type memory struct {
	mu    sync.Mutex
	slots map[string][]byte
}

func (m *memory) Read(name string) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	data, ok := m.slots[name]
	if !ok {
		return nil, errEmpty(name)
	}
	return slices.Clone(data), nil
}

func (m *memory) Write(name string, data []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	err := checkName(name)
	if err == nil {
		m.slots[name] = slices.Clone(data)
	}
	return err
}

func (m *memory) Delete(name string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	delete(m.slots, name)
	return nil
}

func (m *memory) List() ([]string, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	return slices.Sorted(maps.Keys(m.slots)), nil
}
