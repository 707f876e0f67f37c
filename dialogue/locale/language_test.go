package locale_test

import (
	"strings"
	"testing"

	"github.com/palaver/palaver/dialogue/locale"
)

func TestAFilesNameGivesItsLanguage(t *testing.T) {
	for name, want := range map[string]string{
		"de/act_ii.csv": "de", "de/go_to.csv": "de", "act_ii.csv": "", "lang/story_fr.csv": "fr", "pt/story.pt_BR.csv": "pt-BR",
		"sr@latin.csv": "sr-Latn", "sr_RS@latin/LC_MESSAGES/game.csv": "sr-Latn-RS", "zh_Hans.csv": "zh-Hans", "my/de.csv": "de",
	} {
		if got := parse(t, name, "id,translation\n").Language; got != want {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestATagFindsTheTablesThatServeIt(t *testing.T) {
	for _, c := range [][3]string{
		{"de", "de-DE fr", "de-DE"}, {"de", "de-DE de", "de de-DE"}, {"de-AT", "de-DE", "de-DE"}, {"de-CH", "de-AT", "de-AT"},
		{"zh-CN", "zh-Hant zh-Hans", "zh-Hans"}, {"zh-Hans", "zh-TW zh-CN", "zh-CN"}, {"zh_TW", "zh-CN zh-Hant", "zh-Hant"},
		{"zh-HK", "zh-CN zh-TW", "zh-TW"}, {"zh-TW", "zh", ""}, {"sr@latin", "sr sr-Latn", "sr-Latn"}, {"sr_RS.UTF-8", "sr-Latn sr", "sr"},
		{"nb", "no", "no"}, {"no", "nb", "nb"}, {"nb-NO", "da no", "no"}, {"da", "no", ""}, {"pt-BR", "pt-PT pt-BR", "pt-BR"}, {"ja", "en", ""}, {"", "en", ""},
	} {
		var catalog locale.Catalog
		for tag := range strings.FieldsSeq(c[1]) {
			catalog = append(catalog, &locale.Table{Language: tag})
		}
		var got []string
		for _, table := range catalog.For(c[0]) {
			got = append(got, table.Language)
		}
		if strings.Join(got, " ") != c[2] {
			t.Errorf("%q among %s: got %v, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestNearest(t *testing.T) {
	offered := strings.Fields("en zh-CN zh-TW sr sr-Latn no de-DE es es-419 pt-BR")
	for wanted, want := range map[string]string{
		"zh_TW.UTF-8": "zh-TW", "zh-Hant": "zh-TW", "zh_HK": "zh-TW", "zh": "zh-CN", "sr_RS.UTF-8@latin": "sr-Latn", "sr_RS": "sr",
		"nb_NO": "no", "de_AT@euro": "de-DE", "es-MX": "es-419", "pt": "pt-BR", "en-GB": "en", "ja": "", "": "", "not a tag": "",
	} {
		if got := locale.Nearest(wanted, offered); got != want {
			t.Errorf("%q: got %q, want %q", wanted, got, want)
		}
	}
}
