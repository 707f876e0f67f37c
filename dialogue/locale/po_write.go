package locale

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/pluralforms"
)

// WritePO writes the table for gettext tools, in UTF-8. A row's ID is its msgctxt,
// and a row for review is fuzzy. Rows that were one plural entry are one again.
func (t *Table) WritePO(w io.Writer) error {
	out := bufio.NewWriter(w)
	t.writeHeader(out)
	names, _ := t.entryForms() // with a broken rule, each row gets an entry of its own
	for rows := t.Rows; len(rows) > 0; {
		forms := pluralRows(rows, names)
		writeEntry(out, rows[0], forms)
		rows = rows[1+len(forms):]
	}
	return out.Flush()
}

// writeHeader keeps what the table's own header says, except for the encoding.
func (t *Table) writeHeader(out *bufio.Writer) {
	var fields []string
	for line := range strings.Lines(t.Header) {
		if line = strings.TrimRight(line, "\r\n"); strings.HasPrefix(line, "#") {
			fmt.Fprintln(out, strings.ReplaceAll(line, "\r", " "))
		} else if line != "" {
			fields = append(fields, line)
		}
	}
	for _, field := range []string{"Project-Id-Version: ", "PO-Revision-Date: ", "Last-Translator: ", "Language-Team: ",
		"Language: " + strings.ReplaceAll(t.Language, "-", "_"), "MIME-Version: 1.0", "Content-Type: text/plain; charset=UTF-8", "Content-Transfer-Encoding: 8bit"} {
		name, _, _ := strings.Cut(field, " ")
		switch i := slices.IndexFunc(fields, func(own string) bool { return strings.HasPrefix(own, name) }); {
		case i < 0:
			fields = append(fields, field)
		case name == "Content-Type:", name == "Language:" && t.Language != "" && languageInHeader(fields[i]) != t.Language:
			fields[i] = field
		}
	}
	writePOString(out, "", "msgid", "")
	writePOString(out, "", "msgstr", strings.Join(fields, "\n")+"\n")
}

// entryForms names the numbered translations of a plural entry.
func (t *Table) entryForms() ([]string, error) {
	rule, err := pluralforms.InHeader(t.Header, t.PluralForm)
	switch {
	case err != nil:
		return nil, err
	case rule == nil:
		return t.wholeNumberForms(), nil
	}
	return rule.Names, nil
}

// pluralRows returns the rows after the first that made one plural entry with it, if any.
func pluralRows(rows []Row, names []string) []Row {
	if rows[0].Plural == "" || len(names) == 0 || len(rows) <= len(names) {
		return nil
	}
	forms := rows[1 : 1+len(names)]
	for i, name := range names {
		if forms[i].ID != rows[0].ID+"["+name+"]" {
			return nil
		}
	}
	if rows[0].Translation != generalForm(forms) {
		return nil
	}
	return forms
}

func writeEntry(out *bufio.Writer, r Row, forms []Row) {
	out.WriteString("\n")
	for line := range strings.Lines(r.Note) {
		fmt.Fprintln(out, "# "+oneLine(line))
	}
	if r.Speaker != "" {
		fmt.Fprintln(out, "#. "+speakerComment+oneLine(r.Speaker))
	}
	if r.Context != "" {
		fmt.Fprintln(out, "#. "+oneLine(r.Context))
	}
	prefix := ""
	switch r.Status {
	case Review, Fuzzy:
		out.WriteString("#, fuzzy\n")
		if r.Was != "" {
			writePOString(out, "#| ", "msgid", r.Was)
		}
	case Obsolete:
		prefix = "#~ "
	}
	writePOString(out, prefix, "msgctxt", r.ID)
	writePOString(out, prefix, "msgid", r.Text)
	if forms == nil {
		writePOString(out, prefix, "msgstr", withEdgesOf(r.Text, r.Translation))
		return
	}
	writePOString(out, prefix, "msgid_plural", r.Plural)
	for i, form := range forms {
		writePOString(out, prefix, fmt.Sprintf("msgstr[%d]", i), withEdgesOf(r.Text, form.Translation))
	}
}

// withEdgesOf gives a translation its source's line breaks at both ends, as
// gettext demands. A spreadsheet's cell often has a stray one.
func withEdgesOf(text, translation string) string {
	if translation = strings.Trim(translation, "\n"); translation == "" {
		return ""
	}
	return text[:len(text)-len(strings.TrimLeft(text, "\n"))] + translation + text[len(strings.TrimRight(text, "\n")):]
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

var poEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`, "\r", `\r`)

func writePOString(out *bufio.Writer, prefix, keyword, text string) {
	if !strings.Contains(text, "\n") {
		fmt.Fprintf(out, "%s%s \"%s\"\n", prefix, keyword, poEscapes.Replace(text))
		return
	}
	fmt.Fprintf(out, "%s%s \"\"\n", prefix, keyword)
	for line := range strings.Lines(text) {
		fmt.Fprintf(out, "%s\"%s\"\n", prefix, poEscapes.Replace(line))
	}
}
