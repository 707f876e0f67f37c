// Package scripttest helps the front ends' tests to load and play scripts.
package scripttest

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
	"unicode/utf8"

	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue"
)

// Files is a folder of scripts, by path.
type Files map[string]string

// Compile compiles the whole folder.
func (files Files) Compile(limits dialogue.Limits) (*dialogue.Program, error) {
	folder := fstest.MapFS{}
	for name, text := range files {
		folder[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return dialogue.Compile(folder, &dialogue.Options{Limits: limits})
}

// Load returns a runtime for scripts that must have no mistakes.
func (files Files) Load(t testing.TB) *dialogue.Runtime {
	t.Helper()
	p, err := files.Compile(dialogue.Limits{})
	if err != nil {
		t.Fatal(err)
	}
	return dialogue.New(p)
}

// Refused checks that the scripts give exactly one mistake, whose file, line,
// column and message together contain each of the parts.
func (files Files) Refused(t testing.TB, limits dialogue.Limits, parts ...string) {
	t.Helper()
	_, err := files.Compile(limits)
	if list, _ := errors.AsType[dialogue.ErrorList](err); len(list) != 1 {
		t.Fatalf("want one mistake, got: %.2000v", err)
	}
	message, _, _ := strings.Cut(err.Error(), "\n")
	for _, part := range parts {
		if !strings.Contains(message, part) {
			t.Errorf("%q is not in: %s", part, message)
		}
	}
}

// Expire is the answer that lets a menu's time run out.
const Expire = -1

// Plays checks a playthrough, which stops at the first menu that has no answer.
// In want, " | " separates lines (`Speaker: plain text`), events (`<name·arg>`),
// menus (`title [option/option]`) and `end`.
func Plays(t testing.TB, rt *dialogue.Runtime, script, want string, answers ...int) {
	t.Helper()
	var log []string
	defer rt.OnAny(func(e dialogue.Event) {
		words := []string{e.Name}
		for _, arg := range e.Args {
			words = append(words, arg.String())
		}
		if e.Named.IsSet() {
			words = append(words, e.Named.String())
		}
		log = append(log, "<"+strings.Join(words, "·")+">")
	})()
	c, err := rt.Start(script)
	for waiting := false; err == nil && !waiting; {
		var step dialogue.Step
		if step, err = c.Next(); err != nil {
			break
		}
		log = append(log, describe(step))
		switch {
		case step.Kind == dialogue.StepLine:
		case step.Kind != dialogue.StepMenu || len(answers) == 0:
			waiting = true
		case answers[0] == Expire:
			c.Tick(time.Hour)
			answers = answers[1:]
		default:
			err, answers = step.Choose(answers[0]), answers[1:]
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	c.Stop()
	if got := strings.Join(log, " | "); got != want {
		t.Errorf("playing %s\n got: %s\nwant: %s", script, got, want)
	}
}

func describe(step dialogue.Step) string {
	if step.Kind == dialogue.StepEnd {
		return "end"
	}
	text := step.Styled.Plain
	if step.Speaker != "" {
		text = step.Speaker + ": " + text
	}
	if step.Kind != dialogue.StepMenu {
		return text
	}
	var labels []string
	for _, option := range step.Options {
		labels = append(labels, option.Styled.Plain)
	}
	return text + " [" + strings.Join(labels, "/") + "]"
}

// Mistakes runs a test for each archive of scripts that matches a pattern. A
// line with a mistake ends in ` ### COLUMN WORDS`, once for each: the mistake
// must be reported at that column with those words, and no other may be.
func Mistakes(t *testing.T, pattern string) {
	for name, files := range Archives(t, pattern) {
		t.Run(name, func(t *testing.T) {
			type expectation struct{ place, words string }
			var wanted []expectation
			for path, text := range files {
				lines := strings.Split(text, "\n")
				for i, line := range lines {
					parts := strings.Split(line, " ### ")
					for _, note := range parts[1:] {
						column, words, _ := strings.Cut(note, " ")
						wanted = append(wanted, expectation{fmt.Sprintf("%s:%d:%s", path, i+1, column), words})
					}
					lines[i] = parts[0]
				}
				files[path] = strings.Join(lines, "\n")
			}
			_, err := files.Compile(dialogue.Limits{})
			list, _ := errors.AsType[dialogue.ErrorList](err)
			for _, e := range list {
				place := fmt.Sprintf("%s:%d:%d", e.File, e.Line, e.Column)
				i := slices.IndexFunc(wanted, func(w expectation) bool { return w.place == place && strings.Contains(e.Message, w.words) })
				if i < 0 {
					t.Errorf("unexpected: %v", e)
					continue
				}
				wanted = slices.Delete(wanted, i, i+1)
			}
			for _, w := range wanted {
				t.Errorf("not reported: %s: %s", w.place, w.words)
			}
		})
	}
}

// Archives reads the txtar archives that match a pattern, by name.
func Archives(t testing.TB, pattern string) map[string]Files {
	t.Helper()
	paths, _ := filepath.Glob(pattern)
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s", pattern)
	}
	archives := map[string]Files{}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files := Files{}
		for _, f := range archive.Files {
			files[f.Name] = string(f.Data)
		}
		archives[filepath.Base(path)] = files
	}
	return archives
}

// Survives loads any scripts at all, and plays each for a while. Mistakes must
// have a place, and what is shown must be sound text.
func (files Files) Survives(t *testing.T) {
	p, err := files.Compile(dialogue.Limits{Instructions: 5000, Expansion: 5000})
	if list, refused := errors.AsType[dialogue.ErrorList](err); refused {
		if len(list) < 100 && slices.ContainsFunc(list, func(e *dialogue.Error) bool { return e.Line < 1 || e.Column < 1 }) {
			t.Fatalf("a mistake has no place: %v", list)
		}
		return
	}
	rt := dialogue.New(p)
	for _, script := range p.Scripts() {
		c, err := rt.Start(script.Path)
		if err != nil {
			t.Fatal(err)
		}
		for i := 0; i < 50 && !c.Done(); i++ {
			step, err := c.Next()
			if err != nil {
				break
			}
			if !utf8.ValidString(step.Text) || !utf8.ValidString(step.Styled.Plain) {
				t.Fatalf("%q shows as %q", step.Text, step.Styled.Plain)
			}
			for _, span := range step.Styled.Spans {
				if span.Start < 0 || span.Start > span.End || span.End > len(step.Styled.Plain) {
					t.Fatalf("%v lies outside %q", span, step.Styled.Plain)
				}
			}
			if step.Kind == dialogue.StepMenu {
				if err := step.Choose(i % len(step.Options)); (err != nil) != step.Options[i%len(step.Options)].Disabled {
					t.Fatal(err)
				}
			}
		}
	}
}

// Benchmark measures compiling a script.
func Benchmark(b *testing.B, name, script string) {
	b.SetBytes(int64(len(script)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := dialogue.Compile(nil, &dialogue.Options{Sources: Files{name: script}}); err != nil {
			b.Fatal(err)
		}
	}
}
