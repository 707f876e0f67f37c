package novel_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/palaver/palaver/testdata/screentest"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

const ferry = `Scene: Pier
	- Action: set music waltz
	- Action: set background pier cut
	- Action: set illustration art/Dawn cut
Dawn.
Action: set illustration dusk cut
Which way?
	? Out.
		- Action: var endings.sea = true
		At sea.
	? Home.
		- Action: set illustration night cut
		- Action: set music march
		- Action: var endings.home = true
		At home.
`

const ferryFile = `{
	"title": "The Early Ferry", "subtitle": "A crossing", "version": "1.0",
	"about": ["A short story about a boat that leaves before anyone is awake.", "Thank you for playing."],
	"credits": [{"role": "Story", "names": "The purser"}, {"role": "Pictures", "names": ["The mate", "The cook"]}],
	"gallery": [{"picture": ["dawn", "dusk", "night"], "title": "From the deck"}, {"picture": "pier", "title": "The pier"}, "night"],
	"music": [{"sound": "waltz", "title": "Harbour Waltz", "artist": "The ship's band"}, {"sound": "march", "title": "Homeward"}],
	"endings": [{"variable": "endings.sea", "title": "Open water"}, {"variable": "endings.home", "title": "Dry land", "hint": "Turn back."}]
}`

// seascape is a sun over water, under a sky of some colour.
func seascape(sky color.RGBA) string {
	img := image.NewRGBA(image.Rect(0, 0, 640, 360))
	for i := range 640 * 360 {
		x, y, c := i%640, i/640, sky
		if y > 240 {
			c = color.RGBA{sky.R / 4, sky.G / 2, sky.B/2 + 40, 255}
		} else if math.Hypot(float64(x-420), float64(y-170)) < 50 {
			c = color.RGBA{255, 240, 200, 255}
		}
		img.SetRGBA(x, y, c)
	}
	var data bytes.Buffer
	png.Encode(&data, img)
	return data.String()
}

var (
	dawnSky, duskSky = color.RGBA{240, 170, 130, 255}, color.RGBA{130, 80, 150, 255}
	ferryArt         = []string{"art/dawn.png", seascape(dawnSky), "art/dusk.png", seascape(duskSky),
		"art/night.png", seascape(color.RGBA{20, 24, 60, 255}), "art/pier.png", seascape(color.RGBA{140, 190, 230, 255})}
)

func ferryFiles(t *testing.T, manifest string, more ...string) fstest.MapFS {
	sound, err := os.ReadFile("../../examples/novel/story/sounds/bell.ogg")
	must(t, err)
	return files(append(append([]string{"main.vnsl", ferry, "novel.json", manifest, "waltz.ogg", string(sound), "march.ogg", string(sound)}, ferryArt...), more...)...)
}

// afterOneEnding opens the novel anew, for a player who has been to sea.
func afterOneEnding(t *testing.T, story fstest.MapFS) *player {
	first := open(t, story, novel.Options{SkipTitle: true})
	first.readUntil("At sea.")
	first.press(ui.ActionRollback, ui.ActionRollback) // which takes no unlock away
	must(t, first.Close())
	must(t, first.store.Delete("save-auto"))
	p := open(t, story, novel.Options{Store: first.store})
	if len(first.faults)+len(p.faults) > 0 {
		t.Fatal(first.faults, p.faults)
	}
	return p
}

func (p *player) says(idsAndWords ...string) {
	p.t.Helper()
	for i := 0; i < len(idsAndWords); i += 2 {
		if got := p.Said(idsAndWords[i]); got != idsAndWords[i+1] {
			p.t.Errorf("%s says %q, want %q", idsAndWords[i], got, idsAndWords[i+1])
		}
	}
}

// settledFrame waits for the gallery's thumbnails.
func (p *player) settledFrame() *image.RGBA {
	for {
		p.frame()
		frame := p.frame()
		if !p.Decoding() {
			return frame
		}
		time.Sleep(5 * time.Millisecond)
	}
}

// waitForSky waits for the viewer to show a seascape.
func (p *player) waitForSky(sky color.RGBA) {
	p.t.Helper()
	for i := 0; p.frame().RGBAAt(p.size.X/3, p.size.Y/2) != sky; i++ {
		if i > 2000 {
			p.t.Fatalf("the sky never became %v", sky)
		}
		time.Sleep(5 * time.Millisecond)
		p.UpdateBy(0)
	}
}

func TestExtrasAppearOnlyWhenTheNovelHasThem(t *testing.T) {
	for manifest, want := range map[string]string{
		`{"gallery": []}`:                 "",
		`{}`:                              "ui.gallery",
		`{"gallery": [], "version": "2"}`: "ui.about",
		ferryFile:                         "ui.gallery ui.musicRoom ui.endings ui.about",
	} {
		p := open(t, ferryFiles(t, manifest), novel.Options{})
		var got []string
		for _, id := range []string{"ui.extras", "ui.about"} {
			if p.Screen() == "title" && !p.Control(id).Empty() {
				p.click(id)
			}
		}
		for _, id := range []string{"ui.gallery", "ui.musicRoom", "ui.endings", "ui.about"} {
			if !p.Control(id).Empty() {
				got = append(got, id)
			}
		}
		if strings.Join(got, " ") != want || (p.Screen() == "title") != (want == "") {
			t.Errorf("%.30s has the tabs %q on the screen %q", manifest, got, p.Screen())
		}
	}
}

