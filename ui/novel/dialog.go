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

// confirmIf does something, after asking if there is reason to. The answer that
// starts with the focus should be Yes only if a wrong press would cost little.
func (v *view) confirmIf(ask bool, question, focused ui.Word, do func()) {
	if !ask {
		do()
		return
	}
	answers := []entry{{wordYes, func() { v.closeDialog(); do() }}, {wordNo, v.closeDialog}}
	v.openDialog(&page{cancel: v.closeDialog, focus: focused.Key, build: func(p *page) {
		l := v.look
		text := l.label(v.translate(question), style{scale: 0.92, width: l.dialogWidth(21), balance: true, align: render.AlignCenter})
		r := v.buildDialog(p, l.dialogWidth(21), text.size.Y+l.ems(0.5), answers)
		p.decorate(func(p pen) { p.text(text, r, render.AlignCenter, l.Text) })
	}})
	v.announce(v.translate(question))
}

func (v *view) openDialog(p *page) {
	v.dialog, v.failure = p, nil
	v.playback.box.SetSkipping(false)
	v.discardInput()
}

func (v *view) closeDialog() {
	v.leaving, v.dialog, v.failure = append(v.leaving, v.dialog), nil, nil
	v.discardInput()
}

// dialogWidth is that of a dialog's text: some ems, if the screen has room.
func (l *look) dialogWidth(ems float64) int {
	return max(l.em, min(l.ems(ems), l.screen.Dx()-l.ems(3.2)))
}

// buildDialog sets a panel in the middle of the screen, and returns the room above
// its answers, which may be less high than was asked for.
func (v *view) buildDialog(p *page, width, height int, answers []entry) image.Rectangle {
	l, screen := v.look, v.screen
	pad, buttonHeight := l.ems(1.1), l.ems(1.7)
	height = max(l.em, min(height, screen.Dy()-3*pad-buttonHeight-l.em))
	size := image.Pt(width+2*pad, height+3*pad+buttonHeight)
	frame := image.Rectangle{Max: size}.Add(screen.Min.Add(screen.Size().Sub(size).Div(2)))
	panel := l.outlined(mix(l.background, l.Text, 0.04), withAlpha(l.Accent, 0.5), 0.35)
	if !l.PixelArt {
		panel.Shadow, panel.ShadowBlur, panel.ShadowOffset = withAlpha(color.Black, 0.5), float64(l.em), float64(l.em)/4
	}
	if l.Box.Panel.Image != nil {
		panel = l.Box.Panel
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
			text := l.label(v.translate(e.word), style{scale: 0.88, width: each, rows: 1})
			v.addButton(p, e, text, sized(x+i*(each+gap), frame.Max.Y-pad-buttonHeight, each, buttonHeight), row)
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

func (v *view) showError(err error) {
	if err == nil {
		if v.failure != nil {
			v.closeDialog()
		}
		return
	}
	message := err.Error()
	log.Print(message)
	message = strings.ReplaceAll(strings.ToValidUTF8(clip.Label(message), ""), "\t", "    ")
	p := &page{cancel: v.closeDialog}
	answers := []entry{{wordOK, v.closeDialog}}
	if v.playback.broken { // there is nothing behind it to play
		p.cancel, answers = nil, nil
		if canQuit {
			answers = []entry{{wordQuit, v.askToQuit}}
		}
	}
	p.build = func(p *page) {
		l := v.look
		width := l.dialogWidth(36)
		heading := l.label(v.translate(wordError), style{bold: true, width: width, rows: 1})
		text := l.label(message, style{scale: 0.66, width: width - l.ems(0.5), font: monospace().WithFallback(l.Font)})
		above := heading.size.Y + l.ems(0.6)
		r := v.buildDialog(p, width, above+text.size.Y, answers)
		p.decorate(func(p pen) {
			p.text(heading, sized(r.Min.X, r.Min.Y, width, heading.size.Y), render.AlignStart, l.alarm())
		})
		p.view = image.Rect(r.Min.X, min(r.Min.Y+above, r.Max.Y-1), r.Max.X, r.Max.Y)
		at := sized(r.Min.X, p.view.Min.Y, width, text.size.Y)
		p.decorateContent(at, func(p pen) { p.text(text, at, render.AlignStart, l.Text) })
	}
	v.openDialog(p)
	v.failure = p
	v.announce(message)
}
