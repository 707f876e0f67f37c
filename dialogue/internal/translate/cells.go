package translate

import (
	"slices"
	"strings"
)

// cellErrors are what spreadsheets save for a cell that they took for a formula, as
// they do with a line that starts with a dash. Excel translates the commonest.
var cellErrors = []string{
	"#NAME?", "#ERROR!", "#VALUE!", "#REF!", "#N/A", "#DIV/0!", "#NUM!", "#NULL!", "#SPILL!",
	"#NOM?", "#NOME?", "#¿NOMBRE?", "#NAAM?", "#NAVN?", "#NAMN?", "#NIMI?", "#NAZWA?", "#NÁZEV?", "#NÉV?", "#AD?", "#ИМЯ?",
}

func isCellError(text string) bool {
	text = strings.TrimSpace(text)
	number, isLibreOffice := strings.CutPrefix(text, "Err:5")
	return slices.Contains(cellErrors, text) || isLibreOffice && len(number) == 2 && strings.Trim(number, "0123456789") == ""
}
