package program

// Comparisons are the operators of CompareWithLiteral, as writers spell them.
var Comparisons = map[string]Binary{
	"=": Equal, "==": Equal, "!=": NotEqual, "<": Less, "<=": LessOrEqual, ">": Greater, ">=": GreaterOrEqual,
}

// CompareWithLiteral emits a test for languages whose values have no declared
// type, and leaves its result on the stack. An unset variable is 0. Equality is
// that of the two texts, so "5" equals 5; order is that of the Order operator.
func (b *Builder) CompareWithLiteral(v Var, op Binary, literal Value) {
	b.Load(v)
	b.Unary(UnsetAsZero)
	if op == Equal || op == NotEqual {
		b.Unary(ToText)
		b.Push(String(literal.String()))
	} else {
		b.Push(literal)
		b.Binary(Order)
		b.Push(Float(0))
	}
	b.Binary(op)
}

// Increase emits an addition to a variable, which counts as 0 unless it holds a number.
func (b *Builder) Increase(v Var, by float64) {
	b.Load(v)
	b.Unary(NumberOrZero)
	b.Push(Float(by))
	b.Binary(Add)
	b.Store(v)
}
