package check

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/markup"
)

// checkSlips reports what is sound by the rules, but likely not what was meant.
func (c *checker) checkSlips() {
	for _, doubt := range c.Doubts() {
		c.add(Warning, Slip, doubt)
	}
	for _, slip := range c.Slips {
		severity := Note
		if slip.Sure {
			severity = Warning
		}
		c.report(severity, Slip, slip.Pos, "%s", slip.Message)
	}
	judged := map[string]bool{} // by the span's name
	for _, site := range c.Sites {
		if site.Text == nil || site.Block.Dialect == nil || !c.hasRoom(Slip) {
			continue
		}
		c.checkForeignMarkup(site)
		for _, span := range site.Text.Styled.Spans {
			const shortest = 4 // any short word is close to some style
			name, _ := span.Style()
			if judged[name] || span.Start == span.End || len(name) < shortest || markuptext.IsStyle(name) {
				continue
			}
			judged[name] = true
			if meant := source.Closest(name, slices.Values(markuptext.UnmistakableStyles())); meant != "" {
				c.report(Note, Slip, findInText(site, name, 0), "%q does nothing unless the game defines it; did you mean %q?", name, meant)
			}
		}
	}
}

// checkForeignMarkup finds a style that is written as another language would.
func (c *checker) checkForeignMarkup(site *program.Site) {
	parse, opening, remedy := markup.ParseBBCode, "[", "{%[1]s:…}"
	if site.Block.Language.Markup == markuptext.BBCode {
		parse, opening, remedy = markup.ParseSymbols, "{", "[%[1]s]…[/%[1]s]"
	}
	if !strings.Contains(site.Text.Styled.Plain, opening) {
		return
	}
	for _, span := range parse(site.Text.Styled.Plain).Spans {
		if name, _ := span.Style(); markuptext.IsStyle(name) {
			c.report(Note, Slip, findInText(site, opening+name, 0), "this shows as text; in this language a style is written "+remedy, name)
			return
		}
	}
}
