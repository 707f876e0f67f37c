package action

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// These names are in games' palaver.json: never change one.
var (
	typeNames = [len(types)]string{
		Text: "text", Keyword: "keyword", Character: "character", Mood: "mood", Picture: "picture", Background: "background",
		Sound: "sound", Place: "place", Time: "time", Color: "color", Share: "share", Volume: "volume", Flag: "flag", Number: "number",
	}
	formNames = [...]string{
		Positional: "positional", Repeated: "repeated", WordOrOption: "wordOrOption", Option: "option", WordsOrOption: "wordsOrOption",
	}
)

// MarshalText gives the type's name in palaver.json.
func (t Type) MarshalText() ([]byte, error) { return nameOf(t, typeNames[:]) }

// UnmarshalText reads what MarshalText gives.
func (t *Type) UnmarshalText(name []byte) error { return readName(t, name, typeNames[:]) }

// MarshalText gives the form's name in palaver.json.
func (f Form) MarshalText() ([]byte, error) { return nameOf(f, formNames[:]) }

// UnmarshalText reads what MarshalText gives.
func (f *Form) UnmarshalText(name []byte) error { return readName(f, name, formNames[:]) }

func nameOf[T ~uint8](value T, names []string) ([]byte, error) {
	if int(value) >= len(names) || names[value] == "" {
		return nil, fmt.Errorf("%d is no %[1]T", value)
	}
	return []byte(names[value]), nil
}

func readName[T ~uint8](value *T, name []byte, names []string) error {
	i := slices.Index(names, string(name))
	if i < 0 {
		return fmt.Errorf("%.60q is not one of %s", name, source.List(names, "or"))
	}
	*value = T(i)
	return nil
}
