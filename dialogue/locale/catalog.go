package locale

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Catalog is a game's tables, in all its languages.
type Catalog []*Table

// Load reads every .csv, .tsv and .po file in fsys whose name or folder gives a
// language, such as "lang/de.csv" or "ja/story.po". If some are broken, it returns
// the others, and an error that lists them.
func Load(fsys fs.FS) (Catalog, error) {
	if fsys == nil {
		return nil, nil
	}
	var catalog Catalog
	var errs []error
	files := source.Set{FS: fsys, MaxBytes: maxBytes}
	// The callback keeps the errors and never returns one.
	_ = fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			errs = append(errs, err)
			return nil
		}
		isHidden := name != "." && strings.ContainsAny(entry.Name()[:1], ".~")
		if entry.IsDir() && isHidden {
			return fs.SkipDir
		}
		isTable := slices.Contains([]string{".csv", ".tsv", ".po"}, strings.ToLower(path.Ext(name)))
		if entry.IsDir() || isHidden || !isTable || languageInName(name) == "" {
			return nil
		}
		f, err := files.Open(name)
		var table *Table
		if err == nil {
			table, err = parse(f)
		}
		if err == nil {
			catalog = append(catalog, table)
		}
		errs = append(errs, err)
		return nil
	})
	return catalog, errors.Join(errs...)
}

// Languages returns the catalog's language tags, sorted.
func (c Catalog) Languages() []string {
	var tags []string
	for _, t := range c {
		tags = append(tags, t.Language)
	}
	slices.Sort(tags)
	return slices.Compact(tags)
}

// For returns the tables to try for a language, in order: for "pt-BR" its own,
// then those of "pt". With none, the scripts' own words are shown.
func (c Catalog) For(tag string) []*Table {
	var chain []*Table
	add := func(wanted string) {
		for _, t := range c {
			if strings.EqualFold(strings.ReplaceAll(t.Language, "_", "-"), wanted) && !slices.Contains(chain, t) {
				chain = append(chain, t)
			}
		}
	}
	tag = strings.ReplaceAll(tag, "_", "-")
	if tag != "" {
		add(tag)
	}
	// CLDR's parents know that es-MX is under es-419, and zh-TW not under zh.
	for t := language.Make(tag); !t.IsRoot(); t = t.Parent() {
		add(t.String())
	}
	return chain
}
