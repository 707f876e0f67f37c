package render_test

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// cells gives options under which each Latin character is 8 pixels wide.
func cells(t testing.TB, columns, rows int) render.Options {
	return render.Options{Font: pixelFont(t), Size: 8, Width: float64(8 * columns), Rows: rows}
}

// pagesOf returns a layout's text with / between rows and | between pages.
func pagesOf(l *render.Layout) string {
	var pages []string
	for i := range l.PageCount() {
		pages = append(pages, strings.Join(l.Rows(i), "/"))
	}
	return strings.Join(pages, "|")
}

func TestWrappingAndPaging(t *testing.T) {
	for _, c := range []struct {
		name, text    string
		columns, rows int
		want          string
	}{
		{"between words", "one two three four", 9, 0, "one two/three/four"},
		{"an exact fit", "one two three", 7, 0, "one two/three"},
		{"spaces hang", "one       two", 4, 0, "one/two"},
		{"after a hyphen", "well-known", 7, 0, "well-/known"},
		{"not at a no-break space", "to 10\u00a0km", 6, 0, "to/10\u00a0km"},
		{"a soft hyphen", "a Donau\u00addampfer", 9, 0, "a Donau\u00ad/dampfer"},
		{"a soft hyphen with no room", "a Donau\u00adda", 7, 0, "a/Donau\u00adda"},
		{"a long word", "abcdefghij k", 4, 0, "abcd/efgh/ij k"},
		{"not at a style's edge", "aa b{color=red:bb}b", 5, 0, "aa/bbbb"},
		{"every line ending", "a\r\nb\rc\nd\u2028e", 0, 0, "a/b/c/d/e"},
		{"pages", "aa bb cc dd ee", 2, 2, "aa/bb|cc/dd|ee"},
		{"at a sentence end", "It was dark out. We ran far away.", 12, 2, "It was dark/out.|We ran far/away."},
		{"after a closing quote", `"It is dark out." We ran far away.`, 12, 2, `"It is dark/out."|We ran far/away.`},
		{"not at a distant one", "No. It was dark and we ran far", 12, 2, "No. It was/dark and we|ran far"},
		{"not at a title", "We all saw old Dr. Ash go away", 12, 2, "We all saw/old Dr. Ash|go away"},
		{"no blank rows open a page", "a\nb\n\n\nc\n\n", 5, 2, "a/b|c"},
		{"no blank first page", "\n\n\nabc", 5, 2, "abc"},
		{"nothing", "", 5, 2, ""},
	} {
		if got := pagesOf(layOut(c.text, cells(t, c.columns, c.rows))); got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestHeightLimitsAPage(t *testing.T) {
	options := render.Options{Size: 20}
	options.Height = 2.5 * options.RowHeight()
	l := layOut("a\nb\nc\n{size=2:d}\ne", options)
	if got := pagesOf(l); got != "a/b|c|d|e" {
		t.Errorf("got %q", got)
	}
	if got := l.Page(0); got.Height != 54 || got.Rows != 2 || got.Start != 0 || got.End != 4 {
		t.Errorf("the first page is %+v", got)
	}
}

func TestStylesCarryOverPages(t *testing.T) {
	l := layOut("aa {u:bb {color=#123:cc dd}} ee", cells(t, 2, 2))
	if s := l.StyleAt(l.Page(1).Start); !s.Underline || s.Color != (color.NRGBA{0x11, 0x22, 0x33, 0xff}) {
		t.Errorf("the second page starts in %+v", s)
	}
	if l.StyleAt(l.Page(2).Start).Underline {
		t.Error("the style outlived its span")
	}
}

func TestMeasuredWidthIsEnough(t *testing.T) {
	for size := 8.0; size < 40; size += 1.3 {
		const line = "A {b:tooltip} that must not wrap"
		width, _ := layOut(line, render.Options{Size: size}).Size()
		if rows := layOut(line, render.Options{Size: size, Width: width}).Page(0).Rows; rows != 1 {
			t.Errorf("size %v takes %d rows in its own width", size, rows)
		}
	}
}

func TestAlignmentIndentsAndTabs(t *testing.T) {
	for _, c := range []struct {
		text   string
		align  render.Align
		column float64 // of the last character
	}{
		{"ab", render.AlignStart, 1},
		{"ab ", render.AlignCenter, 5},
		{"ab ", render.AlignEnd, 9},
		{"• aaaaaaa b", render.AlignStart, 2},
		{"12. aaaaaa b", render.AlignStart, 4},
		{"• a\nb", render.AlignStart, 0},
		{"1.5 aaaaaa b", render.AlignStart, 0},
		{"a\tb", render.AlignStart, 2},
		{"aa\tb", render.AlignStart, 4},
	} {
		options := cells(t, 10, 0)
		options.Align = c.align
		placed := layOut(c.text, options).Placed(0)
		if got := (placed[len(placed)-1].X - 4) / 8; got != c.column {
			t.Errorf("%q ends in column %v, want %v", c.text, got, c.column)
		}
	}
}

func TestJapaneseWrapsByItsRules(t *testing.T) {
	font := japanese(t)
	for width := 64.0; width < 300; width += 8 {
		rows := layOut("「こんにちは。」と、彼は言った。「ちょっと待って！」{ruby=かじや:鍛冶屋}へ行こう。", render.Options{Font: font, Width: width}).Rows(0)
		if len(rows) < 2 {
			t.Fatalf("no break in %v pixels", width)
		}
		for _, row := range rows {
			runes := []rune(row)
			if strings.ContainsRune("。、」！っょ冶屋", runes[0]) || runes[len(runes)-1] == '「' {
				t.Errorf("in %v pixels a row is %q", width, row)
			}
		}
	}
}

func TestBidiOrderIgnoresStyles(t *testing.T) {
	font := rightToLeft(t)
	for source, want := range map[string]string{
		"אב {b:גד} הו":           "והדגבא",
		"אב {b:12} cd ef הו!":    "!והcdef12בא",
		"ab אב {b:גד} 12 cd":     "ab12דגבאcd",
		"ab אב 1.5%, cd":         "ab1.5%בא,cd",
		"بت {b:ثج} {i:حخ}":       "خحجثتب",
		"ab\u202ecd\u202cef":     "abdcef",
		"\u200fab {color=red:!}": "!ab",
	} {
		placed := layOut(source, render.Options{Font: font}).Placed(0)
		slices.SortStableFunc(placed, func(a, b render.Placed) int { return cmp.Compare(a.X, b.X) })
		got := ""
		for _, p := range placed {
			got += p.Text
		}
		if got != want {
			t.Errorf("%+q reads %+q from the left, want %+q", source, got, want)
		}
	}
}

func TestVeryLongParagraphKeepsItsDirection(t *testing.T) {
	placed := layOut(strings.Repeat("אב (גד) ", 800), render.Options{Font: rightToLeft(t)}).Placed(0)
	if !slices.IsSortedFunc(placed, func(a, b render.Placed) int { return cmp.Compare(b.X, a.X) }) {
		t.Error("it does not run from right to left throughout")
	}
}

func TestColorDoesNotReshapeArabic(t *testing.T) {
	options := render.Options{Font: rightToLeft(t), Size: 30}
	if plain, styled := layOut("المسافر", options).Placed(0), layOut("الم{color=red:سا}فر", options).Placed(0); !slices.Equal(plain, styled) {
		t.Errorf("plain %v, styled %v", plain, styled)
	}
}

func TestMissingGlyphs(t *testing.T) {
	const line = "a\t日本 e\u0301 日\u200b {ruby=ご:x}\n"
	if got := layOut(line, render.Options{}).Missing(); !slices.Equal(got, []string{"日", "本", "ご"}) {
		t.Errorf("the default font lacks %q", got)
	}
	if got := layOut(line, render.Options{Font: japanese(t)}).Missing(); len(got) > 0 {
		t.Errorf("with a fallback, %q is missing", got)
	}
}

var scraps = []string{
	"a", "word ", "Wwwwwwwwwwwwwwwwwwww", " ", ". ", "\n", "\r\n", "\t", "\xff", "\xe2\x80", "\x00", "\u00ad", "\u200d", "\u202e", "\u2067",
	"\u0301", "\u0600", "日本。", "שלום", "لا", "👩‍👩‍👧", "• ", "1. ", "}", "}", "{b:", "{u:", "{sup:", "{wave=1e99:", "{size=1e9:", "{size=-1:",
	"{size=NaN:", "{speed=0:", "{speed=Inf:", "{ruby=x y:", "{ruby=\n:", "{color=:", "{outline:", "{fade=0:", "{instant:",
	"{pause=NaN:}", "{pause=1e99:}", "{pause=-1:}", "{wait:}", "{event=a:}", "{event=b,1:}", "{icon=coin:}", "{icon=none:}",
}

func anyLayout(t *rapid.T, source string, styles render.Styles) *render.Layout {
	number := rapid.SampledFrom([]float64{0, -5, 0.001, 1, 12, 40, 200, 1e300, math.NaN(), math.Inf(1), math.Inf(-1)})
	return layOut(source, render.Options{
		Size: number.Draw(t, "size"), Width: number.Draw(t, "width"), Height: number.Draw(t, "height"),
		LineSpacing: number.Draw(t, "spacing"), Rows: rapid.IntRange(-1, 3).Draw(t, "rows"),
		Align: render.Align(rapid.IntRange(-1, 3).Draw(t, "align")), Styles: styles,
	})
}

func anySource(t *rapid.T) string {
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(scraps), 0, 30).Draw(t, "source"), "") + "}}"
}

