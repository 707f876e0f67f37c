package novel

import (
	"image"
	"strings"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// canQuit is false where the player leaves by other means.
const canQuit = !inBrowser && !onPhone

// entry is one of a list of things to do. It is greyed out if do is nil.
type entry struct {
	word ui.Word
	do   func()
}

func (v *view) titleEntries() []entry {
	newest := v.playback.saveStore.newest()
	var entries []entry
	if newest != "" {
		entries = append(entries, entry{wordContinue, func() { v.askToLoad(newest) }})
	}
	newGame := entry{wordNewGame, func() {
		v.confirmIf(newest == slotAuto, wordAskNewGame, wordYes, func() { v.curtain.fall(2*curtainTime, v.newGame) })
	}}
	load := entry{word: wordLoad}
	if len(v.playback.saveStore.summaries) > 0 {
		load.do = func() { v.openMenu(tabLoad) }
	}
	entries = append(entries, newGame, load, entry{wordSettings, func() { v.openMenu(tabSettings) }})
	entries = append(entries, v.extraEntries()...)
	if canQuit {
		entries = append(entries, entry{wordQuit, v.askToQuit})
	}
	return entries
}

func (v *view) askToQuit() {
	v.confirmIf(v.playback.progress.unsaved, wordAskQuit, wordYes, func() { v.quitting = true })
}

// buildTitle sets a column of words at the left, and leaves the rest to the picture.
func (v *view) buildTitle(p *page) {
	l, screen := v.look, v.screen
	left, width := screen.Min.X+max(l.ems(1.2), screen.Dx()*7/100), screen.Dx()*44/100
	// The shade is even behind the menu, so that it can be read on a white picture too.
	even, thinning := sized(screen.Min.X, screen.Min.Y, screen.Dx()*22/100, screen.Dy()), screen.Dx()*56/100
	if screen.Dx() < screen.Dy() || width < l.ems(9) {
		width, even.Max.X, thinning = screen.Dx()-2*(left-screen.Min.X), screen.Min.X+screen.Dx()*40/100, screen.Dx()*3/2
	}
	p.decorate(func(p pen) {
		if l.settings.HighContrast {
			p.panel(render.Panel{Fill: l.background}, image.Rect(screen.Min.X, screen.Min.Y, 2*left-screen.Min.X+width, screen.Max.Y))
		} else if v.playback.folder.titlePicture {
			p = p.faded(0.76)
			p.panel(render.Panel{Fill: l.background}, even)
			p.gradient(l.background, sized(even.Max.X, even.Min.Y, thinning, even.Dy()))
		}
	})

	entries := v.titleEntries()
	pitch := min(l.ems(1.85), screen.Dy()*56/100/len(entries))
	if screen.Dy() > screen.Dx() {
		pitch = min(l.ems(2.4), screen.Dy()*60/100/len(entries)) // for a thumb
	}
	y := screen.Max.Y - screen.Dy()*9/100 - pitch*len(entries)
	v.buildHeading(p, image.Rect(left, screen.Min.Y+screen.Dy()/25, left+width, y-l.ems(0.4)))
	for _, e := range entries {
		text := l.label(v.translate(e.word), style{scale: 1.04, shadow: true, width: width, rows: 1})
		r := sized(left-l.ems(0.7), y, max(l.ems(11), text.size.X+l.ems(2)), pitch)
		y += pitch
		w := p.add(&widget{rect: r, press: e.do, speech: v.translate(e.word), draw: func(p pen, lit float64) {
			band := image.Rect(r.Min.X, r.Min.Y+l.ems(0.1), r.Max.X, r.Max.Y-l.ems(0.1))
			p.faded(0.3*lit).gradient(l.Accent, band)
			p.faded(lit).panel(l.panel(l.Accent, 0), sized(band.Min.X, band.Min.Y, l.ems(0.12), band.Dy()))
			c := mix(l.Text, l.Accent, lit)
			if e.do == nil {
				c = l.disabled
			}
			p.text(text, r.Add(image.Pt(l.ems(0.7), 0)), render.AlignStart, c)
		}})
		if e.do != nil {
			w.id, w.row = e.word.Key, p.newRow()
		}
	}
}

// buildHeading sets the logo or the title, as large as looks well in the room.
func (v *view) buildHeading(p *page, room image.Rectangle) {
	l := v.look
	if room.Empty() {
		return
	}
	if logo := v.playback.folder.logo; logo != nil {
		size := logo.Bounds().Size()
		scale := min(float64(room.Dx())/float64(size.X), 0.9*float64(room.Dy())/float64(size.Y))
		width, height := int(scale*float64(size.X)), int(scale*float64(size.Y))
		p.decorate(func(p pen) { p.picture(logo, sized(room.Min.X, room.Min.Y+(room.Dy()-height)/2, width, height)) })
		return
	}
	words := v.playback.titleWords()
	if words == "" {
		return
	}
	s := style{width: room.Dx(), shadow: true, font: v.titleFont()}
	subtitle := l.label(v.playback.rt.Translate(wordSubtitle.Key, v.playback.folder.Subtitle), style{scale: 0.8, width: room.Dx(), shadow: true, rows: 2})
	below := l.ems(1)
	if subtitle.size.X > 0 {
		below += subtitle.size.Y
	}
	var title *label
	for s.scale = 2.9; s.scale > 0.9; s.scale -= 0.2 {
		if title = l.label(words, s); title.size.Y+below <= room.Dy()*9/10 && !breaksWords(l, words, s) {
			break
		}
	}
	at := sized(room.Min.X, room.Min.Y+max(0, room.Dy()-title.size.Y-below)/2, room.Dx(), title.size.Y)
	p.decorate(func(p pen) {
		p.text(title, at, render.AlignStart, l.Text)
		p.gradient(l.Accent, sized(at.Min.X, at.Max.Y+l.ems(0.5), title.size.X, 2*l.hairline()))
		p.text(subtitle, sized(at.Min.X, at.Max.Y+l.ems(1), at.Dx(), subtitle.size.Y), render.AlignStart, l.Accent)
	})
}

// titleFont returns nil for the theme's.
func (v *view) titleFont() *render.Font {
	if font := v.playback.folder.titleFont; font != nil {
		return font.WithFallback(v.look.Font)
	}
	return nil
}

// breaksWords reports whether a title would be broken elsewhere than at a space.
func breaksWords(l *look, title string, s style) bool {
	width := s.width
	s.width = 0
	for word := range strings.FieldsSeq(title) {
		if l.label(word, s).size.X > width && s.scale > 1.8 {
			return true
		}
	}
	return false
}
