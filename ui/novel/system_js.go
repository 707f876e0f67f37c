package novel

import "syscall/js"

// systemLanguages returns the browser's languages, best first.
func systemLanguages() (tags []string) {
	navigator := js.Global().Get("navigator")
	if !navigator.Truthy() {
		return nil
	}
	if list := navigator.Get("languages"); list.Truthy() {
		for i := range list.Length() {
			tags = append(tags, list.Index(i).String())
		}
	}
	if first := navigator.Get("language"); first.Truthy() {
		tags = append(tags, first.String())
	}
	return tags
}
