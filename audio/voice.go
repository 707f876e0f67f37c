package audio

import (
	"path"
	"slices"
	"strings"
	"time"

	"github.com/palaver/palaver/audio/internal/pcm"
)

// PlayVoice stops the current voice line and plays the recording of another,
// which is the file voice/LINEID, or voice/LANGUAGE/LINEID if there is one.
// Music and ambience duck under it, and blips are silent.
//
// It returns the recording's length. ok is false if the line has no recording,
// which is not an error, or a broken one, which is reported.
func (m *Mixer) PlayVoice(lineID string) (length time.Duration, ok bool) {
	defer m.Update()
	m.StopVoice()
	path, ok := m.findRecording(lineID)
	if !ok {
		return 0, false
	}
	file, err := pcm.Open(m.library.files, path)
	if err == nil {
		if length, err = file.Length(); err != nil {
			file.Close()
		}
	}
	if err != nil {
		m.reports.add(fileError(path, err))
		return 0, false
	}
	t := newTrack(voiceChannel, 1)
	t.path = path
	m.setFile(t, file, 1)
	m.add(t)
	return length, true
}

func (m *Mixer) findRecording(lineID string) (path string, ok bool) {
	if _, name, hasPrefix := strings.Cut(lineID, ":"); hasPrefix {
		// Windows allows no colon in a name, so line:a1 is recorded as a1.
		if path, ok := m.findRecording(name); ok {
			return path, true
		}
	}
	tag := m.language
	if tag == "" && m.binding.runtime != nil {
		tag = m.binding.runtime.Language()
	}
	for _, folder := range m.library.voices.forLanguage(tag) {
		if path, ok := m.findInLanguage(folder, lineID); ok {
			return path, true
		}
	}
	return m.findInLanguage("", lineID)
}

// findInLanguage looks in one language's folders. "" is that of the scripts.
func (m *Mixer) findInLanguage(tag, lineID string) (found string, ok bool) {
	for _, folder := range m.library.voices.listed[tag] {
		// A name also fits the end of a longer path, which may be another language's.
		if found, ok := m.findOptional(folder+"/", lineID); ok && path.Dir(found) == folder {
			return found, true
		}
	}
	return m.findOptional(path.Join(voiceFolder, tag)+"/", lineID)
}

// StopVoice stops the current voice line.
func (m *Mixer) StopVoice() { m.stopOneShots(voiceChannel, interruptFade) }

// SetPaused pauses or resumes the voice line. Music and effects play on.
func (m *Mixer) SetPaused(paused bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.paused = paused
}

// SetVoiceLanguage chooses the folder of recordings by a language tag such as
// "pt-BR", which falls back to voice/pt, to the nearest other kind of Portuguese,
// and then to voice itself. With "", the default, voices
// follow the language of the bound runtime.
func (m *Mixer) SetVoiceLanguage(tag string) { m.language = tag }

// speakingLocked reports whether the player can hear a voice line.
func (m *Mixer) speakingLocked() bool {
	return !m.paused && m.volumes[voiceChannel] > 0 && slices.ContainsFunc(m.tracks, func(t *track) bool {
		return t.channel == voiceChannel && !t.stopping
	})
}
