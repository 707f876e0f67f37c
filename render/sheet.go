package render

import (
	"image/color"
	"maps"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"
)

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
