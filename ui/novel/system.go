//go:build !js

package novel

import (
	"cmp"
	"os"
	"strings"
)

// systemLanguages returns the languages that the player prefers, best first. The
// environment comes before the platform's settings, as it does for gettext.
func systemLanguages() []string {
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	switch tag, _, _ := strings.Cut(name, "."); tag {
	case "C", "POSIX":
		return nil
	case "":
		return platformLanguages()
	}
	return append(splitLanguages(os.Getenv("LANGUAGE")), name)
}

// splitLanguages reads a list as LANGUAGE has it, or as macOS prints it.
func splitLanguages(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(":,()\" \t\r\n", r) })
}
