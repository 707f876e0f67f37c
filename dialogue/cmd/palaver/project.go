package main

import (
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// project is the scripts that the command line names, inside the one folder that
// their includes and links may not leave.
type project struct {
	paths    []string // as typed
	folder   string   // as it is shown before a script's path
	language string
	root     *os.Root
	options  dialogue.Options
}

const richTextUsage = "make styles of Unity's rich-text tags, such as <i>"

func (p *project) declare(flags *flag.FlagSet) {
	flags.StringVar(&p.folder, "root", "", "the project's `FOLDER`, which includes and links cannot leave")
	flags.StringVar(&p.language, "language", "", "read the named files as `NAME`: "+source.List(lang.Names(), "or"))
	flags.BoolVar(&p.options.RichText, "rich-text", false, richTextUsage)
	l := &p.options.Limits
	limits := map[string]*int{
		"FileBytes": &l.FileBytes, "Lines": &l.Lines, "Depth": &l.Depth, "Threads": &l.Threads, "Instructions": &l.Instructions,
		"Expansion": &l.Expansion, "StringBytes": &l.StringBytes, "Returns": &l.Returns, "SaveBytes": &l.SaveBytes,
	}
	flags.Func("limit", "change a limit, as `NAME=N`, such as Depth=500; may be repeated", func(text string) error {
		name, number, _ := strings.Cut(text, "=")
		n, err := strconv.Atoi(number)
		for known, limit := range limits {
			if strings.EqualFold(known, name) && err == nil && n > 0 {
				*limit = n
				return nil
			}
		}
		return fmt.Errorf("write NAME=N, with N above 0 and NAME one of %s", strings.Join(slices.Sorted(maps.Keys(limits)), ", "))
	})
}

// open settles the project's folder. Unless --root gives it, that is the smallest
// one that holds every folder named; a file below the working folder counts as
// naming the working folder. A palaver.json further up widens it.
func (p *project) open() error {
	here, err := realPath(".")
	if err != nil {
		return err
	}
	var root string
	absolute := make([]string, len(p.paths))
	p.options.Languages = map[string]string{}
	for i, path := range p.paths {
		info, err := os.Stat(path)
		if err == nil {
			absolute[i], err = realPath(path)
		}
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			return fmt.Errorf("%s: %w", path, pathError.Err)
		} else if err != nil {
			return err
		}
		folder := absolute[i]
		if !info.IsDir() {
			if folder = filepath.Dir(folder); holds(here, folder) && filepath.IsLocal(path) {
				folder = here
			}
		}
		if root == "" {
			root = folder
		}
		for !holds(root, folder) && root != filepath.Dir(root) {
			root = filepath.Dir(root)
		}
	}
	root = describedFolder(root)
	if p.folder != "" {
		if root, err = realPath(p.folder); err != nil {
			return err
		}
	}
	for i, path := range absolute {
		inside, err := filepath.Rel(root, path)
		if err != nil || !holds(root, path) {
			return usagef("%s is outside the project's folder, %s", p.paths[i], root)
		}
		p.options.Paths = append(p.options.Paths, filepath.ToSlash(inside))
		if p.language != "" {
			p.options.Languages[filepath.ToSlash(inside)] = p.language
		}
	}
	if p.folder, err = filepath.Rel(here, root); err != nil || filepath.IsAbs(p.paths[0]) {
		p.folder = root
	}
	p.root, err = os.OpenRoot(root)
	return err
}

func realPath(path string) (string, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	return filepath.EvalSymlinks(path)
}

func holds(folder, path string) bool {
	inside, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(inside)
}

func (p *project) compile() (*dialogue.Program, error) {
	return dialogue.Compile(p.root.FS(), &p.options)
}

// shown is a script's path as the user would type it.
func (p *project) shown(file string) string {
	if file == "" {
		return ""
	}
	return filepath.Join(p.folder, filepath.FromSlash(file))
}

// locate rewrites the paths in scripts' errors, so that an editor can open them.
func (p *project) locate(err error) error {
	switch e := err.(type) {
	case *dialogue.Error:
		e.File = p.shown(e.File)
	case dialogue.ErrorList:
		for _, one := range e {
			one.File = p.shown(one.File)
		}
	}
	return err
}
