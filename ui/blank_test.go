package ui

import "testing"

func TestALineThatIsOnlyASpeakerIsShown(t *testing.T) {
	r := playing(t, "a.yarn", "title: Start\n---\nMae:\nMae: [event=door/]\nMae: Well.\n===\n")
	r.typed()
	step, _ := r.Step()
	equal(t, "the speaker and the words", []string{step.Speaker, step.Styled.Plain}, []string{"Mae", ""})
	equal(t, "the name on the plate", r.shown.name.Text().Plain, "Mae")
	r.next()
	r.typed()
	equal(t, "lines", r.lines, []string{"", "Well."})
	equal(t, "events", r.events, []string{"door"})
}

func TestMarksAreReadInAnyLetterCase(t *testing.T) {
	r := newRig(t, "a.txt", "[Marta]\n{Mood=angry:}Go{Pause:} away.")
	r.SetFiller(func(symbol string) (string, bool) { return "?", true })
	r.start("a")
	r.typed()
	equal(t, "the mood and the words", []string{r.Mood(), r.page()}, []string{"angry", "Go away."})
}

func TestALineWhoseVariableIsEmptyIsPassedOver(t *testing.T) {
	r := playing(t, "a.clyde", "Mae: %news%\nMae: Well.\n")
	r.typed()
	equal(t, "the words", r.page(), "Well.")
}
