package markup_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/markup"
)

func TestGodotsBreaksAndPictures(t *testing.T) {
	const source = "a[br]b [b][img=16x16]res://art/coin.png[/img][/b]c [lb]br]"
	text := markup.ParseBBCode(source)
	if want := "a\nb c [br]"; text.Plain != want {
		t.Errorf("got %q, want %q", text.Plain, want)
	}
	if s := text.Spans; len(s) != 2 || s[1].Name != "icon" || s[1].Value != "coin" || s[1].Start != 4 || s[1].End != 4 {
		t.Errorf("got the spans %+v", s)
	}
	if m := markuptext.BBCode.Mistakes(source); len(m) != 1 || !strings.Contains(m[0].Message, "[icon=coin/]") {
		t.Errorf("got the mistakes %+v", m)
	}
}

func TestGodotsRule(t *testing.T) {
	const source = "a[hr]b[hr width=50%]c [hr]d[/hr]"
	text := markup.ParseBBCode(source)
	want := []markup.Span{{Name: "hr", Start: 1, End: 2}, {Name: "hr", Value: "width=50%", Start: 3, End: 4}, {Name: "hr", Start: 6, End: 7}}
	if text.Plain != "a\nb\nc d" || !slices.Equal(text.Spans, want) {
		t.Errorf("got %q with the spans %+v", text.Plain, text.Spans)
	}
	if m := markuptext.BBCode.Mistakes(source); len(m) > 0 {
		t.Errorf("got the mistakes %+v", m)
	}
}
