package render

import (
	"image/color"
	"slices"
	"strings"
)

// Style is how a stretch of text looks and types. A [StyleFunc] receives the
// style of the text around its span and changes what it cares about, which is
// how styles nest and combine.
type Style struct {
	Bold, Italic, Underline, Strike bool
	// Scale multiplies the layout's size, and is kept between 0.25 and 4.
	Scale float64
	// Rise lifts the baseline, in multiples of the layout's size.
	Rise float64
	// Color is nil for the layout's colour. Outline and Shadow are nil for none.
	Color, Outline, Shadow color.Color
	// Opacity runs from 0 to 1.
	Opacity float64
	// Speed multiplies the typing speed. +Inf shows the text at once.
	Speed float64

	effects []Effect
	endless bool // some effect never comes to rest
	ruby    *ruby
	ruled   bool // a line break has a rule under it
	sheet   Styles
	onLight bool // the layout's colour is dark, so its panel must be light
}

// Animate adds an effect, which runs after those of the enclosing spans.
func (s *Style) Animate(effect Effect) {
	s.addEffect(effect)
	s.endless = s.endless || effect != nil
}

func (s *Style) addEffect(effect Effect) {
	const mostEffects = 8
	if effect != nil && len(s.effects) < mostEffects {
		s.effects = append(slices.Clip(s.effects), effect)
	}
}

// Apply applies another style of the sheet, such as "bold" or "wave", so that a
// new style can be made of existing ones. An unknown name does nothing. A style
// that applies its own name gets the built-in one.
func (s *Style) Apply(name, argument string) {
	name = styleKey(name)
	if custom, ok := s.sheet.tables().styles[name]; ok {
		if slices.Contains(s.sheet.applying(), name) {
			s.applyBuiltIn(name, argument)
			return
		}
		outer := s.sheet
		s.sheet = outer.whileApplying(name)
		custom(s, argument)
		s.sheet = outer
		return
	}
	s.applyBuiltIn(name, argument)
}

func (s *Style) applyBuiltIn(name, argument string) {
	if builtIn, ok := builtInStyles[name]; ok {
		builtIn(s, strings.TrimSpace(argument))
	} else if c, ok := s.sheet.tables().colors[name]; ok {
		s.Color = c
	} else if _, ok := accents[name]; ok {
		s.Color = s.color(name, nil)
	}
}

// color looks a name up in the sheet, the built-in colours and CSS.
func (s *Style) color(name string, otherwise color.Color) color.Color {
	name = styleKey(strings.Trim(name, `"'`))
	if c, ok := s.sheet.tables().colors[name]; ok {
		return c
	}
	if pair, ok := accents[name]; ok {
		if s.onLight {
			return pair[1]
		}
		return pair[0]
	}
	if c, ok := ParseColor(name); ok {
		return c
	}
	return otherwise
}

// StyleFunc defines a markup name. The argument is what follows = in
// {name=argument:text}, or "". It runs when text is laid out.
type StyleFunc func(s *Style, argument string)
