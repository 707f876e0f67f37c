package assets

import (
	"maps"
	"slices"
	"strings"
)

// Subfolders returns the sorted names of the folders that are directly inside any folder
// called parent. Folders without files are left out. For example, Subfolders("voice")
// finds "de" in sound/voice/de, and so lists the languages that have recordings.
func (f *Finder) Subfolders(parent string) []string {
	if f == nil {
		return nil
	}
	f.once.Do(f.index)
	parent = fold(parent)
	found := map[string]bool{}
	for _, files := range f.byStem {
		for _, file := range files {
			if !strings.Contains(file.key, parent) {
				continue
			}
			elements := strings.Split(file.path, "/")
			for i := range len(elements) - 2 {
				if fold(elements[i]) == parent {
					found[elements[i+1]] = true
				}
			}
		}
	}
	return slices.Sorted(maps.Keys(found))
}
