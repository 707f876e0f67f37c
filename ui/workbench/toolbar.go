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

const noKey ebiten.Key = -1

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
func (w *window) commands() (left, right []command) {
	action := func(text string, key ebiten.Key, enabled bool, do func()) command {
		return command{Button: widget.Button{Text: text, Hint: key.String(), Disabled: !enabled}, key: key, do: do}
	}
	setting := func(name string, key ebiten.Key, choices []string, chosen int, choose func(int)) command {
		button := widget.Button{Text: name + ": " + choices[chosen], Hint: key.String(), Arrow: true}
		return command{Button: button, key: key, setting: name, choices: choices, chosen: chosen, choose: choose}
	}
	loaded, visited := w.host != nil, isNovel(w.host) || w.visit != visit{}
	back := action("Back", ebiten.KeyPageUp, loaded && w.host.Runtime().CanRollback(), w.stepBack)
	back.Hint = "PgUp"
	if loaded && w.host.Box().Active() && !w.paused && len(w.checks) == 0 {
		back.key = noKey // the box hears it
	}
	pause := action("Pause", ebiten.KeyF12, w.talk() != nil || w.paused, func() { w.paused = !w.paused })
	if w.paused {
		pause.Tint = widget.Amber
	}
	left = []command{
		action("Scripts", ebiten.KeyF2, loaded, func() { w.picker.asked, w.search = !w.picker.asked && !w.isIdle(), nil }),
		action("Visit again", ebiten.KeyF3, visited, func() { w.start(w.visit, keepState) }),
	}
	hide := action("Hide", ebiten.KeyF1, true, func() { w.setOpen(!w.open) })
	if w.game != nil { // only the game knows how it starts afresh, and how it themes
		return append(left, back, pause), []command{hide}
	}
	left = append(left, action("Start afresh", ebiten.KeyF4, visited, func() { w.start(w.visit, resetState) }), back, pause)
	if !loaded {
		return left, nil
	}

	themes := w.theme.choices()
	right = append(right, setting("Theme", ebiten.KeyF6, themes, slices.Index(themes, w.theme.name()), func(i int) { w.chooseTheme(themes[i]) }))
	if !isNovel(w.host) {
		right = append(right, setting("Lines", ebiten.KeyF7, lineModeNames, int(w.lines), func(i int) { w.lines = lineMode(i) }))
	}
	if tags := w.host.Languages(); len(tags) > 1 {
		names := slices.Clone(tags)
		names[0] = cmp.Or(names[0], "source")
		chosen := max(0, slices.Index(tags, w.host.Language()))
		right = append(right, setting("Language", ebiten.KeyF8, names, chosen, func(i int) { w.host.SetLanguage(tags[i]) }))
	}
	return left, append(right, hide)
}

// runCommandKeys works with the workbench hidden too.
func (w *window) runCommandKeys() {
	left, right := w.commands()
	for _, cmd := range slices.Concat(left, right) {
		switch {
		case cmd.Disabled || cmd.key == noKey || !inpututil.IsKeyJustPressed(cmd.key):
		case cmd.key != ebiten.KeyF1 && !w.takesKeys():
		case ebiten.IsKeyPressed(ebiten.KeyAlt): // Alt+F4 is the window's
		case cmd.do != nil:
			cmd.do()
		default:
			cmd.choose((cmd.chosen + 1) % len(cmd.choices))
			w.dropdown = nil
		}
	}
}

func (w *window) runToolbar(bar image.Rectangle) {
	c := &w.canvas
	c.Claim(bar)
	c.Fill(widget.Ground, 0, bar)
	c.Fill(widget.Rule, 0, widget.CutBottom(&bar, c.Px(1)))
	row := widget.Pad(bar, c.Px(8), 0)

	left, right := w.commands()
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
		w.runCommand(cmd, c.PlaceLeft(&row, cmd.Button))
	}
	for _, cmd := range slices.Backward(all[len(left):]) {
		w.runCommand(cmd, c.PlaceRight(&row, cmd.Button))
	}
}

func (w *window) runCommand(cmd command, r image.Rectangle) {
	switch {
	case !w.canvas.Button(cmd.Button, r):
	case cmd.do != nil:
		cmd.do()
	default:
		w.dropdown = &dropdown{command: cmd, under: r, list: widget.List{Focus: cmd.chosen}}
	}
}

// dropdown is a setting's open list.
type dropdown struct {
	command
	under image.Rectangle
	list  widget.List
}

func (w *window) runDropdown() {
	c, d := &w.canvas, w.dropdown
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
		w.dropdown = nil
	}
}

// runHandle gives a mouse the way back to a hidden workbench. It shows for a moment
// at the start, and then only when the pointer comes near or something is amiss.
func (w *window) runHandle(row image.Rectangle) {
	c := &w.canvas
	button := widget.Button{Text: "Workbench", Hint: "F1"}
	if w.paused {
		button.Text, button.Tint = "Paused", widget.Amber
	} else if w.problems.hasErrors() {
		button.Tint = widget.Red
	}
	r := c.PlaceRight(&row, button)
	if button.Tint == nil && c.Clock > 3*time.Second && !c.Hovered(r.Inset(-c.Px(30))) {
		return
	}
	c.Claim(r)
	if c.Button(button, r) {
		w.setOpen(true)
	}
}
