package ui

import (
	"image"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui/internal/pace"
)

// Box shows conversations and takes the player's answers. Make one with [NewBox].
type Box struct {
	rt     *dialogue.Runtime
	detach func()

	theme    Theme
	settings Settings
	speakers map[string]Speaker
	buttons  []Button
	input    Input
	sound    Sound
	filler   func(symbol string) (string, bool)
	locator  Locator

	onLine     hook[Shown]
	onMenu     hook[dialogue.Step]
	onAnnounce hook[Announcement]

	talks   []*talk
	turns   []*turn // that wait for the player, oldest first
	chatter []*turn
	bubbles []*turn // on show, or fading
	shown   *turn   // what the panel holds, which may have been passed
	last    *turn   // the latest with text, which a menu without a title keeps on show
	asking  *turn   // the menu whose turn it is
	leaving *turn   // the menu before, while it fades
	voiced  *turn
	backlog backlog

	active, paused, hidden bool
	auto, skip, rollback   bool
	updating, checking     bool
	checkpointing          bool
	errs                   []error

	controls Controls
	deaf     bool          // the next tick's presses were meant for something else
	quiet    time.Duration // left in which presses do not advance
	hurried  bool          // fast forward is held

	clock    time.Duration
	pace     pace.Clock
	idle     time.Duration // since there was anything for the player
	openness float64       // of the panel, from 0 to 1

	// What the layout was made for, and whether it must be made again.
	screen          image.Rectangle
	fixedScreen     bool
	language        string
	program         *dialogue.Program
	stale, reworded bool
	look            look
	buttonRow       buttonRow
	chrome          chrome
	crowd           crowd
}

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

// talk is a conversation that the box plays.
type talk struct {
	conversation *dialogue.Conversation
	presentation Presentation
	dropped      bool
	saved        []savedTurn // for steps that have yet to come again
}

func (k *talk) isChatter() bool { return k.presentation == AsChatter }

// NewBox returns a box for a runtime's conversations, with the modern theme and
// the usual keys. It attaches itself to the runtime, to be saved with it.
func NewBox(rt *dialogue.Runtime) *Box {
	b := &Box{
		rt: rt, theme: ModernTheme(), settings: Settings{}.normalized(), speakers: map[string]Speaker{},
		buttons: DefaultButtons(), input: NewDevices(), sound: silence{},
		backlog: backlog{limit: usualBacklogLimit}, screen: image.Rect(0, 0, 1280, 720), stale: true,
	}
	b.attach()
	return b
}

// Close stops all the box's conversations, takes it out of the runtime's saves
// and frees its image. A box that lasts as long as the game needs no closing.
func (b *Box) Close() {
	talks := b.talks
	b.clear()
	for _, k := range talks {
		k.conversation.Stop()
	}
	b.detach()
	b.chrome.release()
}

// Start plays a script, named by its file's name without folder and extension,
// or by its path. It stops the conversation that the player was in, if any.
func (b *Box) Start(name string) error { return b.StartAt(name, "") }

// StartAt is [Box.Start] at a Clyde block, a Samwise dialogue or a VNSL scene.
func (b *Box) StartAt(name, entry string) error {
	before := b.talks
	c, err := b.rt.StartAt(name, entry)
	if err != nil {
		return err
	}
	b.Show(c, InBox)
	b.stop(before)
	return nil
}

// Show plays a conversation that the game has started, beside any others. From
// then on the box steps it, until it ends or is stopped. Showing it again changes
// its presentation.
func (b *Box) Show(c *dialogue.Conversation, p Presentation) {
	if c == nil || c.Done() {
		return
	}
	if !p.valid() {
		p = InBox
	}
	k := &talk{conversation: c, presentation: p}
	if old := b.talkOf(c); old != nil {
		if old.presentation == p {
			return
		}
		k.saved, old.dropped = b.saveTurns(old), true
	}
	b.talks = append(b.talks, k)
	if !k.isChatter() {
		b.active, b.hidden, b.deaf = true, false, true
		b.backlog.close()
	}
	b.receiveWaiting(k)
}

// Stop abandons the conversations that the player is in, and closes the box.
// Chatter goes on; stop that through its own Conversation.
func (b *Box) Stop() {
	b.stop(b.talks)
	// Inside Update the box closes as usual, so that it outlasts the press.
	if !b.updating && !b.engaged() {
		b.prune()
		b.bubbles = without(b.bubbles, func(t *turn) bool { return !t.talk.isChatter() })
		b.deactivate()
	}
}

func (b *Box) stop(talks []*talk) {
	for _, k := range talks {
		if !k.isChatter() && !k.dropped {
			k.dropped = true
			k.conversation.Stop()
		}
	}
}

