package main

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
	"time"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/tools/txtar"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/protocol"
)

// mark separates parts of a transcript.
const markCommand, markObject = "get test.mark\n", `{"type":"value","name":"test.mark","value":null}` + "\n"

// disk holds scripts and saves, so that thousands of plays wait for no real one.
type disk fstest.MapFS

func newDisk(files []txtar.File) disk {
	d := disk{}
	for _, file := range files {
		_ = d.write(file.Name, file.Data) // it cannot fail
	}
	return d
}

func (d disk) write(path string, data []byte) error {
	d[path] = &fstest.MapFile{Data: data}
	return nil
}

// newSession is "palaver play --json" on the disk, with freshly compiled scripts.
func (d disk) newSession(t *testing.T, c playCase, out io.Writer) *protocol.Session {
	t.Helper()
	program, err := dialogue.Compile(fstest.MapFS(d), &dialogue.Options{Paths: c.paths()})
	if err != nil {
		t.Fatal(err)
	}
	s := protocol.NewSession(dialogue.New(program), out, out)
	s.Step = slices.Contains(c.flags, "--step")
	if i := slices.Index(c.flags, "--seed"); i >= 0 {
		seed, _ := strconv.ParseUint(c.flags[i+1], 10, 64) // TestConformance has refused a bad one
		s.Runtime().Seed(seed)
	}
	s.ReadFile, s.WriteFile = fstest.MapFS(d).ReadFile, d.write
	return s
}

func (d disk) play(t *testing.T, c playCase, input string) string {
	t.Helper()
	var out strings.Builder
	if err := d.newSession(t, c, &out).Serve(strings.NewReader(input)); err != nil {
		t.Fatalf("%v after\n%s", err, &out)
	}
	return out.String()
}

// loadsAnOldSave says that a case brings a save from other scripts, which is rightly reported.
func (c playCase) loadsAnOldSave() bool { return strings.Contains(c.input, "load inc/") }

// hasChangingFunction says that a function gives several values in turn. That is
// state of the game's, which no save or rollback covers.
func (c playCase) hasChangingFunction() bool { return changingFunction.MatchString(c.input) }

var changingFunction = regexp.MustCompile(`(?m)^function \S+ \S+ \S`)

// functionsAmong returns the commands with which a game sets its functions again.
func functionsAmong(commands []string) string {
	return strings.Join(slices.DeleteFunc(slices.Clone(commands), func(c string) bool { return !strings.HasPrefix(c, "function ") }), "")
}

func TestSavingAndLoadingAtAnyCommandChangesNothing(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		if c.fails || c.loadsAnOldSave() || c.hasChangingFunction() {
			return
		}
		d := newDisk(c.scripts)
		commands := slices.Collect(strings.Lines(c.input))
		whole := d.play(t, c, c.input+"save whole.json\n")
		for cut := range len(commands) + 1 {
			before := d.play(t, c, strings.Join(commands[:cut], "")+"save cut.json\n")
			after := d.play(t, c, functionsAmong(commands[:cut])+"load cut.json\nsave again.json\n"+markCommand+strings.Join(commands[cut:], "")+"save pieces.json\n")
			repeated, rest, _ := strings.Cut(after, markObject)
			if diff := cmp.Diff(whole, before+rest); diff != "" || strings.Contains(repeated, ": the saved ") {
				t.Fatalf("cut after %d commands (-whole +pieces):\n%s\nloading gave:\n%s", cut, diff, repeated)
			}
			for a, b := range map[string]string{"cut.json": "again.json", "whole.json": "pieces.json"} {
				if !bytes.Equal(d[a].Data, d[b].Data) {
					t.Fatalf("equal states differ:\n%s: %s\n%s: %s", a, d[a].Data, b, d[b].Data)
				}
			}
		}
	})
}

