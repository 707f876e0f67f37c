package audio

import (
	"cmp"
	"slices"
	"time"
)

// Cut, as a fade, changes sound at once. A fade of zero means the default.
const Cut time.Duration = -1

// PlayOptions says how to play a file. The zero value, or nil, plays it at full
// volume with the mixer's fade.
type PlayOptions struct {
	// Volume, up to 1, scales this sound within its channel. Zero means 1.
	Volume float64
	// Fade is how long music or ambience takes to fade in and what it replaces to fade out.
	Fade time.Duration
	// Once plays music a single time instead of looping it.
	Once bool
	// Layer adds ambience to what is playing instead of replacing it.
	Layer bool
}

// A request is a sound with its defaults resolved. Saves hold these.
type request struct {
	Name   string  `json:"name"`
	Volume float64 `json:"volume"`
	Once   bool    `json:"once,omitempty"`
}

// A bed is music or ambience that has been asked for and not yet stopped.
type bed struct {
	request
	track *track // nil if the file is missing
}

func (o *PlayOptions) request(name string) (request, PlayOptions) {
	options := *cmp.Or(o, &PlayOptions{})
	return request{Name: name, Volume: volumeOrFull(options.Volume), Once: options.Once}, options
}

// PlayMusic cross-fades to the named music, which loops with no gap. Music
// that is already playing carries on, at the new volume.
func (m *Mixer) PlayMusic(name string, options *PlayOptions) {
	r, o := options.request(name)
	m.playMusic(r, o.Fade)
	m.Update()
}

func (m *Mixer) playMusic(r request, fade time.Duration) {
	m.music = m.change(m.currentMusic(), r, musicChannel, fade)
}

// StopMusic fades the music out.
func (m *Mixer) StopMusic(fade time.Duration) {
	m.fadeOut(m.music, fade)
	m.music = nil
}

// Music returns the name of the current music, or "" if there is none.
func (m *Mixer) Music() string {
	if b := m.currentMusic(); b != nil {
		return b.Name
	}
	return ""
}

// currentMusic forgets a jingle that is over, so that no save plays it again.
func (m *Mixer) currentMusic() *bed {
	if b := m.music; b != nil && b.Once && b.track != nil && b.track.ended.Load() {
		m.music = nil
	}
	return m.music
}

// PlayAmbience cross-fades to a looping effect, such as rain. Ambience that is
// already playing carries on, at the new volume.
func (m *Mixer) PlayAmbience(name string, options *PlayOptions) {
	r, o := options.request(name)
	m.playAmbience(r, o.Fade, o.Layer)
	m.Update()
}

func (m *Mixer) playAmbience(r request, fade time.Duration, layer bool) {
	r.Once = false
	var wanted []request
	if layer {
		for _, b := range m.ambience {
			if !m.library.same(b.Name, r.Name) {
				wanted = append(wanted, b.request)
			}
		}
	}
	m.setAmbience(append(wanted, r), fade)
}

// StopAmbience fades out the named ambience, or all of it if name is "".
func (m *Mixer) StopAmbience(name string, fade time.Duration) {
	m.ambience = slices.DeleteFunc(m.ambience, func(b *bed) bool {
		stop := name == "" || m.library.same(b.Name, name)
		if stop {
			m.fadeOut(b, fade)
		}
		return stop
	})
}

// Ambience returns the names of the current ambience, sorted.
func (m *Mixer) Ambience() []string {
	var names []string
	for _, b := range m.ambience {
		names = append(names, b.Name)
	}
	return names
}

// setAmbience makes wanted, or as many of its last as fit, the only ambience.
func (m *Mixer) setAmbience(wanted []request, fade time.Duration) {
	old := m.ambience
	m.ambience = nil
	for _, r := range wanted[max(0, len(wanted)-maxTracks):] {
		var playing *bed
		if i := slices.IndexFunc(old, func(b *bed) bool { return m.library.same(b.Name, r.Name) }); i >= 0 {
			playing = old[i]
			old = slices.Delete(old, i, i+1)
		}
		m.ambience = append(m.ambience, m.change(playing, r, effectsChannel, fade))
	}
	for _, b := range old {
		m.fadeOut(b, fade)
	}
	slices.SortFunc(m.ambience, func(a, b *bed) int { return cmp.Compare(a.Name, b.Name) })
}

// change replaces old, which may be nil, with r. A missing file still becomes
// the current bed, so that a save made without it is right once it is there.
func (m *Mixer) change(old *bed, r request, c channel, fade time.Duration) *bed {
	frames := m.frames(max(cmp.Or(fade, m.options.Fade), declick))
	playing := old != nil && old.track != nil && !old.track.ended.Load()
	if playing && old.Once == r.Once && m.library.same(old.Name, r.Name) {
		m.mu.Lock()
		defer m.mu.Unlock()
		old.track.volume.moveTo(r.Volume, frames)
		if !old.track.heard {
			old.track.volume = steady(r.Volume)
		}
		return &bed{r, old.track}
	}
	m.fadeOut(old, fade)
	path, ok := m.find(r.Name)
	if !ok {
		return &bed{request: r}
	}
	t := newTrack(c, r.Volume)
	t.isBed = true
	// A jingle keeps its first note unless a fade is asked for.
	if !r.Once || fade > 0 {
		t.fade.level = 0
		t.fade.moveTo(1, frames)
	}
	m.load(t, path, !r.Once, 1)
	m.add(t)
	return &bed{r, t}
}

func (m *Mixer) fadeOut(b *bed, fade time.Duration) {
	if b != nil {
		m.stop(b.track, cmp.Or(fade, m.options.Fade))
	}
}

// PlaySound plays an effect once. Of the options it uses Volume.
func (m *Mixer) PlaySound(name string, options *PlayOptions) {
	r, _ := options.request(name)
	m.playSound(r)
	m.Update()
}

func (m *Mixer) playSound(r request) {
	if path, ok := m.find(r.Name); ok {
		m.playFile(path, effectsChannel, r.Volume)
	}
}

// playFile plays a file once. Copies that would start together, as they do
// when the player skips, would only be louder, so the last stands for all.
func (m *Mixer) playFile(path string, c channel, volume float64) {
	m.mu.Lock()
	for _, t := range m.tracks {
		if t.path == path && t.channel == c && !t.heard && !t.isBed {
			t.volume = steady(volume)
			m.mu.Unlock()
			return
		}
	}
	m.mu.Unlock()
	t := newTrack(c, volume)
	m.load(t, path, false, 1)
	m.add(t)
}
