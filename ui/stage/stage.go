package stage

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"log"
	"slices"
	"time"

	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/pace"
)

// Options adjusts a [Stage]. The zero value works.
type Options struct {
	// OnError hears of each missing or broken picture and each misused action,
	// once, on the game's goroutine. A missing picture's error matches
	// [fs.ErrNotExist]. The default logs.
	OnError func(error)
	// Keep leaves the scene standing when the player's conversation ends.
	// Otherwise it fades away, to show the game again.
	Keep bool
	// Height is that of the screen that the characters were drawn for. Zero means,
	// for each picture, the least of 720, 1080, 1440 and 2160 that holds it, or the
	// ScreenHeight of a PixelArt theme.
	Height int
	// CacheBytes bounds the decoded pictures: 128 MiB if zero. Each takes four bytes
	// a pixel, with its sides rounded up to powers of two. Those on show are kept
	// even if they take more.
	CacheBytes int
	// Limits bounds each picture.
	Limits picture.Limits
}

// Stage is the scene of a box's conversations. Make one with [New].
type Stage struct {
	box     *ui.Box
	rt      *dialogue.Runtime
	options Options
	undo    []func()

	scene        scene
	view         view
	cast         cast
	pictureCache *pictureCache
	stale        bool     // the view's targets must be worked out again
	moved        bool     // the script has gone on since ahead was made
	boxMood      string   // as last seen
	asked        []string // by the preload action, newest first
	ahead        []string // pictures that the script may soon want

	holds      []*hold
	resumed    []savedWait
	controls   ui.Controls
	wasStopped bool
	wasEngaged bool

	clock    pace.Clock
	screen   image.Rectangle
	labels   labels
	reported map[string]bool
}

// New returns an empty stage for a box's conversations, with the pictures of
// fsys. It follows the box's pause, skip, input and settings, and attaches itself
// to the runtime as the part "stage", in place of any stage before. Both fsys and options may be nil.
func New(box *ui.Box, fsys fs.FS, options *Options) *Stage {
	s := &Stage{box: box, rt: box.Runtime(), screen: image.Rect(0, 0, 1280, 720)}
	if options != nil {
		s.options = *options
	}
	if s.options.CacheBytes <= 0 {
		s.options.CacheBytes = 128 << 20
	}
	s.SetPictures(fsys)
	if before, isStage := s.rt.Attached("stage").(part); isStage {
		before.detach()
	}
	s.undo = []func(){s.rt.Attach("stage", part{s}), box.OnLine(s.onLine)}
	for _, a := range action.BuiltIn() {
		if a.Handler != action.Stage {
			continue
		}
		s.undo = append(s.undo, s.rt.OnDefault(a.Name, func(e dialogue.Event) {
			if err := s.perform(a, e); err != nil {
				s.report(err, e.Errorf("%s: %w", a.Name, err))
			}
		}))
	}
	return s
}

// SetPictures replaces the stage's files, or reads the same ones afresh after
// they have changed. The scene stays, and faults are reported anew.
func (s *Stage) SetPictures(fsys fs.FS) {
	before := s.pictureCache
	s.pictureCache = newPictureCache(fsys, s.options.CacheBytes, s.options.Limits)
	if before != nil {
		s.pictureCache.inherit(before)
	}
	s.reported, s.stale, s.moved = map[string]bool{}, true, true
}

// Close lets the scripts go on without the stage, takes it out of the runtime's
// saves and frees its pictures. A stage that lasts as long as the game needs no closing.
func (s *Stage) Close() {
	s.detach()
	s.scene, s.view, s.asked, s.ahead = scene{}, view{}, nil, nil
	s.SetPictures(nil)
}

// detach leaves the scripts to go on without the stage.
func (s *Stage) detach() {
	for _, undo := range s.undo {
		undo()
	}
	for _, h := range s.holds {
		h.release()
	}
	s.undo, s.holds = nil, nil
}

