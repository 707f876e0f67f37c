package check

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// checkSymbols finds an empty symbol, such as {hero.nmae:}, that is a slip away from a
// variable. Any other may be for the game's filler.
func (c *checker) checkSymbols(known *spelling, isSet func(name string) bool) {
	judged := map[string]bool{}
	for _, site := range c.Sites {
		if site.Text == nil {
			continue
		}
		for _, span := range site.Text.Styled.Spans {
			name := span.Name
			if span.Start != span.End || span.Value != "" || !strings.Contains(name, ".") || judged[name] {
				continue
			}
			judged[name] = true
			if _, isDeclared := c.declaredVariable(name); isDeclared || isSet(name) || c.CellNamed(name) != nil {
				continue
			}
			if meant := source.Closest(name, slices.Values([]string{known.of(name)})); meant != "" {
				c.report(Warning, Unset, findInText(site, name, 0), "nothing sets the variable %.80q, so this shows nothing; did you mean %.80q?", name, meant)
			}
		}
	}
}
