package codepage

import (
	"strings"
	"unicode"
)

// Named returns the page that a file declares, such as "ISO-8859-2", or nil. As in
// browsers, an ISO page that a Windows page extends is read as that one.
func Named(name string) *Page {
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

var byName = map[string]*Page{
	"1250": Windows1250, "1251": Windows1251, "1252": Windows1252, "1253": Windows1253,
	"1254": Windows1254, "1255": Windows1255, "1256": Windows1256, "1257": Windows1257,
	"1258": Windows1258, "874": Windows874, "tis620": Windows874, "885911": Windows874,
	"88591": Windows1252, "latin1": Windows1252, "88592": ISO8859_2, "latin2": ISO8859_2,
	"88593": ISO8859_3, "88594": ISO8859_4, "88595": ISO8859_5, "88596": ISO8859_6,
	"88597": ISO8859_7, "88598": ISO8859_8, "88599": Windows1254, "885910": ISO8859_10,
	"885913": ISO8859_13, "885914": ISO8859_14, "885915": ISO8859_15, "885916": ISO8859_16,
	"koi8r": KOI8R, "koi8u": KOI8U, "850": CodePage850, "852": CodePage852,
	"866": CodePage866, "macintosh": Macintosh, "macroman": Macintosh, "maccyrillic": MacintoshCyrillic,
}
