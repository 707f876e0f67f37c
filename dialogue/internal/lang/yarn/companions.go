package yarn

import (
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/yarnproject"
)

// companions finds the scripts of each project file. For a script that is named by
// itself it finds its project, or else the neighbours that it needs.
func companions(s program.Search) (more []string) {
	var projects []*yarnproject.File
	for _, name := range s.Found {
		if p := yarnproject.Open(s.Files, name); p != nil {
			projects = append(projects, p)
		}
	}
	var strays []string
	for _, name := range s.Named {
		if yarnproject.IsNamed(name) || slices.ContainsFunc(projects, func(p *yarnproject.File) bool { return p.Includes(name) }) {
			continue
		}
		// A project file would leave out a named script that is below it but not its own.
		p := projectOf(s, name)
		if p == nil || slices.ContainsFunc(s.Named, func(other string) bool { return p.IsAbove(other) && isScript(other) && !p.Includes(other) }) {
			strays = append(strays, name)
			continue
		}
		projects, more = append(projects, p), append(more, p.Source.Path)
	}
	for _, p := range projects {
		more = append(more, slices.DeleteFunc(p.Scripts(s.Files), func(name string) bool { return !s.Admits(name) })...)
	}
	if strays != nil {
		more = append(more, neededNeighbours(s, slices.Concat(s.Found, more), strays)...)
	}
	return more
}

func isScript(name string) bool {
	return strings.EqualFold(path.Ext(name), yarnproject.ScriptExtension)
}

// projectOf returns the nearest project file that takes a script, or nil.
func projectOf(s program.Search, script string) *yarnproject.File {
	for folder := script; folder != "."; {
		folder = path.Dir(folder)
		for _, name := range filesIn(s, folder, yarnproject.IsNamed) {
			if p := yarnproject.Open(s.Files, name); p != nil && p.Includes(script) {
				return p
			}
		}
	}
	return nil
}

func filesIn(s program.Search, folder string, fits func(name string) bool) (names []string) {
	entries, _ := fs.ReadDir(s.Files.FS, folder) // what cannot be listed is not loaded
	for _, entry := range entries {
		if name := path.Join(folder, entry.Name()); entry.Type()&^fs.ModeSymlink == 0 && fits(name) && s.Admits(name) {
			names = append(names, name)
		}
	}
	return names
}

// neededNeighbours picks the scripts beside the strays that have what the loaded ones
// lack. The rest of a folder with no project file may be anything, so it stays out.
func neededNeighbours(s program.Search, loaded, strays []string) (names []string) {
	var neighbours []*summary
	seen := map[string]bool{}
	for _, stray := range strays {
		if folder := path.Dir(stray); !seen[folder] {
			seen[folder] = true
			for _, name := range filesIn(s, folder, isScript) {
				if !slices.Contains(loaded, name) {
					neighbours = append(neighbours, summarise(s, name))
				}
			}
		}
	}
	if neighbours == nil {
		return nil
	}
	all := newSummary("")
	for _, name := range loaded {
		all.add(summarise(s, name))
	}
	for {
		i := slices.IndexFunc(neighbours, all.isCompletedBy)
		if i < 0 {
			return names
		}
		all.add(neighbours[i])
		names, neighbours = append(names, neighbours[i].path), slices.Delete(neighbours, i, i+1)
	}
}

// shared is something that one script may have for another.
type shared struct {
	kind sharedKind
	name string
}

type sharedKind uint8

const (
	sharedTitle sharedKind = iota
	sharedDeclaration
	sharedType // of a variable, which setting it may settle
	sharedEnum
	sharedCase
	sharedLine
)

// summary is what some scripts have and use.
type summary struct {
	path      string
	has, uses map[shared]bool
	groups    map[string]bool
}

func newSummary(path string) *summary {
	return &summary{path, map[shared]bool{}, map[shared]bool{}, map[string]bool{}}
}

func (s *summary) add(other *summary) {
	maps.Copy(s.has, other.has)
	maps.Copy(s.uses, other.uses)
	maps.Copy(s.groups, other.groups)
}

// isCompletedBy reports whether other has something that is lacking, such as more members
// of a group. A script that repeats a title is a draft or another story, and has nothing.
func (s *summary) isCompletedBy(other *summary) (completes bool) {
	for thing := range other.has {
		if thing.kind != sharedTitle || !s.has[thing] {
			completes = completes || s.uses[thing] && !s.has[thing]
			continue
		}
		if !s.groups[thing.name] || !other.groups[thing.name] {
			return false
		}
		completes = true
	}
	return completes
}

// summarise reads as much of a script as it can. Compiling reports its mistakes.
func summarise(search program.Search, name string) *summary {
	s := newSummary(name)
	f, err := search.Files.Open(name)
	if err != nil || yarnproject.Open(search.Files, name) != nil {
		return s
	}
	parsed := &script{file: f}
	parse(program.NewBuilder(search.Files, search.Limits), parsed)
	for _, n := range parsed.nodes {
		s.has[shared{sharedTitle, n.title.Text}] = true
		if n.when != nil {
			s.groups[n.title.Text] = true
		}
		for _, c := range n.when {
			s.useCondition(c)
		}
		walk(n.body, s.addStatement)
	}
	return s
}

func (s *summary) addStatement(statement statement) {
	switch t := statement.(type) {
	case *line:
		s.useHoles(t.holes...)
		s.useCondition(t.condition)
		if _, id, found := strings.Cut(t.id.Text, ":"); found && t.isShadow {
			s.uses[shared{sharedLine, id}] = true
		} else if found {
			s.has[shared{sharedLine, id}] = true
		}
	case *choice:
		for _, clause := range t.clauses {
			s.useCondition(clause.condition)
		}
	case *assignment:
		s.use(t.target)
		s.use(t.value)
		if t.target != nil {
			s.has[shared{sharedType, t.target.Text}] = true
		}
	case *declaration:
		s.has[shared{sharedDeclaration, t.name.Text}], s.has[shared{sharedType, t.name.Text}] = true, true
		s.uses[shared{sharedEnum, t.typeName.Text}] = true
		s.use(t.value)
	case *enum:
		s.has[shared{sharedEnum, t.name.Text}] = true
		for _, c := range t.cases {
			s.has[shared{sharedCase, c.name.Text}] = true
		}
	case *jump:
		if t.target != nil {
			s.useHoles(*t.target)
		} else {
			s.uses[shared{sharedTitle, t.title.Text}] = true
		}
	case *functionCall:
		s.use(t.call)
	case *command:
		s.useHoles(t.holes...)
	}
}

func (s *summary) useHoles(holes ...hole) {
	for _, h := range holes {
		s.use(h.value)
	}
}

func (s *summary) useCondition(c *condition) {
	if c != nil {
		s.use(c.test)
	}
}

func (s *summary) use(whole *expression) {
	if whole == nil {
		return
	}
	whole.each(func(e *expression) {
		switch {
		case e.kind == variableUse:
			s.uses[shared{sharedDeclaration, e.Text}], s.uses[shared{sharedType, e.Text}] = true, true
		case e.kind == caseUse && e.enumName != nil:
			s.uses[shared{sharedEnum, e.enumName.Text}] = true
		case e.kind == caseUse:
			s.uses[shared{sharedCase, e.Text}] = true
		case e.kind == literal && e.value.Kind() == program.KindString:
			// It may be given to visited, or be jumped to.
			s.uses[shared{sharedTitle, e.value.String()}] = true
		}
	})
}
