// Package hud is what the village shows over the world, apart from dialogue: the
// inventory, hints, notices and a mini-game. It also reads the player's devices.
package hud

import (
	"image"
	"slices"
	"strconv"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/examples/village/internal/art"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

// HUD is the head-up display. Its lengths are in the art's pixels, times scale.
type HUD struct {
	Gauge Gauge
	// Devices has the game's bindings, for the box to share.
	Devices *ui.Devices
	// Input is what the HUD reads: Devices, unless a test plays the game.
	Input ui.Input

	theme, fitted ui.Theme
	screen        image.Point
	scale, tick   int
	layouts       map[string]*render.Layout
	slots         []slot
	notices       []notice

	controls   ui.Controls
	raw        ui.InputState
	pads       []ebiten.GamepadID
	device     device
	save, load button
	busy       bool
	taught     bool // the box's controls have been shown
}

type slot struct {
	item              string
	icon              *ebiten.Image
	count, flashUntil int
}

type notice struct {
	text  string
	until int
}

// New returns a HUD that matches a box's theme.
func New(theme ui.Theme) *HUD {
	h := &HUD{
		theme: theme, Devices: ui.NewDevices(),
		save: button{label: "Save", action: ui.ActionGame, key: ebiten.KeyF5, pad: ebiten.StandardGamepadButtonCenterRight, padName: "Start"},
		load: button{label: "Load", action: ui.ActionGame << 1, key: ebiten.KeyF9, pad: ebiten.StandardGamepadButtonCenterLeft, padName: "Select"},
	}
	h.Input = h.Devices
	delete(h.Devices.GamepadButtons, ui.ActionHide) // Select loads instead
	for _, b := range []button{h.save, h.load} {
		h.Devices.Keys[b.action] = []ebiten.Key{b.key}
		h.Devices.GamepadButtons[b.action] = []ebiten.StandardGamepadButton{b.pad}
	}
	h.SetScreen(image.Pt(1280, 720))
	return h
}

// SetScreen gives the screen's size.
func (h *HUD) SetScreen(size image.Point) {
	h.screen, h.scale = size, int(h.theme.Scale(size))
	h.fitted, h.layouts = h.theme.Fit(size, ui.Settings{}), map[string]*render.Layout{}
	h.controls.DragSlop = 6 * h.scale
	h.placeButtons()
}

// SetItem sets how many of an item the inventory shows. An item is named as its
// sprite is, and keeps its place in the order in which items were first set.
func (h *HUD) SetItem(item string, count int, flash bool) {
	i := slices.IndexFunc(h.slots, func(s slot) bool { return s.item == item })
	if i < 0 {
		i, h.slots = len(h.slots), append(h.slots, slot{item: item, icon: ebiten.NewImageFromImage(art.Sprite(item)[0].RGBA)})
	}
	h.slots[i].count = count
	if flash {
		h.slots[i].flashUntil = h.tick + 48
	}
}

// Notify shows a line of SchnackFormat for a few seconds.
func (h *HUD) Notify(text string) {
	h.notices = slices.DeleteFunc(h.notices, func(n notice) bool { return n.until < h.tick || n.text == text })
	h.notices = append(h.notices, notice{text, h.tick + 100 + 4*len(markup.ParseSymbols(text).Plain)})
}

// Buttons returns where Save and Load are on the screen.
func (h *HUD) Buttons() (save, load image.Rectangle) { return h.save.bounds, h.load.bounds }

func (h *HUD) caption(b button) string {
	key := keycap(b.key.String())
	return [...]string{keyboard: key, mouse: key, gamepad: keycap(b.padName)}[h.device] + b.label
}

func keycap(name string) string { return "{color=#ffd75e:" + name + "} " }

func (h *HUD) placeButtons() {
	right := h.screen.X - 4*h.scale
	for _, b := range []*button{&h.load, &h.save} {
		// A button keeps its place when a finger takes over from the keys.
		size := h.plateSize(h.caption(*b))
		size.X = max(size.X, h.plateSize(keycap(b.key.String())+b.label).X)
		b.bounds = image.Rect(right-size.X, 4*h.scale, right, 20*h.scale)
		right -= size.X + 2*h.scale
	}
}

// Draw draws the HUD.
func (h *HUD) Draw(screen *ebiten.Image) {
	for _, b := range []button{h.save, h.load} {
		panel := h.fitted.Button.Panel
		if h.raw.Pointer.In(b.bounds) && (!h.raw.Touch || h.raw.PointerHeld) {
			panel.Fill = mauve
		}
		h.plate(screen, panel, b.bounds, h.caption(b), 1)
	}

	y := h.drawInventory(screen) + 3*h.scale
	for _, n := range h.notices {
		if left := n.until - h.tick; left > 0 {
			r := image.Rectangle{Max: h.plateSize(n.text)}.Add(image.Pt(4*h.scale, y))
			h.plate(screen, h.veil(), r, n.text, min(1, float64(left)/20))
			y = r.Max.Y + h.scale
		}
	}

	if !h.busy {
		h.centred(screen, h.veil(), image.Pt(h.screen.X/2, h.screen.Y-4*h.scale), [...]string{
			keyboard: keycap("Arrows") + "walk   " + keycap("E") + "talk   or " + keycap("click") + "anywhere",
			mouse:    keycap("Click") + "a place to walk, or someone to talk",
			touch:    keycap("Tap") + "a place to walk, or someone to talk",
			gamepad:  keycap("Stick") + "walk   " + keycap("A") + "talk",
		}[h.device])
	}
	h.drawGauge(screen)
}

// DrawPrompt offers a verb above someone's head.
func (h *HUD) DrawPrompt(screen *ebiten.Image, head image.Point, verb string) {
	text := [...]string{keyboard: keycap("E"), gamepad: keycap("A")}[h.device] + verb
	size := h.plateSize(text)
	r := image.Rectangle{Max: size}.Add(head).Sub(image.Pt(size.X/2, size.Y+(3+h.tick/24%2)*h.scale))
	h.fitted.Button.Panel.DrawBubble(screen, r, head, 3*h.scale, 1)
	h.plate(screen, render.Panel{}, r, text, 1)
}

// drawInventory returns its bottom edge.
func (h *HUD) drawInventory(screen *ebiten.Image) int {
	s := h.scale
	at, bottom := image.Pt(4*s, 4*s), h.save.bounds.Max.Y
	for _, slot := range h.slots {
		if slot.count <= 0 {
			continue
		}
		r := image.Rectangle{Max: image.Pt(20*s, 20*s)}
		var count *render.Layout
		if slot.count > 1 || slot.item == "coins" {
			count = h.layout(strconv.Itoa(slot.count))
			width, _ := count.Size()
			r.Max.X += int(width) + s
		}
		if at.Y < h.save.bounds.Max.Y && at.X+r.Dx() > h.save.bounds.Min.X {
			at = image.Pt(4*s, 26*s)
		}
		r = r.Add(at)
		panel := h.fitted.Button.Panel
		if left := slot.flashUntil - h.tick; left > 0 && left/8%2 == 1 {
			panel.Fill, panel.Border = mauve, h.fitted.Accent
		}
		panel.Draw(screen, r, 1)
		var options ebiten.DrawImageOptions
		options.GeoM.Scale(float64(s), float64(s))
		options.GeoM.Translate(float64(at.X+3*s), float64(at.Y+3*s))
		screen.DrawImage(slot.icon, &options)
		if count != nil {
			count.Draw(screen, &render.DrawOptions{X: float64(at.X + 18*s), Y: float64(at.Y + 4*s)})
		}
		at.X, bottom = r.Max.X+2*s, r.Max.Y
	}
	return bottom
}

// layout lays a text out once, and keeps it.
func (h *HUD) layout(text string) *render.Layout {
	if h.layouts[text] == nil {
		t := &h.fitted
		h.layouts[text] = render.NewLayout(markup.ParseSymbols(text), render.Options{
			Font: t.Font, Size: t.TextSize, LineSpacing: t.LineSpacing, Color: t.Text, Shadow: t.TextShadow, Styles: t.Styles,
			Width: float64(min(h.screen.X-18*h.scale, 260*h.scale)),
		})
	}
	return h.layouts[text]
}

func (h *HUD) veil() render.Panel {
	return render.Panel{Fill: veil, Radius: float64(2 * h.scale), Pixel: h.scale}
}

func (h *HUD) plateSize(text string) image.Point {
	width, height := h.layout(text).Size()
	return image.Pt(int(width)+9*h.scale, int(height)+2*h.scale)
}

// plate draws a text in the middle of a panel.
func (h *HUD) plate(screen *ebiten.Image, panel render.Panel, r image.Rectangle, text string, alpha float64) {
	panel.Draw(screen, r, alpha)
	spare := r.Size().Sub(h.plateSize(text)).Div(2 * h.scale)
	at := r.Min.Add(spare.Add(image.Pt(5, 1)).Mul(h.scale))
	options := render.DrawOptions{X: float64(at.X), Y: float64(at.Y)}
	options.ColorScale.ScaleAlpha(float32(alpha))
	h.layout(text).Draw(screen, &options)
}

// centred draws a plate with the middle of its bottom edge at a place.
func (h *HUD) centred(screen *ebiten.Image, panel render.Panel, foot image.Point, text string) {
	size := h.plateSize(text)
	h.plate(screen, panel, image.Rectangle{Max: size}.Add(foot).Sub(image.Pt(size.X/2, size.Y)), text, 1)
}
