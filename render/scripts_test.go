package render_test

import (
	"bytes"
	"encoding/binary"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/hajimehoshi/ebiten/v2/examples/resources/fonts"
	"github.com/hajimehoshi/ebiten/v2/text/v2"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/text/unicode/norm"

	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/testdata/screentest"
)

func written(t *testing.T, source string, o render.Options) *image.RGBA {
	return picture(t, 600, 60, func(screen *ebiten.Image) { layOut(source, o).Draw(screen, &render.DrawOptions{Y: 10}) })
}

func widthOf(source string, o render.Options) float64 {
	width, _ := layOut(source, o).Size()
	return width
}

func TestDecomposedLettersLookLikeComposedOnes(t *testing.T) {
	const words = "Zoë: un café, {b:mañana}, Ångström, Dvořák, Việt, йод"
	for name, font := range map[string]*render.Font{
		"default": nil, "built-in pixel": render.PixelFont(), "pixelated": pixelFont(t),
		"ASCII bitmap": render.FontFromFace(text.NewGoXFace(basicfont.Face7x13)),
	} {
		o := render.Options{Font: font, Size: 10}
		if n := screentest.Differing(written(t, norm.NFD.String(words), o), written(t, words, o), 0); n > 0 {
			t.Errorf("%s: %d pixels differ", name, n)
		}
		if missing := layOut(norm.NFD.String(words), o).Missing(); len(missing) > 0 {
			t.Errorf("%s lacks %q", name, missing)
		}
	}
}

func TestAMarkThatNoFontCanDrawIsReported(t *testing.T) {
	for _, font := range []*render.Font{nil, render.PixelFont()} {
		if got := layOut("a\u20d7b", render.Options{Font: font}).Missing(); !slices.Equal(got, []string{"a\u20d7"}) {
			t.Errorf("Missing is %q", got)
		}
	}
}

func TestLookalikesStayInTheFirstFont(t *testing.T) {
	for _, font := range []*render.Font{render.PixelFont(), nil} {
		o := render.Options{Font: font, Size: 20}
		if n := screentest.Differing(written(t, "Non\u2011stop\u202f! O\u02bbz d\u02bcor", o), written(t, "Non-stop ! O‘z d’or", o), 0); n > 0 {
			t.Errorf("%d pixels differ", n)
		}
	}
}

var alphabets = map[string]string{
	"Vietnamese":  "àảãáạăằẳẵắặâầẩẫấậđèẻẽéẹêềểễếệìỉĩíịòỏõóọôồổỗốộơờởỡớợùủũúụưừửữứựỳỷỹýỵ",
	"Kazakh":      "әғқңөұүһіг",
	"Azerbaijani": "əçğöşüe",
	"Tajik":       "ғӣқӯҳҷ",
	"Tatar":       "әөүҗңһ",
	"Yoruba":      "ẹọṣẹ́ọ̀ǹḿ",
	"Sanskrit":    "āīūṛṝḷṃḥṅṭḍṇśṣ",
}

func TestTheDefaultFontWritesEachLetterOfMoreAlphabetsItsOwnWay(t *testing.T) {
	for language, letters := range alphabets {
		letters += strings.ToUpper(letters)
		layout := layOut(letters, render.Options{})
		if missing := layout.Missing(); len(missing) > 0 {
			t.Errorf("%s lacks %q", language, missing)
		}
		placed := layout.Placed(0)
		const cell = 40
		sheet := picture(t, cell, cell*len(placed), func(screen *ebiten.Image) {
			for i, letter := range placed {
				layOut(letter.Text, render.Options{Size: 20}).Draw(screen, &render.DrawOptions{X: 5, Y: float64(i*cell + 8)})
			}
		})
		seen := map[string]string{}
		for i, pixels := range slices.Collect(slices.Chunk(sheet.Pix, cell*sheet.Stride)) {
			if other, ok := seen[string(pixels)]; ok {
				t.Errorf("%s: %s looks like %s", language, placed[i].Text, other)
			}
			seen[string(pixels)] = placed[i].Text
		}
	}
}

func TestGoldenComposedLetters(t *testing.T) {
	const words = "Tiếng Việt rất đẹp. Người ở Hà Nội hỏi: “Ừ, sữa chứ?” ĐƯỜNG PHỐ\n" +
		"Қазақ тілі: Әлем, ғасыр, өмір, ұлы, үй, таң, Һ Ғ Ұ Ө. Azərbaycan, Ə. Ẹ̀kọ́. Мʼясо, за́мок."
	screen := screentest.NewImage(t, 1100, 290, night)
	y := 6.0
	for _, sample := range []struct {
		source string
		size   float64
	}{{words, 26}, {"{b:" + words + "}", 22}, {"{i:" + words + "}", 22}, {words, 14}} {
		layout := layOut(sample.source, render.Options{Size: sample.size, LineSpacing: 1.5})
		layout.Draw(screen, &render.DrawOptions{X: 8, Y: y})
		y += layout.Page(0).Height + 6
	}
	screentest.Golden(t, "render/composed", screen)
}

