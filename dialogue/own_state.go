package dialogue

import (
	"encoding/json"
	"fmt"
)

const (
	ownPartName    = "palaver"
	ownPartVersion = 1
)

// ownState is what the runtime keeps beside the machine's state. It travels as a
// part does, and is left out while it is empty.
type ownState struct {
	Version int                `json:"version"`
	Names   map[string]string  `json:"names,omitempty"`
	Held    []savedInlineEvent `json:"held,omitempty"`
}

func (rt *Runtime) saveOwnState(states map[string][]byte) (err error) {
	state := ownState{ownPartVersion, rt.names, rt.held.saveInline()}
	if len(state.Names) > 0 || len(state.Held) > 0 {
		states[ownPartName], err = json.Marshal(state)
	}
	return err
}

func (rt *Runtime) loadOwnState(data []byte) (apply func(), err error) {
	var state ownState
	if data != nil {
		err = json.Unmarshal(data, &state)
	}
	if state.Version > ownPartVersion { // whatever else failed to fit
		return nil, fmt.Errorf("%w: the runtime's own part has format %d", ErrNewerSave, state.Version)
	}
	return func() {
		rt.names = state.Names
		rt.restoreInline(state.Held)
	}, err
}
