package ui

import (
	"encoding/json"
	"image/color"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

// The checker cannot import this package, so it reads the theme's keys from a file that this test writes.
func TestTheCheckerHasTheThemesKeys(t *testing.T) {
	const file = "../dialogue/unstable/novelfile/theme_keys.json"
	objects := map[string]map[string]string{}
	var describe func(t reflect.Type) (kind string)
	describe = func(t reflect.Type) string {
		switch {
		case t == reflect.TypeFor[color.Color]():
			return "color"
		case t == reflect.TypeFor[*ebiten.Image]():
			return "picture"
		case t == reflect.TypeFor[*render.Font]():
			return "font"
		case t == reflect.TypeFor[Placement]():
			return "placement"
		case t.Kind() == reflect.Bool:
			return "bool"
		case t.Kind() != reflect.Struct:
			return "number"
		}
		objects[t.Name()] = map[string]string{}
		for key, field := range fieldsOf(reflect.New(t).Interface()) {
			objects[t.Name()][key] = describe(field.Type())
		}
		return t.Name()
	}
	describe(reflect.TypeFor[fontFamily]())
	theme := objects[describe(reflect.TypeFor[Theme]())]
	maps.Copy(theme, objects[describe(reflect.TypeFor[Skin]())])
	delete(objects, "Skin")
	theme["base"] = "base"
	data, err := json.MarshalIndent(struct {
		Objects map[string]map[string]string
		Words   map[string][]string
	}{objects, map[string][]string{
		"base": slices.Sorted(maps.Keys(builtInThemes())), "placement": slices.Sorted(maps.Keys(placements)), "font": slices.Sorted(maps.Keys(builtInFonts())),
	}}, "", "\t")
	must(t, err)
	data = append(data, '\n')
	if screentest.Updating() {
		must(t, os.WriteFile(file, data, 0o644))
	}
	if old, _ := os.ReadFile(file); strings.ReplaceAll(string(old), "\r", "") != string(data) {
		t.Errorf("%s is out of date; run this test with -update", file)
	}
}

func TestTheCheckerAgreesOnThemes(t *testing.T) {
	for text, isSound := range map[string]bool{
		`"Pixel"`: true, `{"Base": "novel", "accent": "#a02818", "fadeIn": 0.25, "menu": {"chosenText": null}}`: true,
		`{"box": {"placement": "Top", "margin": 7, "padding": {"left": 5}}, "portrait": {"right": true}}`:     true,
		`{"panel": "ui\\frame.png", "bubble": {"panel": {"image": "./ui/frame.png", "slices": 5}}}`:           true,
		`{"font": [{"regular": "fonts/mono.ttf", "pixelSize": 8}, "default"], "text": "red", "text": "blue"}`: true,

		`"retro"`: false, `[]`: false, `{"acent": "red"}`: false, `{"box": {"row": 2}}`: false, `{"text": "reddish"}`: false,
		`{"textSize": "12"}`: false, `{"box": 3}`: false, `{"pixelArt": "yes"}`: false, `{"box": {"placement": "left"}}`: false,
		`{"panel": "frame.png"}`: false, `{"panel": "../frame.png"}`: false, `{"panel": "ui"}`: false, `{"font": "mono"}`: false, `{"font": []}`: false,
		`{"font": {"bold": "default"}}`: false,
	} {
		files := themeFiles(t, `{"theme": `+text+`}`)
		files[novelfile.Name] = files["ui/theme.json"]
		_, inPlay := LoadTheme(files, novelfile.Name, NovelTheme())
		if inCheck := novelfile.CheckTheme(files); (inPlay == nil) != isSound || (inCheck == nil) != isSound {
			t.Errorf("%s: the box says %v, and the checker %v", text, inPlay, inCheck)
		}
	}
}
