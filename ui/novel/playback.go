package novel

import (
	"errors"
	"fmt"
	"io/fs"
	"log"
	"slices"
	"strings"
	"time"

	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/shell"
	"github.com/palaver/palaver/ui/stage"
)

// playback is the story: its files, what plays it, its saves, and the player's
// settings. It reads no device and has no screens.
type playback struct {
	files   fs.FS
	options Options
	folder  *folder
	pointer pointerKind
	display display

	rt        *dialogue.Runtime
	box       *ui.Box
	stage     *stage.Stage
	mixer     *audio.Mixer
	saveStore *saveStore

	state      storyState
	broken     bool // no scripts have compiled yet
	progress   progress
	player     playerState
	warned     map[string]bool
	ownsWindow bool
}

// display is what playback tells of its changes.
type display interface {
	// post shows a few words for a while.
	post(words string, fault bool)
	// rebuild follows a change to what the screens say, and dropLook one to their style.
	rebuild()
	dropLook()
}

type storyState uint8

const (
	atTitle storyState = iota
	storyRunning
	storyCovered // the box is paused for a screen
)

// newPlayback compiles the scripts, and returns their mistakes too. The folder and the
// store are still to be opened.
func newPlayback(files fs.FS, options *Options, d display) (*playback, error) {
	pb := &playback{files: files, display: d, warned: map[string]bool{}}
	if options != nil {
		pb.options = *options
	}
	if pb.options.Theme != nil {
		pb.options.Theme = new(*pb.options.Theme)
	}
	if pb.options.Input == nil {
		pb.options.Input = ui.NewDevices()
	}
	program, mistakes := pb.compile()
	pb.rt, pb.broken = dialogue.New(program), mistakes != nil
	pb.box = ui.NewBox(pb.rt)
	pb.box.EnableRollback(true)
	pb.stage = stage.New(pb.box, files, &stage.Options{Keep: true, OnError: pb.warn, OnIllustration: func(name string) { pb.unlock(novelfile.SeenPrefix, name) }})
	pb.listen()
	return pb, mistakes
}

func (pb *playback) compile() (*dialogue.Program, error) {
	return dialogue.Compile(pb.files, &dialogue.Options{RichText: pb.options.RichText})
}

func (pb *playback) listen() {
	pb.box.OnLine(func(ui.Shown) {
		pb.unlockScene() // skipping can pass several lines in a tick
		pb.progress.unsaved, pb.progress.autosaveWanted = true, pb.progress.autosaveWanted || pb.progress.sinceAutosave == autosaveEvery
	})
	pb.rt.OnAny(func(dialogue.Event) { pb.progress.unsaved = true })
	pb.rt.OnRestore(func() { pb.progress.unsaved = pb.playing() })
	pb.box.OnMenu(func(dialogue.Step) { pb.progress.autosaveWanted = true })
	if pb.options.OnAnnounce != nil {
		pb.box.OnAnnounce(pb.options.OnAnnounce)
	}
	pb.rt.OnUnhandled(func(e dialogue.Event) {
		name := e.Name
		if slices.ContainsFunc(action.BuiltIn(), func(a *action.Action) bool { return strings.HasPrefix(a.Name, name+" ") }) {
			name += " " + e.Arg(0).String()
		}
		if a := action.Find(name, ""); a == nil || a.Handler != action.Nobody {
			pb.warn(e.Errorf("nothing carries out the action %q: check its spelling, or give the runtime a handler with On", name))
		}
	})
}

// useFolder takes a newly read folder into use.
func (pb *playback) useFolder(f *folder) {
	before := pb.folder
	pb.folder = f
	pb.declarePersistent(f)
	for _, fault := range f.faults {
		pb.warn(fault)
	}
	if before != nil && before.logo != nil {
		before.logo.Deallocate()
	}
	if before == nil || before.design() != f.design() {
		pb.stage.SetDesign(f.design())
	}
	pb.applyTheme()
	if before == nil || !slices.Equal(before.sounds, f.sounds) {
		pb.mixer = shell.ReplaceMixer(pb.box, pb.mixer, pb.files, pb.options.Silent, pb.warn)
	}
}

