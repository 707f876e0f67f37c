package analysis

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestRichTextIsPassedOn(t *testing.T) {
	p, err := Compile(nil, &dialogue.Options{Sources: map[string]string{"a.yarn": "title: A\n---\n<b>Hi\n==="}, RichText: true})
	if err != nil || p.Sites[1].Text.Styled.Plain != "Hi" {
		t.Errorf("the tag is still text (%v)", err)
	}
}
