package dialogue

import (
	"errors"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/translate"
)

// RenameSpeaker changes the name that is shown for a character, who is named as in
// [Line.Character]. An empty name brings back the script's own. Scripts do the same
// with the event renameSpeaker.
//
// A line that is on show follows, and a [Quote] of an earlier line keeps its name.
// The name is saved and rolled back, and translated under "name:" followed by it.
func (rt *Runtime) RenameSpeaker(character, name string) {
	if character == "" || rt.names[character] == name {
		return
	}
	rt.names = merged(rt.names, map[string]string{character: strings.ToValidUTF8(name, "\uFFFD")})
	if name == "" {
		delete(rt.names, character)
	}
	rt.machine.ReportAgain(func(t *machine.Thread) bool {
		return t.Prompts != nil || t.Shown.Line != nil && t.Shown.Line.Character == character
	})
}

func (rt *Runtime) renameFromScript(e Event) {
	args := make([]program.Value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = arg.v
	}
	character, name := program.Renaming(args)
	if character == "" {
		e.Fail(errors.New("give the character, as the script writes it, and then the name to show"))
		return
	}
	rt.RenameSpeaker(character, name)
}

// rename gives a step its speaker's present name.
func (rt *Runtime) rename(step *Step) {
	if name := rt.names[step.Character]; name != "" {
		line := *step.Line
		line.Speaker = rt.translateName(name)
		origin := step.madeFrom()
		origin.renamed = name
		step.Line, step.origin = &line, &origin
	}
}

func (rt *Runtime) translateName(name string) string {
	if name == "" {
		return ""
	}
	return rt.Translate(translate.NamePrefix+name, name)
}
