package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/xlsx"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/slots"
)

func isWorkbookName(path string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".xls", ".ods"}, strings.ToLower(filepath.Ext(path)))
}

// languageOfFile returns the language that a table of that name would have.
func languageOfFile(path string) string {
	table, err := locale.Parse(path, []byte("id,translation"))
	if err != nil {
		return ""
	}
	return table.Language
}

// readToMerge returns a file's table, or one for each sheet of a workbook. output
// is the file that they go to, whose name may say which language is meant.
func readToMerge(path, output string) ([]*locale.Table, error) {
	data, err := slots.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if !xlsx.Is(data) || strings.EqualFold(filepath.Ext(path), ".ods") {
		table, err := locale.Parse(path, data)
		return []*locale.Table{table}, err
	}
	sheets, err := xlsx.Read(data)
	if err != nil {
		return nil, fmt.Errorf("%s: cannot read the workbook: %w", path, err)
	}
	// The language picks the column of a table that has one for each.
	nameWithLanguage := path
	if languageOfFile(path) == "" && languageOfFile(output) != "" {
		nameWithLanguage = output
	}
	sheets = slices.DeleteFunc(sheets, func(s xlsx.Sheet) bool { return !hasIDColumn(s) })
	if len(sheets) == 0 {
		return nil, fmt.Errorf("%s: no sheet has a header; the table needs the columns id and translation", path)
	}
	if sheets, err = sheetsInLanguage(sheets, languageOfFile(nameWithLanguage)); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	var tables []*locale.Table
	for _, sheet := range sheets {
		table, err := locale.Parse(strings.TrimSuffix(nameWithLanguage, filepath.Ext(nameWithLanguage))+".csv", asCSV(sheet))
		if err != nil {
			return nil, fmt.Errorf("%s, in the sheet %q read as CSV: %w", path, sheet.Name, err)
		}
		tables = append(tables, table)
	}
	return tables, nil
}

// hasIDColumn tells a table from a sheet of instructions or a glossary.
func hasIDColumn(sheet xlsx.Sheet) bool {
	return slices.ContainsFunc(sheet.Rows, func(row []string) bool {
		return len(row) > 1 && slices.ContainsFunc(row, func(cell string) bool {
			return slices.Contains([]string{"id", "key", "keys"}, strings.ToLower(strings.TrimSpace(cell)))
		})
	})
}

// sheetsInLanguage leaves out the other languages' sheets, if there is a sheet for each.
func sheetsInLanguage(sheets []xlsx.Sheet, language string) ([]xlsx.Sheet, error) {
	languageOf := func(s xlsx.Sheet) string { return languageOfFile(s.Name + ".csv") }
	var offered []string
	for _, sheet := range sheets {
		if tag := languageOf(sheet); tag != "" && !slices.Contains(offered, tag) {
			offered = append(offered, tag)
		}
	}
	if len(offered) < 2 {
		return sheets, nil
	}
	meant := locale.Nearest(language, offered)
	if meant == "" {
		return nil, fmt.Errorf("it has sheets for %s; name the output for one of them, as in --output %s.csv", strings.Join(offered, ", "), offered[0])
	}
	return slices.DeleteFunc(sheets, func(s xlsx.Sheet) bool { return languageOf(s) != "" && languageOf(s) != meant }), nil
}

func asCSV(sheet xlsx.Sheet) []byte {
	var text bytes.Buffer
	_ = csv.NewWriter(&text).WriteAll(sheet.Rows) // a buffer cannot fail
	return text.Bytes()
}
