package audio

import (
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/palaver/palaver/assets"
)

// maxLookups bounds the answers that a library remembers.
const maxLookups = 512

// A library finds sound files by name. Cues and blips ask many times a second,
// so it remembers its answers.
type library struct {
	files   fs.FS
	finder  *assets.Finder
	lookups map[string]lookup
	voices  voiceFolders
}

type lookup struct {
	path string
	err  error
}

func newLibrary(files fs.FS) library {
	l := library{files: files, finder: assets.NewFinder(files), lookups: map[string]lookup{}}
	// The first lookup lists the files: better now than in the middle of a frame.
	l.voices = newVoiceFolders(files, l.finder)
	return l
}

func (l *library) find(name string) (path string, err error) {
	found, ok := l.lookups[name]
	if !ok {
		if len(l.lookups) >= maxLookups {
			clear(l.lookups)
		}
		found.path, found.err = l.finder.Find(assets.Sound, name)
		l.lookups[name] = found
	}
	return found.path, found.err
}

// same reports whether two names, such as "storm" and "Storm.ogg", mean one sound.
func (l *library) same(a, b string) bool {
	pathA, errA := l.find(a)
	pathB, errB := l.find(b)
	return a == b || errA == nil && errB == nil && pathA == pathB
}

// find returns the path of a sound that has been asked for, or reports why not.
func (m *Mixer) find(name string) (path string, ok bool) {
	path, err := m.library.find(name)
	if err != nil {
		m.reports.addAbout(err, fmt.Errorf("audio: %w", err))
	}
	return path, err == nil
}

// findOptional is find for a file in a folder that need not have it.
func (m *Mixer) findOptional(folder, name string) (path string, ok bool) {
	if name == "." || !fs.ValidPath(strings.ReplaceAll(name, `\`, "/")) {
		return "", false
	}
	name = folder + name
	if _, err := m.library.find(name); errors.Is(err, fs.ErrNotExist) {
		return "", false
	}
	return m.find(name)
}
