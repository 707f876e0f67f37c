package console

import (
	"cmp"
	"hash/fnv"
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// Terminal attributes, as the parameters of an escape sequence.
const (
	bold    = "1"
	dim     = "2"
	italic  = "3"
	red     = "31"
	green   = "32"
	yellow  = "33"
	blue    = "94"
	magenta = "35"
	cyan    = "36"
)

var styleAttributes = map[string]string{
	"bold": bold, "italic": italic, "underline": "4", "strike": "9",
	"wave": cyan, "shake": red, "bounce": green, "pulse": magenta, "rainbow": magenta,
	"scream": bold + ";" + red, "sob": blue, "whisper": dim + ";" + italic, "item": cyan, "quest": yellow,
}

var colorAttributes = map[string]string{
	"red": red, "green": green, "yellow": yellow, "gold": yellow, "orange": yellow, "blue": blue,
	"magenta": magenta, "purple": magenta, "cyan": cyan, "gray": dim, "grey": dim,
}

func (c *Console) paint(attributes, text string) string {
	if !c.Color || attributes == "" {
		return text
	}
	return "\x1b[" + attributes + "m" + text + "\x1b[0m"
}

func (c *Console) styled(text markup.Text) string {
	if !c.Color {
		return harmless(text.Plain)
	}
	const deepest = 8 // more styles at once show no difference
	var out strings.Builder
	text.Walk(markup.Visitor{Text: func(run string, open []markup.Span) {
		var attributes []string
		for _, span := range open[max(len(open)-deepest, 0):] {
			if attribute := attributeOf(span); attribute != "" {
				attributes = append(attributes, attribute)
			}
		}
		out.WriteString(c.paint(strings.Join(attributes, ";"), harmless(run)))
	}})
	return out.String()
}

// attributeOf returns "" for a style that a terminal does not show.
func attributeOf(span markup.Span) string {
	name, argument := span.Style()
	i := slices.IndexFunc(styles.All, func(s styles.Style) bool { return s.Name == name })
	if i < 0 {
		return ""
	}
	if name = cmp.Or(styles.All[i].AliasOf, name); name == "color" {
		return colorAttributes[strings.ToLower(argument)]
	}
	return cmp.Or(styleAttributes[name], colorAttributes[name])
}

func speakerColor(name string) string {
	colors := []string{cyan, green, magenta, blue, yellow, red}
	hash := fnv.New32a()
	hash.Write([]byte(name))
	return bold + ";" + colors[hash.Sum32()%uint32(len(colors))]
}

// harmless keeps a script's text from sending commands to the terminal.
func harmless(text string) string {
	return strings.Map(func(r rune) rune {
		if r != '\n' && r != '\t' && unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
