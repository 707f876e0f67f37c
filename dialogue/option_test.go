package dialogue_test

import (
	"errors"
	"testing"
	"time"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/markup"
)

const mapSeller = `{ set price = 10 }
+= { @gold >= price } [b]Map [detail]%price% [icon=coin/][/detail][/b] [reason]You have [i]%@gold%[/i].[/reason] $map
+ Leave #on.cancel
`

func openMapSeller(t *testing.T, gold int) (*dialogue.Runtime, dialogue.Step) {
	rt := load("shop.clyde", mapSeller)
	rt.Set("gold", dialogue.Int(gold))
	return rt, expect(t, start(rt, "shop"), "[Map|Leave]")
}

func TestAnOptionsNotesKeepTheirOwnStyles(t *testing.T) {
	_, menu := openMapSeller(t, 3)
	option := menu.Options[0]
	same(t, markup.ParseBBCode("[b]Map[/b]"), option.Styled)
	same(t, markup.ParseBBCode("10 [icon=coin/]"), option.Detail())
	same(t, markup.ParseBBCode("You have [i]3[/i]."), option.Reason())

	_, menu = openMapSeller(t, 30)
	same(t, "", menu.Options[0].Reason().Plain)
	choose(t, menu, 0)
	expect(t, menu.Conversation(), "Map", "end")
}

func TestADisabledOptionIsNeverPicked(t *testing.T) {
	_, menu := openMapSeller(t, 3)
	if err := menu.Choose(0); !errors.Is(err, dialogue.ErrNotWaiting) || !menu.Waiting() {
		t.Fatalf("choosing it gave %v", err)
	}
	menu.SetDeadline(time.Second, 0)
	same(t, -1, menu.Default())
	menu.Conversation().Tick(time.Second)
	expect(t, menu.Conversation(), "end")
}

func TestNotesAndNamesAreTranslated(t *testing.T) {
	translate := func(rt *dialogue.Runtime, rows ...locale.Row) {
		same(t, nil, rt.SetTranslation(&locale.Table{Language: "de", Rows: rows}))
	}
	rt, menu := openMapSeller(t, 3)
	rt.Set("gold", dialogue.Int(4))
	translate(rt, locale.Row{ID: "map", Translation: "[reason]Nur %@gold%.[/reason] Karte"})
	option := expect(t, menu.Conversation(), "[Karte|Leave]").Options[0]
	same(t, []string{"10 ", "Nur 3."}, []string{option.Detail().Plain, option.Reason().Plain})

	rt = load("a.clyde", "{ set who = \"Miller\" }\nSir [who/]: One.\n[who/]: Two.")
	translate(rt, locale.Row{ID: "name:Sir [who/]", Translation: "Herr [who/]"}, locale.Row{ID: "name:Miller", Translation: "Müller"})
	same(t, "[who/]", expect(t, start(rt, "a"), "Herr Miller: One.", "Müller: Two.").Character)
}

func TestAReloadDecidesAgainWhatIsDisabled(t *testing.T) {
	rt, _ := openMapSeller(t, 3)
	rt.Set("gold", dialogue.Int(30))
	must(rt.Restore(must(rt.Save())))
	same(t, "You have 3.", expect(t, only(t, rt), "[Map|Leave]").Options[0].Reason().Plain)
	must(rt.ReloadFS(folder("shop.clyde", mapSeller+"+ Wait\n")))
	same(t, false, expect(t, only(t, rt), "[Map|Leave|Wait]").Options[0].Disabled)
}
