package dialogue

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/machine"
)

const (
	persistentKind    = "palaver-persistent"
	persistentVersion = 1
)

type persistentFile struct {
	Format    string           `json:"format"`
	Version   int              `json:"version"`
	Variables map[string]Value `json:"variables"`
}

// SavePersistent returns the variables of [PersistentScope], as JSON to keep
// beside the save slots.
func (rt *Runtime) SavePersistent() ([]byte, error) {
	file := persistentFile{persistentKind, persistentVersion, map[string]Value{}}
	for _, v := range rt.machine.Persistent() {
		file.Variables[v.Name] = Value{v.Value}
	}
	return json.Marshal(file)
}

// RestorePersistent sets the variables that [Runtime.SavePersistent] saved, and gives them
// [PersistentScope]. Other variables stay as they are. On an error, nothing has changed.
func (rt *Runtime) RestorePersistent(data []byte) error {
	var header struct {
		Format  string
		Version int
	}
	switch err := json.Unmarshal(data, &header); {
	case err != nil:
		return fmt.Errorf("%w: %v", ErrCorruptSave, err)
	case header.Format != persistentKind:
		return fmt.Errorf("%w: it does not hold persistent variables", ErrForeignSave)
	case header.Version > persistentVersion:
		return fmt.Errorf("%w: the persistent variables have format %d", ErrNewerSave, header.Version)
	}
	var file persistentFile
	if err := json.Unmarshal(data, &file); err != nil {
		return fmt.Errorf("%w: %v", ErrCorruptSave, err)
	}
	var variables []machine.Variable
	for _, name := range slices.Sorted(maps.Keys(file.Variables)) {
		variables = append(variables, machine.Variable{Name: name, Value: file.Variables[name].scalar()})
	}
	rt.machine.Announce(rt.machine.InstallPersistent(variables))
	return nil
}
