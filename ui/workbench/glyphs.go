package workbench

import (
	"fmt"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// checkGlyphs warns of what the game's fonts cannot draw of a line or menu.
func (w *window) checkGlyphs(step dialogue.Step) {
	remedy := "put a font that has them in the folder fonts"
	if w.game != nil {
		remedy = "add a font that has them to the game's theme"
	}
	w.warn(missingGlyphs(w.host.Box(), step, remedy))
}

// missingGlyphs returns nil if a box's fonts can draw all of a line or menu.
func missingGlyphs(box *ui.Box, step dialogue.Step, remedy string) error {
	text := step.Speaker + " " + step.Styled.Plain
	for _, option := range step.Options {
		text += " " + option.Styled.Plain
	}
	const mostBytes, mostListed = 32 << 10, 12
	words := markup.Text{Plain: strings.ToValidUTF8(text[:min(len(text), mostBytes)], "")}
	missing := render.NewLayout(words, render.Options{Font: box.Theme().Font}).Missing()
	if len(missing) == 0 {
		return nil
	}
	return fmt.Errorf("the game's fonts have no glyph for %s: %s", strings.Join(missing[:min(len(missing), mostListed)], " "), remedy)
}
