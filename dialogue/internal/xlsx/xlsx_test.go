package xlsx

import (
	"archive/zip"
	"bytes"
	"fmt"
	"strings"
	"testing"
)

func workbookOf(shared, sheet string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for name, text := range map[string]string{
		"xl/_rels/workbook.xml.rels": `<R><R Id="1" Target="/xl/s.xml"/><R Id="2" Type="x/sharedStrings" Target="t.xml"/></R>`,
		"xl/workbook.xml":            `<w><sheet name="A" r:id="1"/><sheet name="B" state="hidden" r:id="9"/></w>`,
		"xl/t.xml":                   "<sst>" + shared + "</sst>",
		"xl/s.xml":                   "<s>" + sheet + "</s>",
	} {
		file, _ := archive.CreateHeader(&zip.FileHeader{Name: name}) // a buffer cannot fail
		file.Write([]byte(text))
	}
	archive.Close()
	return data.Bytes()
}

var cases = [][3]string{
	{`<si><t>鍛冶屋</t><rPh><t>かじや</t></rPh></si>`, `<row r="2"><c r="B2" t="s"><v>0</v></c></row>`, `[{"A" [[] ["" "鍛冶屋"]]}]`},
	{``, `<row><c t="str"><f>A9</f><v>a_x000D_b_x005F_x0041_</v></c><c t="b"><v>1</v></c></row>`, `[{"A" [["a\rb_x0041_" "TRUE"]]}]`},
	{``, `<row><c t="str"><v>_xD83D__xDE00_</v></c><c><v>1.1000000000000001</v></c></row>`, `[{"A" [["😀" "1.1"]]}]`},
	{``, `<row><c r="C1" t="e"><f>-Ja</f><v>#NAME?</v></c></row>`, `cell C1 shows the error #NAME?`},
	{``, `<row><c r="A1" t="s"><v>-1</v></c></row>`, `the text of cell A1 is missing`},
	{``, `<row><c><v>1</v></c></row><row>`, `XML syntax error`},
	{``, `<row r="16000000"><c><v>1</v></c></row>`, `fixed limits`},
}

func TestCellsComeWholeOrNotAtAll(t *testing.T) {
	for _, c := range cases {
		sheets, err := Read(workbookOf(c[0], c[1]))
		got := fmt.Sprintf("%q", sheets)
		if err != nil {
			got = err.Error()
		}
		if !strings.Contains(got, c[2]) {
			t.Errorf("%s: got %s, want %s", c[1], got, c[2])
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c[0], c[1])
	}
	f.Fuzz(func(t *testing.T, shared, sheet string) {
		if sheets, err := Read(workbookOf(shared, sheet)); err == nil && len(sheets) != 1 {
			t.Errorf("got %d sheets", len(sheets))
		}
	})
}
