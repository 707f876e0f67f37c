package novel

import (
	"embed"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
)

// readyTables has the UI's words, as a language model translated them.
//
//go:embed model-translated/*.csv
var readyTables embed.FS

// readyWords returns the UI's words in a language, or nil. It leaves out those that
// a font cannot draw, since a novel's font may have been cut down to its story's letters.
func readyWords(tag string, font *render.Font) *locale.Table {
	const folder = "model-translated"
	var offered locale.Catalog
	files, _ := readyTables.ReadDir(folder) // they are part of the program, and tested
	for _, file := range files {
		offered = append(offered, &locale.Table{Language: strings.TrimSuffix(file.Name(), ".csv"), File: path.Join(folder, file.Name())})
	}
	fitting := offered.For(tag)
	if len(fitting) == 0 {
		return nil
	}
	data, _ := readyTables.ReadFile(fitting[0].File)
	table, err := locale.Parse(fitting[0].File, data)
	if err != nil {
		return nil
	}
	table.Language = tag
	table.Rows = slices.DeleteFunc(table.Rows, func(row locale.Row) bool {
		return len(render.NewLayout(markup.Text{Plain: row.Translation}, render.Options{Font: font, Size: 16, Language: tag}).Missing()) > 0
	})
	return table
}
