package locale_test

import (
	"bytes"
	"encoding/binary"
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/fstest"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"pgregory.net/rapid"

	"github.com/palaver/palaver/dialogue/locale"
)

func parse(t *testing.T, name, text string) *locale.Table {
	t.Helper()
	table, err := locale.Parse(name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func translations(table *locale.Table) map[string]string {
	byID := map[string]string{}
	for _, row := range table.Rows {
		byID[row.ID] = row.Translation
	}
	return byID
}

func inUTF16(text string) string {
	out := []byte{0xFF, 0xFE}
	for _, unit := range utf16.Encode([]rune(text)) {
		out = binary.LittleEndian.AppendUint16(out, unit)
	}
	return string(out)
}

func TestTablesLoadAsTheyAreReallySaved(t *testing.T) {
	want := map[string]string{"a": `Grüß, "du"; ja`, "b": "Tschüs"}
	const plain = "id,speaker,text,translation,context\na,Ann,Hi,\"Grüß, \"\"du\"\"; ja\",x\nb,,Bye,Tschüs,\n"
	for name, text := range map[string]string{
		"plain":              plain,
		"BOM and CRLF":       "\ufeff" + strings.ReplaceAll(plain, "\n", "\r\n"),
		"Windows-1252":       strings.NewReplacer("ü", "\xfc", "ß", "\xdf").Replace(plain),
		"UTF-16 with tabs":   inUTF16("id\ttext\ttranslation\r\na\tHi\tGrüß, \"du\"; ja\r\nb\tBye\tTschüs"),
		"semicolons":         "sep=;\nID;Text;Translation\na;Hi, you;\"Grüß, \"\"du\"\"; ja\"\nb;Bye;Tschüs\n",
		"shuffled, titled":   "German, first pass,,\n,,\n Translation ,notes,Id\n\"Grüß, \"\"du\"\"; ja\",ok,a\n,,\n\nTschüs,, b \n",
		"spaced out":         "id, text, translation\na, Hi, \"Grüß, \"\"du\"\"; ja\"\nb, Bye, Tschüs\n",
		"a renamed column":   strings.Replace(plain, "translation", "Deutsch", 1),
		"a column for each":  "keys,en,de,fr\na,Hi,\"Grüß, \"\"du\"\"; ja\",Salut\nb,Bye,Tschüs,Adieu\n",
		"Clyde's":            "id;text\na;\"Grüß, \\\"du\\\"; ja\"\n;no id\nb;Tschüs\n",
		"Clyde's, with more": "id|text|metadata\na|Grüß, \"du\"; ja|speaker: Ann tags: #x\nb|Tschüs|\n",
		"Clyde's, no header": "a;\"Grüß, \\\"du\\\"; ja\"\nb;Tschüs\n",
		"PO": "# note\nmsgid \"\"\nmsgstr \"Language: de\\n\"\n\nmsgctxt \"a\"\nmsgid \"Hi\"\nmsgstr \"\"\n\"Grüß, \"\n\"\\\"du\\\"; ja\"\n" +
			"#: a.txt:2\nmsgctxt \"b\"\nmsgid \"Bye\"\nmsgstr \"Tschüs\"",
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, translations(parse(t, "de.csv", text))); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestBrokenTablesNameTheirLine(t *testing.T) {
	for _, c := range [][3]string{
		{"de.csv", "id,translation\na,fine\nb,\"never closed\nc,\"next\"\n", "de.csv:3:3: this quoted cell is not closed"},
		{"de.csv", "id,translation\na,Hallo, du\n", "de.csv:2:1: this row has more cells"},
		{"x.csv", "id,text,first,second\n", "x.csv:1:1: cannot tell which column"},
		{"de.csv", "Just some notes.\n", "de.csv:1:1: found no header"},
		{"ja.csv", "id,translation\na,\xcf\xf0\xe8\xe2\xe5\xf2\n", "ja.csv:2:1: cannot tell the file's encoding"},
		{"de.po", "msgid \"a\"\nmsgstr \"b\n", "de.po:2:1: this is no well-formed string"},
	} {
		if _, err := locale.Parse(c[0], []byte(c[1])); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%q: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestAnyTextComesBackAndNoCellIsAFormula(t *testing.T) {
	text := rapid.StringOfN(rapid.RuneFrom([]rune("=+-@'\"\\,;|\n\t #aé語")), 1, 8, -1).Filter(func(s string) bool { return strings.TrimSpace(s) != "" })
	rapid.Check(t, func(t *rapid.T) {
		table := &locale.Table{Language: "pt-BR", Rows: []locale.Row{
			{ID: "-a", Speaker: "=Ann", Text: text.Draw(t, "text"), Translation: text.Draw(t, "translation"), Context: "@here"},
			{ID: "b", Text: "gone", Translation: text.Draw(t, "obsolete"), Status: locale.Obsolete},
			{ID: "c", Text: "new", Translation: "velho", Status: locale.Review, Was: text.Draw(t, "was"), Context: "there"},
		}}
		for name, write := range map[string]func(io.Writer) error{"pt-BR.csv": table.WriteCSV, "x.po": table.WritePO} {
			var out bytes.Buffer
			if err := write(&out); err != nil {
				t.Fatal(err)
			}
			back, err := locale.Parse(name, out.Bytes())
			if err != nil {
				t.Fatalf("%v\n%s", err, &out)
			}
			if name == "x.po" && back.Rows[2].Status == locale.Fuzzy {
				back.Rows[2].Status = locale.Review
			}
			// PO alone gives a translation the line breaks that its source has at the ends.
			edges := cmp.Comparer(func(a, b string) bool {
				return a == b || name == "x.po" && strings.Trim(a, "\n") == strings.Trim(b, "\n")
			})
			if diff := cmp.Diff(table, back, edges, cmpopts.IgnoreFields(locale.Table{}, "File", "Header"), cmpopts.IgnoreFields(locale.Row{}, "Line")); diff != "" {
				t.Fatalf("%s (-written +read):\n%s", name, diff)
			}
			if name == "x.po" {
				continue
			}
			records, err := csv.NewReader(&out).ReadAll()
			if err != nil {
				t.Fatal(err)
			}
			for _, record := range records {
				for _, cell := range record {
					if cell != "" && strings.ContainsAny(cell[:1], "=+-@\t") {
						t.Fatalf("a spreadsheet would compute %q", cell)
					}
				}
			}
		}
	})
}

func TestPOPluralsBecomeCLDRForms(t *testing.T) {
	table := parse(t, "x.po", "msgid \"\"\nmsgstr \"Language: pl\\n\"\n\nmsgctxt \"k\"\nmsgid \"egg\"\nmsgid_plural \"eggs\"\n"+
		"msgstr[0] \"jajko\"\nmsgstr[1] \"jajka\"\nmsgstr[2] \"jajek\"\n")
	want := map[string]string{"k": "jajek", "k[one]": "jajko", "k[few]": "jajka", "k[many]": "jajek"}
	if diff := cmp.Diff(want, translations(table)); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestPluralForm(t *testing.T) {
	for _, c := range [][3]string{
		{"en", "1", "one"}, {"en", "1.0", "other"}, {"fr", "0", "one"}, {"ja", "1", "other"}, {"ar", "2", "two"}, {"ar", "103", "few"},
		{"ru", "-21", "one"}, {"ru", "9223372036854775802", "few"}, {"en", "100000000001", "other"}, {"en", "Ann", ""}, {"en", "", ""},
	} {
		if got := (&locale.Table{Language: c[0]}).PluralForm(c[1]); got != c[2] {
			t.Errorf("%s %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestACatalogFindsLanguagesAndTheirParents(t *testing.T) {
	fsys := fstest.MapFS{"it.csv": {Data: []byte("broken")}}
	for _, name := range []string{"es.csv", "lang/story.es_419.CSV", "zh.csv", "zh-Hant/story.tsv", "prices.csv", "old.csv", "~$es.csv"} {
		fsys[name] = &fstest.MapFile{Data: []byte("id,translation\n")}
	}
	catalog, err := locale.Load(fsys)
	if err == nil || !strings.Contains(err.Error(), "it.csv") {
		t.Errorf("the broken table gave %v", err)
	}
	got := []string{fmt.Sprint(catalog.Languages())}
	for _, tag := range []string{"es_MX", "zh-TW", "zh-CN", "de", ""} {
		got = append(got, fmt.Sprint(locale.Catalog(catalog.For(tag)).Languages()))
	}
	if diff := cmp.Diff([]string{"[es es-419 zh zh-Hant]", "[es es-419]", "[zh-Hant]", "[zh]", "[]", "[]"}, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestMergeLosesNothing(t *testing.T) {
	old := &locale.Table{Language: "de", Rows: []locale.Row{
		{ID: "same", Text: "Hello.", Translation: "Hallo."},
		{ID: "h1", Speaker: "Ann", Text: "The ferry has sunk.", Translation: "Die Fähre ist gesunken."},
		{ID: "h1[one]", Text: "The ferry has sunk.", Translation: "Eine Fähre…"},
		{ID: "h2", Text: "Moved.", Translation: "Verschoben."},
		{ID: "id", Text: "Yes.", Translation: "Ja."},
		{ID: "id&F", Translation: "Ja, Schwester."},
		{ID: "h3", Text: "Cut entirely.", Translation: "Gestrichen."},
		{ID: "h4", Text: "Cut, and never translated."},
		{ID: "ui.quit", Text: "Quit", Translation: "Beenden"},
	}}
	fresh := &locale.Table{Rows: []locale.Row{
		{ID: "n2", Text: "Moved."}, {ID: "same", Text: "Hello."}, {ID: "n1", Speaker: "Ann", Text: "The ferry has sunk again."},
		{ID: "id", Text: "No."}, {ID: "n5", Text: "Quit"},
	}}
	want := []string{
		"n2 Verschoben. 0 ", "same Hallo. 0 ", "n1 Die Fähre ist gesunken. 1 The ferry has sunk.", "n1[one] Eine Fähre… 1 The ferry has sunk.",
		"id Ja. 1 Yes.", "id&F Ja, Schwester. 0 ", "n5  0 ", "h3 Gestrichen. 3 ", "ui.quit Beenden 0 ",
	}
	// A second merge must keep the marks, or they would vanish unseen.
	for _, merged := range []*locale.Table{fresh.Merge(old), fresh.Merge(fresh.Merge(old))} {
		var got []string
		for _, row := range merged.Rows {
			got = append(got, fmt.Sprint(row.ID, " ", row.Translation, " ", row.Status, " ", row.Was))
		}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("(-want +got):\n%s", diff)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"id,translation\na,\"b\"\"\"\n", "a;\"\\\"\n", "#~| msgid \"a\"\n#~ msgid \"\"\n#~ msgstr[0] \"x\"\n", "msgid \"\"\nmsgid_plural \"\"\nmsgstr \"\"", "\"", "#",
		"id;translation\na;me\xe8\n", poInCharset("KOI8-R", "\xc4"),
		"msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=(n%10>1 ? !n : 1);\"\nmsgid \"a\"\nmsgid_plural \"b\"\nmsgstr[1] \"c\"\n"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{"de.csv", "cs.csv", "story.po"} {
			table, err := locale.Parse(name, []byte(text))
			if err != nil {
				continue
			}
			if err := table.WritePO(io.Discard); err != nil {
				t.Error(err)
			}
			kept := map[string]bool{}
			for _, row := range (&locale.Table{Rows: []locale.Row{{ID: "a", Text: "b"}}}).Merge(table).Rows {
				kept[row.Translation] = true
			}
			for _, row := range table.Rows {
				if row.Translation != "" && !kept[row.Translation] {
					t.Errorf("merging lost %+v", row)
				}
			}
		}
	})
}

func ExampleTable_Merge() {
	old, _ := locale.Parse("de.csv", []byte("id,text,translation\ngreet,Good day.,Guten Tag.\n"))
	fresh := &locale.Table{Rows: []locale.Row{{ID: "greet", Text: "Good evening.", Context: "inn.clyde:1"}}}
	_ = fresh.Merge(old).WriteCSV(os.Stdout)
	// Output:
	// id,speaker,text,translation,context
	// greet,,Good evening.,Guten Tag.,"REVIEW, was: Good day. || inn.clyde:1"
}

func TestATranslatorsNotesSurviveMerging(t *testing.T) {
	fresh := &locale.Table{Rows: []locale.Row{{ID: "a", Text: "Hi"}}}
	for name, text := range map[string]string{
		"de.csv": "Notes,id,text,translation,By\ntoo formal?,a,Hi,Guten Tag,Kim\n",
		"de.po":  "# too formal?\n# by: Kim\nmsgctxt \"a\"\nmsgid \"Hi\"\nmsgstr \"Guten Tag\"\n",
	} {
		merged := fresh.Merge(parse(t, name, text))
		for _, write := range []func(io.Writer) error{merged.WriteCSV, merged.WritePO} {
			var out strings.Builder
			if err := write(&out); err != nil {
				t.Fatal(err)
			}
			if note := parse(t, "table", out.String()).Rows[0].Note; note != "too formal?\nby: Kim" {
				t.Errorf("from %s, the note is %q in\n%s", name, note, &out)
			}
		}
	}
}

func TestNilIsAnEmptyTableOrFolder(t *testing.T) {
	merged := locale.FromMap("de", map[string]string{"a": "b"}).Merge(nil)
	if catalog, err := locale.Load(nil); len(merged.Rows) != 1 || catalog != nil || err != nil {
		t.Error(merged, catalog, err)
	}
}

func TestARowsMarkOutlastsItsContext(t *testing.T) {
	table, err := locale.Parse("de.csv", []byte("id,translation,context\na,A,REVIEW || an answer to “this || that”\nb,B,OBSOLETE ||\n"))
	if err != nil {
		t.Fatal(err)
	}
	if a, b := table.Rows[0], table.Rows[1]; a.Status != locale.Review || a.Context != "an answer to “this || that”" || b.Status != locale.Obsolete {
		t.Errorf("got %+v", table.Rows)
	}
}
