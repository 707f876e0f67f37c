package check

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/translate"
	"github.com/palaver/palaver/dialogue/locale"
)

// checkDamage reports the rows that play, but look spoilt by a spreadsheet or a bad join.
func (c *checker) checkDamage(table *locale.Table) {
	latest := map[[2]string]locale.Row{}
	for _, row := range table.Rows {
		if !translate.Playable(row) {
			continue
		}
		key := [2]string{row.ID, row.Text}
		damage := damageIn(row)
		if earlier, repeated := latest[key]; repeated && row.ID != "" && earlier.Translation != row.Translation {
			damage = fmt.Sprintf("differs from the one at line %d, and only one of them is played; delete the other", earlier.Line)
		}
		latest[key] = row
		if damage != "" {
			c.add(Warning, Translation, &source.Diagnostic{File: table.File, Line: row.Line, Column: 1,
				Message: fmt.Sprintf("the translation of %.80s %s", cmp.Or(row.ID, row.Text), damage)})
		}
	}
}

func damageIn(row locale.Row) string {
	if meant, garbled := undoDoubleEncoding(row.Translation); garbled {
		return fmt.Sprintf("looks like a garbled %.80q; the table was opened in the wrong encoding, so import the last good copy as UTF-8", meant)
	}
	if lostLetters(row.Translation) && !lostLetters(row.Text) && !strings.HasPrefix(row.ID, translate.NamePrefix) {
		return "seems to have lost letters, as when a table is saved in a code page that lacks them; save the last good copy as UTF-8"
	}
	return ""
}

// undoDoubleEncoding finds the text whose UTF-8 was read as Windows-1252, as in "GrÃ¼ÃŸe".
func undoDoubleEncoding(text string) (meant string, garbled bool) {
	var data []byte
	for _, r := range text {
		b, known := charmap.Windows1252.EncodeRune(r)
		if !known && !unicode.IsControl(r) {
			return "", false
		} else if !known { // Windows passes on the five bytes that the page lacks
			b = byte(r)
		}
		data = append(data, b)
	}
	meant = string(data)
	// German's ß before a closing quote is valid UTF-8 too, for a letter of N'Ko.
	return meant, meant != text && utf8.ValidString(meant) && !strings.ContainsFunc(meant, func(r rune) bool { return unicode.Is(unicode.Nko, r) })
}

// lostLetters reports whether a text has U+FFFD, a question mark inside a word, or
// a run of them and no letter at all.
func lostLetters(text string) bool {
	if strings.ContainsRune(text, utf8.RuneError) || strings.Contains(text, "??") && !strings.ContainsFunc(text, unicode.IsLetter) {
		return true
	}
	// Chinese and Japanese have no space after a question mark, and no letter case.
	runes := []rune(text)
	for i := 1; i < len(runes)-1; i++ {
		if runes[i] == '?' && unicode.In(runes[i-1], unicode.Ll, unicode.Lu) && unicode.IsLower(runes[i+1]) && !strings.Contains(text, "://") {
			return true
		}
	}
	return false
}
