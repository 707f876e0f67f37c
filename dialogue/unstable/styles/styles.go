// Package styles declares the names that markup knows, and reads colours.
//
// It is for Palaver's own packages, and may change in any release.
package styles

// Style is a name that markup knows. Package render draws each that is not Foreign.
type Style struct {
	Name, AliasOf, Help string
	// IsWord says that a writer might also put it in brackets as a plain word, like [sob].
	IsWord bool
	// Foreign ones are other engines' tags. They are known as markup, and change nothing.
	Foreign bool
	// TakesColor says that its argument is a colour.
	TakesColor bool
}

// All is the one list of style names.
var All = []Style{
	{Name: "bold", Help: "Bold text."},
	{Name: "b", AliasOf: "bold"},
	{Name: "italic", Help: "Italic text."},
	{Name: "i", AliasOf: "italic"},
	{Name: "underline", Help: "Underlined text."},
	{Name: "u", AliasOf: "underline"},
	{Name: "strike", Help: "Text with a line through it."},
	{Name: "s", AliasOf: "strike", IsWord: true},
	{Name: "superscript", Help: "Small, raised text."},
	{Name: "sup", AliasOf: "superscript"},
	{Name: "subscript", Help: "Small, lowered text."},
	{Name: "sub", AliasOf: "subscript"},
	{Name: "color", Help: "Text in a colour, by name or as #RRGGBB.", TakesColor: true},
	{Name: "colour", AliasOf: "color", IsWord: true},
	{Name: "size", Help: "Text at a size, as a factor or a percentage."},
	{Name: "outline", Help: "Text with an outline, in a colour if one is given.", TakesColor: true},
	{Name: "shadow", Help: "Text with a shadow, in a colour if one is given.", TakesColor: true},
	{Name: "ruby", Help: "Text with a small reading above it."},
	{Name: "hr", Help: "A line break with a rule under it.", IsWord: true},
	{Name: "wave", Help: "Letters that move in a wave."},
	{Name: "shake", Help: "Letters that shake."},
	{Name: "bounce", Help: "Letters that bounce."},
	{Name: "pulse", Help: "Letters that grow and shrink."},
	{Name: "rainbow", Help: "Letters that change colour."},
	{Name: "fade", Help: "Letters that fade in, over some seconds."},
	{Name: "scream", Help: "Large, red, shaking text.", IsWord: true},
	{Name: "sob", Help: "Slow, blue, trembling text.", IsWord: true},
	{Name: "whisper", Help: "Small, faint text.", IsWord: true},
	{Name: "item", Help: "The name of an item."},
	{Name: "quest", Help: "The name of a quest."},
	{Name: "link", Help: "Words that send an event when the player picks them.", IsWord: true},
	{Name: "tip", Help: "Words that show a tip when the player points at them.", IsWord: true},
	{Name: "speed", Help: "Text that is typed faster or slower, by a factor.", IsWord: true},
	{Name: "instant", Help: "Text that appears at once."},
	{Name: "red", Help: "Red text, in a shade that suits the panel.", IsWord: true},
	{Name: "green", Help: "Green text, in a shade that suits the panel.", IsWord: true},
	{Name: "blue", Help: "Blue text, in a shade that suits the panel.", IsWord: true},
	{Name: "yellow", Help: "Yellow text, in a shade that suits the panel.", IsWord: true},
	{Name: "orange", Help: "Orange text, in a shade that suits the panel.", IsWord: true},
	{Name: "purple", Help: "Purple text, in a shade that suits the panel.", IsWord: true},
	{Name: "center", Foreign: true},
	{Name: "code", Foreign: true},
	{Name: "url", Foreign: true},
}
