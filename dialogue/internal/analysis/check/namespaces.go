package check

import (
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// checkNamespaces warns of scripts whose own variables are not theirs alone, because
// of what their files are called.
func (c *checker) checkNamespaces() {
	namespaceOf := map[*source.File]string{}
	count := map[string]int{}
	for _, script := range c.Scripts {
		namespaceOf[script.File] = script.Namespace
		count[script.Namespace]++
	}
	warned := map[*source.File]bool{}
	warn := func(pos source.Pos, format string, args ...any) {
		if !warned[pos.File] {
			warned[pos.File] = true
			c.report(Warning, Slip, pos, format, args...)
		}
	}
	for _, cell := range c.Cells {
		for _, name := range cell.Names {
			namespace, _ := splitName(name)
			scoped := machine.NaturalScope(name) != machine.GameScope
			if count[namespace] == 0 || count[namespace] == 1 && !scoped || len(cell.Stores) == 0 || c.isLanguages(name) {
				continue
			}
			var uses []source.Pos
			seen := map[*source.File]bool{}
			for _, pc := range slices.Concat(cell.Stores, cell.Loads) {
				pos := c.PosOf(pc)
				// A writer who spells out the full name means to share it.
				if !seen[pos.File] && namespaceOf[pos.File] == namespace && !strings.Contains(pos.File.Text, name) {
					uses = append(uses, pos)
				}
				seen[pos.File] = true
			}
			for i, use := range uses {
				if scoped {
					warn(use, "the file's name makes this variable %q, which lasts only as long as the %s; rename the file, or write the full name if that is meant",
						name, namespace)
				} else if i > 0 {
					warn(use, "%s has the same name as this file, so the two share the variable %q; rename one, or write the full name if that is meant",
						uses[0].File.Path, name)
				}
			}
		}
	}
}

// isLanguages reports whether a front end sets a variable by itself.
func (c *checker) isLanguages(name string) bool {
	for _, script := range c.Scripts {
		if slices.Contains(script.Language.OwnVariables, name) {
			return true
		}
	}
	return false
}
