package render_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

func TestBoundsFollowWordsOverRowsAndPages(t *testing.T) {
	l := render.NewLayout(markup.Text{Plain: "one two\nthree\nfour"}, render.Options{Size: 20, Rows: 2})
	rows := l.AppendBounds(nil, 0, 4, 18)
	if len(rows) != 2 || rows[0].Min.X < 20 || rows[0].Max.X < int(l.Page(0).Width)-1 || rows[1].Min.X != 0 || rows[1].Min.Y < rows[0].Max.Y {
		t.Errorf("on the first page the words are at %v", rows)
	}
	if rows := l.AppendBounds(nil, 1, 0, 7); len(rows) != 0 {
		t.Errorf("the first row is on the second page, at %v", rows)
	}
}
