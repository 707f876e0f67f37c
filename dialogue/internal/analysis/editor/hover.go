package editor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// Hover says what a name is. Title and Help are plain text, with the writer's own words in them.
type Hover struct {
	Range Range  `json:"range"`
	Title string `json:"title"`
	Help  string `json:"help,omitempty"`
}

const (
	callUsage = program.CallEvent + " SCRIPT [ENTRY]"
	callHelp  = "Plays another script, in any language, and then comes back."
)

// Hover describes the name at a position.
func (w *Workspace) Hover(path string, p Position) (Hover, bool) {
	o, found := w.at(path, p)
	if !found {
		return Hover{}, false
	}
	title, help := w.resolver().describe(o)
	help = slices.DeleteFunc(help, func(line string) bool { return line == "" })
	return Hover{o.rangeOf(o.Piece), title, strings.Join(help, "\n")}, title != ""
}

// describe gives no title for what it knows nothing of.
func (r *resolver) describe(o occurrence) (title string, help []string) {
	title = o.noun() + " " + o.Name
	switch o.Kind {
	case Keyword:
		return "", nil
	case Event, Word:
		return describeEvent(o)
	case Function:
		if signature := r.signature(o.language, o.Name); signature != nil {
			return signature.String(), []string{signature.Help}
		}
		return title, []string{"The game must provide it."}
	case Style:
		return title, []string{styleHelp(o.Name)}
	case Picture, Sound:
		return title, []string{r.fileOf(o)}
	case Mood, Tag:
		if moods := r.moods(o.Scope); slices.Contains(moods, o.Name) {
			return "mood " + o.Name, []string{"Moods: " + strings.Join(moods, ", ")}
		}
		return title, nil
	case Speaker:
		return title, r.describeSpeaker(o)
	case Variable:
		return r.describeVariable(o)
	}
	if d := r.documents[r.fileOf(o)]; d != nil {
		return "script " + d.file.Path, []string{d.language.Title}
	}
	for _, defined := range withRole(r.occurrences(o), program.Defines) {
		return defined.noun() + " " + defined.Name, []string{defined.comment(), "Defined at " + defined.place() + "."}
	}
	return "", nil
}

// noun is what the script's writers call the thing.
func (o occurrence) noun() string {
	if o.Kind == Entry {
		return cmp.Or(o.language.EntryNoun, string(Entry))
	}
	return string(o.Kind)
}

func (o occurrence) place() string {
	return fmt.Sprintf("%s:%d", o.file.Path, o.lineAt(o.Pos.Offset)+1)
}

// comment is what the comments right above a mention say.
func (o occurrence) comment() string {
	var lines []string
	for n := o.lineAt(o.Pos.Offset) - 1; n >= 0 && o.isComment(o.line(n)); n-- {
		lines = append(lines, strings.TrimSpace(strings.TrimLeft(o.line(n).Trim().Text, o.language.Editing.Comment)))
	}
	slices.Reverse(lines)
	return strings.Join(lines, "\n")
}

func describeEvent(o occurrence) (title string, help []string) {
	a := o.event.action
	switch {
	case o.event.name == program.CallEvent:
		return callUsage, []string{callHelp}
	case a == nil:
		return "event " + o.event.name, []string{"It is sent to the game."}
	case o.Kind == Word:
		word := o.event.args[o.argument].String()
		if p := o.event.paramOf(action.Parse(a, o.event.name, o.event.args, nil, nil), word); p != nil {
			return p.Name + ": " + usageOf(p), []string{a.Usage()}
		}
	}
	var options []string
	for _, p := range a.Params {
		if p.Form == action.Option {
			options = append(options, p.Name)
		}
	}
	help = []string{a.Help}
	if options != nil {
		help = append(help, "Options: "+strings.Join(options, ", "))
	}
	return a.Usage(), help
}

func styleHelp(name string) string {
	for _, style := range styles.All {
		if style.Name == name && style.AliasOf != "" {
			return styleHelp(style.AliasOf)
		} else if style.Name == name {
			return style.Help
		}
	}
	return ""
}

func (r *resolver) describeSpeaker(o occurrence) []string {
	help := []string{r.game.Speakers[o.Name].Help}
	for _, defined := range withRole(r.occurrences(o), program.Defines) {
		help = append(help, defined.comment())
		if i := slices.IndexFunc(defined.characters, func(c *program.Character) bool { return c.Alias == defined.Name }); i >= 0 {
			help = append(help, "Shown as "+defined.characters[i].Name+".")
		}
	}
	if moods := r.moods(o.Name); moods != nil {
		help = append(help, "Moods: "+strings.Join(moods, ", "))
	}
	return help
}

func (r *resolver) describeVariable(o occurrence) (title string, help []string) {
	keys := r.keys(o)
	if keys == nil {
		return "", nil
	}
	declared, isGames := r.game.Variables[keys[0].name]
	help = []string{declared.Help}
	if declared.ReadOnly {
		help = append(help, "Only the game can set it.")
	} else if isGames {
		help = append(help, "The game sets it.")
	}
	all := r.occurrences(o)
	for _, defined := range withRole(all, program.Defines) {
		help = append(help, defined.comment(), defined.line(defined.lineAt(defined.Pos.Offset)).Trim().Text)
	}
	const mostPlaces = 5
	var places []string
	for _, set := range withRole(all, program.Sets) {
		places = append(places, set.place())
	}
	if places = slices.Compact(places); len(places) > mostPlaces {
		places = append(places[:mostPlaces], fmt.Sprint(len(places)-mostPlaces, " more"))
	}
	if places != nil {
		help = append(help, "Set at "+source.List(places, "and")+".")
	} else if !isGames {
		help = append(help, "No script sets it by name.")
	}
	return "variable " + keys[0].name, help
}
