package check

import (
	"github.com/palaver/palaver/dialogue/internal/program"
)

// typedVariables returns the full names of the variables that the player types.
func (c *checker) typedVariables() map[string]bool {
	names := map[string]bool{}
	for _, site := range c.Sites {
		if name, ok := c.typedAt(site); ok {
			names[name] = true
		}
	}
	return names
}

// typedAt returns the variable that a site has the player type.
func (c *checker) typedAt(site *program.Site) (name string, ok bool) {
	if site.Kind != program.SiteEvent || site.Name != program.AskTextEvent || site.PC < 0 {
		return "", false
	}
	operands := c.Operands(nil, site.PC)
	if len(operands) == 0 {
		return "", false
	}
	word, ok := c.Constant(operands[0])
	return program.AskedVariable(word.String()), ok
}
