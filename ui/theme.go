package ui

import (
	"image/color"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// Theme is how a [Box] looks. It is a plain value: take [ModernTheme],
// [PixelTheme] or [NovelTheme], change what you like and give it to [Box.SetTheme].
// [Theme.WithSkin] and [LoadTheme] change all of it from a few values.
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
	// Centered centres the menu across the screen, next to the box, and its text
	// too. Otherwise it stands by the box's right end.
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

// Theme returns the theme that the box was given.
func (b *Box) Theme() Theme { return b.view.theme }

// SetTheme changes how the box looks, at once and even in mid-line.
func (b *Box) SetTheme(t Theme) {
	b.view.theme, b.view.themeWatch, b.view.stale = t, themeWatch{}, true
}
