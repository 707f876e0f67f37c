package locale

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

func projectsIn(files *source.Set) (projects []*yarnproject.File) {
	if files.FS == nil {
		return nil
	}
	yarnproject.Walk(files.FS, ".", func(name string, _ fs.DirEntry) {
		if p := yarnproject.Open(files, name); p != nil {
			projects = append(projects, p)
		}
	})
	return projects
}

// listedTables gives the language of each table that a project file names, by path.
func listedTables(files *source.Set) (languages map[string]string, missing []error) {
	languages = map[string]string{}
	for _, p := range projectsIn(files) {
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

// VoiceFolders returns the folders of recordings that the .yarnproject files in fsys name,
// with their subfolders, by language tag. Those of the scripts' own language are also under "".
func VoiceFolders(fsys fs.FS) map[string][]string {
	files := &source.Set{FS: fsys, MaxBytes: maxBytes}
	folders := map[string][]string{}
	for _, p := range projectsIn(files) {
		tags := map[string][]string{} // by the folder that they name
		for tag, paths := range p.Localisation {
			if folder, found := p.Locate(files, paths.Assets); found {
				tags[folder] = append(tags[folder], tag)
				if tag == p.BaseLanguage {
					tags[folder] = append(tags[folder], "")
				}
			}
		}
		// One language's folder may lie within another's, so the nearest counts.
		for _, top := range slices.Sorted(maps.Keys(tags)) {
			yarnproject.Walk(fsys, top, func(name string, entry fs.DirEntry) {
				nearest := name
				for tags[nearest] == nil {
					nearest = path.Dir(nearest)
				}
				for _, tag := range tags[top] {
					if entry.IsDir() && nearest == top {
						folders[tag] = append(folders[tag], name)
					}
				}
			})
		}
	}
	return folders
}
