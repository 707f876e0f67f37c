package ui

import (
	"image"
	"image/color"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// An option is a row of up to three columns: its icon, its words with any reason under
// them, and its detail. A menu that has icons or details lines them up, and so is
// not centred.

// disabledOpacity dims a disabled option, with its icons and colours.
const disabledOpacity = 0.5

func (l *look) columnGap() int { return l.snap(l.rowHeight(l.Menu.Scale) / 3) }

// layOutColumns lays out a menu's icons, and notes what kinds of column it has.
func (l *look) layOutColumns(m *menu) {
	m.iconWidth, m.hasColumns = 0, false
	icons := map[string]*render.Layout{"": nil}
	for i := range m.items {
		it := &m.items[i]
		name := it.option.Icon()
		if _, known := icons[name]; !known {
			icons[name] = render.NewLayout(markup.Text{Spans: []markup.Span{{Name: "icon", Value: name}}}, l.options(l.Menu.Scale, 0))
			if width := sizeOf(icons[name]).X; width > 0 {
				m.iconWidth = max(m.iconWidth, l.snapUp(width)+l.columnGap())
			}
		}
		it.icon = icons[name]
		m.hasColumns = m.hasColumns || m.iconWidth > 0 || !isBlank(it.detailWords)
	}
}

func (l *look) layOutOption(m *menu, it *item) {
	o := l.optionOptions()
	if m.hasColumns {
		o.Align, o.Balance = render.AlignStart, false
	}
	o.Width = max(o.Width-float64(m.iconWidth), 1)
	it.detail, it.reason = nil, nil
	if !isBlank(it.detailWords) {
		narrow := o
		narrow.Width, narrow.Align = max(o.Width/2, 1), render.AlignEnd
		it.detail = render.NewLayout(it.detailWords, narrow)
	}
	o.Width = max(o.Width-float64(l.detailWidth(it)), 1)
	it.text = render.NewLayout(it.words, o)
	if !isBlank(it.reasonWords) {
		o.Size, o.Width = l.smaller(o.Size, 0.75), max(o.Width-float64(l.reasonIndent()), 1)
		it.reason = render.NewLayout(it.reasonWords, o)
	}
}

// reasonIndent keeps a reason from looking like an option, in a font that has no smaller size.
func (l *look) reasonIndent() int {
	if l.Font.PixelSize() == 0 || l.Menu.Centered {
		return 0
	}
	return 2 * l.columnGap()
}

// detailWidth includes the space before the detail.
func (l *look) detailWidth(it *item) int {
	if it.detail == nil {
		return 0
	}
	return sizeOf(it.detail).X + 3*l.columnGap()
}

// optionSize is that of an option that has been laid out, without its padding.
func (l *look) optionSize(m *menu, it *item) image.Point {
	size := sizeOf(it.text)
	size.Y = max(size.Y, l.rowHeight(l.Menu.Scale))
	if it.reason != nil {
		size = image.Pt(max(size.X, sizeOf(it.reason).X+l.reasonIndent()), size.Y+sizeOf(it.reason).Y)
	}
	if it.detail != nil {
		size.Y = max(size.Y, sizeOf(it.detail).Y)
	}
	return size.Add(image.Pt(m.iconWidth+l.detailWidth(it), 0))
}

// drawOptionWords draws an option's columns in r. The colour may be nil.
func (v *view) drawOptionWords(dst *ebiten.Image, m *menu, it *item, r image.Rectangle, c color.Color, alpha float64) {
	l, dimmed := &v.look, alpha
	if it.option.Disabled {
		dimmed *= disabledOpacity
	}
	if it.icon != nil {
		v.drawLabelIn(dst, it.icon, r, m.rightToLeft, c, dimmed)
	}
	if it.detail != nil {
		v.drawLabelIn(dst, it.detail, r, !m.rightToLeft, c, dimmed)
	}
	r = inset(r, mirrored(insets(m.iconWidth, 0, 0, 0), m.rightToLeft))
	draw := func(text *render.Layout, c color.Color, alpha float64) {
		if l.Menu.Centered && !m.hasColumns {
			v.drawLabel(dst, text, r.Min.Add(image.Pt(l.snap((r.Dx()-sizeOf(text).X)/2), 0)), c, alpha)
		} else {
			v.drawLabelIn(dst, text, r, m.rightToLeft, c, alpha)
		}
	}
	draw(it.text, c, dimmed)
	if it.reason != nil {
		r.Min.Y += max(sizeOf(it.text).Y, l.rowHeight(l.Menu.Scale))
		r = inset(r, mirrored(insets(l.reasonIndent(), 0, 0, 0), m.rightToLeft))
		if !l.highContrast {
			c = l.Muted
		}
		draw(it.reason, c, alpha)
	}
}
