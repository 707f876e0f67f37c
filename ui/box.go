package ui

import (
	"cmp"
	"errors"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/internal/pace"
)

// Box shows conversations and takes the player's answers. Make one with [NewBox].
type Box struct {
	playback   *playback   // what is being said
	view       *view       // where that is on the screen
	controller *controller // what the player does about it

	pace     pace.Clock
	updating bool
	detach   func()
}

// NewBox returns a box for a runtime's conversations, with the modern theme and
// the usual keys. It attaches itself to the runtime, to be saved with it.
func NewBox(rt *dialogue.Runtime) *Box {
	b := &Box{playback: newPlayback(rt)}
	b.view = newView(b.playback)
	b.playback.presenter = b.view
	b.controller = &controller{source: NewDevices(), playback: b.playback, view: b.view}
	b.attach()
	return b
}

// Close stops all the box's conversations, takes it out of the runtime's saves
// and frees its image. A box that lasts as long as the game needs no closing.
func (b *Box) Close() {
	talks := without(slices.Clone(b.playback.talks), func(k *talk) bool { return k.dropped })
	b.reset()
	b.controller.textInput.stop()
	b.detach()
	b.view.panel.cache.release()
	for _, k := range talks {
		k.conversation.Stop()
	}
}

// Start plays a script, named by its file's name without folder and extension,
// or by its path. It stops the conversation that the player was in, if any.
func (b *Box) Start(name string) error { return b.StartAt(name, "") }

// StartAt is [Box.Start] at a Clyde block, a Samwise dialogue or a VNSL scene.
func (b *Box) StartAt(name, entry string) error { return b.StartWith(name, entry, nil) }

// StartWith is [Box.StartAt] with arguments, which become session variables of this
// conversation alone: "price" is "session.price".
func (b *Box) StartWith(name, entry string, args dialogue.Args) error {
	return b.replaceConversation(func() (*dialogue.Conversation, error) { return b.playback.rt.StartWith(name, entry, args) })
}

// Say shows lines and menus that the game has made, such as a sign or "Save here?".
// Like [Box.Start], it stops the conversation that the player was in. To add to
// that conversation, use [dialogue.Event.Say].
func (b *Box) Say(prompts ...dialogue.Prompt) error {
	return b.replaceConversation(func() (*dialogue.Conversation, error) { return b.playback.rt.Say(prompts...) })
}

func (b *Box) replaceConversation(start func() (*dialogue.Conversation, error)) error {
	before := b.playback.talks
	c, err := start()
	if err != nil {
		return err
	}
	b.Show(c, InBox)
	b.playback.stop(before)
	return nil
}

// Show plays a conversation that the game has started, beside any others. From
// then on the box steps it, until it ends or is stopped. Showing it again changes
// its presentation. If another box is playing it, this one takes it over.
func (b *Box) Show(c *dialogue.Conversation, p Presentation) {
	if c == nil || c.Done() {
		return
	}
	if !p.valid() {
		p = InBox
	}
	b.refresh()
	if b.playback.show(c, p, b.takeFromSibling(c)) {
		b.view.backlog.close()
	}
}

// Stop abandons the conversations that the player is in, and closes the box.
// Chatter goes on; stop that through its own Conversation.
func (b *Box) Stop() {
	pb := b.playback
	pb.stop(pb.talks)
	// Inside Update the box closes as usual, so that it outlasts the press.
	if !b.updating && !pb.engaged() {
		pb.prune()
		b.view.bubbles = without(b.view.bubbles, func(t *turn) bool { return !t.talk.isChatter() })
		b.deactivate()
	}
}

// reset takes everything off the screen, and lets go of every conversation without stopping it.
func (b *Box) reset() {
	b.playback.clear()
	b.view.bubbles = nil
	b.deactivate()
}

func (b *Box) deactivate() {
	b.playback.close()
	b.view.close()
}

