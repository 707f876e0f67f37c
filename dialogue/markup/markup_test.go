package markup_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/markup"
)

// outline shows a text as Walk visits it, with each span as ‹name=value|text›.
// A span that closes out of turn repeats its name.
func outline(t markup.Text) string {
	var out strings.Builder
	var latest []string
	t.Walk(markup.Visitor{
		Open: func(s markup.Span) {
			latest = append(latest, s.Name)
			out.WriteString("‹" + strings.TrimSuffix(s.Name+"="+s.Value, "=") + "|")
		},
		Close: func(s markup.Span) {
			if latest[len(latest)-1] != s.Name {
				out.WriteString("|" + s.Name)
			}
			latest = latest[:len(latest)-1]
			out.WriteString("›")
		},
		Text: func(run string, _ []markup.Span) { out.WriteString(run) },
	})
	return out.String()
}

const hole = "\xff0\xfe"

// In each syntax's cases, an empty outline means that the source is all text.
var syntaxes = []struct {
	name  string
	parse func(string) markup.Text
	cases map[string]string
}{
	{"symbols", markup.ParseSymbols, map[string]string{
		"a {b:c {d:é}} {e:}":            "a ‹b|c ‹d|é›› ‹e|›",
		"{a:x{b:}}{c:}":                 "‹a|x‹b|››‹c|›",
		"{a:{b:}}":                      "‹a|‹b|››",
		"{color=#f00:1:2\n\n3}":         "‹color=#f00|1:2\n\n3›",
		"{a:open {b:shut}":              "{a:open ‹b|shut›",
		"{a:{plain} rest}":              "‹a|{plain› rest}",
		`\{a:b\} \\{c:d} \e\`:           `{a:b} \‹c|d› \e\`,
		"{c=" + hole + ":" + hole + "}": "‹c=" + hole + "|" + hole + "›",
		"} {:a} {a b:c} {a\u00a0b:c} {": "",
		"*a* [b]c[/b]\n> d":             "",
	}},
	{"BBCode", markup.ParseBBCode, map[string]string{
		"[b]a [i]é[/i][/b]":                    "‹b|a ‹i|é››",
		"[b]a[i]b[/b]c[/i]":                    "‹b|a‹i|b|b›c|i›",
		"[b]a[b]b[/b]":                         "‹b|a‹b|b››",
		`[font="Old Hand"]a[/font][x='']b[/x]`: "‹font=Old Hand|a›‹x|b›",
		"[wait/]a[pause=0.5/][b][i/][/b]":      "‹wait|›a‹pause=0.5|›‹b|‹i|››",
		"[url=docs/]a[/url]":                   "‹url=docs/|a›",
		"[c=1]a[c=2/]b[/c]":                    "‹c=1|a‹c=2|›b›",
		"[[b]a[/b]] [sighs]":                   "[‹b|a›] [sighs]",
		"[c=" + hole + "]" + hole + "[/c]":     "‹c=" + hole + "|" + hole + "›",
		"[/b]a[x] [B]c[/i] [] [/] [=1/] [a b]": "",
		"{a:b} [":                              "",
	}},
	{"marks", markup.ParseMarks, map[string]string{
		"_a_ *b c* x^2^ H~2~O":        "‹italic|a› ‹bold|b c› x‹superscript|2› H‹subscript|2›O",
		"*a _b_* **c**":               "‹bold|a ‹italic|b›› ‹bold|‹bold|c››",
		"*a _b* c_":                   "‹bold|a _b› c_",
		"_old_oak_":                   "‹italic|old_oak›",
		"*a {w:b* c} d*":              "‹bold|a ‹w|b* c› d›",
		"{w:*a} b*":                   "‹w|*a› b*",
		"*a {w:b* c":                  "‹bold|a {w:b› c",
		"{w:a\n\nb} *c\nd*":           "‹w|a\n\nb› ‹bold|c\nd›",
		"< a\n<b\n\n<  c\n> d\n< *e*": "1. a\n2. b\n\n1. c\n• d\n1. ‹bold|e›",
		`\< \*a\* \, \a`:              `< *a* , \a`,
		"_" + hole + "_":              "‹italic|" + hole + "›",
		"a_" + hole + "_b":            "",
		"*a\n\nb* 2 * 3 a__b__c":      "",
		"**** ____ ~~ a < b":          "",
	}},
}

func TestParse(t *testing.T) {
	for _, syntax := range syntaxes {
		for source, want := range syntax.cases {
			if want == "" {
				want = source
			}
			if got := outline(syntax.parse(source)); got != want {
				t.Errorf("%s: %q gives %q, want %q", syntax.name, source, got, want)
			}
		}
	}
}

func TestTextWithoutMarkupAllocatesNothing(t *testing.T) {
	for _, syntax := range syntaxes {
		if n := testing.AllocsPerRun(10, func() { syntax.parse("[sighs] 2 * 3 is {about} six_ish [/sob].\nYes.") }); n != 0 {
			t.Errorf("%s: %v allocations", syntax.name, n)
		}
	}
}

func TestWalkGivesTheOpenSpans(t *testing.T) {
	var got []string
	markup.ParseBBCode("a[b]b[i]c[/b]d[/i]").Walk(markup.Visitor{Text: func(run string, open []markup.Span) {
		for _, span := range open {
			run += ":" + span.Name
		}
		got = append(got, run)
	}})
	if want := "[a b:b c:b:i d:i]"; fmt.Sprint(got) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestWalkClampsOffsets(t *testing.T) {
	text := markup.Text{Plain: "abc", Spans: []markup.Span{{Name: "x", Start: -1, End: 1}, {Name: "y", Start: 2, End: 9}}}
	if got, want := outline(text), "‹x|a›b‹y|c›"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestFill(t *testing.T) {
	text := markup.ParseSymbols("{b:Hail {hero:}}{hero:}, {i:{hero:}} {sob:}{hero:kept}")
	before := outline(text)
	filled := text.Fill(func(s markup.Span) (string, bool) { return "{x:É}", s.Name == "hero" })
	if got, want := outline(filled), "‹b|Hail ‹hero|{x:É}››‹hero|{x:É}›, ‹i|‹hero|{x:É}›› ‹sob|›‹hero|kept›"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if outline(text) != before {
		t.Error("Fill changed its receiver")
	}
}

// These would take minutes if parsing or walking were quadratic.
func TestHugeTexts(t *testing.T) {
	const n = 100_000
	for _, c := range []struct {
		parse         func(string) markup.Text
		first, second string
		spans         int
	}{
		{markup.ParseSymbols, "{a:", "}", n},
		{markup.ParseSymbols, "{a", "{a:", 0},
		{markup.ParseBBCode, "[a]", "[/b]", 0},
		{markup.ParseBBCode, "[a][c]", "[/a]", n},
		{markup.ParseBBCode, "[a][b]", "[/a][/b]", 2 * n},
		{markup.ParseMarks, "*a ", "b_ ", 0},
		{markup.ParseMarks, "*a ", "b* ", n},
		{markup.ParseMarks, "_", "\n", 0},
	} {
		text := c.parse(strings.Repeat(c.first, n) + strings.Repeat(c.second, n))
		if text = text.Fill(func(markup.Span) (string, bool) { return "", false }); len(text.Spans) != c.spans {
			t.Errorf("%q then %q: %d spans, want %d", c.first, c.second, len(text.Spans), c.spans)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, syntax := range syntaxes {
		for source := range syntax.cases {
			f.Add(source)
		}
	}
	f.Fuzz(func(t *testing.T, source string) {
		if text := markup.ParseSymbols(markup.EscapeSymbols(source)); text.Plain != source || text.Spans != nil {
			t.Errorf("escaped, it reads as %+v", text)
		}
		for _, syntax := range syntaxes {
			text := syntax.parse(source)
			if utf8.ValidString(source) && !utf8.ValidString(text.Plain) {
				t.Errorf("%s: a character is cut in %q", syntax.name, text.Plain)
			}
			start := 0
			for _, span := range text.Spans {
				if span.Name == "" || span.Start < start || span.End < span.Start || span.End > len(text.Plain) {
					t.Errorf("%s: %+v is out of place in %+v", syntax.name, span, text)
				}
				start = span.Start
			}
			// Filling with nothing rebuilds the text from a walk.
			if again := text.Fill(func(markup.Span) (string, bool) { return "", true }); fmt.Sprint(again) != fmt.Sprint(text) {
				t.Errorf("%s: a walk turns %+v into %+v", syntax.name, text, again)
			}
		}
	})
}
