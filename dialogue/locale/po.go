package locale

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

func isPO(f *source.File) bool {
	extension := strings.ToLower(path.Ext(f.Path))
	if extension == ".po" || extension == ".pot" {
		return true
	}
	for _, line := range f.Lines() {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			return strings.HasPrefix(line, `msgid "`) || strings.HasPrefix(line, `msgctxt "`)
		}
	}
	return false
}

const speakerComment = "speaker: "

// poEntry is an entry while it is read: its row so far, and its strings by keyword.
type poEntry struct {
	row            Row
	context, notes []string
	strings        map[string]*strings.Builder
	keyword        string // that a further string continues
	translated     bool   // a msgstr has begun, so anything but another starts a new entry
}

func (e *poEntry) text(keyword string) string {
	if b := e.strings[keyword]; b != nil {
		return b.String()
	}
	return ""
}

func (t *Table) readPO(f *source.File) error {
	var e poEntry
	for offset, whole := range f.Lines() {
		line, obsolete := strings.CutPrefix(strings.TrimSpace(whole), "#~")
		if obsolete && strings.HasPrefix(line, "|") {
			line = "#" + line
		}
		line, previous := strings.CutPrefix(strings.TrimSpace(line), "#|")
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		if e.translated && (previous || line[0] != '"' && !strings.HasPrefix(line, "msgstr")) {
			t.addEntry(&e)
			e = poEntry{}
		}
		if line[0] == '#' {
			e.readComment(line)
			continue
		}
		if obsolete {
			e.row.Status = Obsolete
		}
		if err := e.readString(line, previous, f.At(offset+strings.Index(whole, line))); err != nil {
			return err
		}
	}
	t.addEntry(&e)
	return nil
}

func (e *poEntry) readComment(line string) {
	switch text := strings.TrimSpace(line[min(2, len(line)):]); {
	case strings.HasPrefix(line, "#,") && strings.Contains(text, "fuzzy"):
		e.row.Status = Fuzzy
	case strings.HasPrefix(line, "#. "+speakerComment):
		e.row.Speaker = strings.TrimPrefix(text, speakerComment)
	case strings.HasPrefix(line, "#."):
		e.context = append(e.context, text)
	case strings.HasPrefix(line, "# "):
		e.notes = append(e.notes, text)
	}
}

func (e *poEntry) readString(line string, previous bool, pos source.Pos) error {
	keyword, quoted, _ := strings.Cut(line, `"`)
	switch keyword = strings.TrimSpace(keyword); {
	case keyword == "" && e.keyword != "":
	case keyword == "msgctxt", keyword == "msgid", keyword == "msgid_plural", strings.HasPrefix(keyword, "msgstr"):
		e.keyword = keyword
		if previous {
			e.keyword = "previous " + keyword
		}
		if e.strings == nil {
			e.strings = map[string]*strings.Builder{}
		}
		e.strings[e.keyword] = &strings.Builder{}
	default:
		return source.Errorf(pos, "expected msgctxt, msgid, msgstr or a comment")
	}
	text, err := strconv.Unquote(`"` + quoted)
	if err != nil {
		return source.Errorf(pos, `this is no well-formed string; close it with ", and write a quote as \" and a backslash as \\`)
	}
	if strings.HasPrefix(e.keyword, "msgstr") && !e.translated {
		e.translated, e.row.Line = true, pos.Line()
	}
	e.strings[e.keyword].WriteString(text)
	return nil
}

func (t *Table) addEntry(e *poEntry) {
	row := e.row
	row.Context, row.Note = strings.TrimSpace(strings.Join(e.context, " ")), strings.Join(e.notes, "\n")
	row.ID, row.Text, row.Translation, row.Was = e.text("msgctxt"), e.text("msgid"), e.text("msgstr"), e.text("previous msgid")
	switch {
	case !e.translated:
	case row.ID == "" && row.Text == "":
		for line := range strings.Lines(row.Translation) {
			if tag, ok := strings.CutPrefix(line, "Language:"); ok {
				t.Language = cmp.Or(canonical(strings.TrimSpace(tag)), t.Language)
			}
		}
	case e.strings["msgid_plural"] == nil:
		t.Rows = append(t.Rows, row)
	default:
		// The last form also serves for fractions, and as the line's own translation.
		base, variants := row, []Row{}
		for i, form := range t.wholeNumberForms() {
			row.ID, row.Translation = base.ID+"["+form+"]", e.text(fmt.Sprintf("msgstr[%d]", i))
			base.Translation, variants = cmp.Or(row.Translation, base.Translation), append(variants, row)
		}
		t.Rows = append(append(t.Rows, base), variants...)
	}
}

// WritePO writes the table for gettext tools. A row's ID is its msgctxt, and a
// row for review is fuzzy.
func (t *Table) WritePO(w io.Writer) error {
	out := bufio.NewWriter(w)
	writePOString(out, "", "msgid", "")
	writePOString(out, "", "msgstr", "Project-Id-Version: \nPO-Revision-Date: \nLast-Translator: \nLanguage-Team: \n"+
		"Language: "+strings.ReplaceAll(t.Language, "-", "_")+
		"\nMIME-Version: 1.0\nContent-Type: text/plain; charset=UTF-8\nContent-Transfer-Encoding: 8bit\n")
	for _, r := range t.Rows {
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
		writePOString(out, prefix, "msgstr", withEdgesOf(r.Text, r.Translation))
	}
	return out.Flush()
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
