package locale

import (
	"path"
	"strings"

	"golang.org/x/text/language"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Nearest returns the offered tag that is best for a reader of the wanted language, or ""
// if none will do. For example, "de-AT" finds "de", "zh-TW" finds "zh-Hant" and "nb" finds
// "no". A tag may also be a POSIX locale, such as "sr_RS.UTF-8@latin".
func Nearest(wanted string, offered []string) string {
	if i, confidence := match(wanted, offered); confidence != language.No {
		return offered[i]
	}
	return ""
}

func match(wanted string, offered []string) (index int, confidence language.Confidence) {
	tag := parseTag(wanted)
	tags := make([]language.Tag, len(offered))
	for i, text := range offered {
		if tags[i] = parseTag(text); strings.EqualFold(text, wanted) || tags[i] == tag && tag != language.Und {
			return i, language.Exact
		}
	}
	if len(offered) == 0 || tag == language.Und {
		return 0, language.No
	}
	_, index, confidence = language.NewMatcher(tags).Match(tag)
	return index, confidence
}

// posixScripts are the modifiers of POSIX locales that name a script.
var posixScripts = map[string]string{"latin": "Latn", "latn": "Latn", "cyrillic": "Cyrl", "devanagari": "Deva"}

// asBCP47 rewrites a POSIX locale's name, which gettext uses too.
func asBCP47(text string) string {
	text, modifier, _ := strings.Cut(strings.ReplaceAll(text, "_", "-"), "@")
	if script := posixScripts[strings.ToLower(modifier)]; script != "" {
		base, region, _ := strings.Cut(text, "-")
		return strings.TrimSuffix(base+"-"+script+"-"+region, "-")
	}
	return text
}

func parseTag(text string) language.Tag {
	name, modifier, _ := strings.Cut(text, "@")
	name, _, _ = strings.Cut(name, ".") // an encoding follows
	return language.Make(asBCP47(name + "@" + modifier))
}

// inFull spells a tag with the script and region that it implies, so that "de" and
// "de-DE" are one, and so are "zh-CN" and "zh-Hans".
func inFull(tag language.Tag) string {
	base, _ := tag.Base()
	script, _ := tag.Script()
	region, _ := tag.Region()
	return macrolanguage(base) + "-" + script.String() + "-" + region.String()
}

// macrolanguage takes Bokmål for Norwegian, since people use either tag for it.
func macrolanguage(base language.Base) string {
	if base.String() == "nb" {
		return "no"
	}
	return base.String()
}

func baseOf(tag string) string {
	base, _, _ := parseTag(tag).Raw()
	return macrolanguage(base)
}

// languageInName looks at a file's whole name, then at its folder, and then at the
// ends of its name. So de/act_ii.csv is German. An end may still add a region.
func languageInName(file string) string {
	file = strings.ReplaceAll(file, `\`, "/")
	name := source.Name(file)
	if tag := canonical(name); tag != "" {
		return tag
	}
	folder := canonical(path.Base(strings.TrimSuffix(path.Dir(file), "/LC_MESSAGES")))
	for {
		i := strings.IndexAny(name, "._- ")
		if i < 0 {
			return folder
		}
		name = name[i+1:]
		tag := canonical(name)
		refinesFolder := baseOf(tag) == baseOf(folder) && len(tag) > len(folder)
		// At the end of a name, ii is a numeral and not Sichuan Yi.
		if tag != "" && tag != "ii" && (folder == "" || refinesFolder) {
			return tag
		}
	}
}

// canonical spells a tag the usual way, or returns "" if it is none. Most words
// of three letters ("old", "new") are some language's code, so those count only
// if CLDR knows the language well.
func canonical(text string) string {
	tag, err := language.Parse(asBCP47(text))
	base, _, _ := tag.Raw()
	if err != nil || tag == language.Und || len(tag.Variants())+len(tag.Extensions()) > 0 {
		return ""
	}
	if _, known := language.CompactIndex(language.Make(base.String())); len(base.String()) > 2 && !known {
		return ""
	}
	return tag.String()
}
