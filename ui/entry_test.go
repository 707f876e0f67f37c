package ui

import (
	"image"
	"os"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

const nameScript = `Marta: And what do they call you?
{ trigger askText("hero", "default=Wren", "max=8") }
Marta: Hello, [hero/].`

func (r *rig) typeable() {
	r.t.Helper()
	r.until("a text field", func() bool { return r.openEntry() != nil && r.openEntry().opening == 0 })
}

func (r *rig) write(text string) {
	r.t.Helper()
	r.input.Typed = text
	r.tick()
	r.input.Typed = ""
}

func (r *rig) field() string {
	text, _ := r.Entering()
	return text
}

func atNameField(t *testing.T) *rig {
	r := newRig(t, "a.clyde", nameScript)
	r.EnableRollback(true)
	r.start("a")
	r.next()
	r.typeable()
	return r
}

func TestTypingReplacesTheDefaultUnderTheQuestion(t *testing.T) {
	r := atNameField(t)
	r.SetAuto(true)
	r.SetSkipping(true)
	r.wait(10 * time.Second)
	equal(t, "the question and the field", []string{r.page(), r.field()}, []string{"And what do they call you?", "Wren"})
	r.write("[b]Kimberley")
	equal(t, "a full field", r.field(), "[b]Kimbe")
	r.write("\b\be\u0301\b" + string(editHome) + "xyz" + string(editDelete) + "\n")
	r.typed()
	equal(t, "the backlog", r.logged(), []string{"And what do they call you?", "> xyb]Kim", "Hello, xyb]Kim."})
}

func TestMashingDoesNotReachATextField(t *testing.T) {
	r := playing(t, "a.clyde", nameScript)
	for range 20 {
		r.press(ActionConfirm)
		r.wait(150 * time.Millisecond)
	}
	equal(t, "the field", r.field(), "Wren")
}

func TestTheOnScreenKeyboard(t *testing.T) {
	r := atNameField(t)
	for _, a := range []Action{ActionRight, ActionConfirm, ActionDown, ActionConfirm, ActionConfirm, ActionCancel, ActionAuto, ActionLeft, ActionLeft, ActionConfirm} {
		r.press(a)
	}
	equal(t, "by gamepad", r.field(), "BlT")
	for _, name := range []string{" ", "more", "é", "2", "delete", "shift", "ß"} {
		r.click(r.KeyBounds(name))
	}
	equal(t, "by pointer", r.field(), "BlT éß")
	r.click(r.KeyBounds("1"))
	r.press(ActionUp)
	r.press(ActionConfirm)
	equal(t, "the variable", r.rt.Get("hero").String(), "BlT éß1")
}

func TestATextFieldSavesRollsBackReloadsAndTranslates(t *testing.T) {
	r := atNameField(t)
	must(t, r.rt.SetTranslation(locale.FromMap("tr", map[string]string{"game.text.Wren": "Çalı", "ui.entry.keys": "iı"})))
	r.tick()
	equal(t, "the translated default", r.field(), "Çalı")
	r.click(r.KeyBounds("İ"))
	r.write("pk" + string(editLeft))
	r.load(r.save())
	r.tick()
	r.typeable()
	r.write("e")
	equal(t, "after a load", []string{r.page(), r.field()}, []string{"And what do they call you?", "İpek"})

	r.write("\n")
	r.typed()
	r.press(ActionRollback)
	r.typeable()
	equal(t, "the variable after a rollback", r.rt.Get("hero").IsSet(), false)

	r.write(string(editEnd) + "ko")
	before := r.field()
	_, err := r.rt.Reload(compile(t, "a.clyde", "Marta: Wait.\n"+nameScript+" Sit down."))
	must(t, err)
	r.typeable()
	r.write("\n")
	r.typed()
	equal(t, "after a reload", r.page(), "Hello, "+before+". Sit down.")
}

func TestChatterTakesTheDefault(t *testing.T) {
	r := newRig(t, "a.clyde", nameScript)
	c := r.show("a", AsChatter)
	r.until("the end", c.Done)
	equal(t, "the variable", r.rt.Get("hero").String(), "Wren")
}

func TestTheKeyboardFitsAnyScreen(t *testing.T) {
	for name, theme := range themes {
		for _, size := range []image.Point{{320, 180}, {390, 844}, {1920, 1080}} {
			r := newRig(t, "a.clyde", "Hi")
			r.SetTheme(theme())
			r.SetScreen(image.Rectangle{Max: size})
			must(t, r.Say(dialogue.Prompt{Text: "Name?", Entry: &dialogue.Entry{}}))
			r.typeable()
			if panel := r.openEntry().layout.panel; !panel.In(r.target.bounds) || panel.Overlaps(r.look.text) {
				t.Errorf("%s at %v: the keyboard is at %v, and the text at %v", name, size, panel, r.look.text)
			}
		}
	}
}

func TestTheSampleOfAHalfTypedNameOpens(t *testing.T) {
	const folder = "../testdata/saves/entry-1/"
	script, err := os.ReadFile(folder + "a.clyde")
	must(t, err)
	sample, err := os.ReadFile(folder + "save.json")
	must(t, err)
	r := newRig(t, "a.clyde", string(script))
	r.load(sample)
	r.typeable()
	r.write("i")
	equal(t, "the question and the field", []string{r.page(), r.field()}, []string{"And what do they call you?", "Kim"})
}

func TestASpaceLeavesTheDefaultInAField(t *testing.T) {
	var d draft
	d.Selected = true
	d.follow(dialogue.Entry{Default: "Wren", MaxLength: 12})
	d.apply("  ")
	equal(t, "after spaces", d.text(), "Wren")
	d.apply("Jo Ann")
	equal(t, "after a name", d.text(), "Jo Ann")
}
