package flow

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// IsStaging reports whether an event is a built-in action, which only changes what is seen and heard.
func IsStaging(event *program.Site) bool {
	firstArgument, _, _ := strings.Cut(strings.TrimPrefix(event.Content, event.Name+" "), " ")
	return event.Name != program.AskTextEvent && action.Find(event.Name, firstArgument) != nil
}

// CallsGame reports whether a site runs code of the game's own, which could set
// variables or end the conversation.
func CallsGame(site *program.Site) bool {
	switch site.Kind {
	case program.SiteEvent:
		return site.Name != program.CallEvent && !IsStaging(site)
	case program.SiteLine:
		return slices.ContainsFunc(site.Text.Styled.Spans, func(span markup.Span) bool {
			name, _ := span.Style()
			return markuptext.SendsEvent(name)
		})
	}
	return site.Kind == program.SiteStatement || site.Kind == program.SiteJob
}
