package novel

import (
	"image"
	"image/color"
	"math"
	"strings"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/clip"
)

// look is the box's theme, fitted to the screen, as the novel's screens use it.
type look struct {
	ui.Theme
	screen   image.Rectangle
	settings ui.Settings
	language string
	em       int  // the unit of all lengths
	narrow   bool // as an upright phone is
	pixel    int  // the size of pixel art's pixels, or 0

	// background is what the text can be read on, and the rest are shades of the text.
	background, faint, line, disabled color.Color
	labels                            map[labelKey]*label
}

func (v *view) newLook(settings ui.Settings) *look {
	theme, size := v.playback.box.Theme(), v.screen.Size()
	// The screens follow the player's text size for as long as they have room to.
	usual := theme.Fit(size, ui.Settings{}).TextSize
	own := settings
	own.TextSize = max(1, min(settings.TextSize, float64(size.Y)/(19*usual), float64(size.X)/(17*usual)))
	l := &look{Theme: theme.Fit(size, own), screen: v.screen, settings: settings, language: v.playback.language(), labels: map[labelKey]*label{}}
	if l.PixelArt {
		l.pixel = max(1, int(theme.Scale(size))*2/3)
		l.TextSize = theme.TextSize * float64(l.pixel)
	}
	l.em = max(int(l.TextSize), 8)
	l.narrow = size.X < 30*l.em

	l.background = backgroundOf(&l.Theme)
	l.faint, l.line, l.disabled = withAlpha(l.Text, 0.06), withAlpha(l.Text, 0.2), withAlpha(l.Text, 0.34)
	if settings.HighContrast {
		l.line, l.disabled = withAlpha(l.Text, 0.6), withAlpha(l.Text, 0.55)
	}
	return l
}

// backgroundOf returns the colour of a theme's panels, or else a plain one that its text can be read on.
func backgroundOf(t *ui.Theme) color.Color {
	brightness := func(c color.Color) int { return int(color.GrayModel.Convert(c).(color.Gray).Y) }
	for _, c := range [...]color.Color{t.Box.Panel.FillBottom, t.Box.Panel.Fill, t.Button.Panel.Fill, t.Backlog.Shade} {
		if c == nil {
			continue
		}
		solid := color.NRGBAModel.Convert(c).(color.NRGBA)
		solid.A = 0xff
		if apart := brightness(solid) - brightness(t.Text); max(apart, -apart) >= 0x70 {
			return solid
		}
	}
	if brightness(t.Text) < 0x80 {
		return color.RGBA{0xf6, 0xf3, 0xec, 0xff}
	}
	return color.RGBA{0x0b, 0x0b, 0x15, 0xff}
}

func withAlpha(c color.Color, alpha float64) color.Color {
	r, g, b, a := c.RGBA()
	by := func(channel uint32) uint8 { return uint8(float64(channel>>8) * alpha) }
	return color.RGBA{by(r), by(g), by(b), by(a)}
}

// ems returns a length in pixels.
func (l *look) ems(n float64) int { return max(1, int(math.Round(n*float64(l.em)))) }

// panel is a flat shape whose corners are rounded by some ems.
func (l *look) panel(fill color.Color, radius float64) render.Panel {
	if l.PixelArt {
		return render.Panel{Fill: fill, Pixel: l.pixel}
	}
	return render.Panel{Fill: fill, Radius: radius * float64(l.em)}
}

func (l *look) outlined(fill, border color.Color, radius float64) render.Panel {
	p := l.panel(fill, radius)
	p.Border, p.BorderWidth = border, float64(l.hairline())
	return p
}

func (l *look) hairline() int { return max(1, l.em/24, l.pixel) }

// margins returns the part of the screen that menus fill.
func (l *look) margins() image.Rectangle {
	width := min(l.screen.Dx()-2*l.ems(0.8), l.ems(43))
	x := l.screen.Min.X + (l.screen.Dx()-width)/2
	return image.Rect(x, l.screen.Min.Y+l.ems(0.7), x+width, l.screen.Max.Y)
}

// style says how to set a label. The zero value is the theme's text on one row.
type style struct {
	scale        float64
	width, rows  int
	bold, shadow bool
	balance      bool
	align        render.Align
	font         *render.Font
}

type labelKey struct {
	words string
	style
}

// label is words that hold no markup, laid out.
type label struct {
	*render.Layout
	size image.Point
}

func (l *look) label(words string, s style) *label {
	words = clip.Label(words)
	key := labelKey{words, s}
	if known := l.labels[key]; known != nil {
		return known
	}
	if len(l.labels) > 2000 {
		clear(l.labels)
	}
	o := l.textOptions(s)
	layOut := func(words string) *render.Layout {
		text := markup.Text{Plain: words}
		if s.bold && !l.PixelArt {
			text.Spans = []markup.Span{{Name: "bold", End: len(words)}}
		}
		return render.NewLayout(text, o)
	}
	text := layOut(words)
	if text.PageCount() > 1 {
		kept := []rune(words[:text.Page(0).End])
		for text.PageCount() > 1 && len(kept) > 0 {
			kept = kept[:len(kept)-1]
			text = layOut(strings.TrimRight(string(kept), " .,。、") + "…")
		}
	}
	page := text.Page(0)
	l.labels[key] = &label{text, image.Pt(int(math.Ceil(page.Width)), int(math.Ceil(page.Height)))}
	return l.labels[key]
}

func (l *look) textOptions(s style) render.Options {
	const smallestLegible = 10
	o := render.Options{Font: l.Font, Size: l.TextSize, Width: float64(s.width), Rows: s.rows, Align: s.align, Balance: s.balance, Color: l.Text, Language: l.language, LineSpacing: 1.3}
	if s.font != nil {
		o.Font = s.font
	}
	if s.scale > 1 || s.scale > 0 && !l.PixelArt {
		o.Size = max(math.Round(l.TextSize*s.scale), min(l.TextSize, smallestLegible))
	}
	if s.scale > 1.5 { // a heading
		o.LineSpacing = 1.12
	} else if s.shadow {
		o.Shadow = withAlpha(l.background, 0.6)
	}
	return o
}

func sized(x, y, width, height int) image.Rectangle { return image.Rect(x, y, x+width, y+height) }

// mix returns a colour that is a share of the way from one to another.
func mix(from, to color.Color, share float64) color.Color {
	switch share {
	case 0:
		return from
	case 1:
		return to
	}
	a, b := withAlpha(from, 1-share).(color.RGBA), withAlpha(to, share).(color.RGBA)
	return color.RGBA{a.R + b.R, a.G + b.G, a.B + b.B, a.A + b.A}
}
