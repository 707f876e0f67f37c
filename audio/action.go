package audio

import (
	"strings"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
)

// command is an action that a script has sent.
type command struct {
	*action.Call
	event dialogue.Event
}

// handlers carries out the actions that package action declares for the mixer.
var handlers = map[string]func(*Mixer, command){
	"changeMusic": (*Mixer).musicAction,
	"set music":   (*Mixer).musicAction,
	"set audio":   (*Mixer).audioAction,
	"playSound":   (*Mixer).soundAction,
}

// perform reports each mistake, and plays the sound all the same if it has a name.
func (m *Mixer) perform(a *action.Action, e dialogue.Event) {
	defer m.Update()
	call := action.Parse(a, e.Name, e.Args, e.Named.Items(), nil)
	for _, mistake := range call.Mistakes {
		m.reports.add(e.Errorf("%s: %w", a.Name, mistake))
	}
	if call.OK {
		handlers[a.Name](m, command{call, e})
	}
}

func (c command) isNone() bool { return strings.EqualFold(c.Text("sound"), "none") }

// fade returns zero, the mixer's default, if the script gives none.
func (c command) fade() time.Duration {
	fade := c.Duration("fade", 0)
	if fade == 0 && c.Has("fade") {
		return Cut
	}
	return fade
}

func (m *Mixer) musicAction(c command) {
	if c.isNone() {
		m.StopMusic(c.fade())
		return
	}
	r := m.requestOf(c)
	r.Once = !c.Flag("loop", true)
	if c.Flag("autoplay", true) {
		m.playMusic(r, c.fade())
	}
}

func (m *Mixer) audioAction(c command) {
	if c.isNone() {
		m.StopAmbience("", c.fade())
		m.stopOneShots(effectsChannel, max(c.fade(), interruptFade))
		return
	}
	r := m.requestOf(c)
	switch {
	case !c.Flag("autoplay", true):
	case c.Flag("loop", false):
		m.playAmbience(r, c.fade(), c.Flag("layer", false))
	default:
		m.playSound(r)
	}
}

func (m *Mixer) soundAction(c command) { m.playSound(m.requestOf(c)) }

// requestOf resolves an action's sound, and blames the script if it is missing.
func (m *Mixer) requestOf(c command) request {
	if _, err := m.library.find(c.Text("sound")); err != nil {
		m.reports.addAbout(err, c.event.Errorf("%s: %w", c.Action.Name, err))
	}
	return request{Name: c.Text("sound"), Volume: c.Number("volume", 1)}
}
