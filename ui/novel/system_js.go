package novel

import "syscall/js"

// systemLanguage returns the browser's language, or "".
func systemLanguage() string {
	if navigator := js.Global().Get("navigator"); navigator.Truthy() && navigator.Get("language").Truthy() {
		return navigator.Get("language").String()
	}
	return ""
}