// Update takes the player's input and plays one tick. Call it from the game's
// Update, whether or not the box is Active.
//
// A script's run-time error is returned once. It ends that conversation, and the
// box stays usable.
func (b *Box) Update() error { return b.UpdateBy(b.pace.Tick()) }

// UpdateBy is [Box.Update] for a game or test that keeps its own time.
func (b *Box) UpdateBy(elapsed time.Duration) error {
	if b.updating { // called from a hook
		return nil
	}
	b.updating = true
	defer func() { b.updating = false }()

	pb, v := b.playback, b.view
	elapsed = max(0, min(elapsed, 24*time.Hour))
	if poll := v.themeWatch.poll; poll != nil {
		poll(elapsed)
	}
	b.refresh()
	b.controller.textInput.stopIfUnused()
	if pb.state.active() && !pb.paused {
		b.controller.respond(elapsed)
	}
	if !pb.paused {
		v.clock += elapsed
		v.backlog.animate(pb.state.inBacklog(), elapsed, v.fadeStep(elapsed), pb.settings.ReducedMotion)
		if !pb.state.hidden() && !pb.state.inBacklog() {
			pb.play(elapsed)
			justEnded := pb.rest(elapsed)
			v.animate(elapsed)
			b.closeWhenDone(justEnded)
		}
	}
	errs := pb.errs
	pb.errs = nil
	if len(errs) == 1 {
		return errs[0]
	}
	return errors.Join(errs...)
}

// closeWhenDone gives the player back to the game, once the box has faded and the
// press that closed it is over.
func (b *Box) closeWhenDone(justEnded bool) {
	pb := b.playback
	if !pb.state.active() || pb.engaged() {
		return
	}
	if justEnded && pb.last != nil {
		pb.sound.Cue("close")
	}
	if b.view.closed() && !justEnded && !b.controller.pressing() {
		b.deactivate()
	}
}

// refresh lays everything out again if anything that it rests on has changed.
// It has no effect on the scripts, and calls no hook.
func (b *Box) refresh() {
	reworded := b.playback.composer.takeReworded()
	if b.view.stale || reworded {
		b.view.fit()
		b.playback.layOutAgain(b.view.bubbles, reworded)
	}
}

// Draw draws whatever the box is showing. Call it from the game's Draw, after
// the scene, whether or not the box is Active.
func (b *Box) Draw(screen *ebiten.Image) {
	b.view.target.transform = transform{}
	b.view.resize(cmp.Or(b.view.target.fixed, screen.Bounds()))
	b.refresh()
	b.view.draw(screen)
}

// Active reports whether the box has the player's attention, so that the game
// should ignore the keys. It stays true while the script waits, and until the box
// has closed and the press that closed it is over.
func (b *Box) Active() bool { return b.playback.state.active() }

// Runtime returns the runtime that the box was made for.
func (b *Box) Runtime() *dialogue.Runtime { return b.playback.rt }

// Conversation returns the conversation that the player is in, or nil. Of
// several, it is the one whose turn it is.
func (b *Box) Conversation() *dialogue.Conversation { return b.playback.conversation() }

// Step returns the line or menu that a press would act on, if there is one.
func (b *Box) Step() (step dialogue.Step, ok bool) {
	if t := b.playback.front(); t != nil {
		return t.step, true
	}
	return dialogue.Step{Line: &dialogue.Line{}}, false
}

// Typing reports whether the text of [Box.Step] is still appearing.
func (b *Box) Typing() bool {
	t := b.playback.front()
	return t != nil && t.writer.Typing()
}

// Mood returns the mood of [Box.Step] where the typing has got to, or "". See [Speaker].
func (b *Box) Mood() string {
	if t := b.playback.front(); t != nil {
		return t.presentMood()
	}
	return ""
}

// Focus returns the focused option's index in the Options of [Box.Step], or -1
// if no options are on show.
func (b *Box) Focus() int {
	if t := b.playback.menuOnShow(); t.live() {
		return t.menu.focus
	}
	return -1
}