func TestWhatWasSeenIsUnlockedForGood(t *testing.T) {
	p := afterOneEnding(t, ferryFiles(t, ferryFile, "lang/de.csv", "id,translation\ngame.ending.endings.sea,Offene See\n"))
	p.click("ui.extras")
	p.says("picture-1", "From the deck", "picture-2", "The pier", "picture-3", "Locked")
	p.click("picture-3")
	p.want("gallery", "")
	p.click("ui.musicRoom")
	p.says("track-1", "Harbour Waltz, The ship's band", "track-2", "Locked")
	p.click("ui.endings")
	p.says("ending-1", "Open water", "ending-2", "Locked, Turn back.")
	p.SetLanguage("de")
	p.says("ending-1", "Offene See", "ending-2", "Gesperrt, Turn back.")
}

func TestTheGalleryHasTheScriptsIllustrationsByDefault(t *testing.T) {
	p := afterOneEnding(t, ferryFiles(t, `{}`))
	p.click("ui.extras")
	p.says("picture-1", "art/Dawn", "picture-2", "dusk", "picture-3", "Locked")
	if !p.Control("picture-4").Empty() {
		t.Error("the background is in the gallery")
	}
}

func TestTheMusicRoomGivesTheTitleItsMusicBack(t *testing.T) {
	story := ferryFiles(t, ferryFile)
	story["title.ogg"] = story["waltz.ogg"]
	p := afterOneEnding(t, story)
	p.click("ui.extras", "ui.musicRoom")
	var heard []string
	for _, id := range []string{"track-2", "track-1", "track-1", "track-1", "ui.return"} {
		p.click(id)
		heard = append(heard, p.Mixer().Music())
	}
	if got := fmt.Sprintf("%q", heard); got != `["title" "waltz" "" "waltz" "title"]` {
		t.Errorf("the music was %s", got)
	}
}

func TestGoldenExtras(t *testing.T) {
	screentest.NeedDisplay(t)
	p := afterOneEnding(t, ferryFiles(t, ferryFile))
	p.click("ui.extras")
	for _, page := range []struct{ name, tab string }{{"gallery", "ui.gallery"}, {"music", "ui.musicRoom"}, {"endings", "ui.endings"}, {"about", "ui.about"}} {
		p.click(page.tab)
		p.resize(270, 540)
		screentest.Golden(t, "novel/"+page.name+"-upright", p.settledFrame())
		p.resize(640, 360)
		screentest.Golden(t, "novel/"+page.name, p.settledFrame())
	}
	p.click("ui.gallery", "picture-1")
	p.waitForSky(dawnSky)
	p.tap(ui.ActionRight)
	p.waitForSky(duskSky)
	screentest.Golden(t, "novel/viewer", p.frame())
}

func TestGoldenThemeFromTheFile(t *testing.T) {
	screentest.NeedDisplay(t)
	p := open(t, files("main.vnsl", tram, "novel.json", `{"theme": {"background": "#fff4e6", "accent": "#a02848"}}`), novel.Options{})
	p.resize(640, 360)
	p.click("ui.settings", "ui.settings.reducedMotion")
	screentest.Golden(t, "novel/settings-theme", p.frame())
}

func TestExtrasSurviveAnyWindowAndAReload(t *testing.T) {
	story := ferryFiles(t, ferryFile)
	p := afterOneEnding(t, story)
	p.click("ui.extras")
	for _, size := range []image.Point{{1, 1}, {40, 600}, {600, 30}} {
		p.resize(size.X, size.Y)
		for _, a := range []ui.Action{ui.ActionConfirm, ui.ActionCancel, ui.ActionSkip, ui.ActionSkip, ui.ActionSkip, ui.ActionSkip} {
			p.press(a)
			p.settledFrame()
		}
		p.want("gallery", "")
	}
	story["novel.json"].Data = []byte(`{"gallery": []}`)
	_, err := p.Reload()
	must(t, err)
	p.press(ui.ActionSkip, ui.ActionCancel)
	p.want("title", "")
}

func TestTheTitleMenuCanBeReadOnWhite(t *testing.T) {
	var white bytes.Buffer
	must(t, png.Encode(&white, &image.Gray{Pix: bytes.Repeat([]byte{255}, 16*9), Stride: 16, Rect: image.Rect(0, 0, 16, 9)}))
	p := open(t, files("main.vnsl", tram, "title.png", white.String()), novel.Options{Title: "The Last Tram"})
	for _, size := range []image.Point{{640, 360}, {270, 540}} {
		p.resize(size.X, size.Y)
		p.rest()
		// White letters have a contrast of 4.5 on a grey of 0x76.
		if r := p.Control("ui.settings"); p.frame().RGBAAt(r.Max.X, r.Min.Y).G > 0x76 {
			t.Errorf("at %v the menu ends on %v", size, p.frame().RGBAAt(r.Max.X, r.Min.Y))
		}
	}
}
