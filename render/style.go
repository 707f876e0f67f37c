package render

import (
	"image/color"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/unstable/styles"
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

// Styles is a style sheet: the meaning of markup names, whatever their letter
// case. The zero value holds the built-in styles. Its methods return a changed
// copy, and a name that is added again replaces the earlier meaning. Text under
// an unknown name is shown plainly.
type Styles struct{ added *styleTables }

type styleTables struct {
	styles map[string]StyleFunc
	colors map[string]color.Color
	icons  map[string]*ebiten.Image
	active []string // the custom styles being applied, which must not recurse
}

func styleKey(name string) string { return strings.ToLower(strings.TrimSpace(name)) }

func (s Styles) tables() styleTables {
	if s.added == nil {
		return styleTables{}
	}
	return *s.added
}

func (s Styles) applying() []string { return s.tables().active }

func (s Styles) whileApplying(name string) Styles {
	t := s.tables()
	t.active = append(slices.Clip(t.active), name)
	return Styles{&t}
}

func withEntry[V any](m map[string]V, name string, value V) map[string]V {
	result := make(map[string]V, len(m)+1)
	maps.Copy(result, m)
	result[styleKey(name)] = value
	return result
}

// With returns the sheet with a style added. A nil style switches a name off.
func (s Styles) With(name string, style StyleFunc) Styles {
	if style == nil {
		style = func(*Style, string) {}
	}
	t := s.tables()
	t.styles = withEntry(t.styles, name, style)
	return Styles{&t}
}

// WithEffect returns the sheet with a style that only runs an effect.
func (s Styles) WithEffect(name string, effect Effect) Styles {
	return s.With(name, func(style *Style, _ string) { style.Animate(effect) })
}

// WithColor returns the sheet with a named colour, for both {color=name:text}
// and {name:text}. The names item, quest, link, tip, scream and sob recolour those styles.
func (s Styles) WithColor(name string, c color.Color) Styles {
	t := s.tables()
	t.colors = withEntry(t.colors, name, c)
	return Styles{&t}
}

// WithIcon returns the sheet with a picture for {icon=name:}. It is drawn about
// as high as the text; a smaller one is enlarged by a whole factor, without
// smoothing. The picture is cached, so do not draw on it afterwards.
func (s Styles) WithIcon(name string, icon *ebiten.Image) Styles {
	t := s.tables()
	t.icons = withEntry(t.icons, name, icon)
	return Styles{&t}
}

const iconName = "icon"

var builtInStyles = withAliases(map[string]StyleFunc{
	"bold":        func(s *Style, _ string) { s.Bold = true },
	"italic":      func(s *Style, _ string) { s.Italic = true },
	"underline":   func(s *Style, _ string) { s.Underline = true },
	"strike":      func(s *Style, _ string) { s.Strike = true },
	"superscript": func(s *Style, _ string) { s.Rise += 0.36 * s.Scale; s.Scale *= 0.68 },
	"subscript":   func(s *Style, _ string) { s.Rise -= 0.16 * s.Scale; s.Scale *= 0.68 },
	"color":       func(s *Style, name string) { s.Color = s.color(name, s.Color) },
	"size":        resize,
	"outline":     func(s *Style, name string) { s.Outline = s.color(name, contrasting{}) },
	"shadow":      func(s *Style, name string) { s.Shadow = s.color(name, s.shade()) },
	"hr":          func(s *Style, _ string) { s.ruled = true },
	"ruby": func(s *Style, reading string) {
		if reading != "" {
			s.ruby = &ruby{reading: reading}
		}
	},

	"wave":    moving(wave),
	"shake":   moving(shake),
	"bounce":  moving(bounce),
	"pulse":   moving(pulse),
	"rainbow": func(s *Style, _ string) { s.Animate(rainbow(s.onLight)) },
	"fade":    func(s *Style, seconds string) { s.addEffect(fade(number(seconds, 0.5, 0.01, longestFade.Seconds()))) },

	"scream": func(s *Style, _ string) {
		s.Bold, s.Color = true, s.color("scream", nil)
		s.Scale *= 1.15
		s.Speed *= 1.5
		s.Animate(shake(1.5))
	},
	"sob": func(s *Style, _ string) {
		s.Italic, s.Color = true, s.color("sob", nil)
		s.Speed *= 0.6
		s.Animate(sob)
	},
	"whisper": func(s *Style, _ string) {
		s.Italic, s.Color = true, s.color("whisper", s.Color)
		s.Scale *= 0.88
		s.Opacity *= 0.72
		s.Speed *= 0.8
	},
	"item":  func(s *Style, _ string) { s.Bold, s.Color = true, s.color("item", nil) },
	"quest": func(s *Style, _ string) { s.Bold, s.Color = true, s.color("quest", nil) },
	"link":  func(s *Style, _ string) { s.Underline, s.Color = true, s.color("link", nil) },
	"tip":   func(s *Style, _ string) { s.Underline, s.Color = true, s.color("tip", s.Color) },

	"speed":   func(s *Style, factor string) { s.Speed *= number(factor, 1, slowest, 1000) },
	"instant": func(s *Style, _ string) { s.Speed = math.Inf(1) },
})

func withAliases(byName map[string]StyleFunc) map[string]StyleFunc {
	for _, s := range styles.All {
		if s.AliasOf != "" {
			byName[s.Name] = byName[s.AliasOf]
		}
	}
	return byName
}

// moving makes a style of an effect whose argument is its strength.
func moving(effect func(strength float64) Effect) StyleFunc {
	return func(s *Style, strength string) { s.Animate(effect(number(strength, 1, 0, 10))) }
}

// contrasting stands for black or white, whichever sets the text off. That is
// known only when every span around the text has had its say.
type contrasting struct{ color.Gray }

func (s *Style) shade() color.Color {
	if s.onLight {
		return color.NRGBA{A: 0x48}
	}
	return color.NRGBA{A: 0xd0}
}

// resize reads a factor (1.5), a percentage (150%) or a size as if the layout's
// were the default (24), which keeps its proportion in any window.
func resize(s *Style, argument string) {
	if percent, ok := strings.CutSuffix(argument, "%"); ok {
		s.Scale *= number(percent, 100, 1, 1000) / 100
	} else if n := number(strings.TrimSuffix(argument, "px"), 1, 0.01, 1000); n <= largestScale {
		s.Scale *= n
	} else {
		s.Scale = n / defaultSize
	}
}

// number reads a writer's number, with a decimal point or comma.
func number(s string, otherwise, lowest, highest float64) float64 {
	n, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(s), ",", ".", 1), 64)
	if err != nil || math.IsNaN(n) {
		return otherwise
	}
	return clamp(n, lowest, highest)
}

// clamp turns NaN into lowest.
func clamp(n, lowest, highest float64) float64 {
	if n > highest {
		return highest
	}
	if n > lowest {
		return n
	}
	return lowest
}
