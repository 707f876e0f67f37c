package workbench

import (
	"image"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

// runCheck lets the writer stand in for the game's dice or mini-game.
func (w *window) runCheck(room image.Rectangle, keys bool) {
	c, check := &w.canvas, w.checks[0]
	// It takes the box's place, unless another thread has something there.
	if len(check.Conversation().Waiting()) == 0 {
		room = widget.CutBottom(&room, c.Px(180))
	} else {
		room = widget.CutTop(&room, c.Px(128))
	}
	card := widget.Centre(room, image.Pt(min(c.Px(340), room.Dx()), c.Px(128)))
	c.Claim(card)
	c.Panel(widget.Card(widget.Mix(widget.Lit, widget.Blue, 0.5)), card)
	card = widget.Pad(card, c.Px(16), c.Px(14))
	c.Centred(widget.CutTop(&card, c.Px(20)), "The game would now run the check", widget.Style{Size: 12, Color: widget.Muted})
	c.Centred(widget.CutTop(&card, c.Px(32)), check.Check, widget.Style{Size: 18, Bold: true})

	row := widget.CutBottom(&card, c.Px(34))
	width := (row.Dx() - c.Px(10)) / 2
	pressed := func(key ebiten.Key) bool { return keys && inpututil.IsKeyJustPressed(key) }
	pass := c.Button(widget.Button{Text: "Pass", Hint: "Y", Tint: widget.Green}, widget.CutLeft(&row, width))
	fail := c.Button(widget.Button{Text: "Fail", Hint: "N", Tint: widget.Red}, widget.CutRight(&row, width))
	if c.Clock-w.askedAt < guardTime {
		pass, fail = false, false
	}
	// On a German keyboard the key marked Y is where the US one has Z.
	pass = pass || pressed(ebiten.KeyY) || pressed(ebiten.KeyZ) && ebiten.KeyName(ebiten.KeyZ) == "y"
	if !pass && !fail && !pressed(ebiten.KeyN) {
		return
	}
	w.checks = w.checks[1:]
	if check.Answer(pass) != nil { // the script has withdrawn it
		return
	}
	result := " failed"
	if pass {
		result = " passed"
	}
	w.journal.add(kindCheck, check.Check+result)
}
