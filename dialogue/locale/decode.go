package locale

import (
	"bytes"
	"fmt"
	"strings"

	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/internal/codepage"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// The limits of one table. docs/reference/limits.md states them.
const (
	maxBytes   = 64 << 20
	maxLines   = 4_000_000
	maxRows    = 500_000
	maxColumns = 16_384 // as in a spreadsheet
)

func tooLarge(fileName string, limit int, unit string) error {
	return &source.Diagnostic{File: fileName,
		Message: fmt.Sprintf("the table has more than %d %s, which is a fixed limit; split it, since a language can have many tables", limit, unit)}
}

// otherFormats are what translators send instead of a table, by their first bytes.
var otherFormats = []struct{ start, message string }{
	{"PK\x03\x04", `this is a workbook; make a table of an .xlsx file with "palaver strings --merge FILE.xlsx --output LANGUAGE.csv SCRIPTS", or save it as CSV`},
	{"\xd0\xcf\x11\xe0", "this is an Excel workbook in the old .xls format, or with a password; save it as CSV"},
	{"\xde\x12\x04\x95", "this is a compiled gettext file (.mo); use the .po file that it was made from"},
}

// decode turns a table's bytes into text, within the limits.
func decode(fileName string, data []byte) (*source.File, error) {
	for _, format := range otherFormats {
		if bytes.HasPrefix(data, []byte(format.start)) {
			return nil, &source.Diagnostic{File: fileName, Message: format.message}
		}
	}
	if len(data) > maxBytes {
		return nil, tooLarge(fileName, maxBytes>>20, "MiB")
	}
	if max(bytes.Count(data, []byte("\n")), bytes.Count(data, []byte("\r"))) > maxLines {
		return nil, tooLarge(fileName, maxLines, "lines")
	}
	text, err := source.DecodeWith(data, func(data []byte) (string, error) { return decodeSingleBytes(fileName, data) })
	if err != nil {
		return nil, source.AboutEncoding(fileName, err)
	}
	return source.NewFile(fileName, text), nil
}

// decodeSingleBytes reads a table in the code page that it declares, or else in one of
// its language's. It never guesses, since a merge would write the guess over the original.
func decodeSingleBytes(fileName string, data []byte) (string, error) {
	charset := declared(data, "charset=")
	if page := codepage.Named(charset); page != nil {
		return codepage.Decode(data, page), nil
	}
	switch strings.ToLower(charset) {
	case "", "charset", "ascii", "us-ascii", "utf-8", "utf8":
	default:
		return "", source.NewEncodingError(data, bytes.Index(data, []byte("charset=")),
			fmt.Sprintf(`it declares %.40s, which is not supported ("msgconv -t UTF-8" converts it)`, charset))
	}
	tag := canonical(declared(data, "Language:"))
	if tag == "" {
		tag = languageInName(fileName)
	}
	base, _, _ := language.Make(tag).Raw()
	page, doubt := codepage.ForLanguage(data, base.String())
	if page != nil {
		return codepage.Decode(data, page), nil
	}
	if doubt == nil {
		doubt, _ = codepage.DoubtWestern(data)
	}
	if doubt != nil {
		return "", source.NewEncodingError(data, doubt.Offset, doubt.Reason)
	}
	return source.Decode(data)
}

// declared finds a value in a PO file's header, before the file can be decoded.
func declared(data []byte, key string) string {
	_, header, _ := bytes.Cut(data, []byte(`msgid ""`))
	header, _, _ = bytes.Cut(header, []byte("\nmsgid"))
	_, value, _ := bytes.Cut(header, []byte(key))
	if end := bytes.IndexAny(value, `\";`); end >= 0 {
		return string(bytes.TrimSpace(value[:end]))
	}
	return ""
}
