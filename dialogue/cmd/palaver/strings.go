package main

import (
	"bytes"
	"cmp"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/palaver/palaver/dialogue/internal/analysis"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/slots"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/dialogue/unstable/words"
)

var stringsCommand = command{
	name:    "strings",
	summary: "List the scripts' texts for translators, as CSV or gettext PO.",
	details: `
After editing the scripts, carry the translations over with

  palaver strings --merge de.csv --output de.csv PATH...

Changed lines are marked for review, and no translation is dropped. --merge also
reads a translator's .xlsx workbook.

A line's id changes with its words. Before you record voices, keep the ids with

  palaver strings --pin PATH...`,
	setUp: func(flags *flag.FlagSet) func(*project, streams) error {
		var o stringsOptions
		flags.StringVar(&o.format, "format", "", "the `FORMAT` to write: csv or po; by default csv, or po for a .po file")
		flags.Func("merge", "take the translations from the table `OLD`; may be repeated, and the first wins", func(path string) error {
			o.merge = append(o.merge, path)
			return nil
		})
		flags.StringVar(&o.output, "output", "", "write to `FILE`, which may be the one to merge")
		flags.BoolVar(&o.ui, "ui", false, "add rows for the words of the box and of the visual novel's screens")
		flags.BoolVar(&o.bom, "bom", false, "start with a byte-order mark, which Excel needs to read UTF-8")
		flags.BoolVar(&o.pin, "pin", false, "write each line's id into its script, and no table")
		return o.write
	},
}

type stringsOptions struct {
	format, output string
	merge          []string
	ui, bom, pin   bool
}

func (o *stringsOptions) write(p *project, s streams) error {
	if o.pin {
		if o.format+o.output != "" || o.merge != nil || o.ui || o.bom {
			return usagef("--pin writes no table; run it alone, after any --merge")
		}
		return pinIDs(p, s)
	}
	if isWorkbookName(o.output) {
		return usagef("cannot write an Excel workbook or the like (%s); write a .csv file with --bom, which Excel opens; "+
			"palaver strings --merge reads the .xlsx that comes back", o.output)
	}
	if extension := strings.ToLower(filepath.Ext(o.output)); o.format == "" && (extension == ".po" || extension == ".pot") {
		o.format = "po"
	}
	write := map[string]func(*locale.Table, io.Writer) error{
		"": (*locale.Table).WriteCSV, "csv": (*locale.Table).WriteCSV, "po": (*locale.Table).WritePO,
	}[o.format]
	if write == nil {
		return usagef("the formats are csv and po, not %q", o.format)
	}
	program, err := p.compile()
	if err != nil {
		return err
	}
	p.warn(program, s)
	old, err := o.readOld()
	if err != nil {
		return err
	}
	if err := markStaleLocks(p, old); err != nil {
		return err
	}
	if o.ui {
		novel, _ := novelfile.Read(novelFolder(p)) // its mistakes are for check to report
		addRows(old, novel.Strings())
		nameNovel(old, novel)
	}
	table := program.Strings().Merge(old)
	if err := o.checkOutput(table); err != nil {
		return err
	}
	if o.merge != nil {
		fmt.Fprintln(s.err, summarize(table))
	}

	var out bytes.Buffer
	if o.bom {
		out.WriteString("\ufeff")
	}
	if err := write(table, &out); err != nil {
		return err
	}
	if o.output == "" {
		_, err = out.WriteTo(s.out)
		return err
	}
	if err := os.MkdirAll(filepath.Dir(o.output), 0o755); err != nil {
		return err
	}
	return slots.WriteFile(o.output, out.Bytes())
}

// markStaleLocks marks the rows whose lock does not fit their line. Merging cannot tell, since they have no source.
func markStaleLocks(p *project, table *locale.Table) error {
	if !slices.ContainsFunc(table.Rows, func(row locale.Row) bool { return row.Lock != "" }) {
		return nil
	}
	program, err := analysis.Compile(p.root.FS(), &p.options)
	if err != nil {
		return err
	}
	for _, i := range analysis.StaleRows(program, table) {
		table.Rows[i].Status = locale.Review
	}
	return nil
}

