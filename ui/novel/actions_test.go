package novel_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/ui/novel"
)

// A novel has both the stage and the mixer, so this covers the handlers of both.
func TestEveryDeclaredActionHasAHandler(t *testing.T) {
	p := open(t, files("main.vnsl", tram), novel.Options{SkipTitle: true})
	unhandled := false
	p.Runtime().OnUnhandled(func(dialogue.Event) { unhandled = true })
	step, _ := p.Box().Step()
	for _, a := range action.BuiltIn() {
		if a.Handler == action.Runtime {
			continue
		}
		unhandled = false
		if name, second, hasTwoWords := strings.Cut(a.Name, " "); hasTwoWords {
			step.Emit(name, dialogue.String(second))
		} else {
			step.Emit(name)
		}
		if unhandled != (a.Handler == action.Nobody) {
			t.Errorf("%s: unhandled = %v", a.Name, unhandled)
		}
	}
}
