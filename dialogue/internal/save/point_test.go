package save_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/project"
)

// quietHost ignores what scripts without embedded code can ask of a game.
type quietHost struct{ machine.Host }

func (quietHost) Event(*machine.Conversation, *machine.Thread, bool)    {}
func (quietHost) TakeCheck(*machine.Conversation, *machine.Thread) bool { return false }
func (quietHost) Ended(*machine.Conversation, bool, error)              {}
func (quietHost) Filter(string, string) (string, bool)                  { return "", false }
func (quietHost) FilterNames() []string                                 { return nil }

// A save can name any point, and one in the middle of an expression would make the machine panic.
func TestAThreadCanStartAtEveryPointThatIsLocated(t *testing.T) {
	paths, _ := filepath.Glob("../../../testdata/conformance/*/*.txtar")
	started := 0
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		sources := map[string]string{}
		for _, file := range archive.Files {
			if strings.Contains(file.Name, ".") && !strings.HasPrefix(file.Name, "inc/") {
				sources[file.Name] = string(file.Data)
			}
		}
		compiled, problems := project.Compile(project.Config{Sources: sources, Limits: program.Limits{Instructions: 2000}})
		if problems != nil || len(compiled.Program.Scripts) == 0 {
			continue
		}
		p := compiled.Program
		for _, site := range p.Sites {
			for _, side := range []program.Side{program.Before, program.Inside, program.After} {
				at := program.Point{Site: site, Side: side}
				for passed := range 1 + len(p.AssignmentsAt(at)) {
					at.Passed = passed
					if _, ok := p.Locate(at); ok {
						startAt(p, at)
						started++
					}
				}
			}
		}
	}
	if started < 1000 {
		t.Errorf("only %d points were tried", started)
	}
}

func startAt(p *program.Program, at program.Point) {
	m := machine.New(p, quietHost{})
	thread := machine.ThreadState{Script: p.Scripts[0], Site: at.Site.Block.Entry, Wait: machine.Entering, Point: &at}
	m.Install(p, &machine.State{Conversations: []machine.ConversationState{{ID: 1, NextThread: 1, Current: -1, Threads: []machine.ThreadState{thread}}}})
	_, _ = m.Running()[0].Poll() // a script may well fail without what came before
}
