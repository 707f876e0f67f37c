package ui

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
)

// Shown is a line, or a menu's title, that has just begun to appear.
type Shown struct {
	Step dialogue.Step
	// Mood is the one that the line starts in, or "". See [Speaker].
	Mood string
	// Chatter says that the line is from a conversation shown [AsChatter].
	Chatter bool
}

// Announcement is something for a screen reader to say, without markup. An icon
// is given by its name. An option's Text ends with its detail, and says if it is
// disabled and why.
type Announcement struct {
	Speaker, Text string
	// Option counts from 1 to Options when Text is the focused option. Both are 0 for a line.
	Option, Options int
	// Chatter says that the line is only overheard, and should interrupt nothing.
	Chatter bool
}

// spoken returns a text for a screen reader, with names in place of its icons.
func spoken(text markup.Text) string {
	return text.Fill(func(span markup.Span) (string, bool) {
		_, name := span.Style()
		return name, isIcon(span)
	}).Plain
}

// joinSpoken puts commas between the phrases that are not empty.
func joinSpoken(phrases ...string) string {
	return strings.Join(slices.DeleteFunc(phrases, func(phrase string) bool { return phrase == "" }), ", ")
}

// OnLine calls handler when a line or a menu's title begins to appear. It is not
// called again when the line is redrawn, loaded or rolled back to. Like all the
// box's hooks it runs inside Update, may call the box and the runtime, and is
// removed by the result.
func (b *Box) OnLine(handler func(Shown)) (off func()) { return b.playback.hooks.line.add(handler) }

// OnMenu calls handler when a menu's options first appear. It is the place to
// give any menu a deadline and a default, with [dialogue.Step.SetDeadline].
func (b *Box) OnMenu(handler func(menu dialogue.Step)) (off func()) {
	return b.playback.hooks.menu.add(handler)
}

// OnAnnounce calls handler with each line as it appears, each option as it gets
// the focus, and each backlog entry as it is scrolled to, for a screen reader.
func (b *Box) OnAnnounce(handler func(Announcement)) (off func()) {
	return b.playback.hooks.announce.add(handler)
}

type hooks struct {
	line     hook[Shown]
	menu     hook[dialogue.Step]
	announce hook[Announcement]
}

// hook is a list of handlers, which may change while it is being called.
type hook[T any] struct{ handlers []*func(T) }

func (h *hook[T]) add(handler func(T)) (off func()) {
	h.handlers = append(slices.Clip(h.handlers), &handler)
	return func() {
		handler = nil
		if i := slices.Index(h.handlers, &handler); i >= 0 {
			h.handlers = append(h.handlers[:i:i], h.handlers[i+1:]...) // a copy, since call may be ranging over the list
		}
	}
}

func (h *hook[T]) call(v T) {
	for _, handler := range h.handlers {
		if *handler != nil {
			(*handler)(v)
		}
	}
}

// without filters a list into a copy, if at all, because a hook may get here
// while a caller is ranging over the list.
func without[T any](list []T, drop func(T) bool) []T {
	if !slices.ContainsFunc(list, drop) {
		return list
	}
	return slices.DeleteFunc(slices.Clone(list), drop)
}
