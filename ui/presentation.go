package ui

import (
	"image"

	"github.com/palaver/palaver/dialogue"
)

// Presentation is a way to show a conversation.
type Presentation int

const (
	// InBox types lines in the panel. Parallel lines take turns.
	InBox Presentation = iota
	// InBubbles puts lines in bubbles over their speakers, parallel ones at once,
	// and the player advances them. A speaker with no position uses the panel.
	InBubbles
	// AsChatter is bubbles in the background. They advance by themselves, take no
	// input, make no sound and stay out of the backlog, and the box is not Active.
	AsChatter
)

func (p Presentation) valid() bool { return p >= InBox && p <= AsChatter }

// Locator returns the place on the screen that a character's bubble points at:
// just above the head. It reports false for one who is not in the scene. The
// character is as in [dialogue.Line.Character], and empty for narration.
type Locator func(c *dialogue.Conversation, character string) (at image.Point, ok bool)

// SetLocator tells the box where speakers are, for conversations that are shown
// [InBubbles] or [AsChatter]. It is asked on every frame, from Draw too. Chatter
// by someone who is not in the scene goes on unseen.
func (b *Box) SetLocator(locator Locator) { b.view.game.speaker = locator }
