// Package words gives the UI's own text, which package locale declares.
package words

import "github.com/palaver/palaver/dialogue/locale"

var english = func() map[string]string {
	byKey := map[string]string{}
	for _, row := range locale.UIWords().Rows {
		byKey[row.ID] = row.Text
	}
	return byKey
}()

// English returns the words for a key. It is called as packages start, so a key that
// is not declared stops every test.
func English(key string) string {
	if english[key] == "" {
		panic("words: " + key + " is not in locale.UIWords")
	}
	return english[key]
}
