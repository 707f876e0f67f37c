package program

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/markup"
)

// A writer describes an option in the same words in every language. Tags say
// how it behaves. Spans hold further words for the player, so that these are
// translated, filled in and saved with the option's own.
const (
	TagShowDisabled = "show.disabled"
	TagOnCancel     = "on.cancel"
	TagIcon         = "icon"    // then a dot, and the icon's name
	TagHotspot      = "hotspot" // then a dot, and the name of a part of the picture

	SpanDetail = "detail"
	SpanReason = "reason"
)

// ShowsDisabled reports whether an option stays listed while its condition fails.
func (t *Text) ShowsDisabled() bool { return t.hasTag(TagShowDisabled) || t.hasSpan(SpanReason) }

// AnswersCancel reports whether the player's Cancel picks an option.
func (t *Text) AnswersCancel() bool { return t.hasTag(TagOnCancel) }

// Icon returns the name of an option's icon, or "".
func (t *Text) Icon() string { return t.tagged(TagIcon) }

// Hotspot returns the name of the part of the picture that an option stands on, or "".
func (t *Text) Hotspot() string { return t.tagged(TagHotspot) }

func (t *Text) tagged(key string) string {
	for _, tag := range t.Tags {
		if name, found := tagValue(tag, key); found {
			return name
		}
	}
	return ""
}

// tagValue reads key.value, or key=value in languages whose tags allow that.
func tagValue(tag, key string) (value string, found bool) {
	rest, found := strings.CutPrefix(tag, key)
	if !found || len(rest) < 2 || rest[0] != '.' && rest[0] != '=' {
		return "", false
	}
	return rest[1:], true
}

func (t *Text) hasTag(wanted string) bool {
	key, value, _ := strings.Cut(wanted, ".")
	return slices.ContainsFunc(t.Tags, func(tag string) bool { v, _ := tagValue(tag, key); return v == value })
}

func (t *Text) hasSpan(name string) bool {
	return slices.ContainsFunc(t.Styled.Spans, func(s markup.Span) bool { return s.Start < s.End && strings.EqualFold(s.Name, name) })
}

// OfferIf emits the offer of an option that has a condition. test emits that
// condition, with jumps to unmet. An option that is not enabled goes on at skip.
func (b *Builder) OfferIf(option *Site, skip Label, test func(unmet Label)) {
	if !option.Text.ShowsDisabled() {
		test(skip)
		b.EmitSite(OpOffer, option)
		return
	}
	unmet, offered := b.NewLabel(), b.NewLabel()
	test(unmet)
	b.EmitSite(OpOffer, option)
	b.Jump(OpJump, offered)
	b.Place(unmet)
	b.EmitSite(OpOfferDisabled, option)
	b.Jump(OpJump, skip)
	b.Place(offered)
}
