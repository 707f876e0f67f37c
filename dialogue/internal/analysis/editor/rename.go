package editor

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/check"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Renaming is the edits that change a name in all scripts, and what else goes by the old name.
type Renaming struct {
	Edits    []Edit   `json:"edits"`
	Warnings []string `json:"warnings,omitempty"`
}

var renamable = []Kind{Entry, Label, Macro, Link, Variable, Speaker, Enum}

// ownPart is what a rename replaces. A variable keeps its sign and all up to its last dot.
func (o occurrence) ownPart() (source.Piece, error) {
	if o.Kind != Variable {
		return o.Piece, nil
	}
	before, found := strings.CutSuffix(o.Text, lastPart(o.Name))
	if !found || slices.Contains(o.language.OwnVariables, o.Name) {
		return o.Piece, fmt.Errorf("%s gives the variable %q its name", o.language.Title, o.Name)
	}
	return o.From(len(before)), nil
}

func (w *Workspace) renamableAt(path string, p Position) (occurrence, source.Piece, error) {
	o, found := w.at(path, p)
	if !found {
		return o, source.Piece{}, errors.New("there is no name here")
	}
	keys := w.resolver().keys(o)
	switch {
	case keys == nil:
		return o, o.Piece, fmt.Errorf("no script defines %q", o.Name)
	case keys[0].kind == Script, o.Kind == Picture, o.Kind == Sound:
		return o, o.Piece, errors.New("this is the name of a file; rename the file")
	case !slices.Contains(renamable, keys[0].kind):
		return o, o.Piece, fmt.Errorf("scripts do not define this %s, so it cannot be renamed here", o.noun())
	}
	part, err := o.ownPart()
	return o, part, err
}

// RenameRange returns the part of the name at a position that [Workspace.Rename] would replace.
func (w *Workspace) RenameRange(path string, p Position) (Range, error) {
	o, part, err := w.renamableAt(path, p)
	if err != nil {
		return Range{}, err
	}
	return o.rangeOf(part), nil
}

// Rename works out the edits that give the name at a position another. It compiles
// the result, and refuses if that has new mistakes, or if any name would mean something else.
func (w *Workspace) Rename(path string, p Position, name string) (Renaming, error) {
	w.document(path)
	before, after := w.NewPass(Reading), w.NewPass(Reading)
	before.compile()
	before.assets = w.assets
	// The files may have changed since the last pass, and an edit must fit them exactly.
	now := Workspace{index: before.index, applied: before}
	of, part, err := now.renamableAt(path, p)
	name = strings.TrimSpace(name)
	if of.mention != nil && of.Kind == Variable {
		name = program.AskedVariable(name)
	}
	switch {
	case err != nil || name == part.Text:
		return Renaming{}, err
	case name == "" || strings.ContainsAny(name, "\r\n") || of.Kind == Variable && strings.Contains(name, "."):
		return Renaming{}, fmt.Errorf("%q cannot be the new name", name)
	}
	var renaming Renaming
	parts, spellings := map[*document][]source.Piece{}, map[*mention]string{}
	for _, o := range before.resolver().occurrences(of) {
		part, err := o.ownPart()
		if err != nil {
			return Renaming{}, err
		}
		parts[o.document] = append(parts[o.document], part)
		spellings[o.mention] = strings.TrimSuffix(o.Text, part.Text) + name
		renaming.Edits = append(renaming.Edits, Edit{o.locate(part), name})
	}
	for d, list := range parts {
		after.files.Texts[d.file.Path] = replaced(d.file.Text, list, name)
	}
	after.compile()
	if len(after.mistakes) > len(before.mistakes) {
		i := slices.IndexFunc(after.mistakes, func(d *source.Diagnostic) bool {
			return !slices.ContainsFunc(before.mistakes, func(old *source.Diagnostic) bool { return old.File == d.File && old.Line == d.Line })
		})
		return Renaming{}, fmt.Errorf("the name %q would give a mistake: %s", name, describe(after.mistakes[max(i, 0)]))
	}
	changed, err := changedMeanings(before.resolver(), after.resolver(), spellings)
	if err != nil {
		return Renaming{}, fmt.Errorf("with the name %q, %w", name, err)
	}
	if mistake := newError(before, after); mistake != "" {
		return Renaming{}, fmt.Errorf("the name %q would give a mistake: %s", name, mistake)
	}
	renaming.Warnings = slices.Concat(saveWarnings(of, changed), textWarnings(of, before.program, after.program), before.resolver().gameWarnings(of))
	return renaming, nil
}

// newError describes an error that the checker reads only on a line of the later scripts, or returns "".
// Scripts that load can still have one, such as a call by a name that now fits two of them.
func newError(before, after *Pass) string {
	for _, pass := range []*Pass{before, after} {
		pass.check(&check.Options{Load: &pass.options, Budget: -1})
	}
	for _, path := range slices.Sorted(maps.Keys(after.found)) {
		for _, found := range after.found[path] {
			line := found.Range.Start.Line
			isErrorThere := func(d Diagnostic) bool { return d.Severity == string(check.Error) && d.Range.Start.Line == line }
			if isErrorThere(found) && !slices.ContainsFunc(before.found[path], isErrorThere) {
				return fmt.Sprintf("%s:%d: %s", path, line+1, found.Message)
			}
		}
	}
	return ""
}

