package ui

import (
	"bytes"
	"image"
	"image/png"
	"reflect"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"golang.org/x/image/font/gofont/gomono"

	"github.com/palaver/palaver/render"
)

func pngFile(t testing.TB, picture image.Image) *fstest.MapFile {
	var data bytes.Buffer
	must(t, png.Encode(&data, picture))
	return &fstest.MapFile{Data: data.Bytes()}
}

func themeFiles(t testing.TB, text string) fstest.MapFS {
	return fstest.MapFS{
		"ui/theme.json": {Data: []byte(text)}, "ui/frame.png": pngFile(t, parchment()),
		"fonts/mono.ttf": {Data: gomono.TTF}, "ui/notes.txt": {Data: []byte("no picture")},
	}
}

func TestAThemeFile(t *testing.T) {
	theme, err := LoadTheme(themeFiles(t, "\ufeff"+`{
		"box": {"rows": 2, "placement": "top", "margin": 7, "padding": {"left": 50}},
		"panel": {"image": "frame.png", "slices": 5, "pixel": 2},
		"font": [{"regular": "../fonts/mono.ttf", "pixelSize": 8}, "default"],
		"accent": "#a02818", "fadeIn": 0.25, "portrait": {"right": true}, "menu": {"chosenText": null}
	}`), "ui/theme.json", NovelTheme())
	must(t, err)
	equal(t, "the box", []int{theme.Box.Rows, int(theme.Box.Placement), theme.Box.Margin.Top, theme.Box.Padding.Left}, []int{2, int(PlaceTop), 7, 50})
	equal(t, "the bubble's frame", frameOf(theme.Bubble.Panel), around(10))
	equal(t, "the font's grid", theme.Font.PixelSize(), 8)
	equal(t, "the accent", plainColor(theme.Accent), plainColor(rgb(0xa02818)))
	equal(t, "the fade", theme.FadeIn, 250*time.Millisecond)
	equal(t, "kept, set and cleared", []bool{theme.Menu.Centered, theme.Portrait.Right, theme.Menu.ChosenText == nil}, []bool{true, true, true})
	if luminance(theme.Text) > 0.1 {
		t.Errorf("the text is %v on a light picture", theme.Text)
	}
}

func TestAThemeFileNamesItsBaseOrLiesInAnotherFile(t *testing.T) {
	for _, text := range []string{`{"base": "pixel"}`, `{"title": "Fog", "theme": {"Base": "Pixel"}}`, `{"theme": "pixel"}`} {
		theme, err := LoadTheme(themeFiles(t, text), "ui/theme.json", NovelTheme())
		must(t, err)
		if !reflect.DeepEqual(theme, PixelTheme()) {
			t.Errorf("%s does not give the pixel theme", text)
		}
	}
}

func TestAThemeFileKeepsTheGamesStyles(t *testing.T) {
	base := ModernTheme()
	base.Styles = base.Styles.With("shake", nil)
	theme, err := LoadTheme(themeFiles(t, `{"base": "pixel"}`), "ui/theme.json", base)
	must(t, err)
	equal(t, "the styles are the base's", reflect.DeepEqual(theme.Styles, base.Styles), true)
}

func TestAPictureInPlaceOfOnePanelKeepsNoneOfItsColours(t *testing.T) {
	theme, err := LoadTheme(themeFiles(t, `{"bubble": {"panel": "frame.png"}, "box": {"panel": {"fill": "red"}}}`), "ui/theme.json", ModernTheme())
	must(t, err)
	if p := theme.Bubble.Panel; p.Fill != nil || p.Border != nil || p.Slices != around(5) || theme.Box.Panel.FillBottom != nil {
		t.Errorf("the panels are %+v and %+v", p, theme.Box.Panel)
	}
}

