package workbench

import (
	"cmp"
	"slices"
)

// remoteNews is what the page hears after a tick in which something has changed.
type remoteNews struct {
	remoteState
	Variables []remoteVariable `json:"variables"`
	// Events are those since the last news.
	Events []remoteEvent `json:"events"`
	Themes []string      `json:"themes"`
}

// remoteState is the part of the news that is cheap to compare in every tick.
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
	s := remoteState{Phase: "empty", LoadFailure: faultOf(r.loadFailure), PlayFailure: faultOf(r.playFailure), Theme: r.theme}
	if r.host == nil {
		return s
	}
	s.Phase, s.CanGoBack = "ended", r.host.Runtime().CanRollback()
	if r.novel || r.host.Box().Active() { // a novel has its title screen for an end
		s.Phase = "playing"
	}
	s.Theme = cmp.Or(r.theme, r.themeChoices()[0])
	if r.novel {
		s.Theme = cmp.Or(r.theme, "novel")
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

func (r *remote) themeChoices() []string {
	if r.hasThemeFile() {
		return slices.Concat([]string{themeFile}, themeNames)
	}
	return themeNames
}

// news reports false if the page is up to date.
func (r *remote) news() (remoteNews, bool) {
	state := r.state()
	if !r.stale && state == r.told && len(r.journal.entries) == 0 {
		return remoteNews{}, false
	}
	news := remoteNews{state, []remoteVariable{}, []remoteEvent{}, r.themeChoices()}
	if r.host != nil {
		for name, value := range r.host.Runtime().Variables() {
			news.Variables = append(news.Variables, remoteVariable{name, literal(value)})
		}
	}
	for _, e := range r.journal.entries {
		news.Events = append(news.Events, remoteEvent{e.kind.name, e.text})
	}
	r.stale, r.told, r.journal.entries = false, state, nil
	return news, true
}
