package markuptext

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

// Each expectation is the start of "offset message".
var mistakeCases = []struct {
	syntax Syntax
	text   string
	want   []string
}{
	{BBCode, "[sighs] [b]Fine[/b], apple[s] [wait/] [1]", nil},
	{BBCode, "So [b]loud", []string{"3 [b] is never closed"}},
	{BBCode, "[pause=1]", []string{"0 [pause=1] is never closed, so it shows as text; add [/pause], or write [pause=1/]"}},
	{BBCode, "[glow]a[/glwo]", []string{"7 [/glwo] closes nothing, so it shows as text; did you mean [/glow]?"}},
	{BBCode, "[b]a[/i] [sighs] b[/u]", []string{"4 [/i] closes nothing, so it shows as text; did you mean [/b]?", "18 [/u] closes nothing"}},
	{BBCode, "[color=\xff0\xfe]a", []string{"0 [color=…] is never closed"}},
	{Symbols, `{plain} {two words: a} \} {a:b} *c`, nil},
	{Symbols, "a} {wave:b {i:c}", []string{"1 } closes nothing", "3 {wave: is never closed"}},
	{Marks, "2 * 3, a *lone star, ~5, a_b, *c*", nil},
	{Marks, "a *loud * b {x:", []string{"2 * is never closed", "12 {x: is never closed"}},
	{Marks, "_one\n\ntwo_", []string{"0 _ is never closed"}},
	{Marks, "*mixed_", []string{"0 * is never closed"}},
}

func TestMistakes(t *testing.T) {
	for _, c := range mistakeCases {
		got := c.syntax.Mistakes(c.text)
		if len(got) != len(c.want) {
			t.Errorf("%q: got %v, want %q", c.text, got, c.want)
			continue
		}
		for i, m := range got {
			if !strings.HasPrefix(fmt.Sprintf("%d %s", m.Offset, m.Message), c.want[i]) {
				t.Errorf("%q: got %v, want %q", c.text, m, c.want[i])
			}
		}
	}
}

func FuzzMistakes(f *testing.F) {
	for _, c := range mistakeCases {
		f.Add(c.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, syntax := range []Syntax{BBCode, Symbols, Marks} {
			for _, m := range syntax.Mistakes(text) {
				if m.Markup == "" || !strings.HasPrefix(text[m.Offset:], m.Markup) || !utf8.ValidString(m.Message) {
					t.Errorf("%+v does not fit the text", m)
				}
			}
		}
	})
}
