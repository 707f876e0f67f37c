package dialogue

import (
	"errors"
	"slices"
	"sync"

	"github.com/palaver/palaver/dialogue/internal/machine"
)

// SaveHistory lets a player roll back after loading a save. Call it together with
// [Runtime.Save], and keep its result beside that save. After a load, give the result to
// [Runtime.RestoreHistory].
//
// The result holds the latest checkpoints, oldest first, and at most steps of them. Each
// costs about as much as a save. They go back no further than a barrier, or than a change
// to a [Storage] or a bound struct.
func (rt *Runtime) SaveHistory(steps int) ([][]byte, error) {
	if rt.busy {
		return nil, ErrBusy
	}
	var saves [][]byte
	for _, step := range rt.pastSteps(steps) {
		data, err := step.Save()
		if err != nil {
			return nil, err
		}
		saves = append(saves, data)
	}
	return saves, nil
}

// pastSteps returns the latest steps that can be rolled back, oldest first. Each
// is turned into a save, which fits any program, only when somebody needs it.
func (rt *Runtime) pastSteps(limit int) []*machine.EarlierStep {
	past, reachesEarlier := rt.machine.Past(limit)
	var steps []*machine.EarlierStep
	if reachesEarlier {
		steps = slices.Clone(last(rt.machine.Earlier(), limit-len(past)))
	}
	if past == nil {
		return steps
	}
	w := rt.stateWriter()
	for _, p := range past {
		step := &machine.EarlierStep{Program: rt.machine.Program}
		step.Save = sync.OnceValues(func() ([]byte, error) {
			step.Program = nil
			state, parts := p.State()
			return w.append(nil, state, parts)
		})
		steps = append(steps, step)
	}
	return steps
}

// RestoreHistory lets the player roll back from a save that has just been restored. Give
// it what [Runtime.SaveHistory] returned with that save. A step is read only when the player
// goes back to it, so a damaged one is an error of Rollback, and the history ends there.
func (rt *Runtime) RestoreHistory(steps [][]byte) {
	var earlier []*machine.EarlierStep
	for _, data := range last(steps, rt.historyLimit) {
		earlier = append(earlier, &machine.EarlierStep{Save: func() ([]byte, error) { return data, nil }})
	}
	rt.machine.SetEarlier(earlier)
}

func last[T any](steps []T, count int) []T { return steps[max(0, len(steps)-max(count, 0)):] }

// loadEarlier rolls back beyond the first checkpoint.
func (rt *Runtime) loadEarlier() (bool, error) {
	earlier := rt.machine.Earlier()
	if len(earlier) == 0 {
		return false, nil
	}
	data, err := earlier[len(earlier)-1].Save()
	if err == nil {
		_, err = rt.Restore(data)
	}
	switch {
	case err == nil:
		rt.machine.SetEarlier(earlier[:len(earlier)-1])
	case !errors.Is(err, ErrBusy):
		rt.machine.SetEarlier(nil)
	}
	return err == nil, err
}
