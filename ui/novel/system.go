//go:build !js

package novel

import (
	"cmp"
	"os"
	"strings"
)

// systemLanguage returns the language that the environment asks for, or "".
func systemLanguage() string {
	name := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG"))
	if tag, _, _ := strings.Cut(name, "."); tag == "C" || tag == "POSIX" {
		return ""
	}
	return name
}
