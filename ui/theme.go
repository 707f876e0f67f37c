package ui

import (
	"image"
	"image/color"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// Theme is how a [Box] looks. It is a plain value: take [ModernTheme],
// [PixelTheme] or [NovelTheme], change what you like and give it to [Box.SetTheme].
//
// Lengths are pixels on a screen that is ScreenHeight high. They grow and shrink
// with the real screen.
type Theme struct {
	// ScreenHeight is the height of the 16:9 screen that the lengths are meant
	// for. Zero means that they are never scaled.
	ScreenHeight int
	// PixelArt scales by whole factors only, and smooths nothing.
	PixelArt bool

	// Font is nil for the default font.
	Font   *render.Font
	Styles render.Styles
	// TextSize is the height of an em, and LineSpacing a row's as a multiple of it.
	TextSize, LineSpacing float64
	// Text colours lines, Muted what matters less, and Accent names, markers and cursors.
	Text, Muted, Accent color.Color
	// TextOutline and TextShadow, unless nil, set off all text but that in bubbles.
	TextOutline, TextShadow color.Color
	// FadeIn is how long a typed character takes to appear, and Transition how
	// long a panel takes to open or close.
	FadeIn, Transition time.Duration

	Box      BoxStyle
	Name     NameStyle
	Portrait PortraitStyle
	Marker   MarkerStyle
	Menu     MenuStyle
	Bar      BarStyle
	Bubble   BubbleStyle
	Button   ButtonStyle
	Backlog  BacklogStyle
}

// Placement is where the box stands on the screen.
type Placement int

// The placements.
const (
	PlaceBottom Placement = iota
	PlaceTop
	PlaceMiddle
)

// BoxStyle is the panel that lines are typed in.
type BoxStyle struct {
	Panel     render.Panel
	Placement Placement
	// Margin is kept from the screen's edges, and Padding inside the panel.
	Margin, Padding render.Insets
	// MaxWidth limits the panel's width, and MaxTextWidth that of what is in it.
	// Zero is no limit.
	MaxWidth, MaxTextWidth int
	// Rows is the height of a page. A narrow screen gets more, a low one fewer.
	Rows int
}

// NameStyle is the speaker's name plate.
type NameStyle struct {
	Panel   render.Panel
	Padding render.Insets
	// Scale multiplies the text size. Zero means 1, here and in the other styles.
	Scale float64
	Bold  bool
	// Inside puts the name above the text in the box, instead of on its top edge.
	Inside bool
}

// PortraitStyle is the square that a speaker's picture is fitted into.
type PortraitStyle struct {
	// Panel lies behind the picture, which keeps Padding from its edges.
	Panel   render.Panel
	Padding int
	// Margin is kept from the box's edges, and Gap from the text.
	Margin, Gap int
	Right       bool
}

// MarkerStyle is the sign that a press will bring more. Its size is also that of
// the menu's cursor.
type MarkerStyle struct {
	// Width and Height are those of a triangle in the accent colour, or of Image.
	Width, Height int
	Image         *ebiten.Image
	// Bob is how far it moves up and down.
	Bob int
}

// MenuStyle is the list of options.
type MenuStyle struct {
	Panel   render.Panel
	Padding render.Insets
	// Centered puts the menu in the middle of the room that the box leaves, with
	// its text centred. Otherwise it stands by the box's right end.
	Centered bool
	// MinWidth and MaxWidth bound the panel, which fits its longest option.
	MinWidth, MaxWidth int
	// Margin is kept from the box and the screen's edges, and Gap between options.
	Margin, Gap int

	// Option and Focused lie behind each option.
	Option, Focused render.Panel
	OptionPadding   render.Insets
	Scale           float64
	// FocusedText colours the focused option, and ChosenText those that were picked
	// before. Nil leaves them like the rest.
	FocusedText, ChosenText color.Color
	// Cursor points a triangle at the focused option.
	Cursor bool
}

// BarStyle is the bar that drains towards a deadline, and the scroll bar.
type BarStyle struct {
	// Urgent replaces Fill for the last third.
	Track, Fill, Urgent render.Panel
	Thickness           int
}

// BubbleStyle is a speech bubble.
type BubbleStyle struct {
	Panel   render.Panel
	Padding render.Insets
	// Text is nil for the theme's colour.
	Text  color.Color
	Scale float64
	// MaxWidth and Rows limit a page.
	MaxWidth, Rows int
	// Tail is the tail's length, and Gap is kept from other bubbles and the screen's edges.
	Tail, Gap int
	// Drop is how far below its speaker's position a bubble starts when there is no
	// room above: about a character's height.
	Drop int
	// Names heads each bubble with its speaker's name.
	Names bool
}

// ButtonStyle is the small buttons on the box's bottom edge.
type ButtonStyle struct {
	// Lit and LitText replace Panel and the muted colour while a button is on.
	Panel, Lit render.Panel
	LitText    color.Color
	Padding    render.Insets
	Scale      float64
	Gap        int
	// Inside centres the buttons under the text in the box, instead of on its edge.
	Inside bool
}

// BacklogStyle is the list of what has been said.
type BacklogStyle struct {
	// Shade covers the game behind Panel.
	Shade   color.Color
	Panel   render.Panel
	Padding render.Insets
	Scale   float64
	// Margin is kept from the screen's edges, and Gap between entries.
	MaxWidth, Margin, Gap int
}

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
	for _, in := range []*render.Insets{&t.Box.Margin, &t.Box.Padding, &t.Name.Padding, &t.Menu.Padding,
		&t.Menu.OptionPadding, &t.Bubble.Padding, &t.Button.Padding, &t.Backlog.Padding} {
		resize(scale, &in.Left, &in.Top, &in.Right, &in.Bottom)
	}
	for _, p := range []*render.Panel{&t.Box.Panel, &t.Name.Panel, &t.Portrait.Panel, &t.Menu.Panel, &t.Menu.Option,
		&t.Menu.Focused, &t.Bar.Track, &t.Bar.Fill, &t.Bar.Urgent, &t.Bubble.Panel, &t.Button.Panel, &t.Button.Lit, &t.Backlog.Panel} {
		*p = p.Scaled(scale)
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

func firstColor(c, otherwise color.Color) color.Color {
	if c == nil {
		return otherwise
	}
	return c
}

// Theme returns the theme that the box was given.
func (b *Box) Theme() Theme { return b.theme }

// SetTheme changes how the box looks, at once and even in mid-line.
func (b *Box) SetTheme(t Theme) { b.theme, b.stale = t, true }
