package dialogue

import (
	"errors"
	"slices"
)

// SaveHistory returns up to some steps that [Runtime.Rollback] could go back to, oldest
// first. Keep them beside a save that is made at the same moment. Each costs about as
// much as a save. They end at a barrier, and at a change to a [Storage] or a bound struct.
func (rt *Runtime) SaveHistory(steps int) ([][]byte, error) {
	if rt.busy {
		return nil, ErrBusy
	}
	var saves [][]byte
	earlier := rt.machine.Earlier()
	for state, parts := range rt.machine.Past() {
		if state == nil || len(saves) >= steps {
			earlier = nil
			break
		}
		data, err := rt.appendState(nil, state, parts)
		if err != nil {
			return nil, err
		}
		saves = append(saves, data)
	}
	slices.Reverse(saves)
	return slices.Concat(last(earlier, steps-len(saves)), saves), nil
}

// RestoreHistory lets the player roll back from a save that has just been restored. Give
// it what [Runtime.SaveHistory] returned with that save. A step is read only when the player
// goes back to it, so a damaged one is an error of Rollback, and the history ends there.
func (rt *Runtime) RestoreHistory(steps [][]byte) {
	rt.machine.SetEarlier(slices.Clone(last(steps, rt.historyLimit)))
}

func last(saves [][]byte, count int) [][]byte { return saves[max(0, len(saves)-max(count, 0)):] }

// loadEarlier rolls back beyond the first checkpoint.
func (rt *Runtime) loadEarlier() (bool, error) {
	earlier := rt.machine.Earlier()
	if len(earlier) == 0 {
		return false, nil
	}
	_, err := rt.Restore(earlier[len(earlier)-1])
	switch {
	case err == nil:
		rt.machine.SetEarlier(earlier[:len(earlier)-1])
	case !errors.Is(err, ErrBusy):
		rt.machine.SetEarlier(nil)
	}
	return err == nil, err
}
