package dialogue_test

import (
	"testing"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/markup"
)

// withMarks writes a text's spans where they start.
func withMarks(text markup.Text) (out string) {
	text.Walk(markup.Visitor{
		Open: func(s markup.Span) {
			name, argument := s.Style()
			out += "<" + name + ":" + argument + ">"
		},
		Text: func(run string, _ []markup.Span) { out += run },
	})
	return out
}

func TestDirectionsComeFromTheSourceLine(t *testing.T) {
	for _, c := range [][4]string{
		{"a.vnsl", "{offstage:}On the phone.{id=k:}", "Am Telefon.", "<offstage:>Am Telefon."},
		{"a.vnsl", "{offstage:}On the phone.{id=k:}", "{b:Am} Telefon.{offstage:}", "<b:>Am Telefon.<offstage:>"},
		{"a.txt", "Here.{id=k:}", "{mood=sad:}Hier.", "Hier."},
		{"a.txt", "{mood=glad:}Yes, yes. {mood=sad:}No, no, no.{id=k:}", "{mood=froh:}Ja, ja. Nein, nein.", "<mood:glad>Ja, ja. <mood:sad>Nein, nein."},
		{"a.txt", "Wait {event=bell:}here.{id=k:}", "Warte hier.", "Warte hier.<event:bell>"},
		{"a.txt", "A {event=a:}b {event=b:}c.{id=k:}", "X y {event=b:}z.", "X y <event:a><event:b>z."},
		{"a.clyde", "[mood=%m%/]I have %n%. $k", "%n% habe ich.", "<mood:sad>7 habe ich."},
		{"a.clyde", "abc[mood=x/]def $k", "%n%", "<mood:x>7"},
	} {
		rt := load(c[0], c[1], "b.clyde", "%@a.n%")
		rt.Set("a.m", dialogue.String("sad"))
		rt.Set("a.n", dialogue.Int(7))
		speak(t, rt, locale.FromMap("de", map[string]string{"k": c[2]}))
		same(t, c[3], withMarks(must(start(rt, "a").Poll()).Styled))
	}
}

func TestCaseFiltersFollowTheTextsLanguage(t *testing.T) {
	const words = "izmir|upper ISPARTA|lower `ijs 3rd ǆem o'neil`|title"
	rt := load("a.vnsl", words+"{id=k:}\n\nizmir|upper\n")
	expect(t, start(rt, "a"), "IZMIR isparta Ijs 3rd ǅem O'neil", "IZMIR")
	speak(t, rt, locale.FromMap("tr", map[string]string{"k": words}))
	expect(t, start(rt, "a"), "İZMİR ısparta İjs 3rd ǅem O'neil", "IZMIR")
	rt.SetSourceLanguage("tr")
	speak(t, rt, locale.FromMap("nl", map[string]string{"k": words}))
	expect(t, start(rt, "a"), "IZMIR isparta IJs 3rd ǅem O'neil", "İZMİR")
}

func TestMarkupAsOtherEnginesWriteIt(t *testing.T) {
	for source, want := range map[string]string{
		"[wave amp=50 freq=5]so[/wave]":       "<wave:amp=50 freq=5>so",
		"[tornado radius=5]so[/tornado]":      "<tornado:radius=5>so",
		"[color=red]A [b]fire":                "<color:red>A <b:>fire",
		"[i]so[i]":                            "<i:>so",
		"[whisper]Go":                         "<whisper:>Go",
		"[lb]i[rb]":                           "[i]",
		"[sob] Two coin[s]. Press [B] or [b]": "[sob] Two coin[s]. Press [B] or [b]",
		"[sighs deeply] [x y=1]":              "[sighs deeply] [x y=1]",
	} {
		same(t, want, withMarks(markup.ParseBBCode(source)))
	}
	same(t, "<event:open the door>{x=1, y: 2}", withMarks(markup.ParseSymbols("{event=open the door:}{x=1, y: 2}")))
}

func TestDoubtAboutAScriptsEncodingIsNeverSilent(t *testing.T) {
	for _, text := range []string{"Vezmi si me\xe8, p\xf8\xedteli.", "K\xfdl\xfd\xe7 a\xf0\xfdr, arkada\xfe\xfdm.", "\xc4\xe0, \xff."} {
		_, err := dialogue.Load(folder("a.txt", "Hi.\n"+text))
		wantError(t, err, "a.txt:2:1:", "encoding", "UTF-8")
	}
	wantError(t, load("a.txt", "Vezmi si me\xe8.").Program().Warnings(), "a.txt:1:1:", `"meè"`, `"meč"`)
	same(t, nil, load("a.txt", "Gr\xfc\xdfe. \xc7a va tr\xe8s bien \xe0 l'\xe9t\xe9.").Program().Warnings())
}
