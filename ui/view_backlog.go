package ui

import (
	"image"
	"math"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// backlogView is the backlog on the screen.
type backlogView struct {
	opacity float64
	// scroll follows target. Both are pixels back from the newest entry.
	scroll, target float64
	announced      int
	pointer        image.Point

	// Entries are laid out as they come into view, newest first.
	rows               []backlogRow
	version            int // of the backlog that rows are for
	title, closeButton *render.Layout
}

type backlogRow struct {
	entry      BacklogEntry
	name, text *render.Layout
	top        int // how far its top is above the newest entry's bottom
}

func (g *backlogView) forgetLayout() { g.rows, g.title, g.closeButton = nil, nil, nil }

// close shuts the backlog at once.
func (g *backlogView) close() {
	g.opacity, g.scroll, g.target, g.announced = 0, 0, 0, 0
	g.forgetLayout()
}

func (g *backlogView) animate(open bool, elapsed time.Duration, step float64, atOnce bool) {
	if !open && g.opacity == 0 {
		return
	}
	fade(&g.opacity, open, step)
	const rate = 22 // of the distance left, a second
	g.scroll += (g.target - g.scroll) * (1 - math.Exp(-rate*elapsed.Seconds()))
	if atOnce || math.Abs(g.target-g.scroll) < 0.5 {
		g.scroll = g.target
	}
}

// backlogPlaces is where the backlog's parts are.
type backlogPlaces struct{ panel, header, closeButton, list image.Rectangle }

func (v *view) placeBacklog() (p backlogPlaces) {
	l, g := &v.look, &v.backlog
	if g.title == nil {
		g.title = label(wordBacklog.In(v.playback.rt), l.Name.Bold, l.options(1, 0))
		g.closeButton = l.buttonLabel(wordClose.In(v.playback.rt), 1)
	}
	p.panel = l.narrowed(inset(l.screen, around(l.Backlog.Margin)), l.Backlog.MaxWidth)
	inner := inset(p.panel, l.Backlog.Padding)
	p.header = sized(inner.Min.X, inner.Min.Y, inner.Dx(), max(l.rowHeight(1), l.buttonHeight()))
	width := sizeOf(g.closeButton).X + across(l.Button.Padding)
	p.closeButton = sized(inner.Max.X-width, inner.Min.Y+l.snap((p.header.Dy()-l.buttonHeight())/2), width, l.buttonHeight())
	p.list = inset(inner, insets(0, p.header.Dy()+l.Backlog.Gap+l.pixel, 2*l.scrollBarRoom(), 0))
	return p
}

// pickIndent is the room for the triangle before a picked option.
func (l *look) pickIndent() int { return 2 * l.Marker.Height }

// layOutBacklog lays out entries until they reach a height, and returns how high they reach.
func (v *view) layOutBacklog(width, height int) (top int) {
	l, g, log := &v.look, &v.backlog, &v.playback.log
	if g.version != log.version {
		g.rows, g.version = nil, log.version
	}
	for {
		n := len(g.rows)
		top = -l.Backlog.Gap
		if n > 0 {
			top = g.rows[n-1].top
		}
		if n == len(log.records) || top >= height {
			return max(top, 0)
		}
		entry, speaker := v.playback.composer.entryOf(log.records[len(log.records)-1-n])
		row, o := backlogRow{entry: entry}, l.options(l.Backlog.Scale, width)
		if entry.Picked {
			o.Width = float64(max(width-l.pickIndent(), 1))
		}
		row.text = render.NewLayout(entry.Text, o)
		row.top = top + l.Backlog.Gap + sizeOf(row.text).Y
		if !l.PixelArt {
			o.Size = l.smaller(o.Size, 0.85)
		}
		if row.name = l.nameLabel(&speaker, o, width); row.name != nil {
			row.top += sizeOf(row.name).Y
		}
		g.rows = append(g.rows, row)
	}
}

func (v *view) drawBacklog(dst *ebiten.Image) {
	l, g, p := &v.look, &v.backlog, v.placeBacklog()
	alpha := eased(g.opacity)
	l.solid(l.Backlog.Shade).Draw(dst, dst.Bounds(), alpha)
	l.Backlog.Panel.Draw(dst, p.panel, alpha)
	v.drawLabel(dst, g.title, p.header.Min, l.Text, alpha)
	v.drawButton(dst, g.closeButton, p.closeButton, false, g.pointer.In(p.closeButton), alpha)
	rule := sized(p.header.Min.X, p.header.Max.Y+l.snap(l.Backlog.Gap/2), p.header.Dx(), max(l.pixel, int(l.TextSize/26)))
	l.solid(l.Muted).Draw(dst, rule, alpha*0.35)

	scroll := l.snap(int(g.scroll))
	top := v.layOutBacklog(p.list.Dx(), scroll+p.list.Dy()+1)
	if top > p.list.Dy() {
		// Entries that are not laid out yet are taken to be like the rest.
		whole := float64(top) * float64(len(v.playback.log.records)) / float64(len(g.rows))
		track := sized(p.header.Max.X-l.Bar.Thickness, p.list.Min.Y, l.Bar.Thickness, p.list.Dy())
		l.drawScrollBar(dst, track, max(0, 1-g.scroll/(whole-float64(p.list.Dy()))), float64(p.list.Dy())/whole, alpha)
	}
	bottom := p.list.Min.Y + min(top, p.list.Dy()+scroll)
	dst = dst.SubImage(image.Rect(p.panel.Min.X, p.list.Min.Y, p.panel.Max.X, p.list.Max.Y)).(*ebiten.Image)
	for i := range g.rows {
		if row := &g.rows[i]; row.top > scroll {
			r := sized(p.list.Min.X, bottom-row.top, p.list.Dx(), row.top)
			v.drawBacklogRow(dst, row, r, alpha)
			if r.Min.Y < p.list.Min.Y {
				break
			}
		}
	}
}

// drawBacklogRow draws an entry at the top of r.
func (v *view) drawBacklogRow(dst *ebiten.Image, row *backlogRow, r image.Rectangle, alpha float64) {
	l, rightToLeft := &v.look, row.text.Page(0).RightToLeft
	if row.name != nil {
		v.drawLabelIn(dst, row.name, r, rightToLeft, nil, alpha)
		r.Min.Y += sizeOf(row.name).Y
	}
	options := v.drawOptions(r.Min, nil, alpha)
	if row.entry.Picked {
		l.drawCursor(dst, r, l.rowHeight(l.Backlog.Scale), rightToLeft, l.Accent, alpha)
		options = v.drawOptions(inset(r, mirrored(render.Insets{Left: l.pickIndent()}, rightToLeft)).Min, l.Accent, alpha)
	}
	options.ReducedMotion = true // it is there to be read
	row.text.Draw(dst, &options)
}
