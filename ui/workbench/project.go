package workbench

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

// The values of --as.
const (
	asNovel   = "novel"
	asScripts = "scripts"
)

// project is the files that the command line names. They need not exist yet, so
// nothing about them is remembered.
type project struct{ config }

func (p project) name() string {
	absolute, err := filepath.Abs(p.path)
	if err != nil {
		return p.path
	}
	return filepath.Base(absolute)
}

func (p project) isFolder() bool {
	info, err := os.Stat(p.path)
	return err == nil && info.IsDir()
}

// scriptRoot is the folder that includes and links cannot leave. As for the palaver
// command, a file below the working folder counts as being in that folder.
func (p project) scriptRoot() string {
	switch {
	case p.isFolder():
		return p.path
	case filepath.IsLocal(p.path):
		return cmp.Or(p.root, ".")
	}
	return cmp.Or(p.root, filepath.Dir(p.path))
}

// media returns the folder of pictures, sounds, fonts and tables, and its files.
func (p project) media() (folder string, files fs.FS) {
	if p.assets != "" || p.isFolder() {
		folder = cmp.Or(p.assets, p.path)
		return folder, os.DirFS(folder)
	}
	folder = filepath.Dir(p.path)
	return folder, shallowFS{os.DirFS(folder).(fs.ReadLinkFS)}
}

// shallowFS lists only a folder and those directly in it: a lone script may lie in a
// home folder, which is too much to search.
type shallowFS struct{ fs.ReadLinkFS }

func (s shallowFS) ReadDir(name string) ([]fs.DirEntry, error) {
	if strings.Contains(name, "/") {
		return nil, nil
	}
	return fs.ReadDir(s.ReadLinkFS, name)
}

// compile reads the scripts, and tells opened of every file that it looks for.
func (p project) compile(code dialogue.CodeParser, opened func(path string)) (*dialogue.Program, error) {
	opened(p.path)
	if _, err := os.Stat(p.path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s does not exist. It is played as soon as it does", p.path)
	}
	root := p.scriptRoot()
	options := dialogue.Options{RichText: p.richText}
	if p.stubCode {
		options.Code = code
	}
	if !p.isFolder() {
		file, err := within(root, p.path)
		if err != nil {
			return nil, err
		}
		options.Paths = []string{file}
		if p.language != "" {
			options.Languages = map[string]string{file: p.language}
		}
	}
	read := false
	files := openRecorder{os.DirFS(root), func(name string) {
		read = read || hasExtension(name, scriptExtensions)
		opened(filepath.Join(root, name))
	}}
	program, err := dialogue.Compile(files, &options)
	for err != nil && len(options.Paths) > 0 {
		called := calledNeighbours(files, options.Paths, err)
		if len(called) == 0 {
			break
		}
		options.Paths = append(options.Paths, called...)
		program, err = dialogue.Compile(files, &options)
	}
	// With a list of scripts, the error says better why there are none.
	_, manifestErr := os.Stat(filepath.Join(p.path, "palaver.json"))
	if _, listErr := os.ReadDir(p.path); !read && listErr == nil && manifestErr != nil {
		return nil, fmt.Errorf("%s has no scripts yet. Their names end in %s", p.path, strings.Join(scriptExtensions, ", "))
	}
	return program, err
}

// calledNeighbours returns the scripts beside the first of those loaded that an error
// names. A call finds only what is loaded, and the rest of the folder may be anything.
func calledNeighbours(files fs.FS, loaded []string, err error) []string {
	mistakes, _ := errors.AsType[dialogue.ErrorList](err)
	folder := path.Dir(loaded[0])
	entries, _ := fs.ReadDir(files, folder) // at worst the error stands
	var called []string
	for _, entry := range entries {
		name := path.Join(folder, entry.Name())
		quoted := strings.ToLower(strconv.Quote(visit{script: name}.name()))
		names := func(e *dialogue.Error) bool { return strings.Contains(strings.ToLower(e.Message), quoted) }
		if hasExtension(name, scriptExtensions) && !slices.Contains(loaded, name) && slices.ContainsFunc(mistakes, names) {
			called = append(called, name)
		}
	}
	return called
}

// within returns a file's name in the fs.FS of a folder.
func within(folder, file string) (string, error) {
	from, err := filepath.Abs(folder)
	if err != nil {
		return "", err
	}
	to, err := filepath.Abs(file)
	if err != nil {
		return "", err
	}
	name, err := filepath.Rel(from, to)
	if err != nil || !filepath.IsLocal(name) {
		return "", fmt.Errorf("%s is outside %s: give --root a folder that holds it", file, folder)
	}
	return filepath.ToSlash(name), nil
}

// openRecorder reports each file that is opened, even if it is not there.
type openRecorder struct {
	fs.FS
	opened func(name string)
}

func (r openRecorder) Open(name string) (fs.File, error) {
	if fs.ValidPath(name) {
		r.opened(name)
	}
	return r.FS.Open(name)
}

// checkFlags reports those that mean nothing for what PATH has turned out to be.
func (p project) checkFlags(novel bool) error {
	switch folder := p.isFolder(); {
	case folder && (p.root != "" || p.language != ""):
		return errors.New("--root and --language are for a single file, and PATH is a folder")
	case !folder && p.as == asNovel:
		return errors.New("a novel is a folder: name the one that holds this file")
	case p.stubCode && p.as == asNovel:
		return errors.New("--stub-code does not work in a novel, so this is played as scripts")
	case novel && p.assets != "":
		return errors.New("a novel's pictures and sounds are in its own folder: leave out --assets, or add --as scripts")
	}
	if _, err := os.Stat(p.assets); p.assets != "" && err != nil {
		return fmt.Errorf("--assets: %w", err)
	}
	return nil
}

// isNovel reports whether the project is a folder that holds one, unless --as has settled it.
func (p project) isNovel(program *dialogue.Program) bool {
	if p.stubCode { // a novel compiles its own scripts
		return false
	}
	if !p.isFolder() || p.as != "" {
		return p.isFolder() && p.as == asNovel
	}
	return holdsNovel(os.DirFS(p.path), program)
}

// holdsNovel reports whether a folder has a novel.json, or its main script or all
// scripts are in a language for novels.
func holdsNovel(folder fs.FS, program *dialogue.Program) bool {
	_, err := fs.Stat(folder, novelfile.Name)
	scripts := program.Scripts()
	return err == nil ||
		slices.ContainsFunc(scripts, func(s dialogue.Script) bool {
			return isForNovels(s) && strings.EqualFold(s.Name, "main") && !strings.Contains(s.Path, "/")
		}) ||
		!slices.ContainsFunc(scripts, func(s dialogue.Script) bool { return !isForNovels(s) })
}

func isForNovels(s dialogue.Script) bool { return languageNamed(s.Language).ForNovels }
