package dialogue_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue/locale"
)

func TestASpeakerIsRenamedInEveryLanguage(t *testing.T) {
	for name, script := range map[string]string{
		"a.clyde": "Girl: One.\n{ trigger renameSpeaker(\"Girl\", \"Nora Vale\") }\nGirl: Two.\n",
		"a.txt":   "[Girl]\nOne.\n\n@message renameSpeaker, Girl, Nora Vale\n[Girl]\nTwo.\n",
		"a.sam":   "§ A\nGirl> One.\n{ renameSpeaker Girl \"Nora Vale\" }\nGirl> Two.\n",
		"a.vnsl":  "Girl; One.\n\nAction: renameSpeaker Girl Nora Vale\n\nGirl; Two.\n",
	} {
		t.Run(name, func(t *testing.T) {
			rt := load(name, script)
			rows := rt.Program().Strings().Rows
			same(t, "name:Nora Vale", rows[len(rows)-1].ID)
			rt.RenameSpeaker("Girl", "???")
			c := start(rt, "a")
			first := expect(t, c, "???: One.")
			same(t, nil, first.Checkpoint())
			second := expect(t, c, "Nora Vale: Two.")
			same(t, "Girl", second.Character)

			loaded := load(name, script)
			must(loaded.Restore(must(rt.Save())))
			same(t, nil, loaded.SetTranslation(locale.FromMap("ru", map[string]string{"name:Nora Vale": "Нора", "name:Girl": "Девушка"})))
			expect(t, only(t, loaded), "Нора: Two.")
			same(t, []string{"???", "Нора"}, []string{loaded.Requote(first.Quote()).Speaker, loaded.Requote(second.Quote()).Speaker})

			must(rt.Rollback())
			same(t, "???: One.", describe(must(c.Poll())))
			rt.RenameSpeaker("Girl", "")
			same(t, "Girl: One.", describe(must(c.Poll())))
		})
	}
}
