package main

import (
	"bytes"
	"encoding/binary"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/palaver/palaver/dialogue"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/tools/txtar"
)

// mark separates parts of a transcript.
const markCommand, markObject = "get test.mark\n", `{"type":"value","name":"test.mark","value":null}` + "\n"

func TestSavingAndLoadingAtAnyCommandChangesNothing(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		if c.fails {
			return
		}
		enterFolder(t, c.scripts)
		commands := slices.Collect(strings.Lines(c.input))
		whole := c.play(c.input + "save whole.json\n")
		for cut := range len(commands) + 1 {
			before := c.play(strings.Join(commands[:cut], "") + "save cut.json\n")
			after := c.play("load cut.json\nsave again.json\n" + markCommand + strings.Join(commands[cut:], "") + "save pieces.json\n")
			_, rest, _ := strings.Cut(after.Out, markObject)
			if diff := cmp.Diff(whole, result{before.Out + rest, before.Err + after.Err, before.Code + after.Code}); diff != "" {
				t.Fatalf("cut after %d commands (-whole +pieces):\n%s", cut, diff)
			}
			sameFile(t, "cut.json", "again.json")
			sameFile(t, "whole.json", "pieces.json")
		}
	})
}

func sameFile(t *testing.T, a, b string) {
	t.Helper()
	one, errOne := os.ReadFile(a)
	other, errOther := os.ReadFile(b)
	if errOne != nil || errOther != nil || !bytes.Equal(one, other) {
		t.Fatalf("equal states differ (%v, %v):\n%s: %s\n%s: %s", errOne, errOther, a, one, b, other)
	}
}

func TestRollingBackAndReplayingChangesNothing(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		if c.fails || strings.Contains(c.input, "load ") { // loading is a barrier
			return
		}
		enterFolder(t, c.scripts)
		program, err := dialogue.Compile(os.DirFS("."), &dialogue.Options{Paths: c.paths()})
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		rt := dialogue.New(program)
		s := newSession(rt, slices.Contains(c.flags, "--step"), streams{out: &out})
		commands := slices.Collect(strings.Lines(c.input))
		obey := func(commands ...string) string {
			if err := s.serve(strings.NewReader(strings.Join(commands, ""))); err != nil {
				t.Fatal(err)
			}
			defer out.Reset()
			return out.String()
		}
		save := func() string {
			data, err := rt.Save()
			if err != nil {
				t.Fatal(err)
			}
			return string(data)
		}

		type moment struct {
			commandsDone int
			state        string
			step         dialogue.Step
		}
		var moments []moment
		var outputs []string
		for i, command := range commands {
			outputs = append(outputs, obey(command))
			for _, step := range s.open {
				if step.Waiting() && !slices.ContainsFunc(moments, func(m moment) bool { return m.step.Serial == step.Serial }) {
					if err := step.Checkpoint(); err != nil {
						t.Fatal(err)
					}
					moments = append(moments, moment{i + 1, save(), step})
				}
			}
		}
		for _, m := range slices.Backward(moments) {
			if s.talk != nil {
				s.talk.Stop()
			}
			// The first rollback after a replay comes to the moment that was replayed from.
			for save() != m.state || !m.step.Waiting() {
				if ok, err := rt.Rollback(); !ok || err != nil {
					t.Fatalf("no rollback comes to the state after %d commands: %v", m.commandsDone, err)
				}
			}
			s.talk = m.step.Conversation()
			obey(markCommand)
			if diff := cmp.Diff(strings.Join(outputs[m.commandsDone:], ""), obey(commands[m.commandsDone:]...)); diff != "" {
				t.Fatalf("replay after %d commands (-first +again):\n%s", m.commandsDone, diff)
			}
		}
	})
}

var indentation = regexp.MustCompile(`(?m)^[ \t]+`)

// resavings are the ways in which editors save the same script. One that does not
// apply returns its input.
var resavings = map[string]func(text string) string{
	"BOM":         func(text string) string { return "\ufeff" + text },
	"UTF-16LE":    func(text string) string { return inUTF16("\ufeff"+text, binary.LittleEndian) },
	"UTF-16BE":    func(text string) string { return inUTF16("\ufeff"+text, binary.BigEndian) },
	"bare UTF-16": func(text string) string { return inUTF16(text, binary.LittleEndian) },
	"Windows-1252": func(text string) string {
		if encoded, err := charmap.Windows1252.NewEncoder().String(text); err == nil {
			return encoded
		}
		return text
	},
	"CRLF":            func(text string) string { return strings.ReplaceAll(text, "\n", "\r\n") },
	"CR":              func(text string) string { return strings.ReplaceAll(text, "\n", "\r") },
	"no last newline": func(text string) string { return strings.TrimSuffix(text, "\n") },
	"trailing blanks": func(text string) string {
		if quoteSpansLines.MatchString(text) {
			return text
		}
		return strings.ReplaceAll(text, "\n", " \t\n")
	},
	"tabs for spaces":     func(text string) string { return reindent(text, "    ", "\t") },
	"spaces for tabs":     func(text string) string { return reindent(text, "\t", "    ") },
	"non-breaking spaces": func(text string) string { return reindent(text, " ", "\u00a0") },
}

func inUTF16(text string, order binary.AppendByteOrder) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		out = order.AppendUint16(out, unit)
	}
	return string(out)
}

// quoteSpansLines finds a quoted text of several lines, in which blanks are text.
var quoteSpansLines = regexp.MustCompile(`(?m)^[^"\n]*"[^"\n]*$`)

// reindent applies only to a file that is indented wholly with from.
func reindent(text, from, to string) string {
	if quoteSpansLines.MatchString(text) {
		return text
	}
	for _, indent := range indentation.FindAllString(text, -1) {
		if strings.ReplaceAll(indent, from, "") != "" {
			return text
		}
	}
	return indentation.ReplaceAllStringFunc(text, func(indent string) string { return strings.ReplaceAll(indent, from, to) })
}

func TestHoweverAScriptIsSavedItPlaysTheSame(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		if c.fails {
			return
		}
		enterFolder(t, c.scripts)
		want := c.play(c.input)
		for name, resave := range resavings {
			for _, file := range c.scripts {
				text := strings.ReplaceAll(strings.TrimPrefix(string(file.Data), "\ufeff"), "\r\n", "\n")
				if err := os.WriteFile(file.Name, []byte(resave(text)), 0o644); err != nil {
					t.Fatal(err)
				}
			}
			if diff := cmp.Diff(want, c.play(c.input)); diff != "" {
				t.Errorf("%s (-plain +resaved):\n%s", name, diff)
			}
		}

		shouting := c
		shouting.scripts = nil
		for _, file := range c.scripts {
			extension := path.Ext(file.Name)
			name := strings.TrimSuffix(file.Name, extension) + strings.ToUpper(extension)
			shouting.scripts = append(shouting.scripts, txtar.File{Name: name, Data: file.Data})
		}
		enterFolder(t, shouting.scripts)
		if diff := cmp.Diff(want, shouting.play(c.input)); diff != "" {
			t.Errorf("upper-case extensions (-plain +renamed):\n%s", diff)
		}
	})
}
