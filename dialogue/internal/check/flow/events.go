package flow

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// staging lists the events that packages ui/stage and audio handle, and the one that starts a scene.
var staging = []string{"scene", "changeMusic", "playSound", "set music", "set audio",
	"set background", "set mood", "mood", "show", "hide", "move", "wait", "fx", "preload"}

// IsStaging reports whether an event only changes what is seen and heard.
func IsStaging(event *program.Site) bool {
	name := event.Name
	if name == "set" {
		kind, _, _ := strings.Cut(strings.TrimPrefix(event.Content, "set "), " ")
		name += " " + kind
	}
	return slices.Contains(staging, name)
}

// CallsGame reports whether a site runs code of the game's own, which could set
// variables or end the conversation.
func CallsGame(site *program.Site) bool {
	switch site.Kind {
	case program.SiteEvent:
		return site.Name != program.CallEvent && !IsStaging(site)
	case program.SiteLine:
		return slices.ContainsFunc(site.Text.Styled.Spans, func(span markup.Span) bool { name, _ := span.Style(); return name == "event" })
	}
	return site.Kind == program.SiteStatement || site.Kind == program.SiteJob
}