var badThemes = map[string]string{
	"":                                     "theme.json:1:1: this is not JSON",
	"{\n \"text\": \"red\",\n}":            "theme.json:3:1: this is not JSON",
	"[]":                                   "1:1: write an object",
	"{\n  \"acent\": \"red\"}":             `2:3: there is no key "acent" here; write one of accent, `,
	`{"box": {"row": 2}}`:                  `1:10: there is no key "row"`,
	`{"text": "reddish", "base": "retro"}`: `"base" must be one of "modern", "novel", "pixel"` + "\nui/theme.json:1:2: \"text\" must be a colour",
	`{"textSize": "12"}`:                   "with no quotes",
	`{"textSize": 1e999}`:                  "1:2:",
	`{"box": {"rows": 2.5}}`:               "a whole number",
	`{"box": {"rows": -1}}`:                "from 0 to",
	`{"box": 3}`:                           "an object",
	`{"pixelArt": "yes"}`:                  "true or false",
	`{"panel": "fram.png"}`:                "there is no file ui/fram.png",
	`{"panel": "notes.txt"}`:               "save it as PNG",
	`{"panel": "../../frame.png"}`:         "lies outside",
	`{"panel": {"image": "frame.png", "slices": 8}}`: "no middle in a picture of 15×15",
	`{"font": "frame.png"}`:                          "cannot use the font ui/frame.png",
	`{"font": {"bold": "default"}}`:                  `needs the key "regular"`,
	`{"font": []}`:                                   "a file's name",
}

func TestMistakesInAThemeFile(t *testing.T) {
	for text, want := range badThemes {
		theme, err := LoadTheme(themeFiles(t, text), "ui/theme.json", ModernTheme())
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: the error is %v, and should hold %q", text, err, want)
		}
		if !reflect.DeepEqual(theme, ModernTheme()) {
			t.Errorf("%s has changed the theme", text)
		}
	}
}

func FuzzThemeFile(f *testing.F) {
	for text := range badThemes {
		f.Add(text)
	}
	f.Add(`{"base": "pixel", "panel": {"fill": "red", "pixel": 9999}, "font": "pixel", "screenHeight": 1, "box": {"margin": 9999}}`)
	files := themeFiles(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		files["ui/theme.json"].Data = []byte(text)
		if theme, err := LoadTheme(files, "ui/theme.json", ModernTheme()); err == nil {
			if l := newLook(theme, Settings{}, image.Rect(0, 0, 640, 360), "", true); l.rows < 1 {
				t.Errorf("a page has %d rows", l.rows)
			}
		}
	})
}

func TestAWatchedThemeFollowsItsFiles(t *testing.T) {
	r := playing(t, "a.clyde", ferry)
	files := themeFiles(t, `{"panel": "frame.png", "box": {"rows": 2}}`)
	var mistakes []error
	must(t, WatchTheme(r.Box, files, "ui/theme.json", func(err error) { mistakes = append(mistakes, err) }))
	edit := func(text string) {
		files["ui/theme.json"].Data = []byte(text)
		r.wait(time.Second)
	}
	first := r.Theme().Box.Panel.Image
	r.wait(time.Second)
	equal(t, "the picture is kept while nothing changes", r.Theme().Box.Panel.Image == first, true)

	files["ui/frame.png"] = pngFile(t, image.NewGray(image.Rect(0, 0, 30, 30)))
	r.wait(time.Second)
	equal(t, "the new picture's slices", r.Theme().Box.Panel.Slices, around(10))

	edit(`{"box": {"rows": `)
	r.wait(time.Second)
	equal(t, "mistakes and rows", []int{len(mistakes), r.look.rows}, []int{1, 2})

	edit(`{"box": {"rows": 1}}`)
	equal(t, "rows", r.look.rows, 1)
	equal(t, "the panel is the base's again", r.Theme().Box.Panel == ModernTheme().Box.Panel, true)
	equal(t, "lines begun", len(r.lines), 1)

	r.SetTheme(PixelTheme())
	edit(`{"font": "default"}`)
	equal(t, "the watch is over", r.Theme().Font == render.PixelFont(), true)
}