func TestRollingBackAndReplayingChangesNothing(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		if c.fails || c.hasChangingFunction() || strings.Contains(c.input, "load ") { // loading is a barrier
			return
		}
		var out bytes.Buffer
		s := newDisk(c.scripts).newSession(t, c, &out)
		rt := s.Runtime()
		commands := slices.Collect(strings.Lines(c.input))
		obey := func(commands ...string) string {
			if err := s.Serve(strings.NewReader(strings.Join(commands, ""))); err != nil {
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
			for _, step := range s.Open {
				if step.Waiting() && !slices.ContainsFunc(moments, func(m moment) bool { return m.step.Serial == step.Serial }) {
					if err := step.Checkpoint(); err != nil {
						t.Fatal(err)
					}
					moments = append(moments, moment{i + 1, save(), step})
				}
			}
		}
		for _, m := range slices.Backward(moments) {
			if s.Talk != nil {
				s.Talk.Stop()
			}
			// The first rollback after a replay comes to the moment that was replayed from.
			for save() != m.state || !m.step.Waiting() {
				if ok, err := rt.Rollback(); !ok || err != nil {
					t.Fatalf("no rollback comes to the state after %d commands: %v", m.commandsDone, err)
				}
			}
			s.Talk = m.step.Conversation()
			obey(functionsAmong(commands[:m.commandsDone]), markCommand)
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
		if strings.Contains(text, "\n===") { // in Yarn, a blank line's indentation counts
			return wordsAtLineEnd.ReplaceAllString(text, "$1 \t\n")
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

var wordsAtLineEnd = regexp.MustCompile(`(\S)\n`)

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
		if c.fails || c.loadsAnOldSave() {
			return
		}
		d := newDisk(c.scripts)
		want := d.play(t, c, c.input)
		for name, resave := range resavings {
			for _, file := range c.scripts {
				text := strings.ReplaceAll(strings.TrimPrefix(string(file.Data), "\ufeff"), "\r\n", "\n")
				d[file.Name].Data = []byte(resave(text))
			}
			t.Run(name, func(t *testing.T) {
				if diff := cmp.Diff(want, d.play(t, c, c.input)); diff != "" {
					t.Errorf("(-plain +resaved):\n%s", diff)
				}
			})
		}

		shouting := c
		shouting.scripts = nil
		for _, file := range c.scripts {
			extension := path.Ext(file.Name)
			name := strings.TrimSuffix(file.Name, extension) + strings.ToUpper(extension)
			shouting.scripts = append(shouting.scripts, txtar.File{Name: name, Data: file.Data})
		}
		if diff := cmp.Diff(want, newDisk(shouting.scripts).play(t, shouting, c.input)); diff != "" {
			t.Errorf("upper-case extensions (-plain +renamed):\n%s", diff)
		}
	})
}

// The cases are played with Poll. Next has a quicker way between lines, which must not show.
func TestNextPlaysAsPollDoes(t *testing.T) {
	forEachCase(t, func(t *testing.T, c playCase) {
		options := &dialogue.Options{Sources: map[string]string{}}
		for _, file := range c.scripts {
			options.Sources[file.Name] = string(file.Data)
		}
		p, err := dialogue.Compile(nil, options)
		if err != nil {
			return
		}
		play := func(next func(*dialogue.Conversation) (dialogue.Step, error)) (log []string) {
			rt := dialogue.New(p)
			rt.OnAny(func(e dialogue.Event) { log = append(log, e.Name) })
			for _, script := range slices.Repeat(p.Scripts(), 3) {
				talk, _ := rt.Start(script.Path)
				for i := 0; i < 60 && !talk.Done(); i++ {
					step, err := next(talk)
					save, _ := rt.Save()
					log = append(log, fmt.Sprint(step.Kind, step.Thread, step.Text, err, string(save)))
					_, _ = step.Choose(len(log)%max(len(step.Options), 1)), step.Answer(i%2 == 0) // whichever it is
					talk.Tick(time.Second / 2)
				}
				talk.Stop()
			}
			return log
		}
		var last dialogue.Step
		polled := play(func(talk *dialogue.Conversation) (step dialogue.Step, err error) {
			last.Continue()
			if last, err = talk.Poll(); last.Kind == dialogue.StepIdle && len(talk.Waiting()) > 0 {
				last = talk.Waiting()[0]
			}
			return last, err
		})
		if diff := cmp.Diff(polled, play((*dialogue.Conversation).Next)); diff != "" {
			t.Errorf("(-Poll +Next):\n%s", diff)
		}
	})
}
