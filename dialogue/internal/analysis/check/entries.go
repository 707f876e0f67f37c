package check

import (
	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// typedVariables returns the full names of the variables that the player types.
func (c *checker) typedVariables() map[string]bool {
	names := map[string]bool{}
	for _, site := range c.Sites {
		if site.Kind != program.SiteEvent || site.Name != action.AskText || site.PC < 0 {
			continue
		}
		if operands := c.Operands(nil, site.PC); len(operands) > 0 {
			if name, ok := c.Constant(operands[0]); ok {
				names[program.AskedVariable(name.String())] = true
			}
		}
	}
	return names
}
