package codepage

import (
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"
)

// Named returns the page that a file declares, such as "ISO-8859-2", or nil. As in
// browsers, an ISO page that a Windows page extends is read as that one.
func Named(name string) *charmap.Charmap {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
	for _, prefix := range []string{"windows", "cp", "ibm", "iso"} {
		name = strings.TrimPrefix(name, prefix)
	}
	return byName[name]
}

var byName = map[string]*charmap.Charmap{
	"1250": charmap.Windows1250, "1251": charmap.Windows1251, "1252": charmap.Windows1252, "1253": charmap.Windows1253,
	"1254": charmap.Windows1254, "1255": charmap.Windows1255, "1256": charmap.Windows1256, "1257": charmap.Windows1257,
	"1258": charmap.Windows1258, "874": charmap.Windows874, "tis620": charmap.Windows874, "885911": charmap.Windows874,
	"88591": charmap.Windows1252, "latin1": charmap.Windows1252, "88592": charmap.ISO8859_2, "latin2": charmap.ISO8859_2,
	"88593": charmap.ISO8859_3, "88594": charmap.ISO8859_4, "88595": charmap.ISO8859_5, "88596": charmap.ISO8859_6,
	"88597": charmap.ISO8859_7, "88598": charmap.ISO8859_8, "88599": charmap.Windows1254, "885910": charmap.ISO8859_10,
	"885913": charmap.ISO8859_13, "885914": charmap.ISO8859_14, "885915": charmap.ISO8859_15, "885916": charmap.ISO8859_16,
	"koi8r": charmap.KOI8R, "koi8u": charmap.KOI8U, "850": charmap.CodePage850, "852": charmap.CodePage852,
	"866": charmap.CodePage866, "macintosh": charmap.Macintosh, "macroman": charmap.Macintosh, "maccyrillic": charmap.MacintoshCyrillic,
}
