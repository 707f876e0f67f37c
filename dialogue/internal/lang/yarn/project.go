package yarn

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

const (
	scriptExtension  = ".yarn"
	projectExtension = ".yarnproject"
	defaultLanguage  = "en"
)

// projectFile is what Palaver needs of a .yarnproject. Package json ignores the keys' case.
type projectFile struct {
	ProjectFileVersion        *int
	SourceFiles, ExcludeFiles []string
	BaseLanguage              string

	folder string
}

func hasExtension(name, extension string) bool { return strings.EqualFold(path.Ext(name), extension) }

// chooseScripts applies the project files among files. It returns the scripts, by
// path and not yet parsed, each with the language that it is written in.
func chooseScripts(b *program.Builder, files []*source.File) (scripts []*script) {
	var projects []*projectFile
	byPath := map[string]*source.File{}
	for _, f := range files {
		if !hasExtension(f.Path, projectExtension) {
			byPath[f.Path] = f
		} else if text := withoutComments(f.Text); strings.HasPrefix(strings.TrimSpace(string(text)), "{") {
			projects = append(projects, readProject(b, f, text))
		} else {
			byPath[f.Path] = f // as early versions wrote it
		}
	}
	given := slices.Collect(maps.Keys(byPath))
	for _, p := range projects {
		if !slices.ContainsFunc(given, p.isAbove) {
			p.openScripts(b, byPath)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byPath)) {
		s := &script{file: byPath[name], language: defaultLanguage}
		if i := slices.IndexFunc(projects, func(p *projectFile) bool { return p.includes(name) }); i >= 0 {
			s.language = projects[i].BaseLanguage
		} else if !hasExtension(name, projectExtension) && slices.ContainsFunc(projects, func(p *projectFile) bool { return p.isAbove(name) }) {
			continue
		}
		scripts = append(scripts, s)
	}
	return scripts
}

func readProject(b *program.Builder, f *source.File, text []byte) *projectFile {
	p := &projectFile{folder: path.Dir(f.Path)}
	err := json.Unmarshal(text, p)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	wrongType, isType := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case isSyntax:
		b.Errorf(f.At(max(int(syntax.Offset)-1, 0)), "this project file is not sound JSON: %v", err)
	case isType:
		b.Errorf(f.At(max(int(wrongType.Offset)-1, 0)), "%s cannot be a JSON %s", wrongType.Field, wrongType.Value)
	case p.ProjectFileVersion == nil:
		b.Errorf(f.At(0), `this project file has no version; add "projectFileVersion": 3`)
	case p.BaseLanguage == "":
		b.Errorf(f.At(0), `this project file has no language; add "baseLanguage": "en"`)
	}
	if p.SourceFiles == nil {
		p.SourceFiles = []string{"**/*" + scriptExtension}
	}
	p.BaseLanguage = cmp.Or(p.BaseLanguage, defaultLanguage)
	return p
}

// withoutComments blanks comments and trailing commas, so that every offset stays.
func withoutComments(text string) []byte {
	out, comma := []byte(text), -1
	blankTo := func(from int, end string) int {
		comment, _, _ := strings.Cut(text[from+2:], end)
		to := min(from+2+len(comment)+len(end), len(text))
		copy(out[from:to], strings.Repeat(" ", to-from))
		return to - 1
	}
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case strings.HasPrefix(text[i:], "//"):
			i = blankTo(i, "\n")
		case strings.HasPrefix(text[i:], "/*"):
			i = blankTo(i, "*/")
		case c == ',':
			comma = i
		case (c == '}' || c == ']') && comma >= 0:
			out[comma], comma = ' ', -1
		case c == '"':
			for i, comma = i+1, -1; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case c > ' ':
			comma = -1
		}
	}
	return out
}

func (p *projectFile) isAbove(name string) bool {
	return p.folder == "." || strings.HasPrefix(name, p.folder+"/")
}

func (p *projectFile) includes(name string) bool {
	parts := strings.Split(strings.ToLower(name), "/")
	fits := func(glob string) bool {
		return matchPath(strings.Split(strings.ToLower(path.Join(p.folder, strings.ReplaceAll(glob, `\`, "/"))), "/"), parts)
	}
	return slices.ContainsFunc(p.SourceFiles, fits) && !slices.ContainsFunc(p.ExcludeFiles, fits)
}

// openScripts finds the scripts of a project file that was named without its folder.
func (p *projectFile) openScripts(b *program.Builder, byPath map[string]*source.File) {
	if b.Files.FS == nil {
		return
	}
	// The callback reports errors, and never returns one.
	_ = fs.WalkDir(b.Files.FS, p.folder, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || !hasExtension(name, scriptExtension) || strings.HasPrefix(path.Base(name), ".") || !p.includes(name) {
			return nil
		}
		f, err := b.Files.Open(name)
		if d, isPlaced := errors.AsType[*source.Diagnostic](err); isPlaced {
			b.Report(d)
		} else if err == nil {
			byPath[name] = f
		}
		return nil
	})
}

// matchPath matches folder by folder. A ** stands for any number of them.
func matchPath(glob, parts []string) bool {
	var expanded []string
	for _, part := range glob {
		if rest, crosses := strings.CutPrefix(part, "**"); crosses && rest != "" {
			expanded, part = append(expanded, "**"), "*"+rest
		}
		expanded = append(expanded, part)
	}
	return matchWildcards(expanded, parts, "**", func(pattern, name string) bool {
		return matchWildcards([]byte(pattern), []byte(name), '*', func(a, b byte) bool { return a == b })
	})
}

// matchWildcards matches a list against a pattern in which wildcard stands for any run.
func matchWildcards[T comparable](pattern, list []T, wildcard T, fits func(pattern, element T) bool) bool {
	p, lastWildcard, resume := 0, -1, 0
	for i := 0; i < len(list); {
		switch {
		case p < len(pattern) && pattern[p] == wildcard:
			lastWildcard, resume, p = p, i, p+1
		case p < len(pattern) && fits(pattern[p], list[i]):
			p, i = p+1, i+1
		case lastWildcard < 0:
			return false
		default:
			resume++
			p, i = lastWildcard+1, resume
		}
	}
	return !slices.ContainsFunc(pattern[p:], func(element T) bool { return element != wildcard })
}
