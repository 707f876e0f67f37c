package ui

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/exp/textinput"
	"github.com/hajimehoshi/ebiten/v2/inpututil"
)

// textInput gives the keyboard and the system's input method to a text field. It lets go
// by itself a tick after the box last asked, so a screen that covers the box gets its keys.
type textInput struct {
	entry    *entry // nil while keys are actions
	tick     int64
	caret    image.Rectangle
	composer textinput.Composer
	runes    []rune
}

// takes reports whether a key is kept from the action that it is bound to.
func (t *textInput) takes(key ebiten.Key) bool {
	if t.entry == nil {
		return false
	}
	isCommand := key >= ebiten.KeyF1 && key <= ebiten.KeyF24 || key == ebiten.KeyEscape || key == ebiten.KeyPageUp || key == ebiten.KeyPageDown
	return !isCommand || t.entry.draft.composing != ""
}

var editingKeys = [...]struct {
	key  ebiten.Key
	edit string
}{
	{ebiten.KeyBackspace, string(editBackspace)}, {ebiten.KeyDelete, string(editDelete)},
	{ebiten.KeyArrowLeft, string(editLeft)}, {ebiten.KeyArrowRight, string(editRight)},
	{ebiten.KeyHome, string(editHome)}, {ebiten.KeyEnd, string(editEnd)},
	{ebiten.KeyEnter, string(editEnter)}, {ebiten.KeyNumpadEnter, string(editEnter)},
}

// typeInto takes this tick's typing, and reports whether Enter ended it.
func (t *textInput) typeInto(e *entry, useMethod bool, caret image.Rectangle) (entered bool) {
	if t.entry == e && t.tick == ebiten.Tick() {
		return false
	}
	if t.entry != e {
		t.begin(e)
	}
	t.tick, t.caret = ebiten.Tick(), caret
	if useMethod {
		handled, err := t.composer.Update()
		if err != nil { // plain keys still type
			e.method = methodDismissed
		}
		if handled {
			return false
		}
	} else {
		t.commit()
		t.runes = ebiten.AppendInputChars(t.runes[:0])
		e.draft.apply(string(t.runes))
	}
	// Alt+Enter is meant for the window.
	for _, k := range editingKeys {
		if keyRepeats(k.key) && !ebiten.IsKeyPressed(ebiten.KeyAlt) {
			t.commit()
			entered = e.draft.apply(k.edit) || entered
		}
	}
	return entered
}

func keyRepeats(key ebiten.Key) bool {
	tps := ebiten.TPS()
	if tps <= 0 {
		tps = ebiten.DefaultTPS
	}
	held, delay, interval := inpututil.KeyPressDuration(key), tps*2/5, max(tps/20, 1)
	return inpututil.IsKeyJustPressed(key) || held > delay && (held-delay)%interval == 0
}

func (t *textInput) begin(e *entry) {
	t.stop()
	t.entry = e
	d := &e.draft
	t.composer = textinput.Composer{
		OnNewSession: func() *textinput.SessionOptions {
			if d.Selected {
				return &textinput.SessionOptions{CaretBounds: t.caret}
			}
			return &textinput.SessionOptions{CaretBounds: t.caret, TextBeforeCaret: d.Before, TextAfterCaret: d.After}
		},
		OnComposition: func(c *textinput.Composition) { d.composing = c.Text() },
		OnCommit: func(c *textinput.Commit) {
			if before, after := c.IsSurroundingTextReplaced(); before || after {
				d.Before, d.After = c.SurroundingText()
			}
			d.insert(c.Text())
		},
		OnEndByUser: func() { e.method = methodDismissed },
	}
}

// commit ends the input method's session, which must not see the text change under it.
func (t *textInput) commit() {
	if t != nil && t.entry != nil {
		t.composer.Confirm()
	}
}

// stopIfUnused lets go of a field that no longer asks for typing.
func (t *textInput) stopIfUnused() {
	if t != nil && t.entry != nil && ebiten.Tick() > t.tick+1 {
		t.stop()
	}
}

func (t *textInput) stop() {
	if t != nil && t.entry != nil {
		t.composer.Cancel()
		t.entry.draft.composing, t.entry = "", nil
	}
}
