package locale

import (
	"cmp"
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

// listedTables gives the language of each table that a project file names, by path.
func listedTables(files *source.Set) (languages map[string]string, missing []error) {
	languages = map[string]string{}
	for _, p := range yarnproject.OpenAll(files) {
		for _, tag := range slices.Sorted(maps.Keys(p.Localisation)) {
			written := p.Localisation[tag].Strings
			if name, found := p.Locate(files, written); found {
				languages[name] = cmp.Or(canonical(tag), tag)
			} else if yarnproject.IsPath(written) && tag != p.BaseLanguage {
				missing = append(missing, source.Errorf(p.Pos(written),
					"the table %.200q is not among the files; embed it, correct its path, or take it off the list", written))
			}
		}
	}
	return languages, missing
}
