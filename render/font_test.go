package render

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/testdata/screentest"
)

// fontTables returns a copy of a font's file, and its tables within that.
func fontTables(file []byte) (data []byte, tables map[string][]byte) {
	data, tables = bytes.Clone(file), map[string][]byte{}
	for i := range int(binary.BigEndian.Uint16(data[4:])) {
		entry := data[12+16*i:]
		tables[string(entry[:4])] = data[binary.BigEndian.Uint32(entry[8:]):][:binary.BigEndian.Uint32(entry[12:])]
	}
	return data, tables
}

func drawWith(t *testing.T, data []byte, words string, size float64) {
	if font, err := ParseFont(data); err == nil {
		NewLayout(markup.Text{Plain: words}, Options{Font: font, Size: size, Width: 200}).Draw(screentest.NewImage(t, 16, 16, nil), nil)
	}
}

func TestAFontOfGiantGlyphsIsHarmless(t *testing.T) {
	data, tables := fontTables(goregular.TTF)
	binary.BigEndian.PutUint16(tables["head"][18:], 16) // units to the em
	drawWith(t, data, "W", 400)
}

func TestDamagedFontsAreHarmless(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	file := screentest.Font(t, screentest.Arabic)
	names := []string{"GSUB", "GPOS", "GDEF", "cmap", "hmtx", "hhea", "loca", "maxp", "glyf"}
	for i := range 3 * len(names) {
		data, tables := fontTables(file)
		table := tables[names[i%len(names)]]
		for range 1 + len(table)/400 {
			table[random.IntN(len(table))] = byte(random.Uint32())
		}
		drawWith(t, data, "السَّلَامُ عَلَيْكُمْ لا الله ١٢", 12)
	}
}
