package markup_test

import (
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
