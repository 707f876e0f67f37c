package render

import (
	"math"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
)

// DefaultSpeed is the graphemes a second that a [Typewriter] types unless told otherwise.
const DefaultSpeed = 45

// longAgo is the age of text that was not typed.
const longAgo = time.Hour

// Event is an inline event: {event=door,open:} has the name "door" and one argument.
type Event struct {
	Name string
	Args []string
}

// Typewriter reveals a [Layout] grapheme by grapheme, in reading order. It types
// until a stop: a wait mark, the end of a page or the end of the text. It has no
// clock and calls nothing back. A game's Update does this:
//
//	if pressed {
//		if t.Typing() {
//			t.Complete()
//		} else if !t.Continue() {
//			// The text is over.
//		}
//	}
//	t.Update(elapsed)
//	for event, ok := t.NextEvent(); ok; event, ok = t.NextEvent() { … }
//
// The zero value has no text and is done. The fields may change at any time.
type Typewriter struct {
	// Speed is in graphemes a second. Zero means DefaultSpeed. At +Inf text
	// appears at once and pause marks are ignored.
	Speed float64
	// Steady turns off the natural pauses at punctuation.
	Steady bool
	// FadeIn is how long each typed grapheme takes to appear in full.
	FadeIn time.Duration

	layout  *Layout
	page    int
	shown   int           // steps
	passed  int           // marks
	unspent time.Duration // time that has not yet paid for a step or pause
	clock   time.Duration
	// typedAt holds the clock at which each step appeared, plus longAgo, so that
	// zero stands for a step that was not typed.
	typedAt []time.Duration
	typed   []rune

	// events lists the line's events in order. Those before due have been reached
	// and those before taken reported. A mark makes the first dueAt[mark] due.
	events     []string
	dueAt      []int
	due, taken int
}

// NewTypewriter returns a typewriter at the start of a layout.
func NewTypewriter(layout *Layout) *Typewriter {
	t := &Typewriter{}
	t.Start(layout)
	return t
}

// Start begins a new text, and forgets the old one and its events. To keep the
// place in the same line, use [Typewriter.SetLayout].
func (t *Typewriter) Start(layout *Layout) {
	if layout == nil {
		layout = NewLayout(markup.Text{}, Options{})
	}
	*t = Typewriter{
		Speed: t.Speed, Steady: t.Steady, FadeIn: t.FadeIn,
		layout: layout, typed: t.typed[:0], typedAt: make([]time.Duration, len(layout.steps)),
	}
	t.matchEvents(nil, 0)
}

// Layout returns the layout being typed, or nil before the first.
func (t *Typewriter) Layout() *Layout { return t.layout }

// Page returns the index of the page being shown.
func (t *Typewriter) Page() int { return t.page }

// Offset returns how many bytes of the plain text have been revealed.
func (t *Typewriter) Offset() int {
	if t.shown == 0 {
		return 0
	}
	return t.layout.steps[t.shown-1].end
}

// nextMark returns the mark that must be passed before the next step, or nil.
func (t *Typewriter) nextMark() *mark {
	l := t.layout
	if t.passed == len(l.marks) {
		return nil
	}
	// A mark between two pages belongs to the second.
	if m := &l.marks[t.passed]; m.before <= t.shown && (m.before < l.pages[t.page].last || t.onLastPage()) {
		return m
	}
	return nil
}

func (t *Typewriter) onLastPage() bool { return t.page == len(t.layout.pages)-1 }

// Typing reports whether more will appear without a press.
func (t *Typewriter) Typing() bool {
	if t.layout == nil {
		return false
	}
	if m := t.nextMark(); m != nil {
		return m.kind != waitMark || m.idle
	}
	return t.shown < t.layout.pages[t.page].last
}

// Done reports whether the last page has been revealed to its end.
func (t *Typewriter) Done() bool {
	return t.layout == nil || t.onLastPage() && t.shown == len(t.layout.steps) && t.passed == len(t.layout.marks)
}

// Update lets time pass, and returns the first rune of each grapheme typed in it,
// for blips. Spaces and instant text are left out. The slice is reused.
func (t *Typewriter) Update(elapsed time.Duration) (typed []rune) {
	elapsed = max(0, min(elapsed, 24*time.Hour))
	t.clock += elapsed
	t.unspent += elapsed
	t.typed = t.typed[:0]
	t.run(false)
	return t.typed
}

// Rest lets time pass without typing, so that what has been typed finishes fading in.
func (t *Typewriter) Rest(elapsed time.Duration) { t.clock += max(0, min(elapsed, 24*time.Hour)) }

// Complete reveals everything up to the next stop.
func (t *Typewriter) Complete() { t.run(true) }

// Continue goes past the next stop, completing the text before it if need be: it
// passes a wait mark or turns the page. It reports false at the end of the text.
func (t *Typewriter) Continue() bool {
	t.Complete()
	switch {
	case t.Done():
		return false
	case t.nextMark() != nil:
		t.passed++
	default:
		t.page++
	}
	return true
}

// Finish reveals the rest of the text and shows its last page.
func (t *Typewriter) Finish() {
	for t.Continue() {
	}
}

// run types until a stop or, unless skipping, until the time is spent.
func (t *Typewriter) run(skipping bool) {
	skipping = skipping || math.IsInf(t.Speed, 1)
	for t.Typing() {
		m := t.nextMark()
		if !skipping {
			cost := t.cost(m)
			if cost > t.unspent {
				return
			}
			t.unspent -= cost
		}
		if m != nil {
			t.due = max(t.due, t.dueAt[t.passed])
			t.passed++
			continue
		}
		s := &t.layout.steps[t.shown]
		if !skipping {
			t.typedAt[t.shown] = t.clock - t.unspent + longAgo
			if !s.blank && s.end > s.start && !math.IsInf(s.look.Speed, 1) {
				t.typed = append(t.typed, s.first)
			}
		}
		t.shown++
	}
	t.unspent = 0
	if t.Done() {
		t.due = len(t.events) // with any that a translation left out
	}
}

// cost returns the time that a mark, or else the next step, takes.
func (t *Typewriter) cost(m *mark) time.Duration {
	if m != nil {
		return m.pause
	}
	s, speed := &t.layout.steps[t.shown], t.Speed
	if !(speed > 0) {
		speed = DefaultSpeed
	}
	beats := 1.0
	if !t.Steady && t.shown > t.layout.pages[t.page].first {
		beats += float64(s.beats)
	}
	return time.Duration(beats * float64(time.Second) / max(speed*s.look.Speed, slowest))
}

// NextEvent returns the next inline event that has been reached, whether by
// typing, skipping or paging. Each is returned once, in order.
func (t *Typewriter) NextEvent() (event Event, ok bool) {
	if t.taken == t.due {
		return Event{}, false
	}
	words := strings.Split(t.events[t.taken], ",")
	t.taken++
	for i, word := range words {
		words[i] = strings.TrimSpace(word)
	}
	event.Name = words[0]
	if len(words) > 1 {
		event.Args = words[1:]
	}
	return event, true
}

func (t *Typewriter) age(step int) time.Duration { return t.clock + longAgo - t.typedAt[step] }

// Draw draws what has been revealed of the current page.
func (t *Typewriter) Draw(dst *ebiten.Image, options *DrawOptions) {
	if t.layout == nil {
		return
	}
	p := &t.layout.pages[t.page]
	if t.shown < p.last && p.loaded < len(p.quads) {
		b := begin(dst)
		b.loadAhead(t.layout, p)
		b.end()
	}
	t.layout.draw(dst, p, t.shown, t, options)
}
