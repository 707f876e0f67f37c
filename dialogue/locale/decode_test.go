package locale_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"golang.org/x/text/encoding/charmap"

	"github.com/palaver/palaver/dialogue/locale"
)

type pages = []*charmap.Charmap

var (
	westernPages  = pages{charmap.Windows1252, charmap.ISO8859_15, charmap.Macintosh}
	centralPages  = pages{charmap.Windows1250, charmap.ISO8859_2, charmap.CodePage852}
	balticPages   = pages{charmap.Windows1257, charmap.ISO8859_13, charmap.ISO8859_4}
	cyrillicPages = pages{charmap.Windows1251, charmap.ISO8859_5}
)

func TestEachCodePageIsReadWithItsLanguages(t *testing.T) {
	for _, c := range []struct {
		language, text string
		pages          pages
	}{
		{"de", "Grüße aus Köln, schöne Bäuerin.", append(pages{charmap.CodePage850}, westernPages...)},
		{"fr", "Ma sœur a déjà payé l'épée.", westernPages},
		{"es", "¿Dónde está el niño? ¡Aquí!", westernPages},
		{"pt-BR", "Não há poções, irmão.", westernPages},
		{"it", "Perché è così? Sarà lì.", westernPages},
		{"is", "Þú átt sverðið.", pages{charmap.Windows1252}},
		{"nb", "Ta sverdet på øya, kjære.", westernPages},
		{"en", "Søren, María and a crème brûlée.", pages{charmap.Windows1252}},
		{"cs", "Vezmi si meč a štít, můj příteli. Už běž!", centralPages},
		{"cs", "meč", centralPages[:2]},
		{"sk", "Vezmi si meč a štít, priateľ môj. Už choď!", centralPages},
		{"pl", "Weź miecz, proszę. Są tu źli goście, mały.", centralPages},
		{"hu", "Őrizd a tűzhelyet, hős úr.", centralPages},
		{"hr", "Uzmi mač i štit, đače, hoćeš li?", centralPages},
		{"sl", "Vzemi meč in ščit, že greš?", centralPages},
		{"ro", "Ia sabia şi scutul, fraţii mă aşteaptă.", centralPages[:2]},
		{"sr@latin", "Uzmi mač i štit, đače.", centralPages[:2]},
		{"sr", "Узми мач и штит, ђаче, љубави.", cyrillicPages},
		{"tr", "Kılıç ağır, arkadaşım. İyi günler.", pages{charmap.Windows1254, charmap.ISO8859_9}},
		{"lt", "Imk kardą, drauge, čia jų žemė ir šalis.", balticPages},
		{"lv", "Ņem zobenu, šī ir mūsu ķēniņa pils.", balticPages},
		{"et", "Võta mõõk ja šokolaad, sõber.", balticPages[:2]},
		{"ru", "Возьми меч, мой друг. Ещё увидимся!", append(pages{charmap.KOI8R, charmap.CodePage866}, cyrillicPages...)},
		{"ru", "да", cyrillicPages[:1]},
		{"uk", "Візьми меч, друже. Їжа є.", append(pages{charmap.KOI8U}, cyrillicPages...)},
		{"bg", "Вземи меча, приятелю. Върви!", cyrillicPages},
		{"el", "Άκου, πάρε το σπαθί σου, φίλε.", pages{charmap.Windows1253, charmap.ISO8859_7}},
		{"he", "קח את החרב, חבר.", pages{charmap.Windows1255, charmap.ISO8859_8}},
		{"ar", "خذ السيف يا صديقي، هل فهمت؟", pages{charmap.Windows1256, charmap.ISO8859_6}},
		{"th", "เอาดาบไปสิ เพื่อน", pages{charmap.Windows874}},
		{"vi", "Đi đâu, anh ơi?", pages{charmap.Windows1258}},
		{"eo", "Ĉu vi ŝatas la glavon, aŭ ne?", pages{charmap.ISO8859_3}},
	} {
		for _, page := range c.pages {
			cell, err := page.NewEncoder().String(c.text)
			if err != nil {
				t.Fatal(c.language, page, err)
			}
			for name, file := range map[string]string{
				c.language + ".csv": "id;translation\r\none;" + cell + "\r\n",
				"story.po":          fmt.Sprintf("msgid \"\"\nmsgstr \"Language: %s\\n\"\n\nmsgid \"a\"\nmsgstr \"%s\"\n", c.language, cell),
			} {
				if table, err := locale.Parse(name, []byte(file)); err != nil {
					t.Errorf("%s in %v: %v", c.language, page, err)
				} else if got := table.Rows[0].Translation; got != c.text {
					t.Errorf("%s in %v: got %q, want %q", c.language, page, got, c.text)
				}
			}
		}
	}
}

func poInCharset(charset, text string) string {
	return "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=" + charset + "\\n\"\n\nmsgid \"a\"\nmsgstr \"" + text + "\"\n"
}

func TestADeclaredCharsetBeatsTheLanguage(t *testing.T) {
	for _, c := range [][3]string{
		{"ISO-8859-2", "\xb9\xe8", "šč"}, {"windows-1250", "\xb9\xe8", "ąč"}, {"CP1251", "\xc4\xc0", "ДА"}, {"KOI8-R", "\xc4\xc1", "да"},
		{"iso-8859-1", "\xe8", "è"}, {"CP1258", "Vi\xea\xf2t", "Việt"}, {"ISO-8859-2", "šč", "šč"},
	} {
		if got := parse(t, "de.po", poInCharset(c[0], c[1])).Rows[0].Translation; got != c[2] {
			t.Errorf("%s: got %q, want %q", c[0], got, c[2])
		}
	}
}

func TestATableInDoubtOrOverALimitIsRefused(t *testing.T) {
	for _, c := range [][3]string{
		{"story.csv", "id,translation\na,me\xe8\n", `story.csv:2:1: cannot tell the file's encoding: it has "meè" if it is Windows 1252, but "meč"`},
		{"ru.csv", "id,translation\na,\xc4\xc0\n", `"ДА" if it is Windows 1251, but "дю"`},
		{"cs.csv", "id,translation\na,\xc2\xee\xe7\xfc\xec\xe8\n", `no code page of the language "cs"`},
		{"ja.po", poInCharset("EUC-JP", "\xa4\xa2"), "msgconv"},
		{"de.xlsx", "PK\x03\x04\x00\x00", "palaver strings --merge FILE.xlsx"},
		{"de.csv", "\xd0\xcf\x11\xe0\x00", ".xls format"},
		{"de.csv", strings.Repeat("a,b\n", 4_000_001), "more than 4000000 lines"},
		{"de.csv", strings.Repeat("a,b\n", 500_001), "more than 500000 rows"},
		{"de.csv", "id,translation\n" + strings.Repeat(",", 20_000), "more than 16384 columns"},
	} {
		if _, err := locale.Parse(c[0], []byte(c[1])); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[0], err, c[2])
		}
	}
}

func TestAWorkbookIsReportedUnlessItsLanguageHasATable(t *testing.T) {
	workbook := &fstest.MapFile{Data: []byte("PK\x03\x04")}
	_, err := locale.Load(fstest.MapFS{"de.xlsx": workbook, "de.csv": {Data: []byte("id,translation")}, "fr.xlsx": workbook, "budget.xlsx": workbook})
	if err == nil || !strings.HasPrefix(err.Error(), "fr.xlsx: this is a workbook") || strings.Contains(err.Error(), "\n") {
		t.Error(err)
	}
}