func (b *Box) deactivate() {
	b.active, b.hidden, b.skip, b.hurried, b.checking = false, false, false, false, false
	b.shown, b.last, b.leaving, b.openness, b.quiet = nil, nil, nil, 0, 0
	b.backlog.close()
}

// clear lets go of every conversation without stopping it.
func (b *Box) clear() {
	for _, k := range b.talks {
		k.dropped = true
	}
	b.stopVoice()
	b.talks, b.turns, b.chatter, b.bubbles, b.asking = nil, nil, nil, nil, nil
	b.deactivate()
}

func (b *Box) talkOf(c *dialogue.Conversation) *talk {
	if i := slices.IndexFunc(b.talks, func(k *talk) bool { return k.conversation == c && !k.dropped }); i >= 0 {
		return b.talks[i]
	}
	return nil
}

// Active reports whether the box has the player's attention, so that the game
// should ignore the keys. It stays true while the script waits, and until the box
// has closed and the press that closed it is over.
func (b *Box) Active() bool { return b.active }

func (b *Box) engaged() bool { return b.Conversation() != nil }

// Runtime returns the runtime that the box was made for.
func (b *Box) Runtime() *dialogue.Runtime { return b.rt }

// Conversation returns the conversation that the player is in, or nil. Of
// several, it is the one whose turn it is.
func (b *Box) Conversation() *dialogue.Conversation {
	if t := b.front(); t != nil {
		return t.talk.conversation
	}
	for _, k := range b.talks {
		if !k.isChatter() && !k.dropped && !k.conversation.Done() {
			return k.conversation
		}
	}
	return nil
}

// Step returns the line or menu that a press would act on, if there is one.
func (b *Box) Step() (step dialogue.Step, ok bool) {
	if t := b.front(); t != nil {
		return t.step, true
	}
	return dialogue.Step{Line: &dialogue.Line{}}, false
}

// Typing reports whether the text of [Box.Step] is still appearing.
func (b *Box) Typing() bool {
	t := b.front()
	return t != nil && t.writer.Typing()
}

// Mood returns the mood of [Box.Step] where the typing has got to, or "". See [Speaker].
func (b *Box) Mood() string {
	if t := b.front(); t != nil {
		return t.presentMood()
	}
	return ""
}

// SetInput replaces the keyboard, mouse, touch screen and gamepads. With nil the
// box takes no input.
func (b *Box) SetInput(input Input) {
	if b.input = input; input == nil {
		b.input = &InputState{}
	}
}

// IgnorePress makes the next Update ignore what is being pressed, because it was
// meant for the game: a click on a button of its own, say. Call it as the press begins.
func (b *Box) IgnorePress() { b.deaf = true }

// Input returns the box's input: a *[Devices], unless it was replaced.
func (b *Box) Input() Input { return b.input }

// SetFiller gives the words for empty symbols, such as {hero:}. Where it reports
// false, or is nil, the variable of that name is used if it is set.
func (b *Box) SetFiller(filler func(symbol string) (words string, ok bool)) { b.filler = filler }

// SetPaused stops or restarts text, deadlines, waits, chatter and the voice line.
// A paused box is still drawn, and takes no input.
func (b *Box) SetPaused(paused bool) {
	if paused != b.paused {
		b.paused, b.deaf = paused, true
		b.sound.SetPaused(paused)
	}
}

// Paused reports whether the box is paused.
func (b *Box) Paused() bool { return b.paused }

// SetHidden hides all that the box draws, so that the player can see the scene.
// Conversations stand still meanwhile, and any press brings the box back. It does
// nothing unless the box is Active.
func (b *Box) SetHidden(hidden bool) {
	if hidden = hidden && b.active; hidden != b.hidden {
		b.hidden, b.deaf = hidden, true
	}
}

// Hidden reports whether the box is hidden.
func (b *Box) Hidden() bool { return b.hidden }

// SetAuto switches auto, in which each page advances once there has been time to
// read it and its voice line is over. It stays on between conversations.
func (b *Box) SetAuto(on bool) { b.auto = on }

// Auto reports whether auto is on.
func (b *Box) Auto() bool { return b.auto }

// SetSkipping switches skip, which races through lines and waits. It switches
// itself off at a menu, at the end, and at an unread line unless the settings say
// otherwise.
func (b *Box) SetSkipping(on bool) { b.skip = on }

// Skipping reports whether skip is on, or fast forward is held.
func (b *Box) Skipping() bool { return b.skip || b.hurried }

// EnableRollback makes each line and menu a checkpoint, and lets the player step
// back through them with the wheel and [ActionRollback].
func (b *Box) EnableRollback(on bool) { b.rollback = on }

// Rollback steps back to the line or menu before, and reports whether there was
// one. It switches auto off.
func (b *Box) Rollback() (bool, error) {
	ok, err := b.rt.Rollback()
	b.auto = b.auto && !ok
	return ok, err
}
