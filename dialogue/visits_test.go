package dialogue_test

import (
	"os"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

const cellar = `Welcome. $welcome
-> cellar
== cellar
It is dark.
Barrels line the wall.
    += Knock. $knock
        -> cellar
    + Leave.
`

func visits(rt *dialogue.Runtime, places ...string) (counts []int) {
	for _, place := range places {
		counts = append(counts, must(rt.Visits(place)))
	}
	return counts
}

// knockOnce plays the inn up to its menu's second showing.
func knockOnce(t *testing.T, rt *dialogue.Runtime) {
	c := start(rt, "inn")
	menu := expect(t, c, "Welcome.", "It is dark.", "Barrels line the wall.[Knock.|Leave.]")
	same(t, nil, menu.Checkpoint())
	choose(t, menu, 0)
	expect(t, c, "Knock.", "It is dark.", "Barrels line the wall.[Knock.|Leave.]")
}

func TestVisitsAreCountedSavedAndRolledBack(t *testing.T) {
	places := []string{"inn", "inn.cellar", "cellar", "welcome", "knock"}
	rt := load("inn.clyde", cellar)
	same(t, []int{0, 0, 0, 0, 0}, visits(rt, places...))
	knockOnce(t, rt)
	same(t, []int{1, 2, 2, 1, 1}, visits(rt, places...))

	other := load("inn.clyde", cellar)
	must(other.Restore(must(rt.Save())))
	expect(t, only(t, other), "Barrels line the wall.[Knock.|Leave.]")
	same(t, []int{1, 2, 2, 1, 1}, visits(other, places...))
	same(t, nil, other.Reset())
	same(t, []int{0, 0, 0, 0, 0}, visits(other, places...))

	must(rt.Rollback())
	same(t, []int{1, 1, 1, 1, 0}, visits(rt, places...))
}

func TestVisitsFollowTheirPlacesThroughEdits(t *testing.T) {
	rt := load("inn.clyde", cellar)
	knockOnce(t, rt)
	only(t, rt).Stop()
	must(rt.ReloadFS(folder("town/inn.clyde", `-> vault
== attic
Dust.
Come in, then. $welcome
== vault
It is dark.
Barrels line the wall.
    + Leave.
    += Knock twice. $knock
        -> vault
`)))
	same(t, []int{1, 2, 0, 1, 1}, visits(rt, "inn", "vault", "attic", "welcome", "knock"))
	_, err := rt.Visits("inn.vualt")
	wantError(t, err, `did you mean "inn.vault"?`)
}

func TestABlockThatTwoScriptsHaveNeedsItsScript(t *testing.T) {
	const script = "-> end\n== end\n{ set n = visited_count(\"end\") }\n%n%"
	rt := load("a.clyde", script, "b.clyde", script)
	expect(t, start(rt, "a"), "1", "end")
	expect(t, start(rt, "a"), "2", "end")
	expect(t, start(rt, "b"), "1", "end")
	_, err := rt.Visits("end")
	wantError(t, err, "both a.clyde and b.clyde", `"a.end"`)
	same(t, []int{2, 1}, visits(rt, "a.end", "b.end"))
}

func TestTheSampleWithVisitsAndADisabledOptionOpens(t *testing.T) {
	const sample = "../testdata/saves/visits-1/"
	rt := must(dialogue.Load(os.DirFS(sample + "scripts")))
	must(rt.Restore(must(os.ReadFile(sample + "save.json"))))
	menu := expect(t, only(t, rt), "Clerk: Well?[Rope|A lamp|Nothing]")
	same(t, []bool{false, true, false}, []bool{menu.Options[0].Disabled, menu.Options[1].Disabled, menu.Options[2].Disabled})
	same(t, []int{1, 2, 1}, visits(rt, "shop", "shop.counter", "rope"))
}
