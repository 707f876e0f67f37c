package ui

import (
	"image"
	"math"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

const usualBacklogLimit = 200

// BacklogEntry is something that was said, or an option that was picked.
type BacklogEntry struct {
	Speaker string
	Text    markup.Text
	Picked  bool
}

// Backlog returns what has been said, oldest first, in the present language.
func (b *Box) Backlog() []BacklogEntry {
	entries := make([]BacklogEntry, len(b.backlog.records))
	for i, r := range b.backlog.records {
		entries[i], _ = b.entryOf(r)
	}
	return entries
}

func (b *Box) entryOf(r record) (BacklogEntry, Speaker) {
	r.Quote = b.rt.Requote(r.Quote)
	speaker := b.speakerOf(&r)
	return BacklogEntry{speaker.Name, b.fill(&r, nil), r.Picked}, speaker
}

// SetBacklogLimit sets how many entries the backlog keeps: 200 at first.
func (b *Box) SetBacklogLimit(entries int) {
	b.backlog.limit = max(entries, 0)
	b.backlog.trim()
}

// SetBacklogOpen opens or closes the backlog. While it is open conversations
// stand still and the box is Active, even if it was not before.
func (b *Box) SetBacklogOpen(open bool) {
	if open == b.backlog.open {
		return
	}
	if b.deaf = true; !open {
		b.backlog.open = false
		b.sound.Cue("close")
		return
	}
	b.backlog.close()
	b.backlog.open, b.active, b.hidden, b.skip = true, true, false, false
	b.sound.Cue("open")
}

// BacklogOpen reports whether the backlog is open.
func (b *Box) BacklogOpen() bool { return b.backlog.open }

type backlog struct {
	records []record
	limit   int
	// dropped counts the records that have left the front, so that a checkpoint can
	// name the backlog by its length alone.
	dropped int

	open    bool
	opacity float64
	// scroll follows target. Both are pixels back from the newest entry.
	scroll, target float64
	announced      int

	// Entries are laid out as they come into view, newest first.
	rows         []backlogRow
	title, leave *render.Layout
}

type backlogRow struct {
	entry      BacklogEntry
	name, text *render.Layout
	top        int // how far its top is above the newest entry's bottom
}

func (g *backlog) add(r record) {
	// Some languages speak a picked option as the next line.
	if n := len(g.records) - 1; n >= 0 && !r.Picked && g.records[n].echoedBy(r) {
		r.Picked, g.records = true, g.records[:n]
	}
	g.records = append(g.records, r)
	g.trim()
}

func (r record) echoedBy(line record) bool {
	return r.Picked && r.Character == "" && r.Styled.Plain == line.Styled.Plain
}

func (g *backlog) trim() {
	if extra := len(g.records) - g.limit; extra > 0 {
		clear(g.records[:extra])
		g.records, g.dropped = g.records[extra:], g.dropped+extra
	}
	g.rows = nil
}

// reword follows a line that a reload has changed while it was on show.
func (g *backlog) reword(old, now dialogue.Quote) {
	if n := len(g.records) - 1; n >= 0 && g.records[n].Key == old.Key {
		g.records[n].Quote, g.rows = now, nil
	}
}

func (g *backlog) forgetLayout() { g.rows, g.title, g.leave = nil, nil, nil }

// close shuts the backlog at once.
func (g *backlog) close() {
	g.open, g.opacity, g.scroll, g.target, g.announced = false, 0, 0, 0, 0
	g.forgetLayout()
}

func (g *backlog) animate(elapsed time.Duration, step float64, atOnce bool) {
	if !g.open && g.opacity == 0 {
		return
	}
	fade(&g.opacity, g.open, step)
	const rate = 22 // of the distance left, a second
	g.scroll += (g.target - g.scroll) * (1 - math.Exp(-rate*elapsed.Seconds()))
	if atOnce || math.Abs(g.target-g.scroll) < 0.5 {
		g.scroll = g.target
	}
}

// backlogPlaces is where the backlog's parts are.
type backlogPlaces struct{ panel, header, leave, list image.Rectangle }

func (b *Box) placeBacklog() (p backlogPlaces) {
	l, g := &b.look, &b.backlog
	if g.title == nil {
		g.title = label(wordBacklog.In(b.rt), l.Name.Bold, l.options(1, 0))
		g.leave = l.buttonLabel(wordClose.In(b.rt), 1)
	}
	p.panel = l.narrowed(inset(l.screen, around(l.Backlog.Margin)), l.Backlog.MaxWidth)
	inner := inset(p.panel, l.Backlog.Padding)
	p.header = sized(inner.Min.X, inner.Min.Y, inner.Dx(), max(l.rowHeight(1), l.buttonHeight()))
	width := sizeOf(g.leave).X + across(l.Button.Padding)
	p.leave = sized(inner.Max.X-width, inner.Min.Y+l.snap((p.header.Dy()-l.buttonHeight())/2), width, l.buttonHeight())
	p.list = inset(inner, insets(0, p.header.Dy()+l.Backlog.Gap+l.pixel, 2*l.scrollBarRoom(), 0))
	return p
}

// pickIndent is the room for the triangle before a picked option.
func (l *look) pickIndent() int { return 2 * l.Marker.Height }

// layOutBacklog lays out entries until they reach a height, and returns how high they reach.
func (b *Box) layOutBacklog(width, height int) (top int) {
	l, g := &b.look, &b.backlog
	for {
		n := len(g.rows)
		if top = -l.Backlog.Gap; n > 0 {
			top = g.rows[n-1].top
		}
		if n == len(g.records) || top >= height {
			return max(top, 0)
		}
		entry, speaker := b.entryOf(g.records[len(g.records)-1-n])
		row, o := backlogRow{entry: entry}, l.options(l.Backlog.Scale, width)
		if entry.Picked {
			o.Width = float64(max(width-l.pickIndent(), 1))
		}
		row.text = render.NewLayout(entry.Text, o)
		row.top = top + l.Backlog.Gap + sizeOf(row.text).Y
		if !l.PixelArt {
			o.Size = l.options(o.Size/l.TextSize*0.85, 0).Size
		}
		if row.name = l.nameLabel(&speaker, o, width); row.name != nil {
			row.top += sizeOf(row.name).Y
		}
		g.rows = append(g.rows, row)
	}
}

func (b *Box) respondInBacklog() {
	c, g, p := &b.controls, &b.backlog, b.placeBacklog()
	outside := c.Tapped(everywhere) && !c.Pointer().In(p.panel)
	if outside || c.Pressed(ActionCancel|ActionBacklog|ActionConfirm) || c.Tapped(p.leave.Inset(-p.leave.Dy()/2)) {
		b.SetBacklogOpen(false)
		return
	}
	step, page := float64(2*b.look.rowHeight(b.look.Backlog.Scale)), float64(p.list.Dy())*0.85
	wheel, _ := c.Wheel()
	drag, dragging := c.Dragged(everywhere)
	g.target += wheel*step + float64(drag.Y)
	switch {
	case c.Repeated(ActionUp):
		g.target += step
	case c.Repeated(ActionDown):
		g.target -= step
	case c.Repeated(ActionLeft | ActionRollback):
		g.target += page
	case c.Repeated(ActionRight):
		g.target -= page
	}
	top := b.layOutBacklog(p.list.Dx(), int(g.target)+p.list.Dy())
	if g.target = max(0, min(g.target, float64(top-p.list.Dy()))); dragging {
		g.scroll = g.target
	}
	if i := slices.IndexFunc(g.rows, func(row backlogRow) bool { return float64(row.top) > g.target }); i >= 0 && i != g.announced {
		g.announced = i
		b.onAnnounce.call(Announcement{Speaker: g.rows[i].entry.Speaker, Text: spoken(g.rows[i].entry.Text)})
	}
}

func (b *Box) drawBacklog(dst *ebiten.Image) {
	l, g, p := &b.look, &b.backlog, b.placeBacklog()
	alpha := eased(g.opacity)
	l.solid(l.Backlog.Shade).Draw(dst, dst.Bounds(), alpha)
	l.Backlog.Panel.Draw(dst, p.panel, alpha)
	b.drawLabel(dst, g.title, p.header.Min, l.Text, alpha)
	b.drawButton(dst, g.leave, p.leave, false, b.controls.Pointer().In(p.leave), alpha)
	rule := sized(p.header.Min.X, p.header.Max.Y+l.snap(l.Backlog.Gap/2), p.header.Dx(), max(l.pixel, int(l.TextSize/26)))
	l.solid(l.Muted).Draw(dst, rule, alpha*0.35)

	scroll := l.snap(int(g.scroll))
	top := b.layOutBacklog(p.list.Dx(), scroll+p.list.Dy()+1)
	if top > p.list.Dy() {
		// Entries that are not laid out yet are taken to be like the rest.
		whole := float64(top) * float64(len(g.records)) / float64(len(g.rows))
		track := sized(p.header.Max.X-l.Bar.Thickness, p.list.Min.Y, l.Bar.Thickness, p.list.Dy())
		l.drawScrollBar(dst, track, max(0, 1-g.scroll/(whole-float64(p.list.Dy()))), float64(p.list.Dy())/whole, alpha)
	}
	bottom := p.list.Min.Y + min(top, p.list.Dy()+scroll)
	dst = dst.SubImage(image.Rect(p.panel.Min.X, p.list.Min.Y, p.panel.Max.X, p.list.Max.Y)).(*ebiten.Image)
	for i := range g.rows {
		if row := &g.rows[i]; row.top > scroll {
			r := sized(p.list.Min.X, bottom-row.top, p.list.Dx(), row.top)
			if b.drawBacklogRow(dst, row, r, alpha); r.Min.Y < p.list.Min.Y {
				break
			}
		}
	}
}

// drawBacklogRow draws an entry at the top of r.
func (b *Box) drawBacklogRow(dst *ebiten.Image, row *backlogRow, r image.Rectangle, alpha float64) {
	l, rightToLeft := &b.look, row.text.Page(0).RightToLeft
	if row.name != nil {
		b.drawLabelIn(dst, row.name, r, rightToLeft, nil, alpha)
		r.Min.Y += sizeOf(row.name).Y
	}
	pen := b.pen(r.Min, nil, alpha)
	if row.entry.Picked {
		l.drawCursor(dst, r, l.rowHeight(l.Backlog.Scale), rightToLeft, l.Accent, alpha)
		pen = b.pen(inset(r, mirrored(render.Insets{Left: l.pickIndent()}, rightToLeft)).Min, l.Accent, alpha)
	}
	pen.ReducedMotion = true // it is there to be read
	row.text.Draw(dst, &pen)
}
