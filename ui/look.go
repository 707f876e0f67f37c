package ui

import (
	"image"
	"image/color"
	"math"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

// look is a theme fitted to a screen, and the places that follow from it.
type look struct {
	Theme
	screen       image.Rectangle
	language     string
	highContrast bool
	pixel        int // the size of pixel art's pixels, or 1

	panel image.Rectangle
	// outer is the panel with the name plate and the buttons on its edges.
	outer image.Rectangle
	// text is where a page goes, and besidePortrait where it goes if there is one.
	text, besidePortrait, portrait image.Rectangle
	rows                           int
	nameTop, buttonTop             int

	plateLabels map[plateKey]*render.Layout
}

func newLook(theme Theme, settings Settings, screen image.Rectangle, language string, buttons bool) look {
	l := look{Theme: theme.Fit(screen.Size(), settings), screen: screen, language: language, highContrast: settings.HighContrast, pixel: 1}
	if l.PixelArt {
		l.pixel = int(theme.Scale(screen.Size()))
	}
	l.placePanel(buttons)
	l.placePortrait()
	return l
}

func inset(r image.Rectangle, by render.Insets) image.Rectangle {
	r.Min, r.Max = r.Min.Add(image.Pt(by.Left, by.Top)), r.Max.Sub(image.Pt(by.Right, by.Bottom))
	r.Max = image.Pt(max(r.Max.X, r.Min.X+1), max(r.Max.Y, r.Min.Y+1))
	return r
}

func around(by int) render.Insets { return insets(by, by, by, by) }

func across(in render.Insets) int { return in.Left + in.Right }
func down(in render.Insets) int   { return in.Top + in.Bottom }

func sized(x, y, width, height int) image.Rectangle { return image.Rect(x, y, x+width, y+height) }

// snap rounds a length down to pixel art's grid.
func (l *look) snap(n int) int { return n - n%l.pixel }

// narrowed returns the middle of r, at most width wide. Zero is no limit.
func (l *look) narrowed(r image.Rectangle, width int) image.Rectangle {
	if width <= 0 || width > r.Dx() {
		width = max(l.snap(r.Dx()), 1)
	}
	return sized(r.Min.X+l.snap((r.Dx()-width)/2), r.Min.Y, width, r.Dy())
}

func (l *look) placePanel(buttons bool) {
	box := &l.Box
	room := l.narrowed(inset(l.screen, box.Margin), box.MaxWidth)
	text := l.narrowed(inset(room, box.Padding), box.MaxTextWidth)

	// What lies inside the panel above and below the text, and what sticks out.
	above, below, over, under := box.Padding.Top, box.Padding.Bottom, 0, 0
	nameHeight, buttonHeight := l.rowHeight(l.Name.Scale)+down(l.Name.Padding), l.buttonHeight()
	if l.Name.Inside {
		above += nameHeight
	} else {
		over = l.snap(nameHeight / 2)
		above = max(above, nameHeight-over)
	}
	if buttons && l.Button.Inside {
		below += buttonHeight
	} else if buttons {
		under = l.snap(buttonHeight / 2)
		below = max(below, buttonHeight-under)
	}
	room.Min.Y, room.Max.Y = max(room.Min.Y, l.screen.Min.Y+over), min(room.Max.Y, l.screen.Max.Y-under)

	// Short rows are made up for by more of them, in up to half of the screen.
	const usualEms = 26
	row := l.rowHeight(1)
	shortness := max(1, min(usualEms*l.TextSize/float64(text.Dx()), 2))
	tallest := l.screen.Dy() / 2
	if l.Font.PixelSize() > 0 { // it cannot shrink with the screen, so it would often take that much
		tallest = l.screen.Dy() * 2 / 5
	}
	l.rows = max(1, min(int(math.Round(float64(box.Rows)*shortness)), max((tallest-above-below)/row, min(box.Rows, 2))))
	if box.Rows > 4 { // a tall box is what the theme wants
		l.rows = max(l.rows, box.Rows)
	}
	l.rows = max(1, min(l.rows, (room.Dy()-above-below)/row))

	// The last row's descenders need room above the buttons, but never at the price of a row.
	buttonGap := 0
	if buttons && l.Button.Inside {
		buttonGap = l.snap(max(0, min(row/4, room.Dy()-above-below-l.rows*row)))
	}

	height := above + l.rows*row + buttonGap + below
	top := room.Max.Y - height
	switch box.Placement {
	case PlaceTop:
		top = room.Min.Y
	case PlaceMiddle:
		top = room.Min.Y + l.snap((room.Dy()-height)/2)
	}
	l.panel = sized(room.Min.X, top, room.Dx(), height)
	l.outer = image.Rect(l.panel.Min.X, top-over, l.panel.Max.X, l.panel.Max.Y+under)
	l.text = sized(text.Min.X, top+above, text.Dx(), l.rows*row)
	l.nameTop, l.buttonTop = top-over, l.outer.Max.Y-buttonHeight
	if l.Name.Inside {
		l.nameTop = top + box.Padding.Top
	}
	if l.Button.Inside {
		l.buttonTop = l.text.Max.Y + buttonGap
	}
}

func (l *look) placePortrait() {
	style := &l.Portrait
	room := inset(l.panel, around(style.Margin))
	side := max(l.snap(min(room.Dy(), l.panel.Dx()/4)), 1)
	if l.PixelArt { // a little less than the usual side would halve the picture
		usual := room.Dy() - max(l.rows-l.Box.Rows, 0)*l.rowHeight(1)
		side = max(side, l.snap(min(usual, l.panel.Dx()/3)))
	}
	l.besidePortrait = l.text
	if style.Right {
		right := min(room.Max.X, l.text.Max.X+l.Box.Padding.Right)
		l.portrait = sized(right-side, room.Min.Y, side, side)
		l.besidePortrait.Max.X = max(l.portrait.Min.X-max(style.Gap, l.Box.Padding.Right), l.text.Min.X+1)
	} else {
		l.portrait = sized(max(room.Min.X, l.text.Min.X-l.Box.Padding.Left-side/2), room.Min.Y, side, side)
		l.besidePortrait.Min.X = min(l.portrait.Max.X+style.Gap, l.text.Max.X-1)
	}
}

func (l *look) textArea(s *Speaker) image.Rectangle {
	if s.hasPortrait() {
		return l.besidePortrait
	}
	return l.text
}

// options returns how to lay text out at a multiple of the theme's size.
func (l *look) options(scale float64, width int) render.Options {
	const smallestLegible = 9
	if !(scale > 0) {
		scale = 1
	}
	size := max(math.Round(l.TextSize*scale), min(l.TextSize, smallestLegible))
	return render.Options{
		Font: l.Font, Styles: l.Styles, Size: size, LineSpacing: l.LineSpacing, Width: float64(width),
		Color: l.Text, Outline: l.TextOutline, Shadow: l.TextShadow, Language: l.language,
	}
}

func (l *look) rowHeight(scale float64) int { return max(1, int(l.options(scale, 0).RowHeight())) }

func (l *look) buttonHeight() int { return l.rowHeight(l.Button.Scale) + down(l.Button.Padding) }

func (l *look) pageOptions(s *Speaker) render.Options {
	area := l.textArea(s)
	o := l.options(1, area.Dx())
	o.Height = float64(area.Dy())
	return o
}

// label lays out words that hold no markup.
func label(words string, bold bool, o render.Options) *render.Layout {
	text := markup.Text{Plain: clip.Label(words)}
	if bold {
		text.Spans = []markup.Span{{Name: "bold", End: len(text.Plain)}}
	}
	return render.NewLayout(text, o)
}

// nameLabel lays out a speaker's name, on one row that is at most width wide.
func (l *look) nameLabel(s *Speaker, o render.Options, width int) *render.Layout {
	if s.Name == "" {
		return nil
	}
	if s.Color != nil && !l.highContrast {
		o.Color = beside(o.Color, s.Color)
	} else {
		o.Color = l.Accent
	}
	o.Width, o.Height, o.Rows = float64(max(width, 1)), 0, 1
	return label(s.Name, l.Name.Bold, o)
}

// plateKey is all of a speaker that the name plate's label depends on.
type plateKey struct {
	name     string
	color    color.NRGBA
	colored  bool
	portrait bool
}

// plateLabel returns a speaker's name for the panel. The same speaker gets the same
// layout again, so the panel need not be painted anew for each line.
func (l *look) plateLabel(s *Speaker) *render.Layout {
	const mostKept = 64
	key := plateKey{name: s.Name, colored: s.Color != nil, portrait: s.hasPortrait()}
	if key.colored {
		key.color = plainColor(s.Color)
	}
	if known, ok := l.plateLabels[key]; ok {
		return known
	}
	if l.plateLabels == nil || len(l.plateLabels) == mostKept {
		l.plateLabels = map[plateKey]*render.Layout{}
	}
	o := l.options(l.Name.Scale, 0)
	if plate := l.Name.Panel.Fill; opacity(plate) > 0.5 {
		o.Color = readableOn(plate)
	}
	l.plateLabels[key] = l.nameLabel(s, o, l.textArea(s).Dx()-across(l.Name.Padding))
	return l.plateLabels[key]
}

func sizeOf(text *render.Layout) image.Point {
	w, h := text.Size()
	return image.Pt(int(math.Ceil(w)), int(math.Ceil(h)))
}
