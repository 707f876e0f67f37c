package clyde_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

// FuzzPlay loads a script, which other scripts link to, and plays it if it is sound.
func FuzzPlay(f *testing.F) {
	for _, test := range plays {
		f.Add(test.script, uint64(1))
	}
	for _, script := range errorScripts(f) {
		f.Add(script, uint64(2))
	}
	f.Add("@link b = sub/b\n-> @b.x\n-> @b\n== y\n( shuffle once\n- { a } -> y\n- * A $i&a #t\n<-\n)", uint64(3))
	f.Add("( shuffle\n- { a ?= 1 } x\n- y { not @a.b }\n)\n{ trigger call('main') }", uint64(4))
	f.Add(scene(0), uint64(5))
	f.Fuzz(func(t *testing.T, script string, choices uint64) {
		project := files{"main.clyde": script, "sub/b.clyde": "@link m = ../main\n-> @m\n== x\nX %a%.\n<-"}
		p, err := dialogue.Compile(project.fs(), &dialogue.Options{Limits: dialogue.Limits{Instructions: 2000, Depth: 20}})
		if err != nil {
			list, _ := errors.AsType[dialogue.ErrorList](err)
			if len(list) == 0 || strings.Contains(list[0].Message, "please report") {
				t.Fatal(err)
			}
			return
		}
		rt := dialogue.New(p)
		rt.Seed(choices)
		for _, entry := range append(p.Scripts()[0].Entries, "", "") {
			talk, err := rt.StartAt("main.clyde", entry)
			if err != nil {
				t.Fatal(err)
			}
			for steps := 0; steps < 40 && !talk.Done(); steps++ {
				if step, err := talk.Next(); err == nil && step.Kind == dialogue.StepMenu {
					choices = choices>>3 | choices<<61
					if err := step.Choose(int(choices % uint64(len(step.Options)))); err != nil {
						t.Fatal(err)
					}
				}
			}
			talk.Stop()
		}
	})
}
