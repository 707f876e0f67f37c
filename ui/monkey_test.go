package ui

import (
	"image"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/testdata/screentest"
)

var monkeyScripts = []string{
	"threads.sam", `§ A
=>
    Bo> One[event=hold/] moment.
    wait 1s
    Bo> And another.
Ann> Well?[wait/] Well?
You:
    - [game.bOpen] Only while it is open
    - [1s] Quick
You:
    -- [game.bOpen] The only one
$ lock
    +
        Ann> Open.
    -
        Cy> Stuck.`,
	"menus.clyde", "Ann: Hello. $hi\n[event=hold/]\n" + drinks + "Bo: " + numbered("Sentence %d of many. ", 20) + "\n" + numbered("+ Option %d\n", 20),
	"deadline.vnsl", "Action: deadline 1s 2\n\nAnn; Think.\n\t? Yes\n\t\tAgreed.\n\t? No\n\t\tRefused.",
	"input.clyde", nameScript + "\n" + linkScript + "\n" + shopScript,
	"gossip.clyde", twoLines,
}

// Whatever a player and a game do, in any order, the box neither panics, fails
// nor sticks, and a menu on show has a focus.
func TestAnyPlayEnds(t *testing.T) {
	program := compile(t, monkeyScripts...)
	screen := screentest.NewImage(t, 8, 8, nil)
	for seed := range uint64(40) {
		random, r := rand.New(rand.NewPCG(seed, 1)), rigFor(t, program)
		coin := func() bool { return random.IntN(2) == 0 }
		var pending []func()
		settle := func() {
			for _, finish := range pending {
				finish()
			}
			pending = nil
		}
		r.rt.On("hold", func(e dialogue.Event) { pending = append(pending, e.Hold()) })
		r.rt.OnCheck(func(s dialogue.Step) { pending = append(pending, func() { _ = s.Answer(coin()) }) })
		r.stand(pair)
		r.EnableRollback(coin())
		r.SetScreen(image.Rect(0, 0, 320, 180))
		save := r.save()
		script := func() string { return monkeyScripts[2*random.IntN(4)] }
		games := []func(){
			settle,
			func() { must(t, r.Start(script())) },
			func() { r.show(script(), Presentation(random.IntN(2))) },
			func() { r.show("gossip", AsChatter) },
			func() { r.Show(r.Conversation(), Presentation(random.IntN(2))) },
			func() { r.rt.Set("game.bOpen", dialogue.Bool(coin())) },
			func() { save = r.save() },
			func() { r.load(save) },
			func() { r.SetPaused(random.IntN(4) == 0) },
			func() { r.SetTheme([]Theme{ModernTheme(), PixelTheme(), NovelTheme()}[random.IntN(3)]) },
			func() { r.SetScreen(image.Rect(0, 0, 200+random.IntN(200), 120+random.IntN(200))) },
			func() { r.SetSettings(Settings{InstantText: coin(), SkipUnread: coin(), HighContrast: coin()}) },
			func() {
				must(t, r.rt.SetTranslation(locale.FromMap("he", map[string]string{"hi": []string{"שלום", " "}[random.IntN(2)]})))
			},
			func() { _, err := r.rt.Reload(program); must(t, err) },
		}
		for range 300 {
			r.input.Pointer = image.Pt(random.IntN(320), random.IntN(180))
			switch random.IntN(8) {
			case 0:
				games[random.IntN(len(games))]()
			case 1:
				r.input.Pressed = 1 << random.IntN(13)
			case 2:
				r.input.PointerPressed, r.input.Wheel, r.input.Number = coin(), float64(random.IntN(3)-1), random.IntN(3)
			case 3, 4, 5:
				r.input.Pressed = ActionConfirm
			}
			must(t, r.UpdateBy(time.Duration(random.IntN(200))*time.Millisecond))
			r.input = InputState{}
			r.Draw(screen)
			if r.asking.live() && r.asking.menu.opened() && r.OptionBounds(r.Focus()).Empty() {
				t.Fatalf("seed %d: the focus is out of view", seed)
			}
		}
		screentest.Flush(screen)
		r.SetPaused(false)
		r.rt.Set("game.bOpen", dialogue.Bool(true))
		r.until("the end", func() bool {
			settle()
			r.input.Typed = "\n"
			mustPause := (r.Focus() >= 0 || r.openEntry() != nil) && r.controller.mashing.since <= 2*slowestMashing
			r.input.add(ActionConfirm, false, r.BacklogOpen() || r.engaged() && !mustPause)
			return !r.Active()
		})
	}
}
