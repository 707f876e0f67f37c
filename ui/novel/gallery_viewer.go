package novel

import (
	"fmt"
	"image"
	"image/color"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
)

// viewer shows the gallery's pictures one at a time, over the whole screen.
type viewer struct {
	*view
	pictures []seenPicture
	at       int
	// shown stays until the next is decoded, and only one is decoded at a time.
	shown    *ebiten.Image
	decoding *decoding
	idle     time.Duration
}

const viewerID = "viewer"

func (v *view) openViewer(pictures []seenPicture, at int) {
	w := &viewer{view: v, pictures: pictures, at: at}
	v.openDialog(&page{build: w.build, cancel: w.close, turn: w.turn})
}

func (w *viewer) close() {
	w.menu.focus = w.pictures[w.at].card
	w.menu.reveal()
	w.closeDialog()
}

func (w *viewer) turn(by int) {
	w.at, w.idle = (w.at+by+len(w.pictures))%len(w.pictures), 0
	w.rebuild()
}

// advance goes through a picture's variants, and then back to the gallery.
func (w *viewer) advance() {
	if next := w.at + 1; next < len(w.pictures) && w.pictures[next].card == w.pictures[w.at].card {
		w.turn(1)
	} else {
		w.close()
	}
}

func (w *viewer) tick(elapsed time.Duration) {
	w.idle = min(w.idle+elapsed, time.Hour)
	if w.decoding != nil && !w.decoding.finished(w.playback) {
		return
	}
	if w.decoding != nil {
		w.shown = w.decoding.image
	}
	if name := w.pictures[w.at].name; w.decoding == nil || w.decoding.name != name {
		w.decoding = decode(w.playback.folder.finder, name, 0)
	}
}

func (w *viewer) build(p *page) {
	l, screen := w.look, w.screen
	p.tick = w.tick
	words := strings.TrimSpace(fmt.Sprintf("%s   %d / %d", w.pictures[w.at].title, w.at+1, len(w.pictures)))
	text := l.label(words, style{scale: 0.75, width: max(1, screen.Dx()-l.ems(3)), rows: 2, align: render.AlignCenter})
	side, margin := l.ems(1.8), l.ems(0.6)
	back, forth := centered(screen, screen.Min.X+margin+side/2, side, side), centered(screen, screen.Max.X-margin-side/2, side, side)
	cross := sized(forth.Min.X, screen.Min.Y+margin, side, side)
	height := text.size.Y + l.ems(0.5)
	caption := sized(screen.Min.X+(screen.Dx()-text.size.X)/2-l.ems(0.8), screen.Max.Y-margin-height, text.size.X+2*l.ems(0.8), height)
	plate := l.outlined(withAlpha(l.background, 0.85), l.line, 1)

	tap := func(at image.Point) {
		switch {
		case at.In(cross.Inset(-margin)):
			w.close()
		case len(w.pictures) > 1 && at.X < back.Max.X+side:
			w.turn(-1)
		case len(w.pictures) > 1 && at.X >= forth.Min.X-side:
			w.turn(1)
		default:
			w.advance()
		}
	}
	p.add(&widget{id: viewerID, speech: words, row: p.newRow(), rect: screen, press: w.advance, step: w.turn, tap: tap, draw: func(p pen, _ float64) {
		p.panel(render.Panel{Fill: color.Black}, screen)
		if w.shown != nil {
			p.picture(w.shown, fitted(w.shown.Bounds().Size(), screen))
		}
		// The controls make way for the picture, but the way out stays in sight.
		const stayTime = 3 * time.Second
		controls := p.faded(max(0, min(1, float64(stayTime-w.idle)/float64(curtainTime))))
		if len(w.pictures) > 1 {
			controls.panel(plate, back)
			controls.panel(plate, forth)
			controls.triangle(l.panel(l.Text, 0), back.Inset(side/3).Sub(image.Pt(side/20, 0)), render.Left)
			controls.triangle(l.panel(l.Text, 0), forth.Inset(side/3).Add(image.Pt(side/20, 0)), render.Right)
		}
		controls.panel(plate, caption)
		controls.text(text, caption, render.AlignCenter, l.Text)
		p.alpha = max(controls.alpha, 0.35*p.alpha)
		p.panel(plate, cross)
		p.text(l.label("×", style{}), cross, render.AlignCenter, l.Text)
	}})
}
