package render

import (
	"image/color"
	"math"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/unstable/styles"
)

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
