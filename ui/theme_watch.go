package ui

import (
	"embed"
	"fmt"
	"hash/crc32"
	"io/fs"
	"log"
	"slices"
	"time"
)

// WatchTheme changes a box's theme by a file, as [LoadTheme] does, and again
// within a second of each edit to that file, its pictures or its fonts. [Box.SetTheme]
// ends the watch.
//
// The result is the error of the first reading. A mistake in a later edit goes to
// onError, or to the log if that is nil. After either, the box keeps its look until
// the file is mended.
func WatchTheme(b *Box, files fs.FS, name string, onError func(error)) error {
	if onError == nil {
		onError = func(err error) { log.Print(err) }
	}
	v := b.view
	if v.themeWatch.poll == nil {
		v.themeWatch.base = new(v.theme)
	}
	w := &themeWatcher{view: v, files: files, name: name, onError: onError}
	v.themeWatch.poll = w.poll
	return w.load()
}

// themeWatch is what a box knows of [WatchTheme]. It holds a function, so that a
// game that watches nothing links no reader of theme files.
type themeWatch struct {
	base *Theme // the theme that the file changes
	poll func(elapsed time.Duration)
}

// themeWatcher polls a theme's files.
type themeWatcher struct {
	view    *view
	files   fs.FS
	name    string
	onError func(error)

	used         []string
	loaded, seen uint32 // fingerprints of the files
	sincePoll    time.Duration
}

func (w *themeWatcher) load() error {
	r := themeReader{files: w.files}
	theme, err := r.read(w.name, *w.view.themeWatch.base)
	if err == nil {
		w.view.theme, w.view.stale = theme, true
	}
	w.used = r.used
	w.loaded = w.fingerprint(r.file.data)
	return err
}

func (w *themeWatcher) poll(elapsed time.Duration) {
	const interval = 250 * time.Millisecond
	w.sincePoll += elapsed
	if _, constant := w.files.(embed.FS); constant || w.sincePoll < interval {
		return
	}
	before := w.seen
	file, _ := readJSON(w.files, w.name) // load reports what cannot be read
	w.seen, w.sincePoll = w.fingerprint(file.data), 0
	// An editor may empty or remove a file as it saves, so wait until all is still.
	if w.seen == w.loaded || w.seen != before {
		return
	}
	if err := w.load(); err != nil {
		w.onError(err)
	}
}

func (w *themeWatcher) fingerprint(text []byte) uint32 {
	state := slices.Clip(text)
	for _, name := range w.used {
		if info, err := fs.Stat(w.files, name); err == nil {
			state = fmt.Append(state, name, info.Size(), info.ModTime().UnixNano())
		}
	}
	return crc32.ChecksumIEEE(state)
}
