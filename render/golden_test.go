package render_test

import (
	"image"
	"image/color"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/font/gofont/goregular"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

// sheet stacks layouts on a background and compares them with a golden picture.
func sheet(t *testing.T, name string, background color.Color, layouts ...*render.Layout) {
	t.Helper()
	const margin = 12
	width, height := 0.0, 0.0
	for _, l := range layouts {
		width, height = max(width, l.Page(0).X+l.Page(0).Width), height+l.Page(0).Height+margin/2
		if missing := l.Missing(); len(missing) > 0 {
			t.Errorf("no glyphs for %q", missing)
		}
	}
	screen := screentest.NewImage(t, int(width)+2*margin, int(height)+2*margin, background)
	options := render.DrawOptions{X: margin, Y: margin, Time: 300 * time.Millisecond}
	for _, l := range layouts {
		l.Draw(screen, &options)
		options.Y += l.Page(0).Height + margin/2
	}
	screentest.Golden(t, "render/"+name, screen)
}

const everyStyle = `Plain, {b:bold}, {i:italic}, {b:{i:both}}, {u:under lined}, {s:struck out}, E=mc{sup:2}, H{sub:2}O
{color=red:red} {color=green:green} {color=blue:blue} {color=#f0a:#f0a} {size=0.7:small} {size=150%:large} {nonsense:unknown}
{outline=#804:outline} {shadow:shadow} {outline:{shadow=#06c:{color=gold:all three}}} {icon=coin:} 25 gold, {ruby=kah-ZAHD:Khazad}
{item:Elven Bow} {quest:Find the King} {whisper:keep it down} {sob:it's all gone} {scream:GET OUT!}
• A list item that is long enough to wrap, so that its second row hangs under its first word.
12. So does a numbered one, with its own {u:wider {b:indent}} after the number and the stop.`

func TestGoldenStyles(t *testing.T) {
	options := render.Options{Size: 24, Width: 640, Styles: render.Styles{}.WithIcon("coin", coin())}
	sheet(t, "styles", night, layOut(everyStyle, options))
	options.Color = ink
	sheet(t, "styles-light", paper, layOut(everyStyle, options))
}

func TestGoldenEffects(t *testing.T) {
	spin := func(g *render.Glyph) { g.Rotation = g.Time + float64(g.Index)/10 }
	var lines []string
	for _, name := range []string{"wave", "shake", "bounce", "pulse", "rainbow", "fade", "spin"} {
		lines = append(lines, "{"+name+":The "+name+" effect, in mid-motion}")
	}
	lines = append(lines, "{wave:{rainbow:{outline:{u:Several of them {b:at once}}}}}")
	sheet(t, "effects", night, layOut(strings.Join(lines, "\n"), render.Options{Size: 24, Styles: render.Styles{}.WithEffect("spin", spin)}))
}

func TestGoldenSizes(t *testing.T) {
	var layouts []*render.Layout
	for _, size := range []float64{8, 9, 10, 11, 12, 14} {
		layouts = append(layouts, layOut("The blacksmith will see you {b:now}. Bring {item:12 iron bars}, {i:quickly}!", render.Options{Size: size}))
	}
	layouts = append(layouts, layOut("{outline=#c33:Big} {shadow:{i:type}}", render.Options{Size: 80}))
	sheet(t, "sizes", night, layouts...)
}

func TestGoldenFonts(t *testing.T) {
	const line = "Plain {b:bold} {i:italic} {u:under} {outline=#c33:edge} {wave:waving}"
	sheet(t, "fonts", night,
		layOut(line, render.Options{Font: parseFont(t, goregular.TTF), Size: 24}),
		layOut(line, render.Options{Font: pixelFont(t), Size: 8}),
		layOut(line, render.Options{Font: pixelFont(t), Size: 17}),
		layOut(line, render.Options{Font: render.FontFromFace(text.NewGoXFace(basicfont.Face7x13)), Size: 26}))
}

func TestGoldenJapanese(t *testing.T) {
	sheet(t, "japanese", night, layOut("「{ruby=かじや:鍛冶屋}さん、こんにちは。」と{ruby=ゆうしゃ:勇者}は言った。{b:太字}も{color=orange:色}も、{wave:ゆらゆら}も使えます。HPが100になった！{ruby=うけたまわ:承}りました。",
		render.Options{Font: japanese(t), Size: 24, Width: 480, Language: "ja"}))
}

func TestGoldenRightToLeft(t *testing.T) {
	options := render.Options{Font: rightToLeft(t), Size: 26, Width: 520, LineSpacing: 1.6}
	sheet(t, "arabic", night,
		layOut("مرحبا أيها {b:المسافر}، هذا السيف ثمنه {item:250} قطعة (من الذهب) في متجر Palaver الكبير.", options),
		layOut("المسافر الم{color=red:سا}فر الم{b:سا}فر {wave:أهلا وسهلا بكم}", options))
	sheet(t, "hebrew", night,
		layOut("שלום {b:עולם} יפה, יש לי 12 {color=yellow:מטבעות} (זהב) בשביל Palaver היום.", options),
		layOut("He said שלום {b:עולם} 12 times.\n• פריט ראשון ברשימה ארוכה מאוד שממשיכה גם אל השורה הבאה", options))
}

func TestGoldenEmojiAndOtherScripts(t *testing.T) {
	font := render.DefaultFont().WithFallback(systemFont(t, screentest.DejaVu), systemFont(t, screentest.Emoji),
		systemFont(t, screentest.Devanagari), systemFont(t, screentest.Thai))
	options := render.Options{Font: font, Size: 26, Width: 520}
	sheet(t, "emoji", night, layOut("Well done 😀 {color=red:red 🌲 tree} {b:{i:🗡️}} 👩‍👩‍👧 1️⃣ 🇯🇵 👍🏽 ❤️ ❤ {outline=#c33:{wave:up 🌊🌊🌊}}", options))
	sheet(t, "scripts", night, layOut("नमस्ते {color=orange:क्षत्रिय} किताब\nสวัสดีครับยินดีต้อนรับสู่หมู่บ้านของเราที่มีช่างตีเหล็กและพระราชา\nTiếng Việt, cafe\u0301, Ελληνικά, Русский", options))
}

func TestGoldenPanels(t *testing.T) {
	screen := screentest.NewImage(t, 640, 400, color.RGBA{0x7a, 0xa8, 0x74, 0xff})
	smooth := render.Panel{
		Fill: color.NRGBA{0x30, 0x3a, 0x5c, 0xf0}, FillBottom: color.NRGBA{0x12, 0x16, 0x28, 0xf0}, Radius: 14,
		Border: color.RGBA{0xe8, 0xd0, 0x90, 0xff}, BorderWidth: 2, Shadow: color.NRGBA{A: 0x90}, ShadowBlur: 10, ShadowOffset: 4,
	}
	glass := render.Panel{Fill: color.NRGBA{0xff, 0xff, 0xff, 0x80}, Radius: 100, Border: ink, BorderWidth: 1}
	crisp := render.Panel{Fill: night, Border: color.White, BorderWidth: 1, Radius: 2, Pixel: 1, Shadow: color.NRGBA{A: 0x60}, ShadowOffset: 1}.Scaled(4)
	frame := render.Panel{
		Image:  art("wyoooyw", "yyyyyyy", "oybbbyo", "oybbbyo", "oybbbyo", "yyyyyyy", "wyoooyw"),
		Slices: render.Insets{Left: 2, Top: 2, Right: 2, Bottom: 2}, Fill: color.RGBA{0x24, 0x38, 0x80, 0xff},
		Border: color.RGBA{0xf5, 0xb8, 0x2e, 0xff}, BorderWidth: 2,
	}.Scaled(3)
	for i, p := range []render.Panel{smooth, glass, crisp, frame} {
		at := func(x, y, w, h int) image.Rectangle { return image.Rect(x, y, x+w, y+h).Add(image.Pt(20+i*156, 0)) }
		p.Draw(screen, at(0, 16, 132, 64), 1)
		p.DrawBubble(screen, at(0, 100, 132, 52), at(40, 186, 0, 0).Min, 14, 1)
		p.DrawBubble(screen, at(0, 196, 132, 52), at(200, 182, 0, 0).Min, 14, 1)
		p.Draw(screen, at(0, 268, 132, 32), 0.5)
		p.Draw(screen, at(0, 316, 12, 12), 1)
		bar := render.Panel{Fill: ink, Radius: p.Radius, Pixel: p.Pixel}
		bar.Draw(screen, at(24, 316, 108, 12), 1)
		bar.Fill = paper
		bar.DrawBar(screen, at(24, 316, 108, 12), 0.6, 1)
		bar.DrawTriangle(screen, at(0, 350, 24, 12), render.Down, 1)
		bar.DrawTriangle(screen, at(32, 350, 24, 12), render.Up, 1)
		bar.DrawTriangle(screen, at(72, 346, 12, 24), render.Left, 1)
		bar.DrawTriangle(screen, at(96, 346, 12, 24), render.Right, 1)
	}
	screentest.Golden(t, "render/panels", screen)
}
