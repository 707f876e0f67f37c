package markup

import "github.com/palaver/palaver/dialogue/internal/markuptext"

// BuiltInStyle is a style that works with no set-up.
type BuiltInStyle struct {
	Name string
	// AliasOf is set for another name of a style. Otherwise Help says what it does.
	AliasOf, Help string
}

// BuiltInStyles lists the styles, for a tool or for a game that draws its own text.
func BuiltInStyles() []BuiltInStyle {
	var list []BuiltInStyle
	for _, s := range markuptext.Styles {
		if !s.Foreign {
			list = append(list, BuiltInStyle{s.Name, s.AliasOf, s.Help})
		}
	}
	return list
}
