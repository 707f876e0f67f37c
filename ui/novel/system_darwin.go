package novel

import (
	"os/exec"
	"sync"
)

// platformLanguages asks the preferences, since a program that the Finder starts has no LANG.
var platformLanguages = sync.OnceValue(func() []string {
	list, _ := exec.Command("/usr/bin/defaults", "read", "-g", "AppleLanguages").Output() // without it, the scripts' language will do
	return splitLanguages(string(list))
})
