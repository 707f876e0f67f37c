package stage

import (
	"time"

	"github.com/palaver/palaver/ui"
)

// The box holds and saves the text. The scene notes only what the scripts last asked
// for, so that an edit can be followed and the box given back as it was.

// textBox is what the actions need of the box. A simulation has one that shows nothing.
type textBox interface {
	SetTextLayout(ui.TextLayout)
	ClearPage()
	ShowCard(time.Duration)
}

type noTextBox struct{}

func (noTextBox) SetTextLayout(ui.TextLayout) {}
func (noTextBox) ClearPage()                  {}
func (noTextBox) ShowCard(time.Duration)      {}

var textLayouts = map[string]ui.TextLayout{"box": ui.TextInBox, "page": ui.TextOnPage, "center": ui.TextCentered}

func (s *Stage) setText(c command) error {
	s.scene.Text = c.Text("layout")
	s.text.SetTextLayout(textLayouts[s.scene.Text])
	return nil
}

func (s *Stage) clearPage(command) error {
	s.text.ClearPage()
	return nil
}

func (s *Stage) showCard(c command) error {
	s.text.ShowCard(c.Duration("time", 0))
	return nil
}

// followText tells the box of a layout that has changed other than by its action.
func (s *Stage) followText(before string) {
	if s.scene.Text != before {
		s.text.SetTextLayout(textLayouts[s.scene.Text])
	}
}
