package ui

import (
	"cmp"
	"image/color"
	"math"

	"github.com/palaver/palaver/render"
)

// Skin is the few values that a whole theme can be made from, by [Theme.WithSkin].
// Every field may be left out.
type Skin struct {
	// Panel lies behind the box, the menu, bubbles and the backlog.
	Panel render.Panel
	// Font may be a bitmap or pixel font, to which the theme's sizes then adapt.
	Font     *render.Font
	TextSize float64
	// Background is the colour of all panels, and by default Panel's Fill. With a
	// picture, give its main colour, for the name plate and the buttons.
	Background color.Color
	// Text and Accent are by default the theme's own, if those can be read on Background.
	Text, Accent color.Color
}

// WithSkin returns the theme with all its panels and colours made from a [Skin]. The
// layout stays the same.
func (t Theme) WithSkin(s Skin) Theme {
	if s.Font != nil {
		t.useFont(s.Font)
	}
	if s.TextSize > 0 {
		t.TextSize = s.TextSize
	}
	if s.Background == nil && s.Panel == (render.Panel{}) {
		t.recolorText(s)
		return t
	}
	colors := t.paletteOf(s)
	t.recolor(colors)
	if s.Panel != (render.Panel{}) {
		t.usePanel(s.Panel, colors)
	}
	return t
}

func (t *Theme) useFont(font *render.Font) {
	t.Font = font
	size := float64(font.PixelSize())
	if size == 0 {
		return
	}
	t.LineSpacing = min(t.LineSpacing, 1.2)
	if !t.PixelArt || !(t.TextSize > 0) {
		return
	}
	// A larger font is meant for a screen of more pixels, and has leading of its own.
	if ratio := size / t.TextSize; ratio > 1 {
		for _, n := range []*int{&t.ScreenHeight, &t.Box.MaxWidth, &t.Box.MaxTextWidth, &t.Menu.MinWidth, &t.Menu.MaxWidth,
			&t.Bubble.MaxWidth, &t.Bubble.Tail, &t.Bubble.Drop, &t.Backlog.MaxWidth} {
			*n = int(math.Round(float64(*n) * ratio))
		}
		t.LineSpacing = max(1, min(t.LineSpacing, (size+1)/size))
	}
	t.TextSize = size
}

// recolorText applies a skin that leaves the panels as they are.
func (t *Theme) recolorText(s Skin) {
	if s.Text != nil {
		background := firstColor(t.Box.Panel.Fill, readableOn(s.Text))
		t.Text, t.Muted, t.Menu.ChosenText = s.Text, blend(s.Text, background, 0.3), blend(s.Text, background, 0.45)
	}
	if s.Accent != nil {
		*t = t.WithAccent(s.Accent)
		t.Menu.FocusedText, t.Bar.Fill.Fill = blend(s.Accent, firstColor(t.Text, color.White), 0.5), s.Accent
	}
}

// palette is a skin's colours, with none left out.
type palette struct{ background, text, accent, border color.Color }

func (t *Theme) paletteOf(s Skin) palette {
	text := firstColor(s.Text, t.Text, color.White)
	p := palette{background: firstColor(s.Background, s.Panel.Fill, readableOn(text)), text: text}
	if s.Text == nil && contrast(p.text, p.background) < 4.5 {
		p.text = readableOn(p.background)
	}
	p.accent = firstColor(s.Accent, t.Accent, p.text)
	for range 8 {
		if s.Accent == nil && contrast(p.accent, p.background) < 4 {
			p.accent = blend(p.accent, p.text, 0.25)
		}
	}
	p.border = firstColor(s.Panel.Border, p.text)
	return p
}

// toward returns the background, moved a share of the way to another colour.
func (p palette) toward(c color.Color, share float64) color.Color {
	return blend(p.background, c, share)
}

// paint gives a panel other colours, and keeps its shape and its opacities.
func (p palette) paint(panel *render.Panel, fill, border color.Color) {
	if panel.Image != nil {
		panel.Image, panel.Fill = nil, fill
	}
	shadow := p.toward(color.Black, 0.8)
	if panel.ShadowOffset == 0 { // it is the panel's own soft edge
		shadow = fill
	}
	replaceColor(&panel.Fill, fill)
	replaceColor(&panel.FillBottom, blend(fill, color.Black, 0.08))
	replaceColor(&panel.Border, border)
	replaceColor(&panel.Shadow, shadow)
}

