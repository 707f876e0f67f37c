package program

import "strings"

// RenameEvent changes the name that is shown for a speaker.
const RenameEvent = "renameSpeaker"

// Renaming reads a RenameEvent's arguments. The name may be several words.
func Renaming(args []Value) (character, name string) {
	if len(args) == 0 {
		return "", ""
	}
	words := make([]string, len(args)-1)
	for i, arg := range args[1:] {
		words[i] = arg.String()
	}
	return args[0].String(), strings.Join(words, " ")
}

// Rename is a RenameEvent whose arguments are literals.
type Rename struct {
	Site            *Site
	Character, Name string
}

// Renames lists those of all scripts.
func (p *Program) Renames() (list []Rename) {
	for site := range SitesOf(p.Modules) {
		if site.Kind != SiteEvent || site.Name != RenameEvent || site.PC < 0 {
			continue
		}
		if character, name := Renaming(p.LiteralArgs(site)); character != "" {
			list = append(list, Rename{site, character, name})
		}
	}
	return list
}
