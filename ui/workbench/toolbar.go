package workbench

import (
	"cmp"
	"image"
	"slices"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/inpututil"

	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/workbench/internal/widget"
)

var lineModes = []string{"auto", "box", "bubbles"}

// command is a button of the toolbar, and its key. It either does something, or is
// a setting, whose button lists the choices and whose key takes the next.
type command struct {
	widget.Button
	key ebiten.Key
	do  func()

	setting string
	choices []string
	chosen  int
	choose  func(i int)
}

// commands returns those at the toolbar's left and right. F5, F9 and F11 are a novel's.
func (b *window) commands() (left, right []command) {
	action := func(text string, key ebiten.Key, enabled bool, do func()) command {
		return command{Button: widget.Button{Text: text, Hint: key.String(), Disabled: !enabled}, key: key, do: do}
	}
	setting := func(name string, key ebiten.Key, choices []string, chosen int, choose func(int)) command {
		button := widget.Button{Text: name + ": " + choices[chosen], Hint: key.String(), Arrow: true}
		return command{Button: button, key: key, setting: name, choices: choices, chosen: chosen, choose: choose}
	}
	loaded, visited := b.host != nil, b.novel || b.visit != visit{}
	back := action("Back", ebiten.KeyPageUp, loaded && b.host.Runtime().CanRollback(), b.stepBack)
	back.Hint = "PgUp"
	if loaded && b.host.Box().Active() && !b.paused && len(b.checks) == 0 {
		back.key = -1 // the box hears it
	}
	pause := action("Pause", ebiten.KeyF12, b.talk() != nil || b.paused, func() { b.paused = !b.paused })
	if b.paused {
		pause.Tint = widget.Amber
	}
	left = []command{
		action("Scripts", ebiten.KeyF2, loaded, func() { b.picker.asked, b.finder = !b.picker.asked && !b.isIdle(), nil }),
		action("Visit again", ebiten.KeyF3, visited, func() { b.start(b.visit, false) }),
	}
	hide := action("Hide", ebiten.KeyF1, true, func() { b.setOpen(!b.open) })
	if b.game != nil { // only the game knows how it starts afresh, and how it looks
		return append(left, back, pause), []command{hide}
	}
	left = append(left, action("Start afresh", ebiten.KeyF4, visited, func() { b.start(b.visit, true) }), back, pause)
	if !loaded {
		return left, nil
	}

	looks := b.themeChoices()
	right = append(right, setting("Theme", ebiten.KeyF6, looks, slices.Index(looks, b.themeName()), func(i int) { b.chooseTheme(looks[i]) }))
	if !b.novel {
		right = append(right, setting("Lines", ebiten.KeyF7, lineModes, int(b.lines), func(i int) { b.lines = lineMode(i) }))
	}
	if tags := b.host.Languages(); len(tags) > 1 {
		names := slices.Clone(tags)
		names[0] = cmp.Or(names[0], "source")
		chosen := max(0, slices.Index(tags, b.host.Language()))
		right = append(right, setting("Language", ebiten.KeyF8, names, chosen, func(i int) { b.host.SetLanguage(tags[i]) }))
	}
	return left, append(right, hide)
}

// runCommandKeys works with the workbench hidden too.
func (b *window) runCommandKeys() {
	left, right := b.commands()
	for _, cmd := range slices.Concat(left, right) {
		switch {
		case cmd.Disabled || cmd.key < 0 || !inpututil.IsKeyJustPressed(cmd.key):
		case cmd.key != ebiten.KeyF1 && !b.hearsKeys():
		case ebiten.IsKeyPressed(ebiten.KeyAlt): // Alt+F4 is the window's
		case cmd.do != nil:
			cmd.do()
		default:
			cmd.choose((cmd.chosen + 1) % len(cmd.choices))
			b.dropdown = nil
		}
	}
}

func (b *window) runToolbar(bar image.Rectangle) {
	c := &b.canvas
	c.Claim(bar)
	c.Fill(widget.Ground, 0, bar)
	c.Fill(widget.Rule, 0, widget.CutBottom(&bar, c.Px(1)))
	row := widget.Pad(bar, c.Px(8), 0)

	left, right := b.commands()
	all := slices.Concat(left, right)
	// A narrow window gives up the keys' names, and then the settings' values.
	for _, shorten := range []func(*command){
		func(cmd *command) { cmd.Hint = "" },
		func(cmd *command) { cmd.Text, cmd.Small = cmp.Or(cmd.setting, cmd.Text), true },
	} {
		width := 0
		for _, cmd := range all {
			width += c.Measure(cmd.Button).X + c.Px(6)
		}
		for i := 0; i < len(all) && width > row.Dx(); i++ {
			shorten(&all[i])
		}
	}
	for _, cmd := range all[:len(left)] {
		b.runCommand(cmd, c.PlaceLeft(&row, cmd.Button))
	}
	for _, cmd := range slices.Backward(all[len(left):]) {
		b.runCommand(cmd, c.PlaceRight(&row, cmd.Button))
	}
}

func (b *window) runCommand(cmd command, r image.Rectangle) {
	switch {
	case !b.canvas.Button(cmd.Button, r):
	case cmd.do != nil:
		cmd.do()
	default:
		b.dropdown = &dropdown{command: cmd, under: r, list: widget.List{Focus: cmd.chosen}}
	}
}

// dropdown is a setting's open list.
type dropdown struct {
	command
	under image.Rectangle
	list  widget.List
}

func (b *window) runDropdown() {
	c, d := &b.canvas, b.dropdown
	height, pad := c.Px(28), c.Px(6)
	size := image.Pt(max(d.under.Dx(), c.Px(110)), min(len(d.choices), 10)*height+2*pad)
	card := image.Rectangle{Max: size}.Add(image.Pt(d.under.Max.X-size.X, d.under.Max.Y+c.Px(4)))
	c.Panel(widget.Card(widget.Lit), card)
	picked := c.List(&d.list, widget.Pad(card, 0, pad), len(d.choices), height, true, func(i int, r image.Rectangle) {
		var style widget.Style
		if i == d.chosen {
			style.Color = widget.Amber
		}
		c.Left(&r, d.choices[i], style)
	})
	if picked {
		d.choose(d.list.Focus)
	}
	if picked || c.Clicked(c.Screen) || c.Pressed(ui.ActionCancel) {
		b.dropdown = nil
	}
}

// runHandle gives a mouse the way back to a hidden workbench. It shows for a moment
// at the start, and then only when the pointer comes near or something is amiss.
func (b *window) runHandle(row image.Rectangle) {
	c := &b.canvas
	button := widget.Button{Text: "Workbench", Hint: "F1"}
	if b.paused {
		button.Text, button.Tint = "Paused", widget.Amber
	} else if b.problems.hasErrors() {
		button.Tint = widget.Red
	}
	r := c.PlaceRight(&row, button)
	if button.Tint == nil && c.Clock > 3*time.Second && !c.Hovered(r.Inset(-c.Px(30))) {
		return
	}
	c.Claim(r)
	if c.Button(button, r) {
		b.setOpen(true)
	}
}
