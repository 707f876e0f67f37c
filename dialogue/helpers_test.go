package dialogue_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"

	"github.com/palaver/palaver/dialogue"
)

// folder makes a file system of names and texts in turn.
func folder(files ...string) fstest.MapFS {
	fsys := fstest.MapFS{}
	for i := 0; i < len(files); i += 2 {
		fsys[files[i]] = &fstest.MapFile{Data: []byte(files[i+1])}
	}
	return fsys
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func load(files ...string) *dialogue.Runtime { return must(dialogue.Load(folder(files...))) }

func start(rt *dialogue.Runtime, name string) *dialogue.Conversation { return must(rt.Start(name)) }

func describe(step dialogue.Step) string {
	text := step.Styled.Plain
	if step.Speaker != "" {
		text = step.Speaker + ": " + text
	}
	switch step.Kind {
	case dialogue.StepMenu:
		var labels []string
		for _, option := range step.Options {
			labels = append(labels, option.Styled.Plain)
		}
		return fmt.Sprintf("%s[%s]", text, strings.Join(labels, "|"))
	case dialogue.StepCheck:
		return "check " + step.Check
	case dialogue.StepIdle:
		return "idle"
	case dialogue.StepEnd:
		return "end"
	}
	return text
}

// expect steps a conversation once for each description, and returns the last step.
func expect(t *testing.T, c *dialogue.Conversation, want ...string) (last dialogue.Step) {
	t.Helper()
	got := []string{}
	for range want {
		var err error
		if last, err = c.Next(); err != nil {
			t.Fatalf("after %q: %v", got, err)
		}
		got = append(got, describe(last))
	}
	same(t, want, got)
	return last
}

func choose(t *testing.T, menu dialogue.Step, i int) {
	t.Helper()
	if err := menu.Choose(i); err != nil {
		t.Fatal(err)
	}
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

func wantError(t *testing.T, err error, fragments ...string) {
	t.Helper()
	for _, fragment := range fragments {
		if err == nil || !strings.Contains(err.Error(), fragment) {
			t.Fatalf("want an error with %q, got: %v", fragment, err)
		}
	}
}

// only returns the one conversation that is running.
func only(t *testing.T, rt *dialogue.Runtime) *dialogue.Conversation {
	t.Helper()
	running := rt.Conversations()
	if len(running) != 1 {
		t.Fatalf("%d conversations are running, want 1", len(running))
	}
	return running[0]
}

// logChanges records changes as name:old>new, with a * for restored ones.
func logChanges(rt *dialogue.Runtime, pattern string) *[]string {
	var log []string
	rt.OnChange(pattern, func(c dialogue.Change) {
		entry := fmt.Sprintf("%s:%v>%v", c.Name, c.Old, c.New)
		if c.Restored {
			entry += "*"
		}
		log = append(log, entry)
	})
	return &log
}
