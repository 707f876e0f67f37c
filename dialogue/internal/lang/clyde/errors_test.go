package clyde_test

import (
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/scripttest"
)

func mistakes(script string) dialogue.ErrorList {
	_, err := dialogue.Load(files{"main.clyde": script}.fs())
	list, _ := errors.AsType[dialogue.ErrorList](err)
	return list
}

func errorScripts(t testing.TB) map[string]string {
	names, _ := filepath.Glob("testdata/errors/*.clyde")
	if len(names) == 0 {
		t.Fatal("no scripts in testdata/errors")
	}
	scripts := map[string]string{}
	for _, name := range names {
		text, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		scripts[filepath.Base(name)] = string(text)
	}
	return scripts
}

// The comment "-- ^ words" expects a mistake with those words just above its
// caret, and "-- < words" one in the first column. No other may be reported.
func TestMistakes(t *testing.T) {
	expectation := regexp.MustCompile(`^(-- *)([<^]) (.*?)\r?$`)
	for name, script := range errorScripts(t) {
		t.Run(name, func(t *testing.T) {
			found := mistakes(script)
			for above, line := range strings.Split(script, "\n") {
				match := expectation.FindStringSubmatch(line)
				if match == nil {
					continue
				}
				column := len(match[1]) + 1
				if match[2] == "<" {
					column = 1
				}
				i := slices.IndexFunc(found, func(e *dialogue.Error) bool {
					return e.Line == above && e.Column == column && strings.Contains(e.Message, match[3])
				})
				if i < 0 {
					t.Errorf("%d:%d: missing %q", above, column, match[3])
				} else {
					found = slices.Delete(found, i, i+1)
				}
			}
			for _, e := range found {
				t.Errorf("unexpected %v", e)
			}
		})
	}
}

func stairs(depth int, line string) string {
	var script strings.Builder
	for i := range depth {
		script.WriteString(strings.Repeat(" ", i) + line + "\n")
	}
	return script.String() + strings.Repeat(" ", depth) + "Deep.\n"
}

func TestDepthLimit(t *testing.T) {
	const limit = 200
	repeat := strings.Repeat
	for name, nest := range map[string]func(int) string{
		"options":     func(n int) string { return stairs(n, "+ Down") },
		"conditions":  func(n int) string { return stairs(n, "{ a }") },
		"speakers":    func(n int) string { return stairs(n, "Ida:") },
		"variations":  func(n int) string { return repeat("(\n- ", n) + "Deep.\n" + repeat(")\n", n) },
		"parentheses": func(n int) string { return "{ set a = " + repeat("(", n) + "1" + repeat(")", n) + " }" },
		"not":         func(n int) string { return "{ " + repeat("not ", n) + "a } Deep." },
		"minus":       func(n int) string { return "{ " + repeat("- ", n) + "a } Deep." },
		"powers":      func(n int) string { return "{ 1" + repeat(" ^ 1", n) + " } Deep." },
		"assignments": func(n int) string { return "{ set " + repeat("a = ", n) + "1 }" },
		"matches":     func(n int) string { return repeat("{ match 1\n1: ", n) + "Deep.\n" + repeat("}\n", n) },
	} {
		t.Run(name, func(t *testing.T) {
			if found := mistakes(nest(limit)); found != nil {
				t.Errorf("at the limit: %v", found[0])
			}
			for _, depth := range []int{limit + 1, 10 * limit} {
				found := mistakes(nest(depth) + "\n== next\n)")
				if len(found) != 2 || !strings.Contains(found[0].Message, "Limits.Depth") {
					t.Errorf("%d deep: want the limit and the next block's mistake, got %.500v", depth, found)
				}
			}
		})
	}
}

// Any of these would take minutes if its cost were quadratic.
func TestLargeScripts(t *testing.T) {
	n := scripttest.Size(100_000)
	many := func(part string) string { return strings.Repeat(part, n) }
	for name, test := range map[string]struct {
		script string
		sound  bool
	}{
		"options":       {"%OPTIONS_COUNT%\n" + many("* { OPTIONS_COUNT > 1 } Go\n"), true},
		"items":         {"(\n" + many("- { a } Hm.\n") + ")", true},
		"branches":      {"{ match a\n" + many(" 1: Hm.\n") + "}", true},
		"continuations": {"Hm\n" + many(" and hm #tag\n"), true},
		"tags":          {"Hm" + many(" #tag"), true},
		"holes":         {many("%a% [b]"), true},
		"pieces":        {many("'Hm' <- "), true},
		"logic":         {many("{ set a }"), true},
		"terms":         {"{ a" + many(" + 1 and b or c") + " } Hm.", true},
		"arguments":     {"{ trigger a(" + many("'axe', ") + "1) }", true},
		"blocks":        {many("== a\n-> a\n"), true},
		"operations":    {"{ set a = 1" + strings.Repeat("+1", 600_000) + " }", false},
		"braces":        {many("{"), false},
		"open quotes":   {many("{ “ }"), false},
		"diverts":       {many("-> a "), false},
		"parentheses":   {many("(\n"), false},
		"markers":       {many("* a #t "), false},
	} {
		if found := mistakes(test.script); (found == nil) != test.sound {
			t.Errorf("%s: got %.300v", name, found)
		}
	}
}
