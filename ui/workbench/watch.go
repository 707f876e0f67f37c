package workbench

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/palaver/palaver/assets"
)

const pollInterval = 150 * time.Millisecond

var mediaExtensions = slices.Concat(assets.Picture.Extensions, assets.Sound.Extensions, assets.Font.Extensions, []string{".csv", ".tsv", ".po", ".json"})

func hasExtension(path string, extensions []string) bool {
	return slices.Contains(extensions, strings.ToLower(filepath.Ext(path)))
}

// stamp changes when a file does.
type stamp struct{ size, modified int64 }

// watcher polls a project's files, off the game's goroutine.
type watcher struct {
	project project
	changes chan []string // the paths that were written, added or removed

	mu       sync.Mutex
	followed map[string]bool  // what the scripts include or link to, wherever it lies
	known    map[string]stamp // as last reported
}

// watch starts a watcher, which lasts as long as the program.
func watch(p project) *watcher {
	w := &watcher{project: p, changes: make(chan []string), followed: map[string]bool{}}
	w.known = w.scan()
	go w.run()
	return w
}

// follow watches one more file, from the state that it is in now.
func (w *watcher) follow(path string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if _, known := w.known[path]; !known && !w.followed[path] {
		note(w.known, path)
	}
	w.followed[path] = true
}

func (w *watcher) run() {
	var before map[string]stamp
	for {
		time.Sleep(pollInterval)
		w.mu.Lock()
		now := w.scan()
		var changed []string
		// An editor may empty or remove a file as it saves, so wait until all is still.
		if maps.Equal(now, before) {
			changed, w.known = differences(w.known, now), maps.Clone(now)
		}
		w.mu.Unlock()
		before = now
		if len(changed) > 0 {
			w.changes <- changed
		}
	}
}

func (w *watcher) scan() map[string]stamp {
	stamps := map[string]stamp{}
	for path := range w.followed {
		note(stamps, path)
	}
	if w.project.isFolder() {
		noteAll(stamps, w.project.path, os.DirFS(w.project.path), scriptExtensions)
	}
	folder, files := w.project.media()
	noteAll(stamps, folder, files, mediaExtensions)
	return stamps
}

func note(stamps map[string]stamp, path string) {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		stamps[path] = stamp{} // its own time changes with every swap file
	} else if err == nil {
		stamps[path] = stamp{info.Size(), info.ModTime().UnixNano()}
	}
}

func noteAll(stamps map[string]stamp, folder string, files fs.FS, extensions []string) {
	// What cannot be listed is for the loaders to report.
	_ = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case name != "." && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules"):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case hasExtension(name, extensions):
			note(stamps, filepath.Join(folder, name))
		}
		return nil
	})
}

func differences(before, after map[string]stamp) []string {
	var paths []string
	for path, is := range after {
		if was, ok := before[path]; !ok || was != is {
			paths = append(paths, path)
		}
	}
	for path := range before {
		if _, ok := after[path]; !ok {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}
