package ui

import (
	"image/color"
	"time"

	"github.com/palaver/palaver/render"
)

// ModernTheme is the default: rounded slate panels with an amber accent.
func ModernTheme() Theme {
	const amber, ink = 0xffc66b, 0x10141f
	panel := render.Panel{
		Fill: rgba(0x1f2638, 0.97), FillBottom: rgba(ink, 0.97), Radius: 18,
		Border: rgba(0xb9c8ff, 0.24), BorderWidth: 1.5,
		Shadow: rgba(0, 0.4), ShadowBlur: 22, ShadowOffset: 6,
	}
	small := panel
	small.Radius, small.ShadowBlur, small.ShadowOffset = 14, 14, 4
	return Theme{
		ScreenHeight: 720, TextSize: 26, LineSpacing: 1.4,
		Text: rgb(0xf1f3f9), Muted: rgb(0xa3adc7), Accent: rgb(amber),
		FadeIn: 90 * time.Millisecond, Transition: 140 * time.Millisecond,
		Box: BoxStyle{Panel: panel, Margin: insets(20, 30, 20, 30), Padding: insets(34, 30, 48, 26), MaxWidth: 1040, Rows: 3},
		Name: NameStyle{
			Panel:   render.Panel{Fill: rgb(0x343f5e), FillBottom: rgb(0x262e47), Radius: 11, Border: rgba(0xb9c8ff, 0.3), BorderWidth: 1.5},
			Padding: insets(16, 4, 16, 4), Scale: 0.85, Bold: true,
		},
		Portrait: PortraitStyle{Panel: render.Panel{Fill: rgba(0xb9c8ff, 0.09), Radius: 10}, Padding: 3, Margin: 14, Gap: 24},
		Marker:   MarkerStyle{Width: 18, Height: 12, Bob: 4},
		Menu: MenuStyle{
			Panel: small, Padding: insets(8, 8, 8, 8), MinWidth: 300, MaxWidth: 720, Margin: 14, Gap: 2,
			Focused:       render.Panel{Fill: rgba(amber, 0.15), Radius: 9, Border: rgba(amber, 0.55), BorderWidth: 1.5},
			OptionPadding: insets(14, 7, 22, 7), Scale: 0.92,
			FocusedText: rgb(0xffe9c2), ChosenText: rgb(0x848ea9), Cursor: true,
		},
		Bar: BarStyle{
			Track: render.Panel{Fill: rgba(0xffffff, 0.13), Radius: 3}, Fill: render.Panel{Fill: rgb(amber), Radius: 3},
			Urgent: render.Panel{Fill: rgb(0xff6b5e), Radius: 3}, Thickness: 5,
		},
		Bubble: BubbleStyle{Panel: small, Padding: insets(18, 11, 18, 12), Scale: 0.82, MaxWidth: 400, Rows: 4, Tail: 13, Gap: 8, Drop: 80, Names: true},
		Button: ButtonStyle{
			Panel: render.Panel{Fill: rgb(0x1c2234), Radius: 16, Border: rgba(0xb9c8ff, 0.24), BorderWidth: 1},
			Lit:   render.Panel{Fill: rgb(amber), Radius: 16}, LitText: rgb(ink),
			Padding: insets(14, 3, 14, 3), Scale: 0.6, Gap: 6,
		},
		Backlog: BacklogStyle{Shade: rgba(0x05070c, 0.7), Panel: panel, Padding: insets(34, 20, 34, 22), Scale: 0.88, MaxWidth: 960, Margin: 24, Gap: 18},
	}
}