func (pb *playback) playing() bool { return pb.state != atTitle }

func (pb *playback) start(script, entry string) error {
	if script == "" {
		script = pb.folder.firstScript(pb.rt.Program())
	}
	if err := shell.ResetFor(pb.rt, script, entry); err != nil {
		return err
	}
	pb.rt.Seed(uint64(time.Now().UnixNano()))
	if err := pb.box.StartAt(script, entry); err != nil {
		return err
	}
	pb.enter()
	return nil
}

// enter notes that a story has been started or loaded.
func (pb *playback) enter() {
	pb.cover(false)
	pb.state, pb.progress.unsaved, pb.progress.sinceAutosave, pb.progress.autosaveWanted = storyRunning, false, 0, false
	pb.box.SetAuto(false)
}

// leave ends the story, with its place in the autosave, and sets the title screen's scene.
func (pb *playback) leave() {
	pb.autosave()
	pb.cover(false)
	pb.state, pb.progress.unsaved = atTitle, false
	pb.warn(pb.rt.Reset())
	pb.box.SetAuto(false)
	pb.setTitleScene()
	pb.saveStore.scan()
}

// cover stops the story under a screen. A pause of the program's own is left alone.
func (pb *playback) cover(covered bool) {
	state := storyRunning
	if covered {
		state = storyCovered
	}
	if pb.playing() && state != pb.state {
		pb.state = state
		pb.box.SetPaused(covered)
	}
}

func (pb *playback) setTitleScene() {
	if pb.folder.titlePicture {
		pb.warn(pb.stage.Do("set", "background", titleAsset, "cut", "focus=68%")) // the words take the left
	}
	if pb.folder.hasMusic {
		pb.mixer.PlayMusic(titleAsset, nil)
	}
}

// warn reports, once, a fault that play goes on past and that only the author can mend.
// It takes nil for none.
func (pb *playback) warn(err error) { pb.report(err) }

// alert is warn for a fault of the store, which the player must know of too.
func (pb *playback) alert(err error) {
	if pb.report(err) {
		headline, _, _ := strings.Cut(err.Error(), "\n")
		pb.display.post(headline, true)
	}
}

func (pb *playback) report(err error) (logged bool) {
	const mostRemembered = 1000
	if err == nil || pb.warned[err.Error()] || len(pb.warned) >= mostRemembered {
		return false
	}
	pb.warned[err.Error()] = true
	if pb.options.OnError != nil {
		pb.options.OnError(err)
		return false
	}
	log.Print(err)
	return true
}

// writeWhatIsDue writes the autosave, the settings and the persistent variables, when each is due.
func (pb *playback) writeWhatIsDue(elapsed time.Duration, inStory bool) {
	if inStory {
		pb.progress.sinceAutosave = min(pb.progress.sinceAutosave+elapsed, autosaveEvery)
		pb.autosaveIfDue()
	} else {
		pb.progress.thumbnail.discard()
	}
	if pb.player.settingsDue > 0 {
		pb.player.settingsDue -= elapsed
		if pb.player.settingsDue <= 0 {
			pb.savePreferences()
		}
	}
	pb.savePersistent()
	for _, err := range pb.saveStore.poll() {
		pb.alert(err)
	}
}

func (pb *playback) close() error {
	pb.progress.thumbnail.stop() // the engine may have stopped
	pb.autosave()
	pb.state = atTitle
	pb.savePreferences()
	pb.savePersistent()
	pb.mixer.Close()
	pb.stage.Close()
	pb.box.Close()
	if err := errors.Join(pb.saveStore.finish()...); err != nil {
		return fmt.Errorf("novel: %w", err)
	}
	return nil
}
