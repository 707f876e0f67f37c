package check

import (
	"cmp"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/voices"
)

// checkRecordings reports the files in a voice folder that no line would play.
func (c *checker) checkRecordings() {
	recordings := listRecordings(c.Assets)
	if len(recordings) == 0 || c.Novel != nil && !c.Novel.Whole {
		return
	}
	// As when assets are found, letter case and the kind of separator do not matter.
	separators := strings.NewReplacer("_", " ", "-", " ")
	fold := func(name string) string { return separators.Replace(strings.ToLower(norm.NFC.String(path.Base(name)))) }
	wanted := map[string]bool{}
	for _, site := range c.Sites {
		if site.Text != nil {
			// Windows allows no colon in a name, so line:a1 is recorded as a1.
			for key, more := site.Text.Key(), true; more; _, key, more = strings.Cut(key, ":") {
				wanted[fold(key)] = true
			}
		}
	}
	// An action may play one by its name.
	for _, constant := range c.Constants {
		if constant.Kind() == program.KindString {
			wanted[fold(constant.String())] = true
		}
	}
	for _, file := range recordings {
		if !wanted[fold(source.Name(file))] && !wanted[fold(file)] {
			c.add(Warning, Asset, &source.Diagnostic{File: path.Join(cmp.Or(c.Novel, new(Novel)).AssetFolder, file), Message: "no line has this recording's id, so it is never played; " +
				`if its line was reworded, give the line the id ` + source.Name(file) + `; "palaver strings --pin" keeps ids through edits`})
		}
	}
}

func listRecordings(fsys fs.FS) (files []string) {
	if fsys == nil {
		return nil
	}
	listed := slices.Concat(slices.Collect(maps.Values(voices.Folders(fsys)))...)
	source.Walk(fsys, ".", func(name string, entry fs.DirEntry) {
		lower := strings.ToLower(name)
		isSound := !entry.IsDir() && slices.Contains(assets.Sound.Extensions, path.Ext(lower))
		if isSound && (strings.Contains("/"+lower, "/voice/") || slices.Contains(listed, path.Dir(name))) {
			files = append(files, name)
		}
	})
	return files
}
