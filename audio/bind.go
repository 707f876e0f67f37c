package audio

import "github.com/palaver/palaver/dialogue"

// binding is a mixer's connection to a runtime.
type binding struct {
	runtime *dialogue.Runtime
	undo    []func()
}

// Bind lets a runtime's scripts control the sound, and makes music and ambience
// travel with its saves and rollback, as the part "audio". A box's SetSound
// calls it. A mixer has one runtime at a time: binding another, or nil, lets go
// of the last.
//
// These are the actions. A game's own handler for one replaces it.
//
//	changeMusic NAME|none   options: autoplay, loop, fade, volume
//	set music NAME|none     the same
//	set audio NAME|none     options: autoplay, loop, layer, fade, volume
//	playSound NAME          options: volume
func (m *Mixer) Bind(rt *dialogue.Runtime) {
	if rt == m.binding.runtime {
		return
	}
	for _, undo := range m.binding.undo {
		undo()
	}
	m.binding = binding{runtime: rt}
	if rt == nil {
		return
	}
	m.binding.undo = append(m.binding.undo, rt.Attach("audio", &savedPart{mixer: m}))
	musicOptions := []string{"autoplay", "loop", "fade", "volume"}
	for _, kind := range []struct {
		name    string
		options []string
		run     func(*action)
	}{
		{"changeMusic", musicOptions, m.musicAction},
		{"set music", musicOptions, m.musicAction},
		{"set audio", []string{"autoplay", "loop", "layer", "fade", "volume"}, m.audioAction},
		{"playSound", []string{"volume"}, m.soundAction},
	} {
		m.binding.undo = append(m.binding.undo, rt.OnDefault(kind.name, func(e dialogue.Event) {
			defer m.Update()
			if a := (&action{event: e, title: kind.name, reports: &m.reports}); a.parse(kind.options) {
				kind.run(a)
			}
		}))
	}
}

func (m *Mixer) musicAction(a *action) {
	if a.isNone() {
		m.StopMusic(a.fade())
		return
	}
	r := m.requestOf(a)
	r.Once = !a.flag("loop", true)
	if a.flag("autoplay", true) {
		m.playMusic(r, a.fade())
	}
}

func (m *Mixer) audioAction(a *action) {
	if a.isNone() {
		m.StopAmbience("", a.fade())
		m.stopPassing(effectsChannel, max(a.fade(), interruptFade))
		return
	}
	r := m.requestOf(a)
	switch {
	case !a.flag("autoplay", true):
	case a.flag("loop", false):
		m.playAmbience(r, a.fade(), a.flag("layer", false))
	default:
		m.playSound(r)
	}
}

func (m *Mixer) soundAction(a *action) { m.playSound(m.requestOf(a)) }

// requestOf resolves an action's sound, and blames the script if it is missing.
func (m *Mixer) requestOf(a *action) request {
	if _, err := m.library.find(a.name); err != nil {
		m.reports.addAbout(err, a.event.Errorf("%s: %w", a.title, err))
	}
	return request{Name: a.name, Volume: a.volume()}
}
