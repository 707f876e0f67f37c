package locale

import (
	"cmp"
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
// language, such as "lang/de.csv" or "ja/story.po", and Yarn's string tables, whose
// language is in a .yarnproject or else in a column. If some are broken, it returns
// the others, and an error that lists them. It also lists a workbook, such as
// "de.xlsx", whose language has no table.
func Load(fsys fs.FS) (Catalog, error) {
	if fsys == nil {
		return nil, nil
	}
	var catalog Catalog
	var workbooks []string
	files := source.Set{FS: fsys, MaxBytes: maxBytes}
	listed, errs := listedTables(&files)
	add := func(name string) {
		if listed[name] == "" && languageInName(name) == "" && !startsAsStringTable(fsys, name) {
			return
		}
		data, err := files.Read(name)
		var table *Table
		if err == nil {
			table, err = Parse(name, data)
		}
		if err == nil {
			// A translator may start from a copy of another language's table, and leave its column.
			table.Language = cmp.Or(listed[name], table.Language)
			catalog = append(catalog, table)
		}
		errs = append(errs, err)
	}
	// The callback keeps the errors and never returns one.
	_ = fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			errs = append(errs, err)
			return nil
		}
		isHidden := name != "." && (source.IsHidden(entry.Name()) || entry.Name()[0] == '~')
		if entry.IsDir() && isHidden {
			return fs.SkipDir
		}
		if entry.IsDir() || isHidden {
			return nil
		}
		switch strings.ToLower(path.Ext(name)) {
		case ".csv", ".tsv", ".po":
			add(name)
		case ".xlsx", ".xls", ".ods":
			workbooks = append(workbooks, name)
		}
		return nil
	})
	for _, name := range workbooks {
		if catalog.For(languageInName(name)) == nil {
			add(name)
		}
	}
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
// then those of "pt". Tags that mean the same count as one, such as "de" and
// "de-DE", or "zh-CN" and "zh-Hans". If that finds nothing, the nearest region of
// the language will do. With no tables, the scripts' own words are shown.
func (c Catalog) For(tag string) []*Table {
	if chain := c.chainOf(tag); chain != nil {
		return chain
	}
	kin := slices.DeleteFunc(c.Languages(), func(other string) bool { return baseOf(other) != baseOf(tag) })
	if i, confidence := match(tag, kin); confidence >= language.High {
		return c.chainOf(kin[i])
	}
	return nil
}

func (c Catalog) chainOf(tag string) (chain []*Table) {
	add := func(fits func(language string) bool) {
		for _, t := range c {
			if t.Language != "" && fits(t.Language) && !slices.Contains(chain, t) {
				chain = append(chain, t)
			}
		}
	}
	add(func(own string) bool { return strings.EqualFold(asBCP47(own), asBCP47(tag)) })
	// CLDR's parents know that es-MX is under es-419, and zh-TW not under zh.
	for t := parseTag(tag); !t.IsRoot(); t = t.Parent() {
		add(func(own string) bool { return parseTag(own) == t })
		add(func(own string) bool { return !parseTag(own).IsRoot() && inFull(parseTag(own)) == inFull(t) })
	}
	return chain
}
