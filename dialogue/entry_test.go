package dialogue_test

import (
	"errors"
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/markup"
)

var nameScripts = map[string]string{
	"a.clyde": "Who?\n{ trigger askText(\"hero.sName\", \"default=Wren\", \"max=40\") }\nHello %@hero.sName%",
	"a.vnsl":  "Scene: A\nWho?\nAction: askText hero.sName max=40\n\t- default: Wren\nHello hero.sName|var",
	"a.txt":   "Who?\n@message askText, hero.sName, default=Wren, max=40\nHello {hero.sName:}",
	"a.sam":   "§ A\n* Who?\n{ askText hero.sName default=Wren max=40 }\n* Hello [hero.sName/]",
	"a.yarn":  "title: Start\n---\n<<declare $name = \"\">>\nWho?\n<<askText $name default=Wren max=40>>\nHello {$name}\n===\n",
}

func openField(t *testing.T, rt *dialogue.Runtime) dialogue.Step {
	t.Helper()
	c := start(rt, "a")
	expect(t, c, "Who?")
	return must(c.Next())
}

func TestEveryLanguageAsksForTextWhichStaysText(t *testing.T) {
	const typed = `[b]A[/b] {wave:B} %x% _C_ #d \ e: f`
	for file, script := range nameScripts {
		t.Run(file, func(t *testing.T) {
			field := openField(t, load(file, script))
			entry, _ := field.Entry()
			same(t, dialogue.Entry{Default: "Wren", MaxLength: 40}, entry)
			must(field.Enter(typed))
			greeting := must(field.Conversation().Next())
			filled := greeting.Styled.Fill(func(s markup.Span) (string, bool) { return field.Conversation().Get(s.Name).String(), true })
			same(t, "Hello "+typed, greeting.Speaker+filled.Plain)
			if _, err := field.Enter("again"); !errors.Is(err, dialogue.ErrNotWaiting) {
				t.Errorf("a second answer gave %v", err)
			}
		})
	}
}

func TestTheDefaultAnswersForAnEmptyFieldAndForAnOldUI(t *testing.T) {
	rt := load("a.clyde", nameScripts["a.clyde"])
	expect(t, openField(t, rt).Conversation(), "Hello Wren")

	same(t, nil, rt.SetTranslation(locale.FromMap("de", map[string]string{"game.text.Wren": "Zaunkönig"})))
	same(t, "Zaunkönig", must(openField(t, rt).Enter(" \t")))

	rt = load("a.clyde", "Who?\n{ trigger askText(\"hero\") }")
	rt.Set("hero", dialogue.String("Kim"))
	entry, _ := openField(t, rt).Entry()
	same(t, dialogue.Entry{Default: "Kim", MaxLength: 24}, entry)
}

func TestAnAnswerIsSavedBeforeTheScriptHasIt(t *testing.T) {
	rt := load("a.clyde", nameScripts["a.clyde"])
	must(openField(t, rt).Enter("Kim"))
	must(rt.Restore(must(rt.Save())))
	expect(t, only(t, rt), "Hello Kim")
}

func TestAPromptsEntrySendsItsEvent(t *testing.T) {
	rt, heard := load("a.clyde", "Hi"), ""
	rt.On("named", func(e dialogue.Event) { heard = e.Arg(0).String() })
	c := must(rt.Say(dialogue.Prompt{Text: "Name?", Entry: &dialogue.Entry{MaxLength: 3}, Event: "named"}))
	must(expect(t, c, "Name?").Enter("Biscuit"))
	expect(t, c, "end")
	same(t, "Bis", heard)

	_, err := rt.Say(dialogue.Prompt{Entry: &dialogue.Entry{}, Choices: []dialogue.Choice{{Text: "No"}}})
	wantError(t, err, "both Choices and an Entry")
}

func TestAWrongAskTextFailsAtItsLine(t *testing.T) {
	for words, want := range map[string]string{"": "missing", `("a", "max=0")`: "from 1 to 500", `("a", "b")`: "too many"} {
		_, err := start(load("a.clyde", "\n{ trigger askText"+words+" }"), "a").Next()
		wantError(t, err, "a.clyde:2", want)
	}
}

func TestFitCountsCharactersAsAReaderDoes(t *testing.T) {
	for text, want := range map[string]string{
		"abc": "ab", "e\u0301e\u0301e": "e\u0301e\u0301", "👩‍👩‍👧👍🏽x": "👩‍👩‍👧👍🏽", "🇩🇪🇫🇷🇮🇹": "🇩🇪🇫🇷",
		"a\n\x1b\u202e\xffbc": "ab", "\u1112\u1161\u11ab글자": "\u1112\u1161\u11ab글",
	} {
		same(t, want, dialogue.Entry{MaxLength: 2}.Fit(text))
	}
}
