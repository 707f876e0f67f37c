package editor

import (
	"context"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/lang"
)

// TestConformanceCases holds the recorded names and the stand-ins to the scripts of all languages' cases.
func TestConformanceCases(t *testing.T) {
	cases, _ := filepath.Glob("../../../../testdata/conformance/*/*.txtar")
	if len(cases) == 0 {
		t.Fatal("there are no cases")
	}
	for _, name := range cases {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		files := fstest.MapFS{}
		for _, f := range archive.Files {
			files[f.Name] = &fstest.MapFile{Data: f.Data}
		}
		w := New(files, dialogue.Options{})
		w.document("")
		for _, d := range w.sorted() {
			for _, m := range d.mentions {
				if written := d.file.Text[m.Pos.Offset:end(m.Piece)]; written != m.Text {
					t.Errorf("%s: %q is recorded where %q stands", name, m.Text, written)
				}
			}
			// Among files that include each other, stand-ins do not tell which is the root. A pass has to.
			if isCycle := strings.Contains(name, "include-cycle"); w.applied.mistakes == nil && hasFalseAlarm(w, d, "\n") && (!isCycle || hasFalseAlarm(w, d, "\n\n")) {
				t.Errorf("%s: %s has a false alarm when it is compiled alone", name, d.file.Path)
			}
		}
	}
}

// hasFalseAlarm types at the end of a file, and compares what it gives at once with what a pass finds.
func hasFalseAlarm(w *Workspace, d *document, typed string) bool {
	w.SetText(d.file.Path, d.file.Text+typed)
	alone, pass := w.Diagnostics(d.file.Path), w.NewPass(Reading)
	_ = pass.Run(context.Background(), nil)
	w.Apply(pass)
	whole := w.Diagnostics(d.file.Path)
	return !slices.EqualFunc(alone, whole, func(a, b Diagnostic) bool { return a.Range == b.Range })
}

// A language's own commands are listed for completion. None may be a mere event.
func TestCommandsAreTheLanguagesOwn(t *testing.T) {
	for name, form := range map[string]string{"a.yarn": "title: A\n---\n<<WORD>>\n===\n", "a.vnsl": "Action: WORD\n"} {
		commands := lang.WithExtension(filepath.Ext(name)).Editing.Commands
		for _, command := range append(slices.Clone(commands), "wave") {
			isEvent := true
			for _, words := range []string{"", " x = 1", " x goto y", " 5s"} {
				w := New(nil, dialogue.Options{})
				w.SetText(name, strings.Replace(form, "WORD", command+words, 1))
				isEvent = isEvent && slices.ContainsFunc(w.Tokens(name), func(t Token) bool { return t.Kind == Event })
			}
			if isEvent == slices.Contains(commands, command) {
				t.Errorf("%s: is %s an event? %v", name, command, isEvent)
			}
		}
	}
}
