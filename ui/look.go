package ui

import (
	"image"
	"math"

	"github.com/palaver/palaver/render"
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

// snap rounds a length down to pixel art's grid.
func (l *look) snap(n int) int { return n - n%l.pixel }

// snapUp rounds a length up to it.
func (l *look) snapUp(n int) int { return l.snap(n + l.pixel - 1) }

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
