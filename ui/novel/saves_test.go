package novel_test

import (
	"bytes"
	"errors"
	"io/fs"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

func TestQuestionsGuardProgress(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.press(ui.ActionMenu)
	p.click("save-1")
	p.want("save", firstLine)
	p.click("ui.load", "save-1") // nothing can be lost
	p.want("story", firstLine)

	p.press(ui.ActionConfirm, ui.ActionMenu)
	before, _ := p.store.Read("save-1")
	for _, ids := range [][]string{{"save-1"}, {"ui.titleScreen"}, {"ui.quit"}, {"ui.load", "save-1"}} {
		p.click(ids...)
		p.want("question", "Tickets, please.")
		p.click("ui.no")
	}
	p.press(ui.ActionAuto, ui.ActionConfirm) // to delete, the focus starts on No
	if after, _ := p.store.Read("save-1"); !bytes.Equal(before, after) || p.quit {
		t.Fatal("No did something")
	}
	p.click("save-1", "ui.yes")
	p.want("story", firstLine)

	p.press(ui.ActionMenu, ui.ActionSkip, ui.ActionAuto)
	p.click("ui.yes")
	if _, err := p.Load("1"); !errors.Is(err, fs.ErrNotExist) {
		t.Errorf("loading a deleted slot gave %v", err)
	}
}

func TestContinueAfterQuitting(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.Save("1")
	p.readUntil("The depot it was.")
	p.press(ui.ActionMenu)
	p.click("ui.quit", "ui.yes")
	if !p.quit {
		t.Fatal("the game went on")
	}
	p.Close()

	p = openTram(t, p.store)
	p.press(ui.ActionConfirm)
	p.want("story", "The depot it was.")
	if p.Runtime().Get("trip.fare").Int() != 2 {
		t.Error("the variable was lost")
	}
}

func TestAChoiceIsAutosaved(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.readUntil("Where to?")
	p.Flush()
	afterCrash := openTram(t, p.store)
	afterCrash.click("ui.continue")
	afterCrash.press(ui.ActionDown, ui.ActionConfirm)
	afterCrash.want("story", "The sea it was.")
}

func TestASlowReaderIsAutosaved(t *testing.T) {
	p := openTram(t, nil)
	p.Box().SetSettings(ui.Settings{InstantText: true})
	p.click("ui.newGame")
	p.tick(500)
	p.press(ui.ActionConfirm)
	p.Flush()
	afterCrash := openTram(t, p.store)
	afterCrash.click("ui.continue")
	afterCrash.want("story", "Tickets, please.")
}

func TestThereIsAlwaysAFreeSlot(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.Save("37")
	p.press(ui.ActionMenu)
	if _, ok := p.Controls()["save-38"]; !ok {
		t.Error("the slots end at the last that is used")
	}
}

func TestBadSlotsChangeNothing(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.Save("1")
	good, _ := p.store.Read("save-1")
	p.press(ui.ActionConfirm)
	for data, want := range map[string]error{
		string(good[:len(good)/2]):               dialogue.ErrCorruptSave,
		"":                                       dialogue.ErrCorruptSave,
		`{"hp":3}`:                               dialogue.ErrForeignSave,
		`{"format":"palaver-novel","version":2}`: dialogue.ErrNewerSave,
		`{"format":"palaver-novel","saved":"soon"}`:                                 dialogue.ErrCorruptSave,
		`{"format":"palaver-novel","version":1,"thumbnail":"AAAA","game":{"hp":3}}`: dialogue.ErrForeignSave,
	} {
		p.store.Write("save-2", []byte(data))
		if _, err := p.Load("2"); !errors.Is(err, want) {
			t.Errorf("%.40q: got %v, want %v", data, err, want)
		}
		p.press(ui.ActionMenu)
		p.click("ui.load", "save-2", "ui.yes")
		p.want("error", "Tickets, please.")
		p.click("ui.ok", "ui.return")
	}
	p.press(ui.ActionConfirm)
	p.want("story", "Where to?")
}

type fullDisk struct{ slots.Store }

var errFull = errors.New("the disk is full")

func (fullDisk) Write(string, []byte) error { return errFull }

func TestFailedWritesAreReported(t *testing.T) {
	p := openTram(t, fullDisk{slots.Memory()})
	p.click("ui.newGame")
	p.press(ui.ActionMenu)
	p.click("save-1")
	p.want("error", firstLine)
	p.click("ui.ok", "ui.titleScreen")
	p.want("question", firstLine) // the progress is still unsaved
	p.click("ui.yes")
	if len(p.faults) == 0 || !errors.Is(p.faults[0], errFull) || !errors.Is(p.Close(), errFull) {
		t.Errorf("the faults are %v", p.faults)
	}
}

func TestDamagedSettingsStartAfresh(t *testing.T) {
	store := slots.Memory()
	store.Write("settings", []byte(`{"textSize":`))
	store.Write("read", []byte(`nonsense`))
	p := openTram(t, store)
	p.click("ui.newGame")
	p.want("story", firstLine)
	if len(p.faults) != 2 {
		t.Errorf("the faults are %v", p.faults)
	}
}

func TestEveryTitleMakesAStoreName(t *testing.T) {
	for title, want := range map[string]string{
		"Foghorn, Satisfactory": "Foghorn-Satisfactory", "../../etc": "etc", "霧笛、異状なし": "霧笛-異状なし", "?!": "Untitled-novel",
		strings.Repeat("𠮷", 99): strings.Repeat("𠮷", 30),
	} {
		if got := novel.StoreName(title); got != want || slots.Memory().Write(got, nil) != nil {
			t.Errorf("%q gives %q, want %q", title, got, want)
		}
	}
}

func TestANewerReleasesReadLogIsKept(t *testing.T) {
	store := slots.Memory()
	p := open(t, files("main.vnsl", tram), novel.Options{Store: store, SkipTitle: true})
	p.Close()
	log, _ := store.Read("read")
	newer := bytes.Replace(log, []byte(`"version":1`), []byte(`"version":99`), 1)
	store.Write("read", newer)
	p = open(t, files("main.vnsl", tram), novel.Options{Store: store, SkipTitle: true})
	p.Close()
	if log, _ = store.Read("read"); !bytes.Equal(log, newer) || len(p.faults) != 1 || !errors.Is(p.faults[0], dialogue.ErrNewerSave) {
		t.Errorf("the log is %s, with the faults %v", log, p.faults)
	}
}
