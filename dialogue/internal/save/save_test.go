package save_test

import (
	"bytes"
	"errors"
	"testing"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/programtest"
	"github.com/palaver/palaver/dialogue/internal/save"
)

const gate = "{ set toll = 3 }\nGuard: Halt, and state your business.\nGuard: Pass.\n"

// saveAtFirstLine plays to a line, which needs no host, and writes the state.
func saveAtFirstLine(t *testing.T, p *program.Program) []byte {
	t.Helper()
	m := machine.New(p, nil)
	if _, err := m.Start(p.Scripts[0], p.Scripts[0].Start).Poll(); err != nil {
		t.Fatal(err)
	}
	state, err := m.Capture()
	if err != nil {
		t.Fatal(err)
	}
	data, err := save.NewCodec(p).Append(nil, state, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// read is the two steps of loading: Parse needs no scripts, and Read cannot fail.
func read(t *testing.T, data []byte, p *program.Program) (*machine.State, save.Report) {
	t.Helper()
	document, err := save.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	return save.NewCodec(p).Read(document)
}

func TestAStateThatIsReadAndWrittenGivesTheSameBytes(t *testing.T) {
	p := programtest.Compile(t, "gate.clyde", gate)
	data := saveAtFirstLine(t, p)
	state, report := read(t, data, p)
	again, err := save.NewCodec(p).Append(nil, state, nil, nil)
	if err != nil || !bytes.Equal(data, again) || report.Exact == 0 || report.Moved != nil || report.Lost != nil {
		t.Errorf("%s\ncame back as\n%s\nwith %+v and %v", data, again, report, err)
	}
}

func TestASaveIsReadIntoEditedScripts(t *testing.T) {
	data := saveAtFirstLine(t, programtest.Compile(t, "gate.clyde", gate))
	edited := programtest.Compile(t, "gate.clyde", "{ set toll = 9 }\nGuard: Halt, and tell me your business.\nGuard: Pass.\n")
	state, report := read(t, data, edited)
	if at := state.Conversations[0].Threads[0].Site; at.Pos.Line() != 2 || len(report.Moved) != 1 {
		t.Errorf("the thread is at line %d, with %+v", at.Pos.Line(), report)
	}
	if v := state.Variables[0]; v.Name != "gate.toll" || v.Value.Number() != 3 {
		t.Errorf("got %v", v)
	}
}

func TestParseSaysWhyItRefuses(t *testing.T) {
	data := saveAtFirstLine(t, programtest.Compile(t, "gate.clyde", gate))
	for text, want := range map[string]error{
		string(data[:len(data)/2]):                save.ErrCorrupt,
		`{"level":3}`:                             save.ErrForeign,
		`{"format":"palaver-save","version":999}`: save.ErrNewer,
	} {
		if _, err := save.Parse([]byte(text)); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}
