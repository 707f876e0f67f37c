package workbench

import (
	"io/fs"
	"sync/atomic"
	"testing/fstest"
	"time"
)

// memoryFiles is a folder whose files can be replaced while a host has it. The stage
// reads pictures from other goroutines.
type memoryFiles struct {
	current atomic.Pointer[fstest.MapFS]
	media   map[string][]byte
}

func (m *memoryFiles) replace(texts map[string]string, media map[string][]byte) {
	files, now := fstest.MapFS{}, time.Now()
	for name, data := range media {
		files[name] = &fstest.MapFile{Data: data}
	}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text), ModTime: now}
	}
	m.media = media
	m.current.Store(&files)
}

func (m *memoryFiles) Open(name string) (fs.File, error) {
	if files := m.current.Load(); files != nil {
		return files.Open(name)
	}
	return fstest.MapFS{}.Open(name)
}
