//go:build !js

package novel

import (
	"cmp"
	"os"
	"strings"
)

// systemLanguage returns the language that the environment asks for, or "".
func systemLanguage() string {
	tag, _, _ := strings.Cut(cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_MESSAGES"), os.Getenv("LANG")), ".")
	if tag == "C" || tag == "POSIX" {
		return ""
	}
	return strings.ReplaceAll(tag, "_", "-")
}
