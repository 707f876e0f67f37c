package ui

import "github.com/palaver/palaver/dialogue"

// Say shows lines and menus that the game has made, such as a sign or "Save here?".
// Like [Box.Start], it stops the conversation that the player was in. To add to
// that conversation, use [dialogue.Event.Say].
func (b *Box) Say(prompts ...dialogue.Prompt) error {
	return b.replaceConversation(func() (*dialogue.Conversation, error) { return b.playback.rt.Say(prompts...) })
}
