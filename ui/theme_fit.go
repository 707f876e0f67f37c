package ui

import (
	"image"
	"image/color"
	"math"

	"github.com/palaver/palaver/render"
)

// Scale returns what the theme's lengths are multiplied by on a screen of a size.
func (t Theme) Scale(screen image.Point) float64 {
	if t.ScreenHeight <= 0 {
		return 1
	}
	w, h := float64(screen.X), float64(screen.Y)
	height := min(h, w*3/4)
	if h > w { // a phone is held closer, so its rows may be short
		height = min(w*4/3, h*3/4)
	}
	scale := height / float64(t.ScreenHeight)
	switch {
	case t.PixelArt:
		return max(1, math.Floor(scale))
	case scale < 1: // small screens need relatively large text
		return 0.2 + 0.8*max(scale, 0)
	}
	return scale
}

// Fit returns the theme as a box draws it on a screen of a size: with lengths in
// that screen's pixels, defaults filled in, and the player's text size and
// contrast applied. A game can draw its own screens with it, to match.
func (t Theme) Fit(screen image.Point, s Settings) Theme {
	s = s.normalized()
	scale := t.Scale(screen)
	t.ScreenHeight = 0
	t.fillDefaults()
	if s.HighContrast {
		t.raiseContrast()
	}
	textScale := scale * s.TextSize
	if t.PixelArt {
		textScale = max(1, math.Round(textScale))
	}
	t.TextSize = min(t.TextSize*textScale, 400)
	if !t.PixelArt {
		t.TextSize = max(math.Round(t.TextSize), 6)
	}

	// A bitmap font that is larger than the theme asks for takes the room between rows.
	if size := float64(t.Font.PixelSize()); size > t.TextSize {
		t.LineSpacing = max(min(t.LineSpacing, 1.05), t.LineSpacing*t.TextSize/size)
	}

	portraitClearance := clearance(t.Box.Panel, around(t.Portrait.Margin), scale)
	resize := func(by float64, lengths ...*int) {
		for _, n := range lengths {
			if *n = max(*n, 0); *n > 0 {
				*n = max(1, int(math.Round(float64(*n)*by)))
			}
		}
	}
	resize(textScale, &t.Menu.MaxWidth, &t.Bubble.MaxWidth, &t.Marker.Width, &t.Marker.Height)
	resize(max(scale, textScale), &t.Box.MaxWidth, &t.Box.MaxTextWidth, &t.Backlog.MaxWidth)
	resize(scale, &t.Portrait.Padding, &t.Portrait.Margin, &t.Portrait.Gap, &t.Marker.Bob, &t.Menu.MinWidth,
		&t.Menu.Margin, &t.Menu.Gap, &t.Bar.Thickness, &t.Bubble.Tail, &t.Bubble.Gap, &t.Bubble.Drop,
		&t.Button.Gap, &t.Backlog.Margin, &t.Backlog.Gap)
	framed := [...]struct {
		padding *render.Insets
		least   render.Insets
	}{
		{&t.Box.Padding, clearance(t.Box.Panel, t.Box.Padding, scale)},
		{&t.Name.Padding, clearance(t.Name.Panel, t.Name.Padding, scale)},
		{&t.Menu.Padding, clearance(t.Menu.Panel, t.Menu.Padding, scale)},
		{&t.Menu.OptionPadding, clearance(t.Menu.Option, t.Menu.OptionPadding, scale)},
		{&t.Bubble.Padding, clearance(t.Bubble.Panel, t.Bubble.Padding, scale)},
		{&t.Backlog.Padding, clearance(t.Backlog.Panel, t.Backlog.Padding, scale)},
	}
	for _, in := range []*render.Insets{&t.Box.Margin, &t.Box.Padding, &t.Name.Padding, &t.Menu.Padding,
		&t.Menu.OptionPadding, &t.Bubble.Padding, &t.Button.Padding, &t.Backlog.Padding} {
		resize(scale, &in.Left, &in.Top, &in.Right, &in.Bottom)
	}
	for _, f := range framed {
		*f.padding = widest(*f.padding, f.least)
	}
	t.Portrait.Margin = max(t.Portrait.Margin, portraitClearance.Left, portraitClearance.Top, portraitClearance.Bottom)
	for _, p := range t.panels() {
		*p = p.Scaled(scale)
	}
	return t
}

