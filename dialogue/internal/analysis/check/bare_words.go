package check

import "strings"

// checkBareWords finds the literals that were meant as variables.
func (c *checker) checkBareWords() {
	isGames := matcher(c.GameVariables)
	for _, w := range c.BareWords {
		_, isDeclared := c.declaredVariable(w.Variable)
		isVariable := c.CellNamed(w.Variable) != nil || isDeclared
		isDotted, orders := strings.Contains(w.Word, "."), strings.ContainsAny(w.Operator, "<>")
		counts := w.Operator == "+=" || w.Operator == "-="
		severity := Note
		switch {
		case isDotted && (isVariable || isGames(w.Variable) || orders || counts), isVariable && counts:
			severity = Warning
		case !isVariable:
			continue
		}
		c.report(severity, Slip, w.Pos, "this uses the word %.80s, not the variable; write %.200s", w.Word, w.Remedy)
	}
}
