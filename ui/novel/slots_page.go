package novel

import (
	"image"
	"strconv"
	"strings"
	"time"

	"github.com/palaver/palaver/render"
)

// slotNames lists the slots on show. There are always empty ones to save in.
func (v *view) slotNames(columns int) []string {
	names, highest := []string{slotAuto, slotQuick}, 0
	for name := range v.playback.saveStore.summaries {
		highest = max(highest, slotNumber(name))
	}
	for n := 1; n <= mostSlots && (n <= max(highest+columns, 10) || len(names)%columns != 0); n++ {
		names = append(names, strconv.Itoa(n))
	}
	return names
}

func (v *view) buildSlots(p *page, room image.Rectangle) {
	l := v.look
	gap := l.ems(0.7)
	least := l.label(v.date(time.Date(2000, time.November, 28, 20, 0, 0, 0, time.UTC)), captionStyle).size.X + l.ems(0.8)
	// Cards are large where there is room, but come in pairs as long as their dates fit.
	fitting := func(width int) int { return (room.Dx() + gap) / (width + gap) }
	columns := max(1, min(fitting(least), max(2, fitting(l.ems(8.6)))))
	width := (room.Dx() - gap*(columns-1)) / columns
	height := width*9/16 + l.ems(0.5) + 3*int(l.textOptions(captionStyle).RowHeight())
	newest, row := v.playback.saveStore.newest(), 0
	for i, name := range v.slotNames(columns) {
		if i%columns == 0 {
			row = p.newRow()
		}
		r := sized(room.Min.X+i%columns*(width+gap), room.Min.Y+i/columns*(height+gap), width, height)
		v.addSlot(p, name, r, row, name == newest)
		// Load offers the latest save, and Save the first slot that is free.
		free := slotNumber(name) > 0 && v.playback.saveStore.summaries[name] == nil
		if p.focus == "" && (v.tab == tabLoad && name == newest || v.tab == tabSave && free) {
			p.focus = slotPrefix + name
		}
	}
}

// date writes a moment as the language does.
func (v *view) date(t time.Time) string {
	month := strconv.Itoa(int(t.Month()))
	if names := strings.Fields(v.translate(wordMonths)); len(names) == 12 {
		month = names[t.Month()-1]
	}
	return strings.NewReplacer("{year}", strconv.Itoa(t.Year()), "{month}", month, "{day}", strconv.Itoa(t.Day()),
		"{time}", t.Format("15:04")).Replace(v.translate(wordDate))
}

var captionStyle = style{scale: 0.6}

func (v *view) slotTitle(name string) string {
	switch name {
	case slotAuto:
		return v.translate(wordAutosave)
	case slotQuick:
		return v.translate(wordQuickSave)
	}
	return name
}

func (v *view) addSlot(p *page, name string, r image.Rectangle, row int, isNewest bool) {
	l, summary := v.look, v.playback.saveStore.summaries[name]
	w := p.add(&widget{id: slotPrefix + name, row: row, rect: r, scrolls: true})
	switch {
	case v.tab == tabSave && name != slotAuto:
		w.press = func() {
			v.confirmIf(summary != nil && name != slotQuick, wordAskOverwrite, wordNo, func() { v.saveAndNotify(name) })
		}
	case v.tab == tabLoad && summary != nil:
		w.press = func() { v.askToLoad(name) }
	}

	var date, line, status string
	switch {
	case summary == nil:
		status = v.translate(wordEmpty)
	case summary.damaged:
		status = v.translate(wordDamaged)
	default:
		date = v.date(summary.saved.Local())
		line = strings.Join(strings.Fields(v.playback.rt.Requote(summary.line).Styled.Plain), " ")
	}
	w.speech = strings.Join(strings.Fields(strings.Join([]string{v.slotTitle(name), status, date, line}, " ")), " ")

	picture, pad := sized(r.Min.X, r.Min.Y, r.Dx(), r.Dx()*9/16).Inset(l.hairline()), l.ems(0.35)
	caption := sized(r.Min.X+pad, picture.Max.Y+l.ems(0.25), r.Dx()-2*pad, int(l.textOptions(captionStyle).RowHeight()))
	side := l.ems(1.3)
	cross := sized(picture.Max.X-side, picture.Min.Y, side, side)
	if summary != nil {
		w.remove = func() { v.askToDelete(name) }
		w.tap = func(at image.Point) {
			if at.In(cross) {
				w.remove()
			} else {
				v.press(p, w)
			}
		}
	}
	words := func(text string, rows int) *label {
		return l.label(text, style{scale: captionStyle.scale, width: caption.Dx(), rows: rows})
	}
	w.draw = func(p pen, lit float64) {
		if w.press == nil && summary != nil {
			p = p.faded(0.55)
		}
		p.panel(l.outlined(l.faint, l.line, 0.12), r)
		p.panel(l.panel(withAlpha(l.background, 0.55), 0), picture)
		if summary != nil && summary.thumbnail() != nil {
			p.picture(summary.thumbnail(), picture)
		}
		p.text(words(status, 2), picture, render.AlignCenter, mix(l.disabled, l.Muted, 0.6))
		v.drawTag(p, v.slotTitle(name), picture, lit)
		p.text(words(date, 1), caption, render.AlignStart, l.Accent)
		if latest := words(v.translate(wordNewest), 1); isNewest && latest.size.X+words(date, 1).size.X+pad <= caption.Dx() {
			p.text(latest, caption, render.AlignEnd, l.Text)
		}
		excerpt := words(line, 2)
		p.text(excerpt, sized(caption.Min.X, caption.Max.Y, caption.Dx(), excerpt.size.Y), render.AlignStart, mix(l.Muted, l.Text, lit))
		if summary != nil {
			shown := p.faded(0.55 + 0.45*lit)
			shown.panel(l.panel(withAlpha(l.background, 0.8), 1), cross.Inset(l.ems(0.2)))
			shown.text(l.label("×", style{scale: 0.7}), cross, render.AlignCenter, l.Text)
		}
		l.drawFocusRing(p.faded(lit), r)
	}
}

// drawTag sets a word in the corner of a picture.
func (v *view) drawTag(p pen, name string, picture image.Rectangle, lit float64) {
	l := v.look
	text := l.label(name, style{scale: captionStyle.scale, bold: true, width: picture.Dx() - l.ems(1.8), rows: 1})
	r := sized(picture.Min.X, picture.Min.Y, text.size.X+l.ems(0.7), text.size.Y+l.ems(0.2))
	p.panel(l.panel(mix(withAlpha(l.background, 0.8), l.Accent, lit), 0), r)
	p.text(text, r, render.AlignCenter, mix(l.Text, l.background, lit))
}
