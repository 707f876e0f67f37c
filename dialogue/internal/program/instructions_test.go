package program

import "testing"

func TestEveryOperationHasARow(t *testing.T) {
	named := map[string]Op{}
	for op := range OpCount {
		name := op.Info().Name
		if name == "" {
			t.Errorf("operation %d has no row in instructions.go", op)
		} else if other, taken := named[name]; taken {
			t.Errorf("operations %d and %d are both called %q", other, op, name)
		}
		named[name] = op
	}
}

func TestRowsAgreeWithTheirOperands(t *testing.T) {
	const siteTraits = ReadsMark | WritesMark | ReadsItemMarks | WritesItemMarks | Enters | Shows
	for op := range OpCount {
		info := op.Info()
		hasSite := info.Operand == SiteOperand || info.Operand == SiteReference
		usesSite := op.Has(siteTraits) || info.Goes&(ToOptions|ToTarget) != 0 || info.Pops == popsSiteCount || info.Pops == popsHoles
		for rule, holds := range map[string]bool{
			"uses a site, so it must take one":            !usesSite || hasSite,
			"waits, so it must have a site of its own":    info.Waits == WaitsNever || info.Operand == SiteOperand,
			"waits, so it must leave the stack empty":     info.Waits == WaitsNever || !info.Pushes,
			"must go to a label just when it takes one":   (info.Goes&ToLabel != 0) == (info.Operand == LabelOperand),
			"must go to cases just when it takes them":    (info.Goes&ToCases != 0) == (info.Operand == SwitchOperand),
			"must read or write the variables it takes":   op.Has(Reads|Writes) == (info.Operand == VarOperand || info.Operand == VarTableOperand),
			"is hidden, so it must go on to the next":     !op.Has(Hidden) || info.Goes&ToNext != 0,
			"branches, so it must pop the deciding value": !op.Has(Branches) || info.Pops == 1,
		} {
			if !holds {
				t.Errorf("%v %s", op, rule)
			}
		}
	}
}
