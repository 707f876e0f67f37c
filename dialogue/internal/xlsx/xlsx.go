// Package xlsx reads the text in an Excel workbook's cells. Only the command links it.
//
// It is written here because a translator's cell must come back whole or not at all:
// the small libraries cut a cell at its first change of format, and a sheet at damage.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Sheet is one that is not hidden. Rows[0] is the row that Excel numbers 1.
type Sheet struct {
	Name string
	Rows [][]string
}

// The limits of a workbook, which can unpack to a thousand times its size.
const (
	maxUnpacked = 128 << 20 // bytes of XML, and again of text
	maxCells    = 8_000_000 // with the empty ones before them
)

var errTooLarge = fmt.Errorf("it holds more than %d MiB or %d cells, which are fixed limits; split it", maxUnpacked>>20, maxCells)

type workbook struct {
	archive         *zip.Reader
	shared          []string
	unpacked, cells int
	textBytes       int
}

// Is reports whether data starts as a workbook does.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// Read returns a workbook's sheets. A formula gives its last result.
func Read(data []byte) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	w := &workbook{archive: archive}
	parts := map[string]string{}
	err = w.each("xl/_rels/workbook.xml.rels", func(_ *xml.Decoder, e xml.StartElement) error {
		part, absolute := strings.CutPrefix(attribute(e, "Target"), "/")
		if !absolute {
			part = path.Join("xl", part)
		}
		parts[attribute(e, "Id")] = part
		if strings.HasSuffix(attribute(e, "Type"), "/sharedStrings") {
			return w.readShared(part)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	var sheets []Sheet
	err = w.each("xl/workbook.xml", func(_ *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "sheet" || strings.HasSuffix(strings.ToLower(attribute(e, "state")), "hidden") {
			return nil
		}
		rows, err := w.readRows(parts[attribute(e, "id")])
		sheets = append(sheets, Sheet{attribute(e, "name"), rows})
		return err
	})
	return sheets, err
}

// each visits the elements of a part.
func (w *workbook) each(part string, visit func(*xml.Decoder, xml.StartElement) error) error {
	file, err := w.archive.Open(part)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	// Package zip refuses to unpack more than the stated size.
	if info.Size() < 0 || info.Size() > int64(maxUnpacked-w.unpacked) {
		return errTooLarge
	}
	w.unpacked += int(info.Size())
	for d := xml.NewDecoder(file); ; {
		token, err := d.Token()
		if element, ok := token.(xml.StartElement); ok {
			err = visit(d, element)
		}
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// richText is a string, whole or in runs of different formats. Its phonetic guides are left out.
type richText struct {
	Text string   `xml:"t"`
	Runs []string `xml:"r>t"`
}

func (r richText) String() string { return unescape(r.Text + strings.Join(r.Runs, "")) }

// escaped is how a workbook writes characters that XML cannot hold, in UTF-16.
var escaped = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

func unescape(text string) string {
	return escaped.ReplaceAllStringFunc(text, func(escapes string) string {
		var units []uint16
		for ; escapes != ""; escapes = escapes[len("_x0000_"):] {
			unit, _ := strconv.ParseUint(escapes[2:6], 16, 16)
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}

func (w *workbook) readShared(part string) error {
	return w.each(part, func(d *xml.Decoder, e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		var text richText
		err := d.DecodeElement(&text, &e)
		w.shared = append(w.shared, text.String())
		return errors.Join(err, w.count(1, 0))
	})
}

func (w *workbook) count(cells, textBytes int) error {
	w.cells, w.textBytes = w.cells+cells, w.textBytes+textBytes
	if w.cells > maxCells || w.textBytes > maxUnpacked {
		return errTooLarge
	}
	return nil
}

func (w *workbook) readRows(part string) (rows [][]string, err error) {
	row, column := -1, -1
	err = w.each(part, func(d *xml.Decoder, e xml.StartElement) error {
		switch e.Name.Local {
		case "row":
			row, column = row+1, -1
			if number, err := strconv.ParseUint(attribute(e, "r"), 10, 24); err == nil {
				row = int(number) - 1
			}
		case "c":
			column = columnOf(attribute(e, "r"), column+1)
			text, err := w.readCell(d, e)
			if err != nil || text == "" {
				return err
			}
			if row < 0 {
				return errors.New("a cell is outside any row")
			}
			if err := w.count(max(row+1-len(rows), 0), len(text)); err != nil {
				return err
			}
			rows = lengthen(rows, row+1)
			if err := w.count(max(column+1-len(rows[row]), 0), 0); err != nil {
				return err
			}
			rows[row] = lengthen(rows[row], column+1)
			rows[row][column] = text
		}
		return nil
	})
	return rows, err
}

func lengthen[T any](list []T, length int) []T {
	return append(list, make([]T, max(length-len(list), 0))...)
}

// columnOf reads the letters of a reference such as AB12, from 0. A cell without one is the next.
func columnOf(reference string, next int) int {
	const mostLetters = 3
	number := 0
	for i := 0; i < min(len(reference), mostLetters) && reference[i]-'A' < 26; i++ {
		number = number*26 + int(reference[i]-'A') + 1
	}
	if number == 0 {
		return next
	}
	return number - 1
}

func (w *workbook) readCell(d *xml.Decoder, e xml.StartElement) (string, error) {
	var cell struct {
		Value  string   `xml:"v"`
		Inline richText `xml:"is"`
	}
	if err := d.DecodeElement(&cell, &e); err != nil {
		return "", err
	}
	switch attribute(e, "t") {
	case "s":
		i, err := strconv.ParseUint(cell.Value, 10, 31)
		if err != nil || int(i) >= len(w.shared) {
			return "", fmt.Errorf("the text of cell %.10s is missing", attribute(e, "r"))
		}
		return w.shared[i], nil
	case "inlineStr":
		return cell.Inline.String(), nil
	case "e":
		return "", fmt.Errorf("cell %.10s shows the error %.20s; if it is text that starts with -, + or =, put an apostrophe before it", attribute(e, "r"), cell.Value)
	case "", "n":
		return shortestNumber(cell.Value), nil
	case "b":
		return strings.ToUpper(strconv.FormatBool(cell.Value == "1")), nil
	}
	return unescape(cell.Value), nil
}

// shortestNumber gives 1.1 for the 1.1000000000000001 that Excel stores when 1.1 is typed.
func shortestNumber(stored string) string {
	n, err := strconv.ParseFloat(stored, 64)
	if err != nil || !strings.Contains(stored, ".") || strings.ContainsAny(stored, "eE") {
		return stored
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}
