package workbench

import "github.com/palaver/palaver/dialogue"

var languages = dialogue.ScriptLanguages()

var scriptExtensions = func() (list []string) {
	for _, l := range languages {
		list = append(list, l.Extensions...)
	}
	return list
}()

func languageNames() (names []string) {
	for _, l := range languages {
		names = append(names, l.Name)
	}
	return names
}

func languageNamed(name string) dialogue.ScriptLanguage {
	for _, l := range languages {
		if l.Name == name {
			return l
		}
	}
	return dialogue.ScriptLanguage{}
}
