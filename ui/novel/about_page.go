package novel

import (
	"image"
	"image/color"
	"strings"

	"github.com/palaver/palaver/render"
)

// paragraph is a piece of the About page.
type paragraph struct {
	emsAbove float64
	words    string
	style    style
	color    color.Color
}

func (v *view) aboutParagraphs() []paragraph {
	l, file := v.look, v.playback.translatedFile()
	small := style{scale: 0.68}
	paragraphs := []paragraph{
		{0.3, v.playback.titleWords(), style{scale: 1.6, font: v.titleFont()}, l.Text},
		{0.2, v.playback.rt.Translate(wordSubtitle.Key, file.Subtitle), style{scale: 0.8}, l.Accent},
	}
	if file.Version != "" {
		paragraphs = append(paragraphs, paragraph{0.2, v.translate(wordVersion) + " " + file.Version, small, l.Muted})
	}
	paragraphs = append(paragraphs, paragraph{1, file.About, style{scale: 0.8}, l.Text})
	for _, c := range file.Credits {
		names := paragraph{0.9, strings.Join(c.Names, "\n"), style{scale: 0.88}, l.Text}
		if c.Role != "" {
			names.emsAbove = 0.1
		}
		paragraphs = append(paragraphs, paragraph{0.9, c.Role, style{scale: small.scale, bold: true}, l.Accent}, names)
	}
	return append(paragraphs, paragraph{1.4, v.translate(wordMadeWith), small, l.Muted})
}

// aboutWords is the page for a screen reader.
func (v *view) aboutWords() string {
	v.refresh()
	var words []string
	for _, para := range v.aboutParagraphs() {
		if para.words != "" {
			words = append(words, para.words)
		}
	}
	return strings.Join(words, "\n")
}

// buildAbout sets text that takes no focus, so Up and Down scroll it.
func (v *view) buildAbout(p *page, room image.Rectangle) {
	l, f := v.look, v.listForm(p, room)
	for _, para := range v.aboutParagraphs() {
		if para.words == "" {
			continue
		}
		f.y += l.ems(para.emsAbove)
		s := para.style
		s.width, s.align, s.balance = f.width, render.AlignCenter, true
		for line := range strings.SplitSeq(para.words, "\n") {
			text := l.label(line, s)
			r := f.take(max(text.size.Y, l.ems(0.6)))
			p.decorateContent(r, func(p pen) { p.text(text, r, render.AlignCenter, para.color) })
		}
	}
	p.end += l.ems(0.6)
}
