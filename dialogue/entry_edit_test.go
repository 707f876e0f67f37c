package dialogue_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue"
)

func TestAnOpenFieldFollowsAnEdit(t *testing.T) {
	edit := strings.NewReplacer("Wren", "Robin", "max=40", "max=9")
	for file, script := range nameScripts {
		t.Run(file, func(t *testing.T) {
			rt, edited := load(file, script), load(file, edit.Replace(script))
			openField(t, rt)
			must(edited.Restore(must(rt.Save())))
			must(rt.Reload(edited.Program()))
			for _, rt := range []*dialogue.Runtime{rt, edited} {
				entry, _ := must(rt.Conversations()[0].Poll()).Entry()
				same(t, dialogue.Entry{Default: "Robin", MaxLength: 9}, entry)
			}
		})
	}
}

func TestAFieldsDefaultIsListedForTranslators(t *testing.T) {
	for file, script := range nameScripts {
		t.Run(file, func(t *testing.T) {
			rows := load(file, script).Program().Strings().Rows
			last := rows[len(rows)-1]
			same(t, "game.text.Wren", last.ID)
			same(t, true, strings.HasSuffix(last.Context, "the default of a text field, of up to 40 characters"))
		})
	}
}
