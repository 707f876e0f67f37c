package ui

import (
	"flag"
	"fmt"
	"image"
	"image/color"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

var (
	shotFolder = flag.String("shots", "", "save every scene in this `folder`, instead of comparing it with its golden picture")
	shotSizes  = flag.String("sizes", "320x180,1280x720", "the screens for -shots")
)

var themes = map[string]func() Theme{"modern": ModernTheme, "pixel": PixelTheme, "novel": NovelTheme}

const gallery = `§ Line
Marta> The ferry leaves at [b]dawn[/b], with or without you. Bring the [item]brass key[/item], and do [i]not[/i] wake the geese.
§ Portrait
Smith> You [scream]dropped[/scream] it in the river? That blade took me eleven days! # angry
§ Menu
Marta> So, which way do we go?
You:
    <-- Ask about the geese
    -- Take the ferry
    -- Walk the long way round, by the old mill and the beehives
    -- Stay here
§ Timed
Guard> Halt! The password, and be quick about it.
You:
    -- [2s] Swordfish?
    -- [6s] I am the king's cousin
    -- Run
§ Bubbles
Marta> Did you hear that? Something is in the reeds.
§ Gossip
=>
    Smith> Forty horseshoes, he says. By Friday!
Guard> And him with one horse.
§ Log
* Mist lies on the water.
Marta> The ferry leaves at [b]dawn[/b], with or without you. Bring the [item]brass key[/item], and do [i]not[/i] wake the geese.
Smith> I will see to the geese.
Marta> Are you coming?
You:
    -- Take the ferry
Guard> Tickets, please.
Smith> Nobody said anything about tickets.
Guard> Nobody ever does.
Marta> Then we swim.
§ Long
Smith> Pick one.
You:
`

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

func crowd(size image.Point) map[string]image.Point {
	at := func(x, y int) image.Point { return image.Pt(size.X*x/100, size.Y*y/100) }
	return map[string]image.Point{"Marta": at(16, 62), "Smith": at(66, 50), "Guard": at(82, 52)}
}

func (r *rig) startAt(entry string, p Presentation) {
	c, err := r.rt.StartAt("gallery", entry)
	must(r.t, err)
	r.Show(c, p)
	r.tick()
}

var scenes = map[string]func(r *rig){
	"line":     func(r *rig) { r.startAt("Line", InBox); r.typed() },
	"portrait": func(r *rig) { r.startAt("Portrait", InBox); r.SetAuto(true); r.typed() },
	"menu": func(r *rig) {
		r.startAt("Menu", InBox)
		r.next()
		r.choosable()
		r.press(ActionConfirm)
		r.choosable()
		r.press(ActionDown)
	},
	"timed": func(r *rig) {
		r.OnMenu(func(menu dialogue.Step) { menu.SetDeadline(8*time.Second, 2) })
		r.startAt("Timed", InBox)
		r.next()
		r.wait(1200 * time.Millisecond)
	},
	"bubbles": func(r *rig) {
		r.startAt("Bubbles", InBubbles)
		r.startAt("Gossip", AsChatter)
		r.typed()
	},
	"backlog": func(r *rig) {
		r.startAt("Log", InBox)
		r.finish()
		r.SetBacklogOpen(true)
	},
	"scrolled": func(r *rig) {
		r.startAt("Long", InBox)
		r.next()
		for range 14 {
			r.press(ActionDown)
		}
	},
	"contrast": func(r *rig) {
		r.SetSettings(Settings{HighContrast: true, TextSize: 1.25})
		r.startAt("Timed", InBox)
		r.next()
	},
}

func shoot(t *testing.T, theme Theme, size image.Point, scene func(*rig)) *ebiten.Image {
	screen := screentest.NewImage(t, size.X, size.Y, rgb(0x7fa8c4))
	r := newRig(t, "gallery.sam", gallery+numbered("    -- Horseshoe number %d\n", 30))
	r.SetTheme(theme)
	r.SetScreen(screen.Bounds())
	r.SetSpeaker("Smith", Speaker{Color: rgb(0xff9d7a), Portrait: portrait(false), Moods: map[string]*ebiten.Image{"angry": portrait(true)}})
	r.SetSpeaker("Guard", Speaker{Color: rgb(0x9fd4ff)})
	r.stand(crowd(size))
	scene(r)
	r.wait(450 * time.Millisecond)

	render.Panel{Fill: rgb(0x5f8f5a)}.Draw(screen, image.Rect(0, size.Y*11/20, size.X, size.Y), 1)
	for _, at := range crowd(size) {
		render.Panel{Fill: color.RGBA{0x6a, 0x48, 0x58, 0xff}}.Draw(screen, sized(at.X-size.Y/50, at.Y+2, size.Y/25, size.Y/10), 1)
	}
	r.Draw(screen)
	return screen
}

func TestGolden(t *testing.T) {
	sizes := "320x180,960x540"
	if *shotFolder != "" {
		sizes = *shotSizes
	}
	for themeName, theme := range themes {
		for sizeName := range strings.SplitSeq(sizes, ",") {
			var size image.Point
			_, err := fmt.Sscanf(sizeName, "%dx%d", &size.X, &size.Y)
			must(t, err)
			for sceneName, scene := range scenes {
				name := themeName + "-" + sceneName + "-" + sizeName
				t.Run(name, func(t *testing.T) {
					if screen := shoot(t, theme(), size, scene); *shotFolder != "" {
						screentest.SavePNG(t, filepath.Join(*shotFolder, name+".png"), screen)
					} else {
						screentest.Golden(t, "ui/"+name, screen)
					}
				})
			}
		}
	}
}
