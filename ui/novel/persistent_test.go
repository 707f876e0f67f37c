package novel_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/ui/novel"
)

func TestPersistentVariablesOutlastTheLaunch(t *testing.T) {
	const newer = `{"format":"palaver-persistent","version":2}`
	story := files("main.vnsl", "Action: var endings.seen += 1\n\nThe end.\n", "novel.json", `{"persistent": ["endings.*"]}`)
	store := slots.Memory()
	play := func() int {
		p := open(t, story, novel.Options{Store: store})
		if err := p.Start("main", ""); err != nil {
			t.Fatal(err)
		}
		p.tick(5)
		defer p.Close()
		return p.Runtime().Get("endings.seen").Int()
	}
	if first, second := play(), play(); first != 1 || second != 2 {
		t.Errorf("two launches counted %d and %d", first, second)
	}
	for written, keptIn := range map[string]string{newer: "persistent", `{"form`: "persistent-damaged"} {
		if err := store.Write("persistent", []byte(written)); err != nil {
			t.Fatal(err)
		}
		play()
		if kept, _ := store.Read(keptIn); string(kept) != written {
			t.Errorf("%s holds %s, want %s", keptIn, kept, written)
		}
	}
}
