package program

import (
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
)

const idSymbolStart = "{" + markuptext.IDMark + "="

// CutIDSymbol takes the empty symbol {id=NAME:} out of a text. The words that are
// left are those that the line had without it, so saves and tables still know it.
func CutIDSymbol(text string) (words, id string) {
	if !strings.Contains(text, idSymbolStart) {
		return text, ""
	}
	tokens := markuptext.Symbols.Scan(text, nil)
	for _, t := range tokens {
		id, isID := strings.CutPrefix(text[t.Start:t.End-1], idSymbolStart)
		if isID && id != "" && t.Kind == markuptext.Open && t.IsMarkup() && tokens[t.Partner].Start == t.End {
			return strings.TrimSpace(text[:t.Start] + text[t.End+len("}"):]), id
		}
	}
	return text, ""
}

// PinIDSymbol is a [Language.PinID] that writes what CutIDSymbol reads. The text
// must start on its site's line, and each of its lines must end a line of the file.
func PinIDSymbol(site *Site, id string) (offset int, insertion string) {
	file, next := site.Pos.File.Text, site.Pos.Offset
	for i, words := range strings.Split(site.Text.Source, "\n") {
		for found := words == ""; !found && next < len(file); {
			line, _, _ := strings.Cut(file[next:], "\n")
			offset = next + len(strings.TrimRightFunc(line, unicode.IsSpace))
			next += len(line) + 1
			found = strings.TrimSpace(line) == words || i == 0 && strings.HasSuffix(file[:offset], words)
		}
	}
	insertion = idSymbolStart + id + ":}"
	if strings.HasSuffix(site.Text.Source, `\`) {
		insertion = " " + insertion
	}
	return offset, insertion
}
