package novelfile

import (
	"slices"

	"github.com/palaver/palaver/dialogue/locale"
)

// Strings returns a table for translators, with a row for each text of the About page,
// the gallery, the music room and the endings.
func (f *File) Strings() *locale.Table {
	table := &locale.Table{}
	f.Translated(func(key, text string) string {
		if !slices.ContainsFunc(table.Rows, func(row locale.Row) bool { return row.ID == key }) {
			table.Rows = append(table.Rows, locale.Row{ID: key, Text: text, Context: Name})
		}
		return text
	})
	return table
}

// Translated returns a copy in which the texts of [File.Strings] have been through a
// function such as [dialogue.Runtime.Translate].
func (f *File) Translated(translate func(key, text string) string) *File {
	t := *f
	t.Credits, t.Gallery, t.Music, t.Endings = slices.Clone(f.Credits), slices.Clone(f.Gallery), slices.Clone(f.Music), slices.Clone(f.Endings)
	// The keys are in translators' tables: never change how they are made.
	replace := func(key string, text *string) {
		if *text != "" {
			*text = translate("game."+key, *text)
		}
	}
	replace("about", &t.About)
	for i, c := range t.Credits {
		replace("credits."+c.Role, &t.Credits[i].Role)
	}
	for i, p := range t.Gallery {
		replace("gallery."+p.Names[0], &t.Gallery[i].Title)
	}
	for i, track := range t.Music {
		replace("music."+track.Sound, &t.Music[i].Title)
	}
	for i, e := range t.Endings {
		replace("ending."+e.Variable, &t.Endings[i].Title)
		replace("hint."+e.Variable, &t.Endings[i].Hint)
	}
	return &t
}
