package ui

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/testdata/screentest"
)

func TestMain(m *testing.M) { screentest.Main(m) }

const tick = time.Second / 60

// boxView lets a rig embed the view, beside its method of that name.
type boxView = view

// rig is a box with a scripted player, and a record of what came of it.
type rig struct {
	*Box
	*playback
	*boxView
	t      testing.TB
	input  InputState
	noises noises
	lines  []string
	events []string
}

func compile(t testing.TB, namesAndSources ...string) *dialogue.Program {
	t.Helper()
	sources := map[string]string{}
	for pair := range slices.Chunk(namesAndSources, 2) {
		sources[pair[0]] = pair[1]
	}
	p, err := dialogue.Compile(nil, &dialogue.Options{Sources: sources})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func newRig(t testing.TB, namesAndSources ...string) *rig {
	t.Helper()
	return rigFor(t, compile(t, namesAndSources...))
}

func rigFor(t testing.TB, p *dialogue.Program) *rig {
	r := &rig{Box: NewBox(dialogue.New(p)), t: t}
	r.playback, r.boxView = r.Box.playback, r.Box.view
	t.Cleanup(r.Close)
	r.SetInput(&r.input)
	r.SetSound(&r.noises)
	r.OnLine(func(s Shown) { r.lines = append(r.lines, s.Step.Styled.Plain) })
	r.rt.OnAny(func(e dialogue.Event) { r.events = append(r.events, e.Name) })
	return r
}

// playing starts a script and runs its first tick.
func playing(t testing.TB, name, source string) *rig {
	t.Helper()
	r := newRig(t, name, source)
	r.start(name)
	return r
}

func (r *rig) start(name string) {
	r.t.Helper()
	must(r.t, r.Start(name))
	r.tick()
}

func (r *rig) show(name string, p Presentation) *dialogue.Conversation {
	r.t.Helper()
	c, err := r.rt.Start(name)
	must(r.t, err)
	r.Show(c, p)
	r.tick()
	return c
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t testing.TB, what string, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		t.Fatalf("%s (-want +got):\n%s", what, diff)
	}
}

func (r *rig) tick() {
	r.t.Helper()
	must(r.t, r.UpdateBy(tick))
	r.input.Pressed, r.input.PointerPressed, r.input.Number, r.input.Wheel = 0, false, 0, 0
}

func (r *rig) wait(d time.Duration) {
	r.t.Helper()
	for ; d > tick/2; d -= tick {
		r.tick()
	}
}

func (r *rig) until(what string, done func() bool) {
	r.t.Helper()
	for range 60 * 60 {
		if done() {
			return
		}
		r.tick()
	}
	r.t.Fatalf("waited a minute for %s; the box shows %q", what, r.page())
}

func (r *rig) press(a Action) {
	r.t.Helper()
	r.input.Pressed = a
	r.tick()
}

func (r *rig) click(area image.Rectangle) {
	r.t.Helper()
	r.input.Pointer, r.input.PointerHeld = middle(area), true
	r.tick()
	r.input.PointerHeld = false
	r.tick()
}

func (r *rig) drag(from image.Point, by int) {
	r.input.Pointer, r.input.PointerHeld, r.input.Touch = from, true, true
	r.tick()
	for i := 1; i <= 10; i++ {
		r.input.Pointer.Y = from.Y + by*i/10
		r.tick()
	}
	r.input.PointerHeld = false
	r.tick()
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

func (r *rig) typed() {
	r.t.Helper()
	r.until("the typing to stop", func() bool { return r.front() != nil && !r.Typing() })
}

// next reads a page and presses on.
func (r *rig) next() {
	r.t.Helper()
	r.typed()
	r.press(ActionConfirm)
}

func (r *rig) choosable() {
	r.t.Helper()
	r.until("a menu", func() bool { return r.Focus() >= 0 && r.asking.menu.ready() })
}

// finish presses on to the end, taking the focused option of each menu.
func (r *rig) finish() {
	r.t.Helper()
	r.until("the end", func() bool {
		if r.engaged() && (r.Focus() < 0 || r.controller.mashing.since > slowestMashing) {
			r.input.Pressed = ActionConfirm
		}
		return !r.Active()
	})
}

// page returns the text that the panel shows.
func (r *rig) page() string {
	r.refresh()
	if !r.onShow(r.shown) {
		return ""
	}
	return revealed(r.shown)
}

func revealed(t *turn) string {
	start := t.writer.Layout().Page(t.writer.Page()).Start
	return strings.TrimSpace(t.text.Plain[start:max(start, t.writer.Offset())])
}

func (r *rig) options() (texts []string) {
	r.refresh()
	if r.Focus() >= 0 {
		for _, it := range r.asking.menu.items {
			texts = append(texts, it.words.Plain)
		}
	}
	return texts
}

func (r *rig) focused() string { return r.options()[r.Focus()] }

func (r *rig) logged() (texts []string) {
	for _, entry := range r.Backlog() {
		if entry.Picked {
			entry.Text.Plain = "> " + entry.Text.Plain
		}
		texts = append(texts, entry.Text.Plain)
	}
	return texts
}

// stand puts characters at places, which the test may move.
func (r *rig) stand(places map[string]image.Point) {
	r.SetLocator(func(_ *dialogue.Conversation, character string) (image.Point, bool) {
		at, ok := places[character]
		return at, ok
	})
}

// noises is a Sound that keeps notes.
type noises struct {
	cues       []string
	blips      map[string]string // by voice
	recordings map[string]time.Duration
	speaking   string
	played     int
	paused     bool
	volumes    map[string]float64
	bound      *dialogue.Runtime
}

func (n *noises) Bind(rt *dialogue.Runtime) {
	n.bound, n.blips, n.volumes = rt, map[string]string{}, map[string]float64{}
}
func (n *noises) Blip(voice string, r rune)                { n.blips[voice] += string(r) }
func (n *noises) Cue(name string)                          { n.cues = append(n.cues, name) }
func (n *noises) StopVoice()                               { n.speaking = "" }
func (n *noises) SetPaused(paused bool)                    { n.paused = paused }
func (n *noises) SetVolume(channel string, volume float64) { n.volumes[channel] = volume }

func (n *noises) PlayVoice(id string) (time.Duration, bool) {
	length, ok := n.recordings[id]
	if ok {
		n.speaking, n.played = id, n.played+1
	}
	return length, ok
}

// numbered joins count lines made from a format with one %d.
func numbered(format string, count int) string {
	var lines strings.Builder
	for i := 1; i <= count; i++ {
		fmt.Fprintf(&lines, format, i)
	}
	return lines.String()
}
