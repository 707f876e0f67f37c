package ui

import (
	"flag"
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

var (
	shotFolder = flag.String("shots", "", "make TestShots save every scene in this `folder`, to look at")
	shotSizes  = flag.String("sizes", "320x180,1280x720", "the screens for -shots")
)

var themes = map[string]func() Theme{"modern": ModernTheme, "pixel": PixelTheme, "novel": NovelTheme}

const ferry = "Marta: The ferry leaves at [b]dawn[/b], with or without you. Bring the [item]brass key[/item], and do [i]not[/i] wake the geese.\n"

// portrait is a small face, with or without a frown.
func portrait(angry bool) *ebiten.Image {
	img := image.NewRGBA(image.Rect(0, 0, 20, 20))
	fill := func(x, y, w, h int, hex uint32) {
		for i := range w * h {
			img.Set(x+i%w, y+i/w, rgb(hex))
		}
	}
	fill(2, 16, 16, 4, 0x7a4a2b)
	fill(5, 3, 10, 12, 0xe8b088)
	fill(4, 1, 12, 3, 0x4a3328)
	fill(5, 11, 10, 6, 0x4a3328)
	fill(7, 7, 1, 2, 0x201818)
	fill(12, 7, 1, 2, 0x201818)
	fill(8, 12, 4, 1, 0xe8b088)
	if angry {
		fill(6, 6, 8, 1, 0x4a3328)
		fill(8, 12, 4, 3, 0xa02828)
	}
	return ebiten.NewImageFromImage(img)
}

func bystanders(size image.Point) map[string]image.Point {
	at := func(x, y int) image.Point { return image.Pt(size.X*x/100, size.Y*y/100) }
	return map[string]image.Point{"Marta": at(16, 62), "Smith": at(66, 50), "Guard": at(82, 52)}
}

// scene brings a box to something worth a picture.
type scene struct {
	name    string
	scripts []string // names and sources
	play    func(r *rig)
}

func clyde(source string) []string { return []string{"a.clyde", source} }

var menuScene = scene{"menu", clyde(`== ask
Smith: So, which way do we go?
    + Ask about the geese
        -> ask
    + Take the ferry
    + Walk the long way round, by the old mill and the beehives
    + Stay here`), func(r *rig) {
	must(r.t, r.StartAt("a", "ask"))
	r.choosable()
	r.press(ActionConfirm)
	r.choosable()
	r.press(ActionDown)
}}

var scenes = []scene{
	{"line", clyde(ferry), func(r *rig) { r.start("a"); r.typed() }},
	{"portrait", clyde("Smith: You [scream]dropped[/scream] it in the river? That blade took me eleven days! #angry"), func(r *rig) {
		r.start("a")
		r.SetAuto(true)
		r.typed()
	}},
	menuScene,
	{"deadline", clyde("Guard: Halt! Friend or foe?\n    + Friend\n    + That depends\n    + Say nothing"), func(r *rig) {
		r.OnMenu(func(menu dialogue.Step) { menu.SetDeadline(5*time.Second, 2) })
		r.start("a")
		r.choosable()
		r.wait(time.Second)
	}},
	{"timed", []string{"a.sam", `§ Timed
Guard> The password, and be quick about it.
You:
    -- [2s] Swordfish?
    -- [6s] I am the king's cousin
    -- Run`}, func(r *rig) { r.start("a"); r.next(); r.wait(1200 * time.Millisecond) }},
	{"scrolled", clyde("Smith: Pick one.\n" + numbered("    + Horseshoe number %d\n", 30)), func(r *rig) {
		r.start("a")
		r.choosable()
		for range 14 {
			r.press(ActionDown)
		}
	}},
	{"bubbles", []string{
		"a.clyde", "Marta: Did you hear that? Something is in the reeds.",
		"b.clyde", "Smith: Forty horseshoes, he says. By Friday!",
		"c.clyde", "Guard: And him with one horse.",
	}, func(r *rig) { r.show("a", InBubbles); r.show("b", AsChatter); r.show("c", AsChatter); r.typed() }},
	{"backlog", clyde("Mist lies on the water.\n" + ferry + `Smith: I will see to the geese.
Marta: Are you coming?
    + Take the ferry
Guard: Tickets, please.
Smith: Nobody said anything about tickets.`), func(r *rig) { r.start("a"); r.finish(); r.SetBacklogOpen(true) }},
	{"contrast", menuScene.scripts, func(r *rig) {
		r.SetSettings(Settings{HighContrast: true, TextSize: 1.25})
		menuScene.play(r)
	}},
}

// scriptScenes need the machine's fonts.
var scriptScenes = []scene{
	scriptScene("japanese", "ja", map[string]string{"name:Smith": "鍛冶屋", "ui.log": "ログ", "ui.auto": "オート", "ui.skip": "スキップ"},
		`Smith: 「[ruby=わた]渡[/ruby]し船は[b]夜明け[/b]に出る。[item]真鍮の鍵[/item]を忘れるな。」ガチョウを起こすんじゃないぞ！
    + 船に乗る
    + ここに残る`),
	scriptScene("arabic", "ar", map[string]string{"name:Smith": "الحداد", "ui.log": "السجل", "ui.auto": "تلقائي", "ui.skip": "تخطي"},
		`Smith: تغادر العبّارة عند [b]الفجر[/b]، ومعها 12 راكبا. لا تنس [item]المفتاح النحاسي[/item]، ولا توقظ الإوز.
    + اركب العبّارة
    + ابق هنا حتى الصباح`),
	scriptScene("emoji", "en", nil,
		`Marta: We won 🎉 The whole family 👩‍👩‍👧 is [wave]sailing ⛵ home[/wave] [color=red]with love ❤️[/color]
    + 👍🏽 Well done
    + 🦆 And the geese?`),
}

func scriptScene(name, language string, words map[string]string, source string) scene {
	return scene{name, clyde(source), func(r *rig) {
		parse := func(data []byte) *render.Font {
			font, err := render.ParseFont(data)
			must(r.t, err)
			return font
		}
		system := func(font screentest.SystemFont) *render.Font { return parse(screentest.Font(r.t, font)) }
		theme := r.Theme()
		theme.Font = theme.Font.WithFallback(parse(fonts.MPlus1pRegular_ttf), system(screentest.Emoji),
			system(screentest.Arabic).WithStyles(system(screentest.ArabicBold), nil, nil))
		r.SetTheme(theme)
		must(r.t, r.rt.SetTranslation(locale.FromMap(language, words)))
		r.start("a")
		r.until("the menu", func() bool { r.input.add(ActionConfirm, false, r.Focus() < 0); return r.Focus() >= 0 })
	}}
}

func shoot(t *testing.T, theme Theme, size image.Point, s scene) *ebiten.Image {
	screen := screentest.NewImage(t, size.X, size.Y, rgb(0x7fa8c4))
	r := newRig(t, s.scripts...)
	r.SetTheme(theme)
	r.SetScreen(screen.Bounds())
	r.SetSpeaker("Smith", Speaker{Color: rgb(0xff9d7a), Portrait: portrait(false), Moods: map[string]*ebiten.Image{"angry": portrait(true)}})
	r.SetSpeaker("Guard", Speaker{Color: rgb(0x9fd4ff)})
	r.stand(bystanders(size))
	s.play(r)
	r.wait(450 * time.Millisecond)

	render.Panel{Fill: rgb(0x5f8f5a)}.Draw(screen, image.Rect(0, size.Y*11/20, size.X, size.Y), 1)
	for _, at := range bystanders(size) {
		render.Panel{Fill: color.RGBA{0x6a, 0x48, 0x58, 0xff}}.Draw(screen, sized(at.X-size.Y/50, at.Y+2, size.Y/25, size.Y/10), 1)
	}
	r.Draw(screen)
	return screen
}

// sheet sets pictures of one size side by side, three to a row.
func sheet(t *testing.T, pictures []*ebiten.Image) *ebiten.Image {
	const columns, gap = 3, 4
	cell := pictures[0].Bounds().Size().Add(image.Pt(gap, gap))
	all := screentest.NewImage(t, columns*cell.X-gap, (len(pictures)+columns-1)/columns*cell.Y-gap, color.White)
	for i, picture := range pictures {
		var op ebiten.DrawImageOptions
		op.GeoM.Translate(float64(i%columns*cell.X), float64(i/columns*cell.Y))
		all.DrawImage(picture, &op)
	}
	return all
}

func TestGoldenThemes(t *testing.T) {
	for name, theme := range themes {
		t.Run(name, func(t *testing.T) {
			screentest.Golden(t, "ui/"+name, shoot(t, theme(), image.Pt(960, 540), menuScene))
			var pictures []*ebiten.Image
			for _, s := range scenes {
				pictures = append(pictures, shoot(t, theme(), image.Pt(320, 180), s))
			}
			screentest.Golden(t, "ui/"+name+"-small", sheet(t, pictures))
		})
	}
}

func TestGoldenScripts(t *testing.T) {
	var pictures []*ebiten.Image
	for _, s := range scriptScenes {
		pictures = append(pictures, shoot(t, ModernTheme(), image.Pt(480, 320), s))
	}
	screentest.Golden(t, "ui/scripts", sheet(t, pictures))
}

// TestShots is a tool for whoever changes a theme:
//
//	go test ./ui -run Shots/pixel -shots /tmp/shots -sizes 320x180,390x844
func TestShots(t *testing.T) {
	if *shotFolder == "" {
		t.Skip("-shots names no folder")
	}
	for themeName, theme := range themes {
		for sizeName := range strings.SplitSeq(*shotSizes, ",") {
			var size image.Point
			_, err := fmt.Sscanf(sizeName, "%dx%d", &size.X, &size.Y)
			must(t, err)
			for _, s := range slices.Concat(scenes, scriptScenes, inputScenes) {
				name := themeName + "-" + sizeName + "-" + s.name
				t.Run(name, func(t *testing.T) {
					screentest.SavePNG(t, filepath.Join(*shotFolder, name+".png"), shoot(t, theme(), size, s))
				})
			}
		}
	}
}