// novelFolder is the nearest folder with a novel.json, from the first path upwards, or else the project's.
func novelFolder(p *project) fs.FS {
	for folder := p.options.Paths[0]; folder != "."; folder = path.Dir(folder) {
		if _, err := p.root.Stat(path.Join(folder, novelfile.Name)); err == nil {
			story, _ := fs.Sub(p.root.FS(), folder) // the path is valid
			return story
		}
	}
	return p.root.FS()
}

// nameNovel shows translators the title and the subtitle, where the rows have only stand-ins for them.
func nameNovel(table *locale.Table, novel *novelfile.File) {
	texts := map[string]string{"game.title": novel.Title, "game.subtitle": novel.Subtitle}
	for i, row := range table.Rows {
		if row.Translation == "" {
			table.Rows[i].Text = cmp.Or(texts[row.ID], row.Text)
		}
	}
}

// readOld makes one table of those to merge.
func (o *stringsOptions) readOld() (*locale.Table, error) {
	old := &locale.Table{}
	for _, path := range o.merge {
		tables, err := readToMerge(path, o.output)
		if err != nil {
			return nil, err
		}
		for _, table := range tables {
			addRows(old, table)
		}
	}
	if o.ui {
		addRows(old, uiWords())
	}
	return old, nil
}

func uiWords() *locale.Table {
	table := &locale.Table{}
	for _, word := range words.All {
		table.Rows = append(table.Rows, locale.Row{ID: word.Key, Text: word.English})
	}
	return table
}

// addRows fills a table's gaps from another. A second translation of a row is kept as obsolete.
func addRows(to, from *locale.Table) {
	to.Language, to.Header = cmp.Or(to.Language, from.Language), cmp.Or(to.Header, from.Header)
	known := map[string]int{}
	for i, row := range to.Rows {
		known[row.ID] = i
	}
	for _, row := range from.Rows {
		switch i, isKnown := known[row.ID]; {
		case !isKnown || row.ID == "":
			to.Rows = append(to.Rows, row)
		case row.Translation == "" || row.Translation == to.Rows[i].Translation:
		case to.Rows[i].Translation == "":
			row.Text, row.Note = cmp.Or(row.Text, to.Rows[i].Text), cmp.Or(row.Note, to.Rows[i].Note)
			to.Rows[i] = row
		default:
			row.Status = locale.Obsolete
			to.Rows = append(to.Rows, row)
		}
	}
}

// checkOutput refuses to replace a file that is no table, or has translations that
// the new one lacks. A table that a spreadsheet has saved keeps a byte-order mark.
func (o *stringsOptions) checkOutput(table *locale.Table) error {
	if info, err := os.Stat(o.output); err != nil || info.Mode().IsRegular() && info.Size() == 0 {
		return nil
	} else if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file; without --output the table goes to standard output", o.output)
	}
	data, err := slots.ReadFile(o.output)
	if err != nil {
		return err
	}
	kept := map[string]bool{"": true}
	for _, row := range table.Rows {
		kept[row.Translation] = true
	}
	present, err := locale.Parse(o.output, data)
	if err == nil {
		table.Header = cmp.Or(table.Header, present.Header)
	}
	if err != nil || o.merge == nil || slices.ContainsFunc(present.Rows, func(row locale.Row) bool { return !kept[row.Translation] }) {
		return fmt.Errorf("%s exists; add --merge %[1]s to keep its translations, or delete it", o.output)
	}
	o.bom = o.bom || o.format != "po" && (bytes.HasPrefix(data, []byte("\ufeff")) || !utf8.Valid(data))
	return nil
}

func readTable(path string) (*locale.Table, error) {
	data, err := slots.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return locale.Parse(path, data)
}

func summarize(table *locale.Table) string {
	var done, review, missing, obsolete int
	for _, row := range table.Rows {
		switch {
		case row.Status == locale.Obsolete:
			obsolete++
		case row.Translation == "":
			missing++
		case row.Status == locale.Current:
			done++
		default:
			review++
		}
	}
	return fmt.Sprintf("%d translated, %d to review, %d untranslated, %d obsolete", done, review, missing, obsolete)
}
