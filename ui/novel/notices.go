package novel

import (
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// notice is a few words in the corner, which go by themselves.
type notice struct {
	words       string
	fault       bool
	age, length time.Duration
}

func (v *view) notify(w ui.Word) { v.post(v.translate(w), false) }

func (v *view) post(words string, fault bool) {
	const mostNotices = 3
	v.notices = slices.DeleteFunc(v.notices, func(n notice) bool { return n.words == words })
	length := min(1500*time.Millisecond+time.Duration(len(words))*50*time.Millisecond, 10*time.Second)
	v.notices = append(v.notices, notice{words: words, fault: fault, length: length})
	v.notices = v.notices[max(0, len(v.notices)-mostNotices):]
	v.announce(words)
}

func (v *view) ageNotices(elapsed time.Duration) {
	for i := range v.notices {
		v.notices[i].age += elapsed
	}
	v.notices = slices.DeleteFunc(v.notices, func(n notice) bool { return n.age >= n.length })
}

func (v *view) drawNotices(screen *ebiten.Image) {
	l := v.look
	margin, pad := l.ems(0.7), l.ems(0.7)
	y := v.screen.Min.Y + margin
	for _, n := range v.notices {
		text := l.label(n.words, style{scale: 0.7, width: min(v.screen.Dx()-2*margin, l.ems(30)) - 2*pad, rows: 4})
		r := sized(v.screen.Min.X+margin, y, text.size.X+2*pad, text.size.Y+pad)
		y = r.Max.Y + l.ems(0.3)
		if v.menu != nil { // whose tabs are in that corner
			r = r.Add(v.screen.Min.Add(v.screen.Max).Sub(r.Min).Sub(r.Max))
		}
		border := l.Accent
		if n.fault {
			border = l.alarm()
		}
		p := pen{dst: screen, alpha: min(1, float64(min(n.age, n.length-n.age))/float64(pageTime))}
		p.panel(l.outlined(withAlpha(l.background, 0.94), border, 0.25), r)
		p.text(text, r, render.AlignCenter, l.Text)
	}
}
