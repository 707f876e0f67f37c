package codepage

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// writing is a group of languages that share their code pages.
type writing struct {
	// windows is the page that a spreadsheet saves in. The others are given by
	// name, so that only a game that reads tables links them.
	windows *charmap.Charmap
	others  string
	// alphabets has each language's small letters beyond ASCII, after its tags.
	alphabets []alphabet
}

type alphabet struct{ tags, letters string }

const russian = "абвгдежзийклмнопрстуфхцчшщъыьэюя"

var western = writing{charmap.Windows1252, "iso885915 macintosh cp850", []alphabet{
	{"en id ms sw", "éï"}, {"de lb", "äöüßéëà"}, {"fr", "àâæçéèêëîïôœùûüÿ"}, {"es gl eu ast fil tl", "áéíñóúüïªº"},
	{"pt", "áàâãçéêíóôõúüªº"}, {"it", "àèéìíîòóùúªº"}, {"ca oc", "àáçèéíïòóúü"}, {"nl af fy", "áâäéèêëíîïóôöúûü"},
	{"da no nb nn", "æøåéèêóòôà"}, {"sv fi", "åäöéšž"}, {"is fo", "áðéíóúýþæöø"}, {"ga gd", "áéíóúàèìòù"}, {"br", "âêîñôùûü"},
}}

var writings = []writing{
	{charmap.Windows1250, "iso88592 iso885916 cp852", []alphabet{
		{"cs", "áčďéěíňóřšťúůýž"}, {"sk", "áäčďéíĺľňóôŕšťúýž"}, {"pl", "ąćęłńóśźż"}, {"hu", "áéíóöőúüű"},
		{"sl hr bs sr", "čćđšž"}, {"ro", "ăâîşţșț"}, {"sq", "çë"},
	}},
	{charmap.Windows1254, "iso88593", []alphabet{{"tr az", "âçğıİîöşûü"}}},
	{charmap.Windows1257, "iso885913 iso88594 iso885915", []alphabet{{"lt", "ąčęėįšųūž"}, {"lv", "āčēģīķļņšūž"}, {"et", "äöõüšž"}}},
	{charmap.Windows1251, "koi8u iso88595 cp866 maccyrillic", []alphabet{
		{"ru", russian + "ё"}, {"bg", russian}, {"uk", russian + "ґєії"}, {"be", russian + "ёіў"}, {"sr mk bs", russian + "ђјљњћџѓѕќ"},
	}},
	{charmap.Windows1253, "iso88597", []alphabet{{"el", "αβγδεζηθικλμνξοπρςστυφχψωάέήίόύώϊϋΐΰ"}}},
	{charmap.Windows1255, "iso88598", []alphabet{{"he yi", "אבגדהוזחטיךכלםמןנסעףפץצקרשתװױײ"}}},
	{charmap.Windows1256, "iso88596", []alphabet{{"ar fa ur", "ءآأؤإئابةتثجحخدذرزسشصضطظعغـفقكلمنهوىيپچژگکٹڈڑںھہے"}}},
	{charmap.Windows874, "", []alphabet{{"th", "กขฃคฅฆงจฉชซฌญฎฏฐฑฒณดตถทธนบปผฝพฟภมยรฤลฦวศษสหฬอฮฯะาำเแโใไๅๆ"}}},
	{charmap.Windows1258, "", []alphabet{{"vi", "àáâăèéêíóôơùúưđ"}}},
	{charmap.ISO8859_3, "", []alphabet{{"eo", "ĉĝĥĵŝŭ"}, {"mt", "àèìòùċġħż"}}},
	{charmap.Windows1252, "iso885914", []alphabet{{"cy", "âêîôûŵŷáéíóúàèìòùäëïöü"}}},
}

func (a alphabet) isFor(language string) bool {
	return slices.Contains(strings.Fields(a.tags), language)
}

func westernLetters() (letters string) {
	for _, a := range western.alphabets {
		letters += a.letters
	}
	return letters
}
