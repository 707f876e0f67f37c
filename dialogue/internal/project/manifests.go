package project

import (
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// isListed reports whether a file that was found in a folder is a script.
func (c Config) isListed(name string) bool {
	if _, named := c.Languages[name]; named {
		return true
	}
	nearest := c.manifests.Nearest(path.Dir(name))
	switch nearest.Lists(name) {
	case manifest.Named:
		return true
	case manifest.LeftOut:
		if lang.WithExtension(strings.ToLower(path.Ext(name))) != nil {
			c.strays.leftOut[name] = nearest.Source.Path + " does not have it among its scripts"
		}
		return false
	}
	return c.strays.admit(name)
}

func (c Config) wantsRichText() bool {
	return c.RichText || slices.ContainsFunc(c.manifests.Found, func(f *manifest.File) bool { return f.RichText })
}

// Searched reports whether all of a folder was searched for scripts.
func (c Config) Searched(folder string) bool {
	for _, root := range c.Paths {
		if root = path.Clean(root); root == "." || strings.HasPrefix(folder+"/", root+"/") {
			return true
		}
	}
	return len(c.Paths) == 0
}

// manifestMistakes includes the scripts that are named and are not there, as happens
// when go:embed leaves one out.
func (c Config) manifestMistakes() []*source.Diagnostic {
	problems := c.manifests.Mistakes
	for _, f := range c.manifests.Found {
		for name, written := range f.NamedPaths() {
			if _, err := fs.Stat(c.FS, name); err != nil && c.Searched(f.Folder()) {
				problems = append(problems, source.Errorf(f.Pos("scripts", written),
					"there is no file or folder %.200q beside this file; correct the name, or take it off the list", written))
			}
		}
	}
	return problems
}

// Manifests returns the descriptions of the game that its scripts belong to.
func (p *Project) Manifests() []*manifest.File { return p.Config.manifests.Found }
