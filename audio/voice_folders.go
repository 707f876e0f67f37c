package audio

import (
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/unstable/voices"
)

const voiceFolder = "voice"

// voiceFolders chooses among the folders of recordings, by language.
type voiceFolders struct {
	names []string
	// listed are the folders that project files name, by language.
	listed map[string][]string
	// chosen is the answer for the latest tag, which seldom changes.
	tag    string
	chosen []string
}

func newVoiceFolders(files fs.FS, finder *assets.Finder) voiceFolders {
	v := voiceFolders{names: finder.Subfolders(voiceFolder), listed: voices.Folders(files)}
	for _, tag := range slices.Sorted(maps.Keys(v.listed)) {
		if tag != "" && !slices.Contains(v.names, tag) {
			v.names = append(v.names, tag)
		}
	}
	return v
}

// forLanguage returns the folders to try, in order. They are matched as translation
// tables are, except that speech has no script: zh-Hans serves zh-TW if nothing else does.
func (v *voiceFolders) forLanguage(tag string) []string {
	if tag == v.tag {
		return v.chosen
	}
	v.tag, v.chosen = tag, nil
	if tag == "" {
		return nil
	}
	catalog := make(locale.Catalog, len(v.names))
	for i, name := range v.names {
		catalog[i] = &locale.Table{Language: name}
	}
	for _, table := range catalog.For(tag) {
		v.chosen = append(v.chosen, table.Language)
	}
	for prefix := tag; prefix != ""; prefix = prefix[:max(0, strings.LastIndexAny(prefix, tagSeparators))] {
		if !slices.Contains(v.chosen, prefix) {
			v.chosen = append(v.chosen, prefix)
		}
	}
	// Nearest would also offer Spanish for Catalan, ahead of the game's own recordings.
	related := slices.DeleteFunc(slices.Clone(v.names), func(name string) bool { return !strings.EqualFold(baseLanguage(name), baseLanguage(tag)) })
	if nearest := locale.Nearest(tag, related); nearest != "" && !slices.Contains(v.chosen, nearest) {
		v.chosen = append(v.chosen, nearest)
	}
	return v.chosen
}

const tagSeparators = "-_@."

func baseLanguage(tag string) string { return tag[:strings.IndexAny(tag+"-", tagSeparators)] }
