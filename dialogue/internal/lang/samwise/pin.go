package samwise

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// pinID adds an id to the tags of a site's line.
func pinID(site *program.Site, id string) (offset int, insertion string) {
	text, _, _ := strings.Cut(site.Pos.File.Text[site.Pos.Offset:], "\n")
	line := source.Piece{Text: text, Pos: site.Pos}.Trim()
	if strings.ContainsFunc(id, func(r rune) bool { return !isNameRune(r) }) {
		id = `"` + strings.ReplaceAll(id, `"`, `\"`) + `"`
	}
	insertion = " # id=" + id
	if _, tags := cutTags(line); tags.Text != "" {
		insertion = ", id=" + id
	}
	return line.Pos.Offset + len(line.Text), insertion
}
