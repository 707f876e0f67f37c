package stage_test

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"sync"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/stage"
)

// slowFS counts how often each picture is opened, and opens none until it is let.
type slowFS struct {
	fstest.MapFS
	gate chan struct{}

	mutex  sync.Mutex
	opened map[string]int
}

func (f *slowFS) Open(name string) (fs.File, error) {
	if path.Ext(name) != "" && name != "." {
		if f.gate != nil {
			<-f.gate
		}
		f.mutex.Lock()
		f.opened[name]++
		f.mutex.Unlock()
	}
	return f.MapFS.Open(name)
}

func (th *theatre) finishPreloading() {
	for th.UpdateBy(0); th.Decoding(); th.UpdateBy(0) {
		time.Sleep(100 * time.Microsecond)
	}
}

func TestMemoryStaysBoundedOverHundredsOfBackgrounds(t *testing.T) {
	const count, each = 300, 4 * 64 * 64
	fsys, file := &slowFS{MapFS: fstest.MapFS{}, opened: map[string]int{}}, pictureFile(64, 36, red)
	var lines []string
	for i := range count {
		fsys.MapFS[fmt.Sprintf("room%d.png", i)] = file
		lines = append(lines, fmt.Sprintf("!set background room%d cut", i), fmt.Sprintf("Line %d.", i))
	}
	th := build(t, "play.vnsl", vnsl(lines...), fsys, stage.Options{CacheBytes: 5 * each})
	for i := range count {
		th.untilLine()
		th.run(tickLength)
		th.finishPreloading()
		if th.CachedBytes() > 5*each || th.Background() != fmt.Sprint("room", i) {
			t.Fatalf("%d bytes are cached in %q", th.CachedBytes(), th.scene())
		}
		th.press()
	}
	for name, times := range fsys.opened {
		if times != 1 {
			t.Errorf("%s was decoded %d times", name, times)
		}
	}
}

func TestAPictureLargerThanTheCacheIsStillShown(t *testing.T) {
	th := build(t, "play.vnsl", vnsl("!set background sea", "ann; Hello."), pictures(), stage.Options{CacheBytes: 1})
	th.next()
	th.wantPixel(5, 5, blue)
	th.wantPixel(80, 60, green)
}

func TestFramesGoOnWhileAPictureIsRead(t *testing.T) {
	fsys := &slowFS{MapFS: pictures(), gate: make(chan struct{}), opened: map[string]int{}}
	th := build(t, "play.vnsl", vnsl("!set background sea cut", "Done."), fsys, stage.Options{})
	for range 100 {
		th.tick()
	}
	if th.line() != "" || !th.Loading() {
		t.Errorf("the script went on to %q without its picture", th.line())
	}
	close(fsys.gate)
	wantAbout(t, "the cut", th.untilLine(), 0)
}

func TestWhatComesNextIsPreloaded(t *testing.T) {
	th := play(t, "Which way?", "\t? Down.", "\t\t- Action: goto Below", "Cut:", "Scene: Below", "!set background sea cut", "!show bo left sad", "ann; Here.")
	th.next()
	th.finishPreloading()
	step, _ := th.box.Step()
	step.Choose(0)
	th.tick()
	if th.line() != "Here." || th.Loading() {
		t.Errorf("one tick later the line is %q, and Loading is %v", th.line(), th.Loading())
	}
}

func TestALargeCastIsLookedUpOverSeveralTicks(t *testing.T) {
	const size = 6
	script := ""
	for i := range size {
		script += dollNamed(fmt.Sprint("doll", i))
	}
	program, err := dialogue.Compile(nil, &dialogue.Options{Sources: map[string]string{"play.vnsl": script + "Nobody is here yet.\n"}})
	if err != nil {
		t.Fatal(err)
	}
	th := openTheatre(t, program, "play", art(), stage.Options{})
	for range size {
		before := th.Described()
		th.tick()
		if got := th.Described() - before; got > 1 {
			t.Errorf("%d characters were looked up in one tick", got)
		}
	}
	if th.Described() != size {
		t.Errorf("%d of %d characters were looked up", th.Described(), size)
	}
}

func TestPreloadAction(t *testing.T) {
	th := play(t, "!preload sea", "Done.")
	th.next()
	th.finishPreloading()
	th.Do("set", "background", "sea")
	if th.Loading() {
		t.Error("the picture was not ready")
	}
}

func TestSetPicturesReadsOnlyWhatHasChanged(t *testing.T) {
	fsys := &slowFS{MapFS: pictures(), opened: map[string]int{}}
	for _, file := range fsys.MapFS {
		file.ModTime = time.Unix(1, 0)
	}
	th := build(t, "play.vnsl", vnsl("!set background sea", "bo; Hello."), fsys, stage.Options{})
	th.next()
	th.finishPreloading()
	changed := &slowFS{MapFS: maps.Clone(fsys.MapFS), opened: map[string]int{}}
	changed.MapFS["places/sea.png"] = pictureFile(160, 90, green)
	th.SetPictures(changed)
	th.run(tickLength)
	th.finishPreloading()
	if !maps.Equal(changed.opened, map[string]int{"places/sea.png": 1}) {
		t.Errorf("opened %v", changed.opened)
	}
	th.wantPixel(5, 5, green)
	th.wantPixel(80, 60, yellow)
}
