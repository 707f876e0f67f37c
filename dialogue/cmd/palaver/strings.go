package main

import (
	"bytes"
	"flag"
	"fmt"
	"os"

	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/slots"
)

var stringsCommand = command{
	name:    "strings",
	summary: "List the scripts' texts for translators, as CSV or gettext PO.",
	details: `
After editing the scripts, carry the translations over with

  palaver strings --merge de.csv --output de.csv PATH...

Changed lines are marked for review, and no translation is dropped.`,
	setUp: func(flags *flag.FlagSet) func(*project, streams) error {
		var o stringsOptions
		flags.StringVar(&o.format, "format", "csv", "the `FORMAT` to write: csv or po")
		flags.StringVar(&o.merge, "merge", "", "take the translations from the table `OLD`")
		flags.StringVar(&o.output, "output", "", "write to `FILE`, which may be the one to merge")
		flags.BoolVar(&o.bom, "bom", false, "start with a byte-order mark, which Excel needs to read UTF-8")
		return o.write
	},
}

type stringsOptions struct {
	format, merge, output string
	bom                   bool
}

func (o *stringsOptions) write(p *project, s streams) error {
	if o.format != "csv" && o.format != "po" {
		return usagef("the formats are csv and po, not %q", o.format)
	}
	program, err := p.compile()
	if err != nil {
		return err
	}
	table := program.Strings()
	if o.merge != "" {
		old, err := readTable(o.merge)
		if err != nil {
			return err
		}
		table = table.Merge(old)
		fmt.Fprintln(s.err, summarize(table))
	} else if _, err := os.Stat(o.output); err == nil {
		return fmt.Errorf("%s exists; add --merge %[1]s to keep its translations, or delete it", o.output)
	}

	var out bytes.Buffer
	if o.bom {
		out.WriteString("\ufeff")
	}
	write := table.WriteCSV
	if o.format == "po" {
		write = table.WritePO
	}
	if err := write(&out); err != nil {
		return err
	}
	if o.output != "" {
		return slots.WriteFile(o.output, out.Bytes())
	}
	_, err = out.WriteTo(s.out)
	return err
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
