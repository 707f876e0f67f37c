// Package yarnproject reads .yarnproject files. The front end takes its scripts from
// one, package locale its tables, and package voices its recordings.
package yarnproject

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

const (
	Extension       = ".yarnproject"
	ScriptExtension = ".yarn"
	// DefaultLanguage is that of scripts with no project file.
	DefaultLanguage = "en"
)

// File is what Palaver needs of a project file. Package json ignores the keys' case.
type File struct {
	ProjectFileVersion        *int
	SourceFiles, ExcludeFiles []string
	BaseLanguage              string
	// Localisation is by language tag. Its paths are for [File.Locate].
	Localisation map[string]struct{ Strings, Assets string }

	Source *source.File `json:"-"`
}

// IsNamed reports whether a path has a project file's extension.
func IsNamed(name string) bool { return strings.EqualFold(path.Ext(name), Extension) }

// Parse reads a project file, as far as it can if there is a mistake. The File is nil for
// one that holds a script, as early versions wrote it.
func Parse(f *source.File) (p *File, mistake *source.Diagnostic) {
	text := withoutComments(f.Text)
	if !strings.HasPrefix(strings.TrimSpace(string(text)), "{") {
		return nil, nil
	}
	p = &File{Source: f}
	err := json.Unmarshal(text, p)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	wrongType, isType := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case isSyntax:
		mistake = source.Errorf(f.At(max(int(syntax.Offset)-1, 0)), "this project file is not sound JSON: %v", err)
	case isType:
		mistake = source.Errorf(f.At(max(int(wrongType.Offset)-1, 0)), "%s cannot be a JSON %s", wrongType.Field, wrongType.Value)
	case p.ProjectFileVersion == nil:
		mistake = source.Errorf(f.At(0), `this project file has no version; add "projectFileVersion": 3`)
	case p.BaseLanguage == "":
		mistake = source.Errorf(f.At(0), `this project file has no language; add "baseLanguage": "en"`)
	}
	if p.SourceFiles == nil {
		p.SourceFiles = []string{"**/*" + ScriptExtension}
	}
	p.BaseLanguage = cmp.Or(p.BaseLanguage, DefaultLanguage)
	return p, mistake
}

// Open reads the project file at a path. It returns nil if there is none. Its mistakes
// are left for the loading of the scripts to report.
func Open(files *source.Set, name string) *File {
	if !IsNamed(name) {
		return nil
	}
	f, err := files.Open(name)
	if err != nil {
		return nil
	}
	p, _ := Parse(f)
	return p
}

// OpenAll reads every project file among the files.
func OpenAll(files *source.Set) (projects []*File) {
	if files.FS == nil {
		return nil
	}
	source.Walk(files.FS, ".", func(name string, _ fs.DirEntry) {
		if p := Open(files, name); p != nil {
			projects = append(projects, p)
		}
	})
	return projects
}

// Folder is the one that holds the project file.
func (p *File) Folder() string { return path.Dir(p.Source.Path) }

// Pos finds where a string stands in the file, or else gives the file's start.
func (p *File) Pos(written string) source.Pos {
	return p.Source.At(max(strings.Index(p.Source.Text, `"`+written+`"`), 0))
}

// IsPath tells a path from nothing, and from the id by which Unity may name an asset.
func IsPath(written string) bool { return written != "" && !strings.HasPrefix(written, "unity:") }

// Locate finds the file or folder that a path of the Localisation means, in any letter case.
func (p *File) Locate(files *source.Set, written string) (name string, found bool) {
	if !IsPath(written) {
		return "", false
	}
	rest, isFromTop := strings.CutPrefix(written, "res://")
	if !isFromTop {
		return files.Find(p.join(written))
	}
	// The top of a Godot game may be any folder above the project file, even one outside the files.
	for more := true; more && rest != ""; _, rest, more = strings.Cut(rest, "/") {
		for folder := p.Folder(); ; folder = path.Dir(folder) {
			if name, found := files.Find(path.Join(folder, rest)); found {
				return name, true
			}
			if folder == "." {
				break
			}
		}
	}
	return "", false
}

func (p *File) join(written string) string {
	return path.Join(p.Folder(), strings.ReplaceAll(written, `\`, "/"))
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
