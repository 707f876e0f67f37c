package novel

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"
	"strconv"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/render"
)

// seenPicture is a picture that the player has seen.
type seenPicture struct {
	name, title string
	card        string // its id in the gallery
}

func (v *view) buildGallery(p *page, room image.Rectangle) {
	l := v.look
	pictures, isSeen := v.playback.gallery(), v.playback.unlocked(novelfile.SeenPrefix, assets.Picture)
	var seen []seenPicture
	total := 0
	for i, picture := range pictures {
		total += len(picture.Names)
		for _, name := range picture.Names {
			if isSeen(name) {
				seen = append(seen, seenPicture{name, picture.Title, cardID(i)})
			}
		}
	}
	f := &form{v, p, room.Min.X, room.Min.Y, room.Dx()}
	f.progressBar(len(seen), total)

	gap := l.ems(0.7)
	columns := max(2, (room.Dx()+gap)/(l.ems(11)+gap))
	size := image.Pt(max(1, (room.Dx()-gap*(columns-1))/columns), 0)
	size.Y = size.X * 9 / 16
	if slices.ContainsFunc(pictures, func(p novelfile.Picture) bool { return p.Title != "" }) {
		size.Y += l.ems(1.4)
	}
	row := 0
	for i, picture := range pictures {
		if i%columns == 0 {
			row = p.newRow()
		}
		r := sized(room.Min.X+i%columns*(size.X+gap), f.y+i/columns*(size.Y+gap), size.X, size.Y)
		v.fillCard(p.add(&widget{id: cardID(i), row: row, rect: r, scrolls: true}), picture, seen)
	}
}

func cardID(index int) string { return "picture-" + strconv.Itoa(index+1) }

// fillCard shows the first of a picture's variants that the player has seen, or a padlock.
func (v *view) fillCard(w *widget, picture novelfile.Picture, seen []seenPicture) {
	l, r := v.look, w.rect
	isOwn := func(e seenPicture) bool { return e.card == w.id }
	first, title, variants := slices.IndexFunc(seen, isOwn), "", ""
	w.speech = v.translate(wordLocked)
	if first >= 0 {
		title, w.speech = picture.Title, cmp.Or(picture.Title, seen[first].name)
		w.press = func() { v.openViewer(seen, first) }
	}
	if first >= 0 && len(picture.Names) > 1 {
		others := slices.DeleteFunc(slices.Clone(seen), isOwn)
		variants = fmt.Sprintf("%d / %d", len(seen)-len(others), len(picture.Names))
	}
	frame := sized(r.Min.X, r.Min.Y, r.Dx(), r.Dx()*9/16).Inset(l.hairline())
	caption := image.Rect(r.Min.X+l.ems(0.45), frame.Max.Y, r.Max.X-l.ems(0.45), r.Max.Y)
	text := l.label(title, style{scale: 0.68, width: max(1, caption.Dx()), rows: 1})
	w.draw = func(p pen, lit float64) {
		p.panel(l.outlined(l.faint, l.line, 0.12), r)
		if first < 0 {
			l.drawPadlock(p, centered(r, (r.Min.X+r.Max.X)/2, l.ems(1.3), l.ems(1.3)), l.disabled)
		} else if img := v.extras.thumbnails.of(v.playback, seen[first].name); img != nil {
			p.covering(img, frame)
		}
		if variants != "" {
			v.drawTag(p, variants, frame, lit)
		}
		p.text(text, caption, render.AlignStart, mix(l.Text, l.Accent, lit))
		l.drawFocusRing(p.faded(lit), r)
	}
}

func (l *look) drawFocusRing(p pen, r image.Rectangle) {
	ring := l.outlined(color.Transparent, l.Accent, 0.2)
	ring.BorderWidth *= 3
	p.panel(ring, r.Inset(-2*l.hairline()))
}