// PixelTheme is a console RPG's blue window, with a pixel font of its own. It is
// crisp at 320x180 and at any larger size, where it grows by whole factors.
func PixelTheme() Theme {
	const gold, night = 0xffd75e, 0x0c0c24
	window := render.Panel{
		Fill: rgb(0x1d2466), Radius: 3, Border: rgb(0xf4f0e4), BorderWidth: 1,
		Shadow: rgb(night), ShadowOffset: 1, Pixel: 1,
	}
	flat := func(hex uint32) render.Panel { return render.Panel{Fill: rgb(hex), Pixel: 1} }
	return Theme{
		ScreenHeight: 180, PixelArt: true, Font: render.PixelFont(), TextSize: 10, LineSpacing: 1.2,
		Text: rgb(0xf4f0e4), Muted: rgb(0xa0a8e0), Accent: rgb(gold), TextShadow: rgb(night),
		Transition: 100 * time.Millisecond,
		Box:        BoxStyle{Panel: window, Margin: insets(5, 8, 5, 8), Padding: insets(9, 10, 13, 10), MaxWidth: 320, Rows: 3},
		Name:       NameStyle{Panel: window, Padding: insets(5, 1, 4, 1)},
		Portrait:   PortraitStyle{Panel: render.Panel{Fill: rgb(0x121646), Radius: 2, Pixel: 1}, Margin: 4, Gap: 7},
		Marker:     MarkerStyle{Width: 7, Height: 4, Bob: 1},
		Menu: MenuStyle{
			Panel: window, Padding: insets(3, 3, 3, 3), MinWidth: 70, MaxWidth: 230, Margin: 3,
			Focused: render.Panel{Fill: rgb(0x343f9e), Radius: 1, Pixel: 1}, OptionPadding: insets(3, 1, 5, 0),
			FocusedText: rgb(gold), ChosenText: rgb(0x8088c4), Cursor: true,
		},
		Bar: BarStyle{Track: flat(night), Fill: flat(0x6ee07a), Urgent: flat(0xff5a4e), Thickness: 2},
		Bubble: BubbleStyle{
			Panel:   render.Panel{Fill: rgb(0xfffbef), Radius: 3, Border: rgb(0x23203a), BorderWidth: 1, Pixel: 1},
			Padding: insets(5, 3, 4, 2), Text: rgb(0x23203a), MaxWidth: 130, Rows: 3, Tail: 3, Gap: 2, Drop: 20,
		},
		Button: ButtonStyle{
			Panel: render.Panel{Fill: rgb(0x121646), Radius: 2, Border: rgb(0x6c74bc), BorderWidth: 1, Pixel: 1},
			Lit:   render.Panel{Fill: rgb(gold), Radius: 2, Pixel: 1}, LitText: rgb(night),
			Padding: insets(5, 1, 4, 0), Gap: 1,
		},
		Backlog: BacklogStyle{Shade: rgba(night, 0.7), Panel: window, Padding: insets(9, 5, 9, 5), MaxWidth: 300, Margin: 6, Gap: 5},
	}
}

// NovelTheme is a visual novel's: text on a veil across the foot of the screen,
// and wide choices above that.
func NovelTheme() Theme {
	const gold, ink = 0xe9cf9a, 0x0b0a14
	choice := render.Panel{Fill: rgba(ink, 0.84), Radius: 5, Border: rgba(gold, 0.35), BorderWidth: 1}
	t := ModernTheme()
	t.TextSize, t.LineSpacing, t.FadeIn, t.Transition = 27, 1.42, 160*time.Millisecond, 200*time.Millisecond
	t.Text, t.Muted, t.Accent, t.TextShadow = rgb(0xfaf6ee), rgb(0xb9b2a8), rgb(gold), rgba(0, 0.7)
	t.Box = BoxStyle{
		Panel:   render.Panel{Fill: rgba(ink, 0.7), FillBottom: rgba(ink, 0.92), Shadow: rgba(ink, 0.7), ShadowBlur: 44},
		Padding: insets(30, 14, 44, 8), MaxTextWidth: 920, Rows: 3,
	}
	t.Name = NameStyle{Padding: insets(0, 0, 0, 2), Bold: true, Inside: true}
	t.Portrait = PortraitStyle{Margin: 14, Gap: 26}
	t.Marker = MarkerStyle{Width: 16, Height: 11, Bob: 4}
	t.Menu = MenuStyle{
		Centered: true, MinWidth: 640, MaxWidth: 900, Margin: 20, Gap: 12,
		Option:        choice,
		Focused:       render.Panel{Fill: rgba(0x4a3b2a, 0.95), FillBottom: rgba(0x2a2019, 0.95), Radius: 5, Border: rgb(gold), BorderWidth: 2},
		OptionPadding: insets(28, 10, 28, 10), Scale: 0.93, FocusedText: rgb(0xfff3d6), ChosenText: rgb(0x9a948c),
	}
	// Bars lie on the bare scene, which may be of any colour.
	bar := func(fill color.Color) render.Panel {
		return render.Panel{Fill: fill, Radius: 5, Border: rgb(ink), BorderWidth: 2}
	}
	t.Bar = BarStyle{Track: bar(rgba(ink, 0.75)), Fill: bar(rgb(gold)), Urgent: bar(rgb(0xff6b5e)), Thickness: 10}
	t.Bubble.Panel, t.Bubble.Panel.Fill, t.Bubble.Panel.Radius = choice, rgba(ink, 0.92), 8
	t.Button = ButtonStyle{
		Lit: render.Panel{Fill: rgba(gold, 0.2), Radius: 4}, LitText: rgb(gold),
		Padding: insets(12, 3, 12, 3), Scale: 0.6, Gap: 4, Inside: true,
	}
	t.Backlog.Shade, t.Backlog.Panel = rgba(ink, 0.9), render.Panel{}
	return t
}
