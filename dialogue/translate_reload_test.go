package dialogue_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
)

// withSaga adds a file that is long enough for a reload to keep what has been compiled.
func withSaga(files ...string) []string {
	return slices.Concat(files, []string{"saga.clyde", drafts["saga.clyde"][0]})
}

// tableOf gives the first rows of some scripts these translations.
func tableOf(files []string, translations ...string) *locale.Table {
	table := load(files...).Program().Strings()
	for i, translation := range translations {
		table.Rows[i].Translation = translation
	}
	return table
}

func wordsOutsideSaga(rt *dialogue.Runtime) string {
	var words []string
	for text := range rt.Texts() {
		if text.File != "saga.clyde" {
			words = append(words, text.Styled.Plain)
		}
	}
	return strings.Join(words, "|")
}

func TestAReloadTranslatesAsANewGameDoes(t *testing.T) {
	for name, c := range map[string]struct {
		before, after, translations []string
		wantBefore, wantAfter       string
	}{
		"a deleted line's row goes to an equal line in an unchanged file": {
			before:       []string{"a.clyde", "Yes", "b.clyde", "Yes"},
			after:        []string{"a.clyde", "No", "b.clyde", "Yes"},
			translations: []string{"Ja"},
			wantBefore:   "Ja|Yes", wantAfter: "No|Ja",
		},
		"files of one name share their rows": {
			before:       []string{"b/a.clyde", "Yes", "c/a.clyde", "Yes", "d.clyde", "Yes"},
			after:        []string{"c/a.clyde", "Yes", "d.clyde", "Yes\nNo"},
			translations: []string{"Ja"},
			wantBefore:   "Ja|Ja|Yes", wantAfter: "Ja|Yes|No",
		},
	} {
		t.Run(name, func(t *testing.T) {
			before, after := withSaga(c.before...), withSaga(c.after...)
			table, rt, fresh := tableOf(before, c.translations...), load(before...), load(after...)
			speak(t, rt, table)
			speak(t, fresh, table)
			same(t, c.wantAfter, wordsOutsideSaga(fresh))
			for range 2 {
				same(t, c.wantBefore, wordsOutsideSaga(rt))
				must(rt.ReloadFS(folder(after...)))
				same(t, c.wantAfter, wordsOutsideSaga(rt))
				must(rt.ReloadFS(folder(before...)))
			}
		})
	}
}

func TestAMovedTwinsRowStaysInItsFile(t *testing.T) {
	rt := load(withSaga("a.clyde", "B\nRight\nC")...)
	speak(t, rt, tableOf([]string{"a.clyde", "A\nRight\nB\nRight\nC"}, "", "rechts", "", "richtig"))
	same(t, nil, rt.AddScript("b.clyde", "Right"))
	same(t, "B|richtig|C|Right", wordsOutsideSaga(rt))
}

func TestATranslationsOwnPlaceholderComesAndGoesWithAnAddedScript(t *testing.T) {
	files := withSaga("a.clyde", "Hello")
	rt := load(files...)
	wantError(t, rt.SetTranslation(tableOf(files, "Hallo %@guest.name%")), "unknown placeholder")
	expect(t, start(rt, "a"), "Hello")

	same(t, nil, rt.AddScript("door.clyde", `{ set @guest.name = "Ida" }`))
	expect(t, start(rt, "door"), "end")
	expect(t, start(rt, "a"), "Hallo Ida")

	// The next script's variable gets the number that the guest's name had.
	speak(t, rt, tableOf(files, "Hallo %@guest.name%"))
	same(t, nil, rt.Reset())
	expect(t, start(rt, "a"), "Hello")
	same(t, nil, rt.AddScript("safe.clyde", `{ set @safe.code = "1234" }`))
	expect(t, start(rt, "safe"), "end")
	expect(t, start(rt, "a"), "Hello")
}

func TestAnEditInAnotherFileLeavesTheTwinsOfAThinnedTableAlone(t *testing.T) {
	const twins = "A\nRight\nB\nRight\nC\nRight\n"
	rows := tableOf([]string{"a.clyde", twins, "b.clyde", "Old"}, "", "", "", "second", "", "third").Rows
	rt := load("a.clyde", twins, "b.clyde", "New")
	speak(t, rt, &locale.Table{Rows: []locale.Row{rows[0], rows[5], rows[2], rows[3], rows[6]}})
	expect(t, start(rt, "a"), "A", "Right", "B", "second", "C", "third")
}

func TestATableMayBeEmptiedAfterItIsSet(t *testing.T) {
	files := withSaga("a.clyde", "Yes")
	rt, table := load(files...), tableOf(files, "Ja")
	speak(t, rt, table)
	table.Rows = nil
	same(t, nil, rt.AddScript("b.clyde", "No"))
	same(t, "Ja|No", wordsOutsideSaga(rt))
}