func (t *Theme) recolor(p palette) {
	for _, panel := range t.panels() {
		p.paint(panel, p.background, p.border)
	}
	// A faint fill is a tint over another panel, and needs the full colour.
	tint := func(panel *render.Panel, c color.Color, share float64, border color.Color) {
		if opacity(panel.Fill) > 0.5 {
			c = p.toward(c, share)
		}
		p.paint(panel, c, border)
	}
	tint(&t.Name.Panel, p.text, 0.06, p.border)
	tint(&t.Portrait.Panel, p.text, 0.1, p.border)
	tint(&t.Menu.Focused, p.accent, 0.2, p.accent)
	tint(&t.Bar.Track, p.text, 0.18, p.background)
	p.paint(&t.Bar.Fill, p.accent, p.background)
	p.paint(&t.Bar.Urgent, rgb(0xf0483c), p.background)
	p.paint(&t.Button.Panel, p.background, blend(p.border, p.background, 0.35))
	p.paint(&t.Button.Lit, p.accent, p.accent)

	t.Text, t.Bubble.Text, t.Accent = p.text, p.text, p.accent
	t.Muted, t.Menu.ChosenText = p.toward(p.text, 0.72), p.toward(p.text, 0.58)
	t.Menu.FocusedText, t.Button.LitText = blend(p.accent, p.text, 0.6), p.accent
	if opacity(t.Button.Lit.Fill) > 0.5 {
		t.Button.LitText = readableOn(p.accent)
	}
	shade := p.toward(color.Black, 0.8)
	if t.Backlog.Panel == (render.Panel{}) { // its text lies on the shade
		replaceColor(&t.Backlog.Shade, p.background)
	} else {
		replaceColor(&t.Backlog.Shade, shade)
	}
	replaceColor(&t.TextShadow, shade)
	replaceColor(&t.TextOutline, shade)
	if luminance(p.text) < luminance(p.background) { // they would smudge dark letters
		t.TextShadow, t.TextOutline = nil, nil
	}
}

func (t *Theme) usePanel(panel render.Panel, p palette) {
	if t.PixelArt {
		panel.Pixel = max(panel.Pixel, 1)
	}
	if panel.Image == nil && panel.Fill == nil {
		panel.Fill = p.background
	}
	if panel.Border != nil {
		panel.BorderWidth = cmp.Or(panel.BorderWidth, 1)
	}
	frame := frameOf(panel)
	use := func(part *render.Panel, padding *render.Insets, gap int) {
		*part = panel
		*padding = widest(*padding, insets(frame.Left+gap, frame.Top, frame.Right+gap, frame.Bottom))
	}
	gap := int(t.TextSize / 5)
	use(&t.Box.Panel, &t.Box.Padding, gap)
	t.Box.Padding.Right = max(t.Box.Padding.Right, frame.Right+t.Marker.Width*3/2)
	t.Portrait.Margin = max(t.Portrait.Margin, frame.Left, frame.Top, frame.Bottom)
	use(&t.Bubble.Panel, &t.Bubble.Padding, gap)
	use(&t.Backlog.Panel, &t.Backlog.Padding, gap)
	if t.Menu.Panel == (render.Panel{}) { // each option stands alone on the scene
		use(&t.Menu.Option, &t.Menu.OptionPadding, gap)
	} else {
		use(&t.Menu.Panel, &t.Menu.Padding, 0)
	}

	// These are too small for a picture's frame, so they only follow its manner.
	for _, small := range []*render.Panel{&t.Name.Panel, &t.Button.Panel, &t.Button.Lit, &t.Portrait.Panel, &t.Menu.Focused} {
		if *small == (render.Panel{}) {
			continue
		}
		if panel.Image == nil {
			small.Radius = min(small.Radius, panel.Radius)
		} else {
			small.Radius = min(small.Radius, float64(frame.Left)/2)
		}
	}
	if panel.Image == nil && !t.Name.Inside {
		t.Name.Panel.Border, t.Name.Panel.BorderWidth = panel.Border, min(panel.BorderWidth, t.TextSize/8)
	}
}

// frameOf returns how far a panel's border, or its picture's, reaches inwards.
func frameOf(p render.Panel) render.Insets {
	if p.Image == nil {
		return around(int(math.Ceil(p.BorderWidth)))
	}
	zoom := max(p.Pixel, 1)
	return insets(p.Slices.Left*zoom, p.Slices.Top*zoom, p.Slices.Right*zoom, p.Slices.Bottom*zoom)
}
