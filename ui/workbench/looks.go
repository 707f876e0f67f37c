package workbench

import (
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// themeFile is the game's own theme, among its pictures and fonts.
const themeFile = "theme.json"

var (
	themeNames = []string{"modern", "pixel", "novel"}
	themes     = []func() ui.Theme{ui.ModernTheme, ui.PixelTheme, ui.NovelTheme}
)

// themeChoices lists the built-in themes, after the project's own if it has one.
func (b *window) themeChoices() []string {
	if !b.hasThemeFile {
		return themeNames
	}
	return slices.Concat([]string{themeFile}, themeNames)
}

// themeName is that of the chosen theme, or else of the one that the game will have.
func (b *window) themeName() string {
	if b.novel {
		return cmp.Or(b.theme, "novel")
	}
	return cmp.Or(b.theme, b.themeChoices()[0])
}

func (b *window) chooseTheme(name string) {
	b.theme = name
	if name == themeFile {
		b.theme = ""
	}
	b.applyTheme()
}

// applyTheme is called again after each edit, which may be to the theme's files.
func (b *window) applyTheme() {
	if b.game != nil {
		return
	}
	_, media := b.project.media()
	_, err := fs.Stat(media, themeFile)
	b.hasThemeFile = err == nil && !b.novel
	switch name := b.themeName(); {
	case b.novel && b.theme == "": // a novel chooses its own
	case name != themeFile:
		b.host.SetTheme(themes[slices.Index(themeNames, name)]())
	default:
		theme, err := ui.ModernTheme().WithFile(media, themeFile)
		b.warn(err)
		if err == nil {
			b.host.SetTheme(theme)
		}
	}
}

// checkGlyphs warns of what the game's fonts cannot draw of a line or menu.
func (b *window) checkGlyphs(step dialogue.Step) {
	remedy := "put a font that has them in the folder fonts"
	if b.game != nil {
		remedy = "add a font that has them to the game's theme"
	}
	b.warn(missingGlyphs(b.host.Box(), step, remedy))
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