func replaced(text string, parts []source.Piece, with string) string {
	var out strings.Builder
	copied := 0
	for _, part := range parts {
		if part.Pos.Offset >= copied {
			out.WriteString(text[copied:part.Pos.Offset] + with)
			copied = end(part)
		}
	}
	return out.String() + text[copied:]
}

// changedMeanings lists the old keys that have become others. It is an error if two
// mentions meant the same and no longer do, or the other way round, or if an edited
// mention is not read with its whole new spelling.
func changedMeanings(before, after *resolver, spellings map[*mention]string) (changed map[key]bool, err error) {
	changed = map[key]bool{}
	forward, backward := map[key]key{}, map[key]key{}
	for _, old := range before.all {
		now := after.documents[old.file.Path]
		if now == nil || len(now.mentions) != len(old.mentions) {
			return nil, fmt.Errorf("%s would be read in another way", old.file.Path)
		}
		for i := range old.mentions {
			o := occurrence{old, &old.mentions[i]}
			if spelling, isEdited := spellings[o.mention]; isEdited && now.mentions[i].Text != spelling {
				return nil, fmt.Errorf("%s would read the name as %q", o.place(), now.mentions[i].Text)
			}
			oldKeys, newKeys := before.keys(o), after.keys(occurrence{now, &now.mentions[i]})
			isSame := slices.EqualFunc(oldKeys, newKeys, func(from, to key) bool { return from.kind == to.kind })
			for j := 0; isSame && j < len(oldKeys) && slices.Contains(renamable, oldKeys[j].kind); j++ {
				from, to := oldKeys[j], newKeys[j]
				_, isKnown := forward[from]
				_, isTaken := backward[to]
				if !isKnown && isTaken {
					return nil, fmt.Errorf("it would become one with another %s of that name (see %s)", o.noun(), o.place())
				}
				isSame = !isKnown || forward[from] == to
				forward[from], backward[to], changed[from] = to, from, from != to
			}
			if !isSame {
				return nil, fmt.Errorf("%q at %s would mean something else", o.Text, o.place())
			}
		}
	}
	maps.DeleteFunc(changed, func(_ key, isChanged bool) bool { return !isChanged })
	return changed, nil
}

func saveWarnings(of occurrence, changed map[key]bool) (warnings []string) {
	var variables []string
	hasEntry := false
	for k := range changed {
		hasEntry = hasEntry || k.kind == Entry
		if k.kind == Variable {
			variables = append(variables, k.name)
		}
	}
	slices.Sort(variables)
	if variables != nil {
		warnings = append(warnings, fmt.Sprintf("Saves hold %.300s by name, so old saves will have no value for the new name.", source.List(variables, "and")))
	}
	if hasEntry {
		warnings = append(warnings, fmt.Sprintf("Saves name their place and count visits by %q. Try an old save, and change any code that starts it.", of.Name))
	}
	return warnings
}

// textWarnings compares the keys of the texts. Either program is nil if the scripts have mistakes.
func textWarnings(of occurrence, before, after *program.Program) (warnings []string) {
	const remedy = `Translations, voice files and read marks go by the old keys; "palaver strings --pin" before the rename keeps them.`
	if before == nil || after == nil || len(before.Sites) != len(after.Sites) {
		if of.Kind == Entry || of.Kind == Speaker || of.Kind == Variable {
			return []string{"Lines without an id may get new keys. " + remedy}
		}
		return nil
	}
	rekeyed, reworded := map[string]bool{}, false
	for i, site := range before.Sites {
		if old, now := site.Text, after.Sites[i].Text; old != nil && now != nil && old.Source != "" && !old.Verbatim {
			reworded = reworded || old.Source != now.Source
			if old.Key() != now.Key() {
				rekeyed[old.Key()] = true
			}
		}
	}
	if len(rekeyed) == 1 {
		warnings = append(warnings, "One line without an id gets a new key. "+remedy)
	} else if len(rekeyed) > 1 {
		warnings = append(warnings, fmt.Sprintf("%d lines without an id get new keys. %s", len(rekeyed), remedy))
	}
	if reworded {
		warnings = append(warnings, "Translations that show the variable need its new name too.")
	}
	return warnings
}

func (r *resolver) gameWarnings(of occurrence) (warnings []string) {
	for _, declared := range r.declarations(of) {
		warnings = append(warnings, fmt.Sprintf("%s has the old name, and so may the game's code.", declared.Path))
	}
	hasOldName := func(file string) bool { return strings.Contains(strings.ToLower(file), strings.ToLower(of.Name)) }
	if i := slices.IndexFunc(r.assets.paths[Picture], hasOldName); i >= 0 && of.Kind == Speaker {
		warnings = append(warnings, fmt.Sprintf("Pictures such as %s are found by the old name.", r.assets.paths[Picture][i]))
	}
	return warnings
}
