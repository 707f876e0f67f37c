package widget

import (
	"image/color"

	"github.com/palaver/palaver/render"
)

// The colours of the workbench, which do not follow the box's theme.
var (
	Sunken = RGB(0x0e1016)
	Ground = RGB(0x161922)
	Raised = RGB(0x232836)
	Lit    = RGB(0x323a4e)
	Rule   = RGB(0x2b3142)
	Ink    = RGB(0xe6e9f2)
	Muted  = RGB(0x9aa3ba)
	Faint  = RGB(0x6b748c)
	Amber  = RGB(0xffc66b)
	Red    = RGB(0xff8577)
	Green  = RGB(0x86dba0)
	Blue   = RGB(0x8ab8ff)
	Violet = RGB(0xc7a5ff)
	// Shade dims what lies behind a card.
	Shade = color.Color(color.RGBA{A: 0x90})
)

// RGB makes a colour of 0xRRGGBB.
func RGB(hex uint32) color.Color {
	return color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
}

// Mix returns a, moved towards b by a share from 0 to 1.
func Mix(a, b color.Color, share float64) color.Color {
	from, to := color.RGBAModel.Convert(a).(color.RGBA), color.RGBAModel.Convert(b).(color.RGBA)
	mix := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*share) }
	return color.RGBA{mix(from.R, to.R), mix(from.G, to.G), mix(from.B, to.B), mix(from.A, to.A)}
}

// Card is a panel that floats over the scene.
func Card(border color.Color) render.Panel {
	return render.Panel{Fill: Ground, Radius: 10, Border: border, BorderWidth: 1, Shadow: color.RGBA{A: 0x80}, ShadowBlur: 18, ShadowOffset: 5}
}
