// Package voices finds the folders of recordings that project files name, for the mixer and the checker.
//
// It is for Palaver's own packages, and may change in any release.
package voices

import (
	"io/fs"
	"maps"
	"path"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

const maxProjectBytes = 64 << 20

// Folders returns the folders of recordings that the .yarnproject files in fsys name,
// with their subfolders, by language tag. Those of the scripts' own language are also under "".
func Folders(fsys fs.FS) map[string][]string {
	files := &source.Set{FS: fsys, MaxBytes: maxProjectBytes}
	folders := map[string][]string{}
	for _, p := range yarnproject.OpenAll(files) {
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
			source.Walk(fsys, top, func(name string, entry fs.DirEntry) {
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
