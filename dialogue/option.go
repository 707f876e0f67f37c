package dialogue

import (
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/markup"
)

// Detail returns the words to show at the option's far edge, such as a price. The
// writer puts them in a span called detail, which is left out of Styled.
func (o Option) Detail() markup.Text { return o.notes().Detail }

// Reason returns the words that say why the option is disabled. The writer puts them in a
// span called reason, which is left out of Styled. The result is empty while the option
// can be picked.
func (o Option) Reason() markup.Text {
	if !o.Disabled {
		return markup.Text{}
	}
	return o.notes().Reason
}

// Icon returns the name in the option's tag icon.NAME, or "".
func (o Option) Icon() string {
	if o.choice != nil {
		return o.choice.Icon
	}
	if o.offer == nil {
		return ""
	}
	return o.offer.Site.Text.Icon()
}

// Hotspot returns the name in the option's tag hotspot.NAME, or "". On a stage, the
// player picks the option on that part of the picture.
func (o Option) Hotspot() string {
	if o.offer == nil {
		return ""
	}
	return o.offer.Site.Text.Hotspot()
}

// Cancels reports whether the player's Cancel should pick the option: it has the
// tag on.cancel, and is not disabled.
func (o Option) Cancels() bool {
	if o.choice != nil {
		return o.choice.Cancel && !o.Disabled
	}
	return o.offer != nil && !o.Disabled && o.offer.Site.Text.AnswersCancel()
}

func (o Option) notes() program.Notes {
	if o.choice != nil {
		return o.choice.notes
	}
	if o.offer == nil || o.offer.Notes == nil {
		return program.Notes{}
	}
	return *o.offer.Notes
}
