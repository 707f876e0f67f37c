package ui

// modes is what the player and the game have switched on.
type modes struct {
	state    boxState
	paused   bool
	auto     bool
	skip     skipMode
	rollback rollbackMode
}

// boxState is what the box has the player doing.
type boxState uint8

const (
	stateClosed boxState = iota // the game has the input
	stateOpen
	stateHidden
	stateBacklog
	stateBacklogHidden
)

func (s boxState) active() bool { return s != stateClosed }

func (s boxState) hidden() bool { return s == stateHidden || s == stateBacklogHidden }

func (s boxState) inBacklog() bool { return s == stateBacklog || s == stateBacklogHidden }

// withHidden returns the state that hiding the box, or bringing it back, leads to.
func (s boxState) withHidden(hidden bool) boxState {
	switch {
	case s == stateClosed:
		return s
	case s.inBacklog() && hidden:
		return stateBacklogHidden
	case s.inBacklog():
		return stateBacklog
	case hidden:
		return stateHidden
	}
	return stateOpen
}

// skipMode is the set of reasons for skipping.
type skipMode uint8

const (
	skipSwitchedOn skipMode = 1 << iota
	skipHeld                // fast forward is down
)

func (m *modes) skipping() bool { return m.skip != 0 }

func (m *modes) setSkip(reason skipMode, on bool) {
	m.skip &^= reason
	if on {
		m.skip |= reason
	}
}

type rollbackMode uint8

const (
	rollbackOff rollbackMode = iota
	rollbackOn
	makingCheckpoint // so the backlog is saved by its length alone
)

func (pb *playback) rollBack() (bool, error) {
	ok, err := pb.rt.Rollback()
	pb.auto = pb.auto && !ok
	return ok, err
}

func (pb *playback) checkpoint(t *turn) {
	t.phase, pb.rollback = turnCheckpointed, makingCheckpoint
	defer func() { pb.rollback = min(pb.rollback, rollbackOn) }()
	pb.fail(t.step.Checkpoint())
}