func TestPagesPartitionAnyText(t *testing.T) {
	styles := render.Styles{}.WithIcon("coin", coin())
	rapid.Check(t, func(t *rapid.T) {
		l, at := anyLayout(t, anySource(t), styles), 0
		for i := range l.PageCount() {
			p := l.Page(i)
			if p.Start != at || p.End < at || !(p.Width >= 0 && p.Width < 1e7 && p.Height >= 0 && p.Height < 1e7) {
				t.Fatalf("page %d is %+v after byte %d", i, p, at)
			}
			at = p.End
		}
		if at != len(l.Text().Plain) {
			t.Fatalf("the pages end at %d of %d", at, len(l.Text().Plain))
		}
	})
}

func TestSpansOutOfRange(t *testing.T) {
	text := markup.Text{Plain: "é日", Spans: []markup.Span{
		{Name: "b", Start: -4, End: 1}, {Name: "i", Start: 3, End: 99}, {Name: "event=e", Start: 50, End: 2},
	}}
	w := render.NewTypewriter(render.NewLayout(text, render.Options{}))
	w.Update(time.Minute)
	if got := drain(w); !w.Done() || w.Offset() != 5 || got != "e" {
		t.Errorf("done %v at %d with events %q", w.Done(), w.Offset(), got)
	}
}

