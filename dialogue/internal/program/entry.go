package program

import "strings"

// AskedVariable returns the full name of the variable that the action askText sets. A
// writer may keep the sign that the language puts before such a name.
func AskedVariable(word string) string { return strings.TrimLeft(word, "$@") }
