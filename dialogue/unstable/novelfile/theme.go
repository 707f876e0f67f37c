package novelfile

import (
	_ "embed" // for themeKeys
	"encoding/json"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// themeKeys is made from the fields of ui.Theme, by "go test ./ui -run ThemesKeys -update".
//
//go:embed theme_keys.json
var themeKeys string

type themeChecker struct {
	reader
	story fs.FS
	// Objects has the kind of value for each key of each object, and Words the names that some kinds take.
	Objects map[string]map[string]string
	Words   map[string][]string
}

// CheckTheme finds the unknown keys, wrong kinds of value and missing files under the key
// "theme", with no window. It opens no picture or font, and does not know the ranges of
// numbers. The error is a [dialogue.ErrorList]. All other mistakes are for [Read] to report.
func CheckTheme(story fs.FS) error {
	c := themeChecker{story: story}
	if err := json.Unmarshal([]byte(themeKeys), &c); err != nil {
		return err
	}
	data, _ := fs.ReadFile(story, Name)
	root, isJSON := c.parse(data)
	if !isJSON || root.raw[0] != '{' {
		return nil
	}
	for _, member := range root.children() {
		if strings.EqualFold(member.key, "theme") {
			c.check(member, "Theme")
		}
	}
	if c.mistakes != nil {
		return c.mistakes
	}
	return nil
}

// shorthands are the objects that one value can stand for, with that value's kind.
var shorthands = map[string]string{"Theme": "base", "Panel": "picture", "Insets": "number"}

func (c *themeChecker) check(v value, kind string) {
	var text string
	isText, isObject := v.isText() && v.decode(&text), v.raw[0] == '{'
	switch {
	case string(v.raw) == "null":
	case c.Objects[kind] != nil && isObject:
		c.checkKeys(v, c.Objects[kind])
	case shorthands[kind] != "":
		c.check(v, shorthands[kind])
	case c.Objects[kind] != nil:
		c.fail(v, "%q must be an object, in { }", v.key)
	case kind == "font":
		c.checkFont(v, text)
	case kind == "picture":
		c.checkFile(v, text)
	case kind == "color":
		if _, isColor := styles.ParseColor(text); !isColor {
			c.fail(v, `%q must be a colour, such as "gold" or "#402818"`, v.key)
		}
	case kind == "bool" && !v.decode(new(bool)):
		c.fail(v, "%q must be true or false, with no quotes", v.key)
	case kind == "number" && !v.decode(new(float64)):
		c.fail(v, "%q must be a number, with no quotes", v.key)
	case c.Words[kind] != nil && (!isText || !slices.Contains(c.Words[kind], strings.ToLower(text))):
		c.fail(v, "%q must be %s", v.key, source.List(c.Words[kind], "or"))
	}
}

func (c *themeChecker) checkKeys(object value, kinds map[string]string) {
	keys := slices.Sorted(maps.Keys(kinds))
	for _, member := range object.children() {
		if i := slices.IndexFunc(keys, func(key string) bool { return strings.EqualFold(key, member.key) }); i >= 0 {
			c.check(member, kinds[keys[i]])
		} else {
			c.failUnknownKey(member, keys)
		}
	}
}

func (c *themeChecker) checkFont(v value, name string) {
	switch {
	case v.raw[0] == '{':
		c.check(v, "fontFamily")
		if !slices.ContainsFunc(v.children(), func(member value) bool { return strings.EqualFold(member.key, "regular") }) {
			c.fail(v, `a font needs the key "regular", which names its file`)
		}
	case v.raw[0] == '[' && v.children() != nil:
		for _, fallback := range v.children() {
			c.check(fallback, "font")
		}
	case !slices.Contains(c.Words["font"], name):
		c.checkFile(v, name)
	}
}

func (c *themeChecker) checkFile(v value, written string) {
	if written == "" {
		c.fail(v, "%q must be a file's name, in quotes", v.key)
	} else if info, err := fs.Stat(c.story, path.Join(".", strings.ReplaceAll(written, `\`, "/"))); err != nil || info.IsDir() {
		c.fail(v, "there is no file %.200q; write its path from the folder of %s, with its extension", written, Name)
	}
}