func TestLayoutFromSeveralGoroutines(t *testing.T) {
	want := layOut(speech, render.Options{Width: 300}).Placed(0)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for i := range 50 {
				layOut(fmt.Sprint(i, speech), render.Options{Size: float64(i + 5)})
			}
			if !slices.Equal(layOut(speech, render.Options{Width: 300}).Placed(0), want) {
				t.Error("the layout differs")
			}
		})
	}
	group.Wait()
}

func heapInUse() int64 {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestManyLinesWithNoGameRunning(t *testing.T) {
	before := heapInUse()
	for i := range 10_000 {
		layOut(fmt.Sprintf("Line %d of a long script", i), render.Options{Size: float64(10 + i/50)})
	}
	if grown := heapInUse() - before; grown > 20<<20 {
		t.Errorf("the heap grew by %d MiB", grown>>20)
	}
}

func TestBalancedRows(t *testing.T) {
	for source, want := range map[string][]string{
		"Forty horseshoes, he says. By Friday!": {"Forty horseshoes,", "he says. By Friday!"},
		"Pneumonoultramicroscopically, yes":     {"Pneumonoultramicroscopically,", "yes"},
		"One row.":                              {"One row."},
		"Broken\nby its writer":                 {"Broken", "by its writer"},
	} {
		if got := layOut(source, render.Options{Width: 240, Balance: true}).Rows(0); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDirection(t *testing.T) {
	for _, test := range []struct {
		language, source string
		rightToLeft      bool
	}{
		{"", "שלום, Kim", true}, {"", "Kim, שלום", false}, {"", "", false}, {"fr", "שלום, Kim", true},
		{"he", "Kim, שלום", true}, {"fa-IR", "12...", true}, {"ar", "Not translated.", false}, {"he", "\u200eKim, שלום", false},
	} {
		l := layOut(test.source, render.Options{Language: test.language})
		if got := l.Page(0).RightToLeft; got != test.rightToLeft {
			t.Errorf("%+v: got %v", test, got)
		}
		if placed := l.Placed(0); len(placed) > 0 && placed[0].X > placed[len(placed)-1].X != test.rightToLeft {
			t.Errorf("%+v: placed as %v", test, placed)
		}
	}
}
