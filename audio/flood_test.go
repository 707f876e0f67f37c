package audio_test

import (
	"io/fs"
	"path"
	"sync/atomic"
	"testing"
	"testing/fstest"
	"testing/synctest"

	"github.com/palaver/palaver/audio"
)

// gatedFS counts the sounds that are opened, and opens none until it is let.
type gatedFS struct {
	fstest.MapFS
	gate   chan struct{}
	opened atomic.Int32
}

func (f *gatedFS) Open(name string) (fs.File, error) {
	if path.Ext(name) == ".wav" {
		f.opened.Add(1)
		<-f.gate
	}
	return f.MapFS.Open(name)
}

func TestSoundsThatAreReplacedUnheardAreNotOpened(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		files := &gatedFS{MapFS: sounds(), gate: make(chan struct{})}
		r := &rig{Mixer: audio.New(nil, files, nil), t: t}
		defer r.Close()
		for range 1000 {
			r.PlayMusic("cave", nil)
			r.PlayMusic("town", &audio.PlayOptions{Fade: audio.Cut})
		}
		synctest.Wait()
		close(files.gate)
		r.record(100 * ms)
		r.expect("at last", gains{townHz: 1})
		synctest.Wait()
		if files.opened.Load() > 20 {
			t.Errorf("%d files were opened", files.opened.Load())
		}
	})
}
