package ui

import (
	"cmp"
	"strings"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// link is a stretch of a line that sends an event, or has a tip, or both.
type link struct {
	start, end int
	event, tip string
}

// links is the state of a turn's links.
type links struct {
	list  []link
	focus int // from 1
	by    linkFocus
	tip   *render.Layout // the focused link's, once it has been drawn
}

// linkFocus is what gave a link the focus.
type linkFocus uint8

const (
	focusedByButtons linkFocus = iota // so Confirm is meant for it
	focusedByHover
	focusedByTap
)

func (s *links) focused() *link {
	if s.focus == 0 {
		return nil
	}
	return &s.list[s.focus-1]
}

// findLinks makes one link of two spans that overlap, such as a link with a tip.
func findLinks(text markup.Text) (list []link) {
	for _, span := range text.Spans {
		name, argument := span.Style()
		argument = strings.TrimSpace(argument)
		found := link{start: span.Start, end: span.End}
		switch {
		case argument == "" || span.Start == span.End:
			continue
		case strings.EqualFold(name, "link"):
			found.event = argument
		case strings.EqualFold(name, "tip"):
			found.tip = argument
		default:
			continue
		}
		if n := len(list); n > 0 && found.start < list[n-1].end {
			outer := &list[n-1]
			outer.end, outer.event, outer.tip = max(outer.end, found.end), cmp.Or(outer.event, found.event), cmp.Or(outer.tip, found.tip)
		} else {
			list = append(list, found)
		}
	}
	return list
}
