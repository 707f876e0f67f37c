package ship

import (
	"bytes"
	"context"
	"encoding/xml"
	"go/ast"
	"go/parser"
	"go/token"
	"html"
	"image"
	"image/color"
	"image/draw"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/assets"
)

const awkwardTitle = "Nora's \"</title><b>\" & `{{.}}` \\ 100%s 灯台\n// $HOME"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestFileName(t *testing.T) {
	for title, want := range map[string]string{
		"Nora's Room: Part 2":    "Noras-Room-Part-2",
		"../../x":                "x",
		"--help":                 "help",
		"灯台の夜":                   "灯台の夜",
		"हिंदी":                  "हिंदी",
		"?!":                     "game",
		"Nul":                    "Nul-game",
		strings.Repeat("a ", 99): strings.Repeat("a-", 24) + "a",
	} {
		if got := FileName(title); got != want {
			t.Errorf("%q gives %q, want %q", title, got, want)
		}
	}
}

func TestListStory(t *testing.T) {
	story := fstest.MapFS{
		"main.vnsl": {}, "_dream.png": {}, "art/nora's room.png": {}, "art/go.mod": {}, "extras.zip": {},
		".git/config": {}, ".env": {}, "out/index.html": {}, "old/Tram-web.zip": {},
		"link.png":   {Mode: os.ModeSymlink, Data: []byte("_dream.png")},
		"broken.png": {Mode: os.ModeSymlink, Data: []byte("gone.png")},
	}
	files, unusable, err := ListStory(story, "out")
	check(t, err)
	want := [][]string{{"_dream.png", "art/go.mod", "art/nora's room.png", "extras.zip", "link.png", "main.vnsl"}, {"broken.png"}}
	if diff := cmp.Diff(want, [][]string{files, unusable}); diff != "" {
		t.Error(diff)
	}
}

func TestTheGeneratedProgramHoldsAnyNameAndTitle(t *testing.T) {
	names := []string{"_dream.png", "nora's room.png", "a\"b`c\\d\n.ogg", "灯台/*?.png"}
	files := fstest.MapFS{}
	for _, name := range names {
		files[name] = &fstest.MapFile{Data: []byte("in " + name)}
	}
	folder := filepath.Join(t.TempDir(), "source")
	check(t, (&Story{FS: files, Files: names, Palaver: &Palaver{}}).writeProgram(folder, awkwardTitle))
	packed, err := os.ReadFile(filepath.Join(folder, storyFile))
	check(t, err)
	code, err := parser.ParseFile(token.NewFileSet(), filepath.Join(folder, "main.go"), nil, 0)
	check(t, err)

	var literals []string
	for node := range ast.Preorder(code) {
		if literal, ok := node.(*ast.BasicLit); ok && literal.Kind == token.STRING {
			text, _ := strconv.Unquote(literal.Value)
			literals = append(literals, text)
		} else if ok {
			literals = append(literals, literal.Value)
		}
	}
	if !slices.Contains(literals, awkwardTitle) {
		t.Errorf("the title is not among %q", literals)
	}
	for _, name := range names {
		i := slices.Index(literals, name)
		if i < 0 {
			t.Fatalf("%q is not among %q", name, literals)
		}
		start, _ := strconv.Atoi(literals[i+1])
		end, _ := strconv.Atoi(literals[i+2])
		if got := string(packed[start:end]); got != "in "+name {
			t.Errorf("%q holds %q", name, got)
		}
	}
}

func TestATitleStaysTextInThePageAndThePropertyList(t *testing.T) {
	b := &Builder{game: Game{Title: awkwardTitle, Language: `"><b>`, Icon: image.NewRGBA(image.Rect(0, 0, 1, 1))}}
	var list struct {
		Strings []string `xml:"dict>string"`
	}
	check(t, xml.Unmarshal(b.propertyList(), &list))
	if list.Strings[0] != awkwardTitle {
		t.Errorf("the bundle is called %q", list.Strings[0])
	}

	entries, err := b.layOutWeb([]string{os.DevNull}, nil)
	check(t, err)
	page := string(entries[0].data)
	if strings.Contains(page, "<b>") || strings.Count(html.UnescapeString(page), awkwardTitle) != 2 {
		t.Errorf("the page is:\n%s", page)
	}
}

func TestAnIconKeepsItsShape(t *testing.T) {
	wide := image.NewRGBA(image.Rect(5, 5, 405, 205))
	draw.Draw(wide, wide.Rect, image.White, image.Point{}, draw.Src)
	icon := squareIcon(wide, 64)
	for y, want := range map[int]uint8{15: 0, 16: 255, 47: 255, 48: 0} {
		if got := icon.At(0, y).(color.RGBA).A; got != want {
			t.Errorf("row %d has the opacity %d, want %d", y, got, want)
		}
	}
}

func TestAStorysLicencesAndFontsAreCredited(t *testing.T) {
	files := fstest.MapFS{
		"fonts/text.ttf": {Data: assets.DefaultFont(true, false)}, "fonts/broken.ttf": {Data: []byte("no font")},
		"fonts/Serif-OFL.md": {Data: []byte("The font's terms.")}, "main.vnsl": {Data: []byte("Spoilers.")},
	}
	names, _, err := ListStory(files, "")
	check(t, err)
	b := &Builder{goRoot: t.TempDir()}
	b.notices, err = (&Story{FS: files, Files: names}).notices()
	check(t, err)
	text, err := b.licences(nil)
	check(t, err)
	for words, want := range map[string]bool{"Bigelow & Holmes": true, "Redistribution": true, "The font's terms.": true, "Spoilers": false} {
		if bytes.Contains(text, []byte(words)) != want {
			t.Errorf("%q: want %v in:\n%s", words, want, text)
		}
	}
}

func TestAFailedZipLeavesTheOldOne(t *testing.T) {
	path := filepath.Join(t.TempDir(), "game-web.zip")
	check(t, os.WriteFile(path, []byte("old"), 0o644))
	err := writeZip(context.Background(), path, []entry{{name: "a"}, {name: "b", path: path + ".missing"}})
	data, _ := os.ReadFile(path)
	left, _ := os.ReadDir(filepath.Dir(path))
	if err == nil || string(data) != "old" || len(left) != 1 {
		t.Errorf("the error is %v, the zip holds %q, and the folder %v", err, data, left)
	}
}
