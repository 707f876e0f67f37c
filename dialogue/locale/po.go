package locale

import (
	"cmp"
	"fmt"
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
	r := poReader{Table: t, file: f}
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
			if err := r.add(&e); err != nil {
				return err
			}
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
	return r.add(&e)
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

// poReader adds entries to a table.
type poReader struct {
	*Table
	file  *source.File
	forms []string // the names of a plural entry's translations, once one has come
}

func (r *poReader) add(e *poEntry) error {
	row := e.row
	row.Context, row.Note = strings.TrimSpace(strings.Join(e.context, " ")), strings.Join(e.notes, "\n")
	row.ID, row.Text, row.Translation, row.Was = e.text("msgctxt"), e.text("msgid"), e.text("msgstr"), e.text("previous msgid")
	switch {
	case !e.translated:
	case row.ID == "" && row.Text == "":
		r.Header = row.Translation
		if len(e.notes) > 0 {
			r.Header = "# " + strings.Join(e.notes, "\n# ") + "\n" + r.Header
		}
		r.Language = cmp.Or(languageInHeader(r.Header), r.Language)
	case e.strings["msgid_plural"] == nil:
		r.Rows = append(r.Rows, row)
	default:
		if err := r.addPlural(e, row); err != nil {
			return err
		}
	}
	if len(r.Rows) > maxRows {
		return tooLarge(r.File, maxRows, "rows")
	}
	return nil
}

// addPlural adds the line's own row, and one for each form.
func (r *poReader) addPlural(e *poEntry, row Row) (err error) {
	if r.forms == nil {
		if r.forms, err = r.entryForms(); err != nil {
			at := max(strings.Index(r.file.Text, "Plural-Forms"), 0)
			return source.Errorf(r.file.At(at), `cannot read Plural-Forms: %v; write it as in "nplurals=2; plural=(n != 1);"`, err)
		}
	}
	row.Plural = cmp.Or(e.text("msgid_plural"), row.Text)
	var forms []Row
	for i, name := range r.forms {
		form := row
		form.ID, form.Translation = row.ID+"["+name+"]", e.text(fmt.Sprintf("msgstr[%d]", i))
		forms = append(forms, form)
	}
	row.Translation = generalForm(forms)
	r.Rows = append(append(r.Rows, row), forms...)
	return nil
}

// generalForm is the translation for fractions, and for a line without a number.
func generalForm(forms []Row) (translation string) {
	for _, form := range forms {
		translation = cmp.Or(form.Translation, translation)
		if strings.HasSuffix(form.ID, "[other]") && form.Translation != "" {
			break
		}
	}
	return translation
}

func languageInHeader(header string) string {
	for line := range strings.Lines(header) {
		if tag, ok := strings.CutPrefix(line, "Language:"); ok {
			return canonical(strings.TrimSpace(tag))
		}
	}
	return ""
}