func TestPunctuationTakesTheFontOfItsWriting(t *testing.T) {
	own := render.Options{Font: parseFont(t, fonts.MPlus1pRegular_ttf), Size: 20}
	mixed, latin := render.Options{Font: japanese(t), Size: 20}, render.Options{Size: 20}
	for _, line := range []string{"彼は：“好……待——不。”", "……待って", "“待って”", "{b:待}って……!?", "(待)"} {
		if got, want := widthOf(line, mixed), widthOf(line, own); got != want {
			t.Errorf("%s is %v wide, and %v in its own font", line, got, want)
		}
	}
	near := func(what string, got, want float64) {
		t.Helper()
		if got < want-2 || got > want+2 {
			t.Errorf("%s is %v wide, want %v", what, got, want)
		}
	}
	near("English around Japanese", widthOf("He said “待” — “no”…", mixed), widthOf("He said “” — “no”…", latin)+20)
	near("Japanese around English", widthOf("待“OK”……", mixed), widthOf("待“”……", own)+widthOf("OK", latin))
	near("a name first", widthOf("Kim……待", mixed), widthOf("……待", own)+widthOf("Kim", latin))
	near("a number", widthOf("待3.5", mixed), 20+widthOf("3.5", latin))
	near("no letters", widthOf("“……”", mixed), widthOf("“……”", latin))
	mixed.Language = "ja"
	near("no letters in Japanese", widthOf("“……”", mixed), widthOf("“……”", own))
}

func TestKoreanBreaksAtSpaces(t *testing.T) {
	const sentence = "나룻배는 새벽 5시에 떠나니까 NPC에게 열쇠를(놋쇠) 받으세요."
	for _, line := range []string{sentence, norm.NFD.String(sentence)} {
		longest := 0.0
		for word := range strings.FieldsSeq(line) {
			longest = max(longest, widthOf(word, render.Options{}))
		}
		for width := longest + 1; width < 3*longest; width += 7 {
			rows := layOut(line, render.Options{Width: width}).Rows(0)
			if got := strings.ReplaceAll(strings.Join(rows, " "), " (", "("); got != line {
				t.Fatalf("at %v the rows are %q", width, rows)
			}
		}
	}
}

func TestThaiBreaksAtItsMarksAndKeepsVowelsWithTheirConsonants(t *testing.T) {
	words := []string{"เรือ", "ข้าม", "ฟาก", "จะ", "ไป", "แล้ว", "นะ", "เพราะ", "ใกล้", "เช้า"}
	font := systemFont(t, screentest.Thai)
	for width := 45.0; width < 130; width += 3 {
		for _, row := range layOut(strings.Join(words, "\u200b"), render.Options{Font: font, Width: width}).Rows(0) {
			for word := range strings.SplitSeq(strings.Trim(row, "\u200b"), "\u200b") {
				if !slices.Contains(words, word) {
					t.Fatalf("at %v a word is cut to %s", width, word)
				}
			}
		}
		for _, row := range layOut(strings.Join(words, ""), render.Options{Font: font, Width: width}).Rows(0) {
			if letters := []rune(row); strings.ContainsRune("ะาำ", letters[0]) || strings.ContainsRune("เแโใไ", letters[len(letters)-1]) {
				t.Fatalf("at %v a row is %s", width, row)
			}
		}
	}
}

func TestATabIsAtLeastASpace(t *testing.T) {
	for _, font := range []*render.Font{nil, render.PixelFont(), pixelFont(t)} {
		o := render.Options{Font: font, Size: 20}
		for n := range 40 {
			name := "Hi-Potion" + strings.Repeat("i", n)
			if tabbed, spaced := widthOf(name+"\t42 g", o), widthOf(name+" 42 g", o); tabbed < spaced {
				t.Errorf("after %s a tab gives %v, and a space %v", name, tabbed, spaced)
			}
		}
	}
}

// thinByDefault returns Ebitengine's sample of a variable font, relabelled so that its
// default weight is 100, as that of many variable fonts is.
func thinByDefault(t *testing.T) []byte {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/hajimehoshi/ebiten/v2").Output()
	if err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(folder)), "text", "v2", "testdata", "RobotoFlex.ttf"))
	if err != nil {
		t.Fatal(err)
	}
	axis := bytes.Index(data, []byte("wght\x00\x64\x00\x00\x01\x90\x00\x00")) // from 100, and 400 by default
	if axis < 0 {
		t.Fatal("the font has no such weight axis")
	}
	binary.BigEndian.PutUint16(data[axis+8:], 100)
	return data
}

func TestAVariableFontHasTheUsualWeights(t *testing.T) {
	data := thinByDefault(t)
	source, err := text.NewGoTextFaceSource(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	at := func(weight float32, slant float32) *image.RGBA {
		face := &text.GoTextFace{Source: source}
		face.SetVariation(text.MustParseTag("wght"), weight)
		face.SetVariation(text.MustParseTag("slnt"), slant)
		return written(t, "Hamburg", render.Options{Font: render.FontFromFace(face), Size: 30})
	}
	font := parseFont(t, data)
	for _, c := range []struct {
		font   *render.Font
		source string
		want   *image.RGBA
	}{
		{font, "Hamburg", at(400, 0)},
		{font, "{b:Hamburg}", at(700, 0)},
		{font, "{i:Hamburg}", at(400, -10)},
		{font, "{b:{i:Hamburg}}", at(700, -10)},
		{font.WithStyles(font, nil, nil), "{b:Hamburg}", at(700, 0)},
		{font.WithStyles(nil, font, nil), "{b:{i:Hamburg}}", at(700, 0)},
	} {
		if n := screentest.Differing(written(t, c.source, render.Options{Font: c.font, Size: 30}), c.want, 0); n > 0 {
			t.Errorf("%s: %d pixels differ", c.source, n)
		}
	}
	if screentest.Differing(at(100, 0), at(400, 0), 0) == 0 {
		t.Error("the sample's weights are all alike")
	}
}
