package novel

import (
	"log"
	"slices"
	"strings"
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

func (g *Game) tell(w ui.Word) { g.post(w.In(g.rt), false) }

func (g *Game) post(words string, fault bool) {
	const mostNotices = 3
	g.notices = slices.DeleteFunc(g.notices, func(n notice) bool { return n.words == words })
	length := min(1500*time.Millisecond+time.Duration(len(words))*50*time.Millisecond, 10*time.Second)
	g.notices = append(g.notices, notice{words: words, fault: fault, length: length})
	g.notices = g.notices[max(0, len(g.notices)-mostNotices):]
	g.announce(words)
}

// warn reports, once, a fault that play goes on past. It takes nil for none.
func (g *Game) warn(err error) {
	const mostRemembered = 1000
	if err == nil || g.warned[err.Error()] || len(g.warned) >= mostRemembered {
		return
	}
	if g.warned[err.Error()] = true; g.options.OnError != nil {
		g.options.OnError(err)
		return
	}
	log.Print(err)
	headline, _, _ := strings.Cut(err.Error(), "\n")
	g.post(headline, true)
}

func (g *Game) ageNotices(elapsed time.Duration) {
	for i := range g.notices {
		g.notices[i].age += elapsed
	}
	g.notices = slices.DeleteFunc(g.notices, func(n notice) bool { return n.age >= n.length })
}

func (g *Game) drawNotices(screen *ebiten.Image) {
	l := g.look
	margin, pad := l.ems(0.7), l.ems(0.7)
	y := g.screen.Min.Y + margin
	for _, n := range g.notices {
		text := l.label(n.words, style{scale: 0.7, width: min(g.screen.Dx()-2*margin, l.ems(30)) - 2*pad, rows: 4})
		r := sized(g.screen.Min.X+margin, y, text.size.X+2*pad, text.size.Y+pad)
		y = r.Max.Y + l.ems(0.3)
		if g.menu != nil { // whose tabs are in that corner
			r = r.Add(g.screen.Min.Add(g.screen.Max).Sub(r.Min).Sub(r.Max))
		}
		border := l.Accent
		if n.fault {
			border = l.alarm()
		}
		p := pen{dst: screen, alpha: min(1, float64(min(n.age, n.length-n.age))/float64(pageTime))}
		p.panel(l.outlined(thinned(l.ground, 0.94), border, 0.25), r)
		p.text(text, r, render.AlignCenter, l.Text)
	}
}
