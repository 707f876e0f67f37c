package stage

import (
	"errors"
	"fmt"
	"image"
	"io/fs"
	"log"
	"slices"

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
	// OnIllustration hears each time that an action shows an illustration, even while
	// the player skips, with its name as the script wrote it. Loading and rollback are silent.
	OnIllustration func(name string)
	// Keep leaves the scene standing when the player's conversation ends.
	// Otherwise it fades away, to show the game again.
	Keep bool
	// Height is the [Design]'s, until [Stage.SetDesign] gives another.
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
	text    textBox
	rt      *dialogue.Runtime
	options Options
	undo    []func()

	scene     scene
	stale     bool // the view's targets must be worked out again
	view      view
	cast      knownCharacters
	design    designSource
	holds     holds
	lastSeen  boxState
	history   lineHistory
	portraits portraits

	pictureCache *pictureCache
	preloads     preloads

	clock    pace.Clock
	screen   image.Rectangle // that was last drawn
	buffers  drawBuffers
	reported map[string]bool
}

// New returns an empty stage for a box's conversations, with the pictures of
// fsys. It follows the box's pause, skip, input and settings, and attaches itself
// to the runtime as the part "stage", in place of any stage before. Both fsys and options may be nil.
func New(box *ui.Box, fsys fs.FS, options *Options) *Stage {
	s := &Stage{box: box, text: box, rt: box.Runtime(), screen: image.Rect(0, 0, 1280, 720)}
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
	s.undo = []func(){s.rt.Attach("stage", part{s}), box.OnLine(s.onLine), box.OnMenu(s.reportMissingHotspots), func() {
		box.SetHotspots(nil)
		box.SetFaces(nil)
	}}
	box.SetHotspots(s.locateHotspot)
	box.SetFaces(s.locateFaces)
	for name := range handlers {
		a := action.Find(name, "")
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
	s.forgetPortraits()
	s.cast.described, s.design.survey.names = nil, nil
	s.reported, s.stale, s.preloads.stale = map[string]bool{}, true, true
}

// Close lets the scripts go on without the stage, takes it out of the runtime's
// saves and frees its pictures. A stage that lasts as long as the game needs no closing.
func (s *Stage) Close() {
	s.detach()
	s.scene, s.view, s.preloads = scene{}, view{}, preloads{}
	s.SetPictures(nil)
	s.buffers.free()
}

// detach leaves the scripts to go on without the stage.
func (s *Stage) detach() {
	for _, undo := range s.undo {
		undo()
	}
	for _, h := range s.holds.open {
		h.release()
	}
	s.undo, s.holds = nil, holds{}
}

// Do carries out a built-in action for the game, given word by word, as in
// Do("show", "smith", "angry", "left"). No handler hears of it, and no
// conversation waits for it.
func (s *Stage) Do(words ...string) error {
	if len(words) == 0 {
		return errors.New("stage: Do needs an action")
	}
	e := dialogue.Event{Name: words[0], Args: valuesOf(words[1:])}
	a := findAction(e)
	if a == nil {
		return fmt.Errorf("stage: there is no action %q", words)
	}
	if err := s.perform(a, e); err != nil {
		return fmt.Errorf("stage: %s: %w", a.Name, err)
	}
	return nil
}

func valuesOf(words []string) (values []dialogue.Value) {
	for _, word := range words {
		values = append(values, dialogue.String(word))
	}
	return values
}

// Loading reports whether a picture that the scene needs is still being decoded.
// What it replaces stays on show meanwhile.
func (s *Stage) Loading() bool {
	s.refresh()
	return !s.design.survey.finished() || !s.view.ready(s.pictureCache) || !s.pictureCache.ready(s.portraits.wanted)
}

// Background returns the background's name as the script wrote it, or "".
func (s *Stage) Background() string { return s.scene.Background }

// Illustration returns the name of the illustration that covers the scene, or "".
func (s *Stage) Illustration() string {
	if s.scene.Illustration == nil {
		return ""
	}
	return s.scene.Illustration.Picture
}

// Actor is a character on the stage.
type Actor struct {
	// Name is as in [dialogue.Line.Character]. Mood is "" for the usual one. That of a
	// layered character is the choice in each layer, with spaces between.
	Name, Mood string
	// Picture is the name that the picture is looked for by, or the hindmost layer.
	Picture string
	// X is where the character stands or is heading, from 0 at the left to 1.
	X float64
	// Dimmed says that another character is speaking.
	Dimmed bool
}

// Actors returns the characters on the stage, in the order in which they entered.
// Props are left out.
func (s *Stage) Actors() []Actor {
	s.refresh()
	return slices.Clone(s.view.actors)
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
