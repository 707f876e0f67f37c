package dialogue

import "github.com/palaver/palaver/dialogue/internal/machine"

const defaultHistoryLimit = 200

// Checkpoint makes this line or menu one that [Runtime.Rollback] can go back to.
// A UI calls it when it first shows the step to the player, and not for chatter
// in the background. Calling it again for the same step does nothing. Its cost
// does not depend on the number of variables.
func (s Step) Checkpoint() error {
	t := s.waitingThread(s.Kind)
	if t == nil {
		return nil
	}
	rt := s.conversation.rt
	if rt.historyLimit <= 0 || rt.machine.HasCheckpoint(t) {
		return nil
	}
	states, err := rt.saveParts()
	if err != nil {
		return err
	}
	return rt.machine.Checkpoint(s.conversation.c, t, states, rt.historyLimit+1)
}

// CanRollback reports whether there is a checkpoint to go back to.
func (rt *Runtime) CanRollback() bool {
	return rt.machine.Previous() != nil || len(rt.machine.Earlier()) > 0
}

// Rollback goes back to the checkpoint before the step that the player is at,
// and reports whether there was one. Variables, spent options, the random state,
// conversations and attached parts are as they were then, so the player can choose
// differently. OnChange hears of each variable, with Restored set.
func (rt *Runtime) Rollback() (bool, error) {
	checkpoint := rt.machine.Previous()
	if checkpoint == nil {
		return rt.loadEarlier()
	}
	apply, _, err := rt.prepareParts(checkpoint.Extra)
	if err != nil || rt.machine.Previous() != checkpoint { // a part may have set a barrier
		return false, err
	}
	rt.restored(rt.rollBack(), apply)
	return true, nil
}

func (rt *Runtime) rollBack() []machine.Change {
	defer rt.markBusy()()
	return rt.machine.Rollback()
}

// Barrier forbids rolling back to anything before now. Set one when the game has
// done what it cannot undo. Loading sets one too, and so does adding a script.
func (rt *Runtime) Barrier() { rt.machine.ClearHistory() }

// SetHistoryLimit sets how many steps can be rolled back, from the next
// checkpoint on: 200 at first, and 0 for none.
func (rt *Runtime) SetHistoryLimit(steps int) {
	rt.historyLimit = min(steps, 1<<30)
	if steps <= 0 {
		rt.Barrier()
	}
}
