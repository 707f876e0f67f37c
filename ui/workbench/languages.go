package workbench

import "github.com/palaver/palaver/dialogue/unstable/languages"

var scriptExtensions = func() (list []string) {
	for _, l := range languages.All() {
		list = append(list, l.Extensions...)
	}
	return list
}()

func languageNames() (names []string) {
	for _, l := range languages.All() {
		names = append(names, l.Name)
	}
	return names
}

func languageNamed(name string) languages.Language {
	for _, l := range languages.All() {
		if l.Name == name {
			return l
		}
	}
	return languages.Language{}
}
