package novel

import (
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
)

var (
	keyNames = strings.NewReplacer("ControlLeft", "Ctrl", "ControlRight", "Ctrl", "Escape", "Esc", "Page", "Page ", "Arrow", "", "Digit", "")
	padNames = map[ebiten.StandardGamepadButton]string{
		ebiten.StandardGamepadButtonRightBottom: "A", ebiten.StandardGamepadButtonRightRight: "B",
		ebiten.StandardGamepadButtonRightLeft: "X", ebiten.StandardGamepadButtonRightTop: "Y",
		ebiten.StandardGamepadButtonFrontTopLeft: "LB", ebiten.StandardGamepadButtonFrontTopRight: "RB",
		ebiten.StandardGamepadButtonFrontBottomLeft: "LT", ebiten.StandardGamepadButtonFrontBottomRight: "RT",
		ebiten.StandardGamepadButtonCenterLeft: "Select", ebiten.StandardGamepadButtonCenterRight: "Start",
		ebiten.StandardGamepadButtonLeftStick: "LS", ebiten.StandardGamepadButtonRightStick: "RS",
		ebiten.StandardGamepadButtonLeftTop: "↑", ebiten.StandardGamepadButtonLeftBottom: "↓",
		ebiten.StandardGamepadButtonLeftLeft: "←", ebiten.StandardGamepadButtonLeftRight: "→",
		ebiten.StandardGamepadButtonCenterCenter: "Home",
	}
	mouseWords = map[ebiten.MouseButton]ui.Word{ebiten.MouseButtonLeft: wordClick, ebiten.MouseButtonRight: wordRightClick, ebiten.MouseButtonMiddle: wordMiddleClick}
)

// controlsTable lists what can be done, with its keys, mouse button and gamepad button.
func (v *view) controlsTable() [][4]string {
	devices, ok := v.playback.options.Input.(*ui.Devices)
	if !ok {
		devices = ui.NewDevices()
	}
	bound := func(w ui.Word, action ui.Action, mouse ui.Word) [4]string {
		var keys []string
		for _, key := range devices.Keys[action] {
			keys = append(keys, keyNames.Replace(key.String()))
		}
		keys = slices.Compact(keys)
		row := [4]string{v.translate(w), strings.Join(keys[:min(len(keys), 2)], ", ")}
		if buttons := devices.MouseButtons[action]; len(buttons) > 0 {
			mouse = mouseWords[buttons[0]]
		}
		if mouse.Key != "" {
			row[2] = v.translate(mouse)
		}
		if buttons := devices.GamepadButtons[action]; len(buttons) > 0 {
			row[3] = padNames[buttons[0]]
		}
		return row
	}
	table := [][4]string{
		{"", v.translate(wordKeyboard), v.translate(wordMouse), v.translate(wordGamepad)},
		bound(wordAdvance, ui.ActionConfirm, wordClick),
		bound(wordRollback, ui.ActionRollback, wordWheelUp),
		bound(wordMenu, ui.ActionMenu, ui.Word{}),
	}
	for _, button := range ui.DefaultButtons() {
		table = append(table, bound(button.Label, button.Action, ui.Word{}))
	}
	remove := bound(wordDelete, ui.ActionAuto, ui.Word{})
	remove[1] = "Delete"
	return append(table,
		bound(wordFastForward, ui.ActionFastForward, ui.Word{}), bound(wordHide, ui.ActionHide, ui.Word{}),
		[4]string{v.translate(wordQuickSave), "F5"}, [4]string{v.translate(wordQuickLoad), "F9"}, [4]string{v.translate(wordFullScreen), "F11"}, remove)
}

func (v *view) buildControls(p *page, room image.Rectangle) {
	l := v.look
	pad, y := l.ems(0.6), room.Min.Y
	edges := [...]int{0, 30, 56, 79, 100} // of the columns, in hundredths
	for i, cells := range v.controlsTable() {
		s := style{scale: 0.8, bold: i == 0}
		if i == 0 || l.narrow {
			s.scale = 0.68
		}
		var labels [len(cells)]*label
		height := l.ems(1.6)
		for j, cell := range cells {
			s.width = (room.Dx()-pad)*(edges[j+1]-edges[j])/100 - l.ems(0.2)
			labels[j] = l.label(cell, s)
			height = max(height, labels[j].size.Y+l.ems(0.4))
		}
		r := sized(room.Min.X, y, room.Dx(), height)
		y = r.Max.Y
		w := p.add(&widget{rect: r, scrolls: true, draw: func(p pen, lit float64) {
			if i%2 == 1 {
				p.panel(l.panel(l.faint, 0.15), r)
			}
			p.faded(lit).panel(l.Menu.Focused, r)
			for j, text := range labels {
				c := l.Muted
				if i == 0 {
					c = l.Accent
				} else if j == 0 {
					c = l.Text
				}
				p.text(text, r.Add(image.Pt(pad+(r.Dx()-pad)*edges[j]/100, 0)), render.AlignStart, mix(c, l.Menu.FocusedText, lit))
			}
		}})
		if i > 0 {
			w.id, w.row, w.speech = "control-"+strconv.Itoa(i), p.newRow(), strings.Join(cells[:], ", ")
		}
	}
}
