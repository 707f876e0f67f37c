package audio

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
)

// restoreFade is short, so that the sound keeps up with a player rolling back.
const restoreFade = 400 * time.Millisecond

const stateVersion = 1

// state is what a save holds. It leaves out how far each sound has played, so
// that it changes only when the story does.
type state struct {
	Version  int       `json:"version"`
	Music    request   `json:"music,omitzero"`
	Ambience []request `json:"ambience,omitempty"`
}

// savedPart is the mixer as a dialogue.Part.
type savedPart struct {
	mixer   *Mixer
	last    state
	encoded json.RawMessage // of last
}

// SaveState is called at every line, and usually finds that nothing has changed.
func (p *savedPart) SaveState() (json.RawMessage, error) {
	var music request
	if b := p.mixer.currentMusic(); b != nil {
		music = b.request
	}
	ambience := p.mixer.ambience
	if p.encoded != nil && music == p.last.Music &&
		slices.EqualFunc(ambience, p.last.Ambience, func(b *bed, r request) bool { return b.request == r }) {
		return p.encoded, nil
	}
	p.last = state{Version: stateVersion, Music: music}
	for _, b := range ambience {
		p.last.Ambience = append(p.last.Ambience, b.request)
	}
	var err error
	p.encoded, err = json.Marshal(p.last)
	return p.encoded, err
}

func (p *savedPart) LoadState(data json.RawMessage) (apply func(), err error) {
	var s state
	if data != nil {
		err := json.Unmarshal(data, &s)
		if s.Version > stateVersion { // whatever else failed to fit
			return nil, fmt.Errorf("%w: the sound's state has format %d", dialogue.ErrNewerSave, s.Version)
		}
		if err != nil {
			return nil, err
		}
	}
	for _, r := range append(slices.Clip(s.Ambience), s.Music) {
		if r.Volume != clampVolume(r.Volume) {
			return nil, errors.New("a volume is not between 0 and 1")
		}
	}
	return func() { p.mixer.restore(s) }, nil
}

// restore leaves alone whatever is already playing as it should. Faults wait
// for a later call, since the game's handler must not see a half-loaded game.
func (m *Mixer) restore(s state) {
	m.StopVoice()
	m.stopOneShots(effectsChannel, interruptFade)
	fade := min(m.options.Fade, restoreFade)
	if s.Music.Name == "" {
		m.StopMusic(fade)
	} else {
		m.playMusic(s.Music, fade)
	}
	m.setAmbience(s.Ambience, fade)
}
