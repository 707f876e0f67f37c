package novel

import (
	"strings"

	"github.com/palaver/palaver/dialogue/locale"
)

// languageNameKey is the row in which a table may name its own language.
const languageNameKey = "ui.language"

// endonyms is by tag in lower case. All of CLDR's would add megabytes to a game.
var endonyms = map[string]string{
	"af": "Afrikaans", "ar": "العربية", "be": "Беларуская", "bg": "Български", "bn": "বাংলা", "ca": "Català",
	"cs": "Čeština", "cy": "Cymraeg", "da": "Dansk", "de": "Deutsch", "el": "Ελληνικά", "en": "English",
	"eo": "Esperanto", "es": "Español", "et": "Eesti", "eu": "Euskara", "fa": "فارسی", "fi": "Suomi",
	"fil": "Filipino", "fr": "Français", "ga": "Gaeilge", "gd": "Gàidhlig", "gl": "Galego", "he": "עברית",
	"hi": "हिन्दी", "hr": "Hrvatski", "hu": "Magyar", "hy": "Հայերեն", "id": "Bahasa Indonesia", "is": "Íslenska",
	"it": "Italiano", "ja": "日本語", "ka": "ქართული", "kk": "Қазақша", "ko": "한국어", "lt": "Lietuvių",
	"lv": "Latviešu", "mk": "Македонски", "ms": "Bahasa Melayu", "nb": "Norsk bokmål", "nl": "Nederlands",
	"nn": "Norsk nynorsk", "no": "Norsk", "pl": "Polski", "pt": "Português", "ro": "Română", "ru": "Русский",
	"sk": "Slovenčina", "sl": "Slovenščina", "sq": "Shqip", "sr": "Српски", "sv": "Svenska", "sw": "Kiswahili",
	"ta": "தமிழ்", "th": "ไทย", "tr": "Türkçe", "uk": "Українська", "ur": "اردو", "vi": "Tiếng Việt", "zh": "中文",

	"es-419": "Español (Latinoamérica)", "pt-br": "Português (Brasil)", "sr-latn": "Srpski",
	"zh-cn": "简体中文", "zh-hans": "简体中文", "zh-hant": "繁體中文", "zh-tw": "繁體中文",
}

// languageName is a language's name for itself, so that its readers can find it.
func languageName(catalog locale.Catalog, tag string) string {
	for _, table := range catalog.For(tag) {
		for _, row := range table.Rows {
			if row.ID == languageNameKey && row.Translation != "" && strings.EqualFold(table.Language, tag) {
				return row.Translation
			}
		}
	}
	if name, ok := endonyms[strings.ToLower(tag)]; ok {
		return name
	}
	if base, variant, _ := strings.Cut(tag, "-"); endonyms[strings.ToLower(base)] != "" {
		return endonyms[strings.ToLower(base)] + " (" + variant + ")"
	}
	return tag
}
