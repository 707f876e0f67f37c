package ui

import (
	"image"
	"image/color"
	"math"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui/internal/clip"
)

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

// smaller returns a share of a text size, as options would give it.
func (l *look) smaller(size, share float64) float64 { return l.options(size/l.TextSize*share, 0).Size }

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
		o.Color = readableBeside(o.Color, s.Color)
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
