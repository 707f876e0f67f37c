package novel_test

import (
	"os"
	"regexp"
	"testing"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/novel"
)

// The sample is a slot with a history, and the unlocks of the same play. It must open for ever.
func TestBackWorksAfterALoad(t *testing.T) {
	const sample = "../../testdata/saves/novel-history-1/"
	names, story := []string{"save-1", "persistent"}, ferryFiles(t, ferryFile)
	first := open(t, story, novel.Options{SkipTitle: true})
	first.readUntil("At sea.")
	must(t, first.Save("1"))
	must(t, first.Close())
	sampled := slots.Memory()
	for _, name := range names {
		if _, err := os.Stat(sample + name + ".json"); *writeSample && err != nil {
			data, _ := first.store.Read(name)
			must(t, os.MkdirAll(sample, 0o755))
			must(t, os.WriteFile(sample+name+".json", data, 0o644))
		}
		data, err := os.ReadFile(sample + name + ".json")
		must(t, err)
		must(t, sampled.Write(name, data))
	}
	for _, store := range []slots.Store{first.store, sampled} {
		p := open(t, story, novel.Options{Store: store})
		p.click("ui.extras")
		p.says("picture-2", "The pier")
		_, err := p.Load("1")
		must(t, err)
		p.rest()
		must(t, p.Save("2")) // which keeps the steps that it was loaded with
		_, err = p.Load("2")
		must(t, err)
		p.rest()
		p.press(ui.ActionRollback)
		p.want("story", "Which way?")
		p.press(ui.ActionRollback, ui.ActionRollback)
		p.want("story", "Dawn.")
		if shown, log := p.Stage().Illustration(), p.Box().Backlog(); shown != "art/Dawn" || len(log) != 1 {
			t.Errorf("the illustration is %q, and the backlog %v", shown, log)
		}
		p.readUntil("Which way?")
		p.press(ui.ActionDown, ui.ActionConfirm)
		p.want("story", "At home.")
	}
}

func TestASlotWithADamagedHistoryStillLoads(t *testing.T) {
	p := openTram(t, nil)
	p.click("ui.newGame")
	p.readUntil("Tickets, please.")
	must(t, p.Save("1"))
	data, _ := p.store.Read("save-1")
	must(t, p.store.Write("save-1", regexp.MustCompile(`("history":".{40}).{8}`).ReplaceAll(data, []byte("${1}AAAAAAAA"))))
	_, err := p.Load("1")
	must(t, err)
	p.rest()
	p.press(ui.ActionRollback)
	p.want("story", "Tickets, please.")
}