// Do carries out a built-in action for the game, given word by word, as in
// Do("show", "smith", "angry", "left"). No handler hears of it, and no
// conversation waits for it.
func (s *Stage) Do(words ...string) error {
	if len(words) == 0 {
		return errors.New("stage: Do needs an action")
	}
	e := dialogue.Event{Name: words[0]}
	for _, word := range words[1:] {
		e.Args = append(e.Args, dialogue.String(word))
	}
	a := findAction(e)
	if a == nil {
		return fmt.Errorf("stage: there is no action %q", words)
	}
	if err := s.perform(a, e); err != nil {
		return fmt.Errorf("stage: %s: %w", a.Name, err)
	}
	return nil
}

// Update plays one tick. Call it from the game's Update, after the box's.
func (s *Stage) Update() { s.UpdateBy(s.clock.Tick()) }

// UpdateBy is [Stage.Update] for a game or test that keeps its own time.
func (s *Stage) UpdateBy(elapsed time.Duration) {
	elapsed = max(0, min(elapsed, forever))
	engaged := s.box.Conversation() != nil
	if s.wasEngaged && !engaged {
		s.scene.Speaker, s.scene.LineMood, s.stale = "", "", true
		if !s.options.Keep {
			s.scene, s.view.next = scene{}, transition{dissolve, dissolveTime}
		}
	}
	s.wasEngaged = engaged
	s.followLine()
	s.refresh()
	if s.moved {
		s.lookAhead()
	}
	s.pictureCache.update(s.view.appendPictures, s.asked, s.ahead, func(err error) { s.report(err, err) })

	hurried := s.playerSkips(elapsed)
	switch {
	case s.box.Paused():
		elapsed = 0
	case hurried:
		elapsed = forever
	}
	s.view.animate(elapsed, s.pictureCache)
	s.runHolds(elapsed, hurried)
}

// Loading reports whether a picture that the scene needs is still being decoded.
// What it replaces stays on show meanwhile.
func (s *Stage) Loading() bool {
	s.refresh()
	return !s.view.ready(s.pictureCache)
}

// Background returns the background's name as the script wrote it, or "".
func (s *Stage) Background() string { return s.scene.Background }

// Actor is a character on the stage.
type Actor struct {
	// Name is as in [dialogue.Line.Character]. Mood is "" for the usual one.
	Name, Mood string
	// Picture is the name that the picture is looked for by.
	Picture string
	// X is where the character stands or is heading, from 0 at the left to 1.
	X float64
	// Dimmed says that another character is speaking.
	Dimmed bool
}

// Actors returns the characters on the stage, in the order in which they entered.
func (s *Stage) Actors() []Actor {
	s.refresh()
	return slices.Clone(s.view.actors)
}

// refresh tells the view what to aim for, if the scene or the cast has changed.
func (s *Stage) refresh() {
	if !s.stale && s.cast.program == s.rt.Program() {
		return
	}
	s.stale = false
	places := arrange(s.scene.Actors)
	someoneSpeaks := s.scene.find(s.scene.Speaker) >= 0
	s.cast.follow(s.rt.Program())
	actors := make([]Actor, len(s.scene.Actors))
	sizes := make([]float64, len(actors))
	for i, a := range s.scene.Actors {
		c, mood, speaks := s.character(a.Name), s.scene.Moods[a.Name], a.Name == s.scene.Speaker
		if speaks && s.scene.LineMood != "" {
			mood = s.scene.LineMood
		}
		actors[i] = Actor{Name: a.Name, Mood: mood, X: places[i], Dimmed: someoneSpeaks && !speaks}
		actors[i].Picture, _ = c.picture(mood, s.pictureCache)
		sizes[i] = c.Height
	}
	s.view.aim(&s.scene, actors, sizes)
}

// report passes on a fault, unless its cause has been heard of.
func (s *Stage) report(cause, err error) {
	const mostRemembered = 1000
	key := cause.Error()
	if s.reported[key] || len(s.reported) >= mostRemembered {
		return
	}
	s.reported[key] = true
	if s.options.OnError != nil {
		s.options.OnError(err)
	} else {
		log.Print("stage: ", err)
	}
}