// clearance returns the least that a padding may become. A picture grows by whole
// factors and never shrinks, so its frame could otherwise reach under the text.
func clearance(p render.Panel, padding render.Insets, scale float64) render.Insets {
	if p.Image == nil {
		return render.Insets{}
	}
	frame, before, after := frameOf(p), max(p.Pixel, 1), p.Scaled(scale).Pixel
	grown := func(padding, frame int) int { return min(padding, frame) * after / before }
	return insets(grown(padding.Left, frame.Left), grown(padding.Top, frame.Top), grown(padding.Right, frame.Right), grown(padding.Bottom, frame.Bottom))
}

func (t *Theme) panels() []*render.Panel {
	return []*render.Panel{&t.Box.Panel, &t.Name.Panel, &t.Portrait.Panel, &t.Menu.Panel, &t.Menu.Option, &t.Menu.Focused,
		&t.Bar.Track, &t.Bar.Fill, &t.Bar.Urgent, &t.Bubble.Panel, &t.Button.Panel, &t.Button.Lit, &t.Backlog.Panel}
}

// WithAccent returns the theme with another Accent, which also replaces the old one
// wherever a panel, a bar or a focused or lit label has it, at any opacity.
func (t Theme) WithAccent(accent color.Color) Theme {
	old := t.Accent
	t.Accent = accent
	if old == nil || accent == nil {
		return t
	}
	colors := []*color.Color{&t.Menu.FocusedText, &t.Button.LitText}
	for _, p := range t.panels() {
		colors = append(colors, &p.Fill, &p.FillBottom, &p.Border, &p.Shadow)
	}
	for _, c := range colors {
		if *c == nil {
			continue
		}
		if own := color.RGBAModel.Convert(*c).(color.RGBA); own.A > 0 && own == withAlpha(old, own.A) {
			*c = withAlpha(accent, own.A)
		}
	}
	return t
}

func (t *Theme) fillDefaults() {
	if !(t.TextSize > 0) {
		t.TextSize = 16
	}
	if !(t.LineSpacing > 0) {
		t.LineSpacing = 1.35
	}
	if t.Box.Rows <= 0 {
		t.Box.Rows = 3
	}
	t.Text = firstColor(t.Text, color.White)
	for _, c := range []*color.Color{&t.Muted, &t.Accent, &t.Menu.FocusedText, &t.Menu.ChosenText, &t.Bubble.Text, &t.Button.LitText} {
		*c = firstColor(*c, t.Text)
	}
}

func (t *Theme) raiseContrast() {
	yellow := rgb(0xffe600)
	solid := func(p *render.Panel, fill, border color.Color) {
		*p = render.Panel{Fill: fill, Border: border, BorderWidth: max(1, t.TextSize/12), Radius: p.Radius, Pixel: p.Pixel}
	}
	for _, p := range []*render.Panel{&t.Box.Panel, &t.Bubble.Panel, &t.Button.Panel, &t.Backlog.Panel, &t.Menu.Panel} {
		solid(p, color.Black, color.White)
	}
	if !t.Name.Inside {
		solid(&t.Name.Panel, color.Black, color.White)
	}
	for _, p := range []*render.Panel{&t.Menu.Focused, &t.Button.Lit, &t.Bar.Fill, &t.Bar.Urgent} {
		solid(p, yellow, nil)
	}
	solid(&t.Bar.Track, rgb(0x555555), nil)
	t.Bar.Fill.Fill, t.Bar.Urgent.Fill = rgb(0x00a2ff), rgb(0xff2a2a) // these show on yellow too
	// Options that stood on the scene now stand in a frame.
	if t.Menu.Padding == (render.Insets{}) {
		t.Menu.Padding, t.Menu.Gap = around(t.Menu.Gap*2/3), t.Menu.Gap/3
	}
	t.Menu.Option, t.Backlog.Shade = render.Panel{}, color.Black
	t.Text, t.Muted, t.Accent, t.Bubble.Text = color.White, color.White, yellow, color.White
	t.Menu.FocusedText, t.Menu.ChosenText, t.Button.LitText = color.Black, rgb(0xb4b4b4), color.Black
	t.TextOutline, t.TextShadow = nil, nil
}
