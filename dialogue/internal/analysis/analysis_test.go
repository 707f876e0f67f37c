package analysis

import (
	"errors"
	"fmt"
	"reflect"
	"testing"
	"testing/fstest"

	"github.com/palaver/palaver/dialogue"
)

func TestEveryOptionWorksAsInTheRuntime(t *testing.T) {
	files := fstest.MapFS{"a.sam": {Data: []byte("§ A\n{{ movi 0,2 }}\n* Hi.\n")}}
	refuse := func(string) (func(*dialogue.Conversation) error, error) { return nil, errors.New("refused") }
	// Each makes sound scripts fail, so an option that is not passed on shows.
	failing := map[string]dialogue.Options{
		"Paths":     {Paths: []string{"missing"}},
		"Languages": {Languages: map[string]string{"a.sam": "latin"}},
		"Sources":   {Sources: map[string]string{"b.clyde": "-> nowhere"}},
		"Code":      {Code: dialogue.CodeParser{Statement: refuse}},
		"Limits":    {Limits: dialogue.Limits{Lines: 1}},
	}
	if _, err := Compile(files, nil); err != nil {
		t.Fatal(err)
	}
	for field := range reflect.TypeFor[dialogue.Options]().Fields() {
		if field.Name == "RichText" {
			continue // which can make nothing fail
		}
		options := failing[field.Name]
		_, want := dialogue.Compile(files, &options)
		if _, got := Compile(files, &options); want == nil || fmt.Sprint(got) != want.Error() {
			t.Errorf("with Options.%s, got %v, and the runtime %v; a new option needs a row here", field.Name, got, want)
		}
	}
}

func TestRichTextIsPassedOn(t *testing.T) {
	p, err := Compile(nil, &dialogue.Options{Sources: map[string]string{"a.yarn": "title: A\n---\n<b>Hi\n==="}, RichText: true})
	if err != nil || p.Sites[1].Text.Styled.Plain != "Hi" {
		t.Errorf("the tag is still text (%v)", err)
	}
}
