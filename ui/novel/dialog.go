package novel

import (
	"image"
	"image/color"
	"log"
	"strings"
	"sync"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/clip"
)

// confirmIf does something, after asking if there is reason to. The focus starts
// on Yes only if the answer is likely and a slip would cost little.
func (g *Game) confirmIf(ask bool, question ui.Word, likely bool, do func()) {
	if !ask {
		do()
		return
	}
	answers := []entry{{wordYes, func() { g.closeDialog(); do() }}, {wordNo, g.closeDialog}}
	g.openDialog(&page{cancel: g.closeDialog, focus: wordNo.Key, build: func(p *page) {
		l := g.look
		text := l.label(question.In(g.rt), style{scale: 0.92, width: l.dialogWidth(21), balance: true, align: render.AlignCenter})
		r := g.buildDialog(p, l.dialogWidth(21), text.size.Y+l.ems(0.5), answers)
		p.decorate(func(p pen) { p.text(text, r, render.AlignCenter, l.Text) })
	}})
	if likely {
		g.dialog.focus = wordYes.Key
	}
	g.announce(question.In(g.rt))
}

func (g *Game) openDialog(p *page) {
	g.dialog, g.failure = p, nil
	g.box.SetSkipping(false)
	g.controls.Discard()
}

func (g *Game) closeDialog() {
	g.leaving, g.dialog, g.failure = append(g.leaving, g.dialog), nil, nil
	g.controls.Discard()
}

// dialogWidth is that of a dialog's text: some ems, if the screen has room.
func (l *look) dialogWidth(ems float64) int {
	return max(l.em, min(l.ems(ems), l.screen.Dx()-l.ems(3.2)))
}

// buildDialog sets a panel in the middle of the screen, and returns the room above
// its answers, which may be less high than was asked for.
func (g *Game) buildDialog(p *page, width, height int, answers []entry) image.Rectangle {
	l, screen := g.look, g.screen
	pad, buttonHeight := l.ems(1.1), l.ems(1.7)
	height = max(l.em, min(height, screen.Dy()-3*pad-buttonHeight-l.em))
	size := image.Pt(width+2*pad, height+3*pad+buttonHeight)
	frame := image.Rectangle{Max: size}.Add(screen.Min.Add(screen.Size().Sub(size).Div(2)))
	panel := l.outlined(mix(l.ground, l.Text, 0.04), thinned(l.Accent, 0.5), 0.35)
	if !l.PixelArt {
		panel.Shadow, panel.ShadowBlur, panel.ShadowOffset = thinned(color.Black, 0.5), float64(l.em), float64(l.em)/4
	}
	p.decorate(func(p pen) {
		p.faded(0.6).panel(render.Panel{Fill: color.Black}, screen)
		p.panel(panel, frame)
	})
	if len(answers) > 0 {
		gap := l.ems(0.6)
		each := min(l.ems(6.5), (width-gap*(len(answers)-1))/len(answers))
		x, row := frame.Min.X+(size.X-(each+gap)*len(answers)+gap)/2, p.newRow()
		for i, e := range answers {
			text := l.label(e.word.In(g.rt), style{scale: 0.88, width: each, rows: 1})
			g.addButton(p, e, text, sized(x+i*(each+gap), frame.Max.Y-pad-buttonHeight, each, buttonHeight), row)
		}
	}
	return sized(frame.Min.X+pad, frame.Min.Y+pad, width, height)
}

func (l *look) alarm() color.Color { return mix(color.RGBA{0xff, 0x55, 0x44, 0xff}, l.Text, 0.25) }

// monospace keeps a mistake's caret under its column.
var monospace = sync.OnceValue(func() *render.Font {
	font, _ := render.ParseFont(gomono.TTF) // nil would be the default font
	return font
})

// ShowError logs an error and shows it over everything, with the story paused,
// until the player dismisses it. Nil takes away the one on show.
func (g *Game) ShowError(err error) {
	if err == nil {
		if g.failure != nil {
			g.closeDialog()
		}
		return
	}
	message := err.Error()
	log.Print(message)
	message = strings.ReplaceAll(strings.ToValidUTF8(clip.Label(message), ""), "\t", "    ")
	p := &page{cancel: g.closeDialog}
	answers := []entry{{wordOK, g.closeDialog}}
	if g.broken { // there is nothing behind it to play
		if p.cancel, answers = nil, nil; canQuit {
			answers = []entry{{wordQuit, g.askToQuit}}
		}
	}
	p.build = func(p *page) {
		l := g.look
		width := l.dialogWidth(36)
		heading := l.label(wordError.In(g.rt), style{bold: true, width: width, rows: 1})
		text := l.label(message, style{scale: 0.66, width: width - l.ems(0.5), font: monospace().WithFallback(l.Font)})
		above := heading.size.Y + l.ems(0.6)
		r := g.buildDialog(p, width, above+text.size.Y, answers)
		p.decorate(func(p pen) {
			p.text(heading, sized(r.Min.X, r.Min.Y, width, heading.size.Y), render.AlignStart, l.alarm())
		})
		p.view = image.Rect(r.Min.X, min(r.Min.Y+above, r.Max.Y-1), r.Max.X, r.Max.Y)
		at := sized(r.Min.X, p.view.Min.Y, width, text.size.Y)
		p.decorateContent(at, func(p pen) { p.text(text, at, render.AlignStart, l.Text) })
	}
	g.openDialog(p)
	g.failure = p
	g.announce(message)
}
