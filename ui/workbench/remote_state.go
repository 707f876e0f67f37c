package workbench

// remoteUpdate is what is sent to the page after a tick in which something has changed.
type remoteUpdate struct {
	remoteState
	Variables []remoteVariable `json:"variables"`
	// Events are those since the last update.
	Events []remoteEvent `json:"events"`
	Themes []string      `json:"themes"`
}

// remoteState is the part of an update that is cheap to compare in every tick.
type remoteState struct {
	// Phase is "empty", "playing" or "ended".
	Phase string `json:"phase"`
	// Shown is the line or menu on show, with its words as the message.
	Shown       remotePlace `json:"shown,omitzero"`
	LoadFailure remotePlace `json:"loadFailure,omitzero"`
	PlayFailure remotePlace `json:"playFailure,omitzero"`
	Check       string      `json:"check,omitempty"`
	CanGoBack   bool        `json:"canGoBack"`
	Theme       string      `json:"theme"`
}

type remotePlace struct {
	File    string `json:"file"`
	Line    int    `json:"line"`
	Message string `json:"message"`
}

type remoteVariable struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

type remoteEvent struct {
	Kind string `json:"kind"`
	Text string `json:"text"`
}

// faultOf returns the first of the faults in an error, which may be nil.
func faultOf(err error) remotePlace {
	if err == nil {
		return remotePlace{}
	}
	first := split(err, playProblem)[0]
	return remotePlace{first.File, first.Line, first.Message}
}

func (r *remote) state() remoteState {
	s := remoteState{Phase: "empty", LoadFailure: faultOf(r.loadFailure), PlayFailure: faultOf(r.playFailure), Theme: r.theme.name()}
	if r.host == nil {
		return s
	}
	s.Phase, s.CanGoBack = "ended", r.host.Runtime().CanRollback()
	if isNovel(r.host) || r.host.Box().Active() { // a novel has its title screen for an end
		s.Phase = "playing"
	}
	if len(r.checks) > 0 {
		s.Check = r.checks[0].Check
	}
	if talk := r.host.Box().Conversation(); talk != nil {
		if steps := talk.Waiting(); len(steps) > 0 {
			s.Shown = faultOf(steps[0].Errorf("%s", spoken(steps[0])))
		}
	}
	return s
}

// takeUpdate reports false if the page is up to date.
func (r *remote) takeUpdate() (remoteUpdate, bool) {
	state := r.state()
	if !r.stale && state == r.sent && len(r.journal.entries) == 0 {
		return remoteUpdate{}, false
	}
	update := remoteUpdate{state, []remoteVariable{}, []remoteEvent{}, r.theme.choices()}
	if r.host != nil {
		for name, value := range r.host.Runtime().Variables() {
			update.Variables = append(update.Variables, remoteVariable{name, literal(value)})
		}
	}
	for _, e := range r.journal.entries {
		update.Events = append(update.Events, remoteEvent{e.kind.name, e.text})
	}
	r.stale, r.sent, r.journal.entries = false, state, nil
	return update, true
}
