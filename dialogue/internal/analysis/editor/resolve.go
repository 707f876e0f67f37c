package editor

import (
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// key is one meaning of a name.
type key struct {
	kind        Kind
	scope, name string
}

// occurrence is a mention with its document.
type occurrence struct {
	*document
	*mention
}

func (o occurrence) location() Location { return o.locate(o.Piece) }

// resolver works out what mentions mean. It remembers what it has looked up, so
// it lasts for one question.
type resolver struct {
	*index
	all       []*document
	linkers   map[string][]*document // by the path that they link to
	runners   map[string][]string    // see namespacesRunning
	variables map[string]bool
}

func (x *index) resolver() *resolver {
	return &resolver{index: x, all: x.sorted(), runners: map[string][]string{}}
}

// each yields every mention of a kind.
func (r *resolver) each(kind Kind) func(func(occurrence) bool) {
	return func(yield func(occurrence) bool) {
		for _, d := range r.all {
			for i := range d.mentions {
				if m := &d.mentions[i]; m.Kind == kind && !yield(occurrence{d, m}) {
					return
				}
			}
		}
	}
}

// keys lists a mention's meanings. There are several where that depends on the running script.
func (r *resolver) keys(o occurrence) []key {
	switch {
	case o.Kind == Variable:
		return r.variableKeys(o)
	case o.Kind == Speaker, o.Kind == Picture, o.Kind == Sound:
		return []key{{o.Kind, "", strings.ToLower(o.Name)}}
	case o.Kind == Tag, o.Kind == Mood:
		return []key{{Mood, o.Scope, strings.ToLower(o.Name)}}
	case o.lookup == asPlace, o.lookup == asCalled && o.Kind == Script:
		return r.placeKeys(o)
	case o.lookup == asCalled:
		if called := r.script(o.Scope); called != nil {
			return []key{{Entry, called.entryScope(), o.Name}}
		}
		return nil
	}
	return []key{{o.Kind, o.Scope, o.Name}}
}

func (r *resolver) variableKeys(o occurrence) (keys []key) {
	switch own := o.namespace + "." + o.Name; {
	case o.OfRunningScript:
		for _, namespace := range r.namespacesRunning(o.document) {
			keys = append(keys, key{Variable, "", namespace + strings.TrimPrefix(o.Name, o.namespace)})
		}
		return keys
	case o.lookup != asSymbol, r.knownVariables()[o.Name]:
		return []key{{Variable, "", o.Name}}
	case r.knownVariables()[own]:
		return []key{{Variable, "", own}}
	}
	for name := range r.knownVariables() {
		if o.spell(name) == o.Name {
			return []key{{Variable, "", name}}
		}
	}
	return nil
}

// knownVariables has the full names that code uses or the game declares.
func (r *resolver) knownVariables() map[string]bool {
	if r.variables != nil {
		return r.variables
	}
	r.variables = map[string]bool{}
	for name := range r.game.Variables {
		if !strings.Contains(name, "*") {
			r.variables[name] = true
		}
	}
	for o := range r.each(Variable) {
		if o.lookup != asSymbol && !strings.Contains(o.Name, madeUpWord) {
			r.variables[o.Name] = true
		}
	}
	return r.variables
}

// namespacesRunning lists a script's own namespace, and those of the scripts that it runs as a part of.
func (r *resolver) namespacesRunning(d *document) []string {
	if r.linkers == nil {
		r.linkers = map[string][]*document{}
		for o := range r.each(Script) {
			if o.OfRunningScript {
				r.linkers[o.Name] = append(r.linkers[o.Name], o.document)
			}
		}
	}
	namespaces := r.runners[d.file.Path]
	if namespaces != nil {
		return namespaces
	}
	seen := map[string]bool{d.file.Path: true}
	for queue := []*document{d}; len(queue) > 0; queue = queue[1:] {
		namespaces = append(namespaces, queue[0].namespace)
		for _, linker := range r.linkers[queue[0].file.Path] {
			if !seen[linker.file.Path] {
				seen[linker.file.Path], queue = true, append(queue, linker)
			}
		}
	}
	r.runners[d.file.Path] = namespaces
	return namespaces
}

// placeKeys tries an entry of the same file, a script, and then an entry of another.
func (r *resolver) placeKeys(o occurrence) []key {
	var elsewhere []key
	for _, d := range r.all {
		if o.lookup != asPlace && !d.language.SharesEntries {
			continue
		}
		for _, m := range d.definers {
			if m.Kind == Entry && m.Name == o.Name {
				elsewhere = []key{{Entry, m.Scope, m.Name}}
				if o.lookup == asPlace && d.file.Path == o.file.Path {
					return elsewhere
				}
			}
		}
	}
	if called := r.script(o.Name); called != nil {
		return []key{{Script, "", called.file.Path}}
	}
	return elsewhere
}

// script finds one by its path or any tail of it, with or without the extension.
func (r *resolver) script(name string) *document {
	if d := r.documents[name]; d != nil {
		return d
	}
	for _, d := range r.all {
		if isCalled(d.file.Path, name) {
			return d
		}
	}
	return nil
}

func isCalled(file, name string) bool {
	whole := "/" + file
	return strings.HasSuffix(whole, "/"+name) || strings.HasSuffix(strings.TrimSuffix(whole, path.Ext(whole)), "/"+name)
}

// entryScope is that of the entries at which the script can be started.
func (d *document) entryScope() (scope string) {
	for i := range d.mentions {
		if m := &d.mentions[i]; m.Kind == Entry && m.lookup == byScope {
			scope = m.Scope
			if m.Role == program.Defines {
				break
			}
		}
	}
	return scope
}

// meanings lists the keys of all mentions at one's place, since a file may be compiled more than once.
func (r *resolver) meanings(o occurrence) (keys []key) {
	first, _ := slices.BinarySearchFunc(o.mentions, o.Pos.Offset, func(m mention, offset int) int { return m.Pos.Offset - offset })
	for i := first; i < len(o.mentions) && o.mentions[i].Pos.Offset == o.Pos.Offset; i++ {
		if m := &o.mentions[i]; m.Text == o.Text && m.Kind == o.Kind {
			keys = append(keys, r.keys(occurrence{o.document, m})...)
		}
	}
	return keys
}

// occurrences lists, in reading order, all mentions that share a meaning with one,
// directly or through others.
func (r *resolver) occurrences(of occurrence) (list []occurrence) {
	wanted := map[key]bool{}
	for _, k := range r.meanings(of) {
		wanted[k] = true
	}
	var candidates []occurrence
	for _, d := range r.all {
		for i := range d.mentions {
			m := &d.mentions[i]
			if m.Kind == Script && (of.Kind == Script || of.Kind == Entry) || strings.EqualFold(lastPart(m.Name), lastPart(of.Name)) ||
				m.lookup == asPlace && of.Kind == Script {
				candidates = append(candidates, occurrence{d, m})
			}
		}
	}
	for known := 0; known != len(wanted); {
		known, list = len(wanted), nil
		for _, o := range candidates {
			if keys := r.meanings(o); slices.ContainsFunc(keys, func(k key) bool { return wanted[k] }) {
				list = append(list, o)
				for _, k := range keys {
					wanted[k] = true
				}
			}
		}
	}
	return slices.CompactFunc(list, func(a, b occurrence) bool { return a.Piece == b.Piece })
}

func lastPart(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// at finds the mention at a position.
func (w *Workspace) at(path string, p Position) (occurrence, bool) {
	d := w.document(path)
	if d == nil {
		return occurrence{}, false
	}
	m := d.mentionAt(p.Offset(d.file.Text))
	return occurrence{d, m}, m != nil
}

// References lists all places that have the name at a position, with its definitions.
func (w *Workspace) References(path string, p Position) (list []Location) {
	if o, found := w.at(path, p); found && o.Kind != Word && o.Kind != Keyword {
		for _, o := range w.resolver().occurrences(o) {
			list = append(list, o.location())
		}
	}
	return list
}

// Definitions lists where the name at a position is defined. For a variable that
// nothing declares, those are the places that set it.
func (w *Workspace) Definitions(path string, p Position) []Location {
	o, found := w.at(path, p)
	if !found {
		return nil
	}
	r := w.resolver()
	if file := r.fileOf(o); file != "" {
		return []Location{{Path: file}}
	}
	all := r.occurrences(o)
	definitions := withRole(all, program.Defines)
	if declared := r.declarations(o); definitions == nil && declared != nil {
		return declared
	}
	if definitions == nil {
		definitions = withRole(all, program.Sets)
	}
	if definitions == nil && o.Kind == Speaker {
		definitions = all[:min(len(all), 1)]
	}
	var list []Location
	for _, o := range definitions {
		list = append(list, o.location())
	}
	return list
}

func withRole(all []occurrence, role program.Role) (list []occurrence) {
	for _, o := range all {
		if o.Role == role {
			list = append(list, o)
		}
	}
	return list
}

// fileOf returns the script or asset that a mention names, or "".
func (r *resolver) fileOf(o occurrence) string {
	if o.Kind == Picture || o.Kind == Sound {
		return r.assets.find(o.Kind, o.Name)
	}
	if keys := r.keys(o); len(keys) > 0 && keys[0].kind == Script {
		return keys[0].name
	}
	return ""
}

// declarations lists where the game's descriptions have a name.
func (r *resolver) declarations(o occurrence) (list []Location) {
	name := o.Name
	if o.Kind == Event && o.event.action != nil {
		name = o.event.action.Name
	}
	section := map[Kind]string{Variable: "variables", Event: "events", Function: "functions", Speaker: "speakers"}[o.Kind]
	for _, f := range r.manifests {
		declared := slices.Concat(namesIn(&f.Game, o.Kind), namesIn(&f.Registered, o.Kind))
		if slices.Contains(declared, name) {
			list = append(list, linesOf(f.Source).locate(source.Piece{Pos: f.Pos(section, name)}))
		}
	}
	return list
}
