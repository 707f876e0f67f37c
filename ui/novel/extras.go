package novel

import (
	"image"
	"image/color"
	"strconv"
	"strings"

	"github.com/palaver/palaver/render"
)

// extras is the state of the pages that only the title screen leads to.
type extras struct {
	tabs       []tab // those that the novel has
	thumbnails thumbnails
	musicRoom  musicRoomState
}

func (v *view) findExtras() (tabs []tab) {
	f := v.playback.folder
	if len(v.playback.gallery()) > 0 {
		tabs = append(tabs, tabGallery)
	}
	if len(f.Music) > 0 {
		tabs = append(tabs, tabMusic)
	}
	if len(f.Endings) > 0 {
		tabs = append(tabs, tabEndings)
	}
	if f.About != "" || f.Version != "" || len(f.Credits) > 0 {
		tabs = append(tabs, tabAbout)
	}
	return tabs
}

// extraEntries returns the title screen's ways to the extras.
func (v *view) extraEntries() (entries []entry) {
	v.extras.tabs = v.findExtras()
	for i, t := range v.extras.tabs {
		open := func() { v.openMenu(t) }
		if t == tabAbout {
			entries = append(entries, entry{wordAbout, open})
		} else if i == 0 {
			entries = append(entries, entry{wordExtras, open})
		}
	}
	return entries
}

// listForm is a column in the middle of the room, of a width that is easy to read.
func (v *view) listForm(p *page, room image.Rectangle) *form {
	width := min(room.Dx(), v.look.ems(28))
	return &form{v, p, room.Min.X + (room.Dx()-width)/2, room.Min.Y, width}
}

// progressBar says how much of a list is unlocked, beside a bar.
func (f *form) progressBar(count, total int) {
	l := f.look
	words := strings.NewReplacer("{count}", strconv.Itoa(count), "{total}", strconv.Itoa(total)).Replace(f.translate(wordUnlocked))
	text := l.label(words, style{scale: 0.7, width: f.width, rows: 1})
	r := f.take(l.ems(1.2))
	f.y += l.ems(0.6)
	track := centered(r, 0, 0, l.ems(0.14))
	track.Min.X, track.Max.X = min(r.Min.X+text.size.X+l.em, r.Max.X), r.Max.X
	f.page.decorateContent(r, func(p pen) {
		p.text(text, r, render.AlignStart, l.Muted)
		p.panel(l.panel(l.line, 1), track)
		p.panel(l.panel(l.Accent, 1), sized(track.Min.X, track.Min.Y, track.Dx()*count/max(total, 1), track.Dy()))
	})
}

// listItem is a row of the music room or the endings.
type listItem struct {
	id, title, note string
	locked          bool
	// sign draws what stands before the title, unless a padlock does.
	sign func(p pen, r image.Rectangle, c color.Color)
}

func (f *form) item(it listItem) *widget {
	l := f.look
	if it.locked {
		it.title, it.sign = f.translate(wordLocked), l.drawPadlock
	}
	indent := l.ems(2.3)
	width := max(1, f.width-indent-l.ems(0.6))
	title, note := l.label(it.title, style{scale: 0.88, width: width}), l.label(it.note, style{scale: 0.68, width: width})
	height := title.size.Y
	if it.note != "" {
		height += note.size.Y
	}
	r := f.take(max(height+l.ems(0.7), l.ems(2.2)))
	f.y += l.ems(0.3)
	at := sized(r.Min.X+indent, r.Min.Y+(r.Dy()-height)/2, width, title.size.Y)
	draw := func(p pen, lit float64) {
		text, sign := l.Text, l.Accent
		if it.locked {
			text, sign = l.Muted, l.disabled
		}
		p.faded(1-lit).panel(l.panel(l.faint, 0.2), r)
		p.faded(lit).panel(l.Menu.Focused, r)
		it.sign(p, centered(r, r.Min.X+indent/2, l.ems(0.8), l.ems(0.8)), mix(sign, l.Menu.FocusedText, lit))
		p.text(title, at, render.AlignStart, mix(text, l.Menu.FocusedText, lit))
		p.text(note, sized(at.Min.X, at.Max.Y, width, note.size.Y), render.AlignStart, mix(l.Muted, l.Menu.FocusedText, lit))
	}
	return f.page.add(&widget{id: it.id, speech: strings.TrimSuffix(it.title+", "+it.note, ", "), row: f.page.newRow(), rect: r, scrolls: true, draw: draw})
}

// drawPadlock fills a square.
func (l *look) drawPadlock(p pen, r image.Rectangle, c color.Color) {
	side := r.Dx()
	body := image.Rect(r.Min.X+side/12, r.Min.Y+side*42/100, r.Max.X-side/12, r.Max.Y)
	shackle := l.outlined(color.Transparent, c, 1)
	shackle.BorderWidth = max(1, float64(side)/9)
	p.within(image.Rect(r.Min.X, r.Min.Y, r.Max.X, body.Min.Y)).panel(shackle, image.Rect(r.Min.X+side/5, r.Min.Y, r.Max.X-side/5, r.Max.Y))
	p.panel(l.panel(c, 0.08), body)
}

func (v *view) buildEndings(p *page, room image.Rectangle) {
	l, f := v.look, v.listForm(p, room)
	var items []listItem
	reached := 0
	for i, e := range v.playback.translatedFile().Endings {
		number := l.label(strconv.Itoa(i+1), style{scale: 0.88, bold: true})
		it := listItem{id: "ending-" + strconv.Itoa(i+1), title: e.Title, note: e.Hint, locked: true,
			sign: func(p pen, r image.Rectangle, c color.Color) { p.text(number, r, render.AlignCenter, c) }}
		if v.playback.rt.Get(e.Variable).Bool() {
			it.locked, it.note, reached = false, "", reached+1
		}
		items = append(items, it)
	}
	f.progressBar(reached, len(items))
	for _, it := range items {
		f.item(it)
	}
}
