package clyde

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// pinID puts an id right after a text's words. One that is no word needs quotes.
func pinID(site *program.Site, id string) (offset int, insertion string) {
	if wordEnd(id, 0) < len(id) {
		id = `"` + strings.ReplaceAll(id, `"`, `\"`) + `"`
	}
	offset, insertion = int(site.Text.WordsEnd), " $"+id
	if after := site.Pos.File.Text[offset:]; after != "" && isWord(after[0]) {
		insertion += " "
	}
	return offset, insertion
}
