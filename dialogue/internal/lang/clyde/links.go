package clyde

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// link is a file's name for another file.
type link struct {
	name, path string
	relative   bool // to the file; otherwise to the started script's folder

	written, writtenPath source.Piece
}

const linkKeyword = "@link"

func startsWithLink(text string) bool {
	rest, ok := strings.CutPrefix(text, linkKeyword)
	return ok && (rest == "" || rest[0] == '\n' || blanksEnd(rest, 0) > 0)
}

// readLinks reads the head of the file.
func (f *file) readLinks() {
	for offset, line := range f.Lines() {
		switch visible := line[blanksEnd(line, 0):]; {
		case startsWithLink(line):
			f.readLink(offset, line)
		case visible != "" && !strings.HasPrefix(visible, "--"):
			return
		}
		f.bodyStart = min(offset+len(line)+1, len(f.Text))
	}
}

// link = "@link" name ["=" path]
func (f *file) readLink(offset int, line string) {
	start := blanksEnd(line, len(linkKeyword))
	end := labelEnd(line, start, "-")
	l := &link{name: line[start:end], path: line[start:end], written: f.piece(offset+start, offset+end)}
	l.writtenPath = l.written
	at := blanksEnd(line, end)
	switch rest := line[at:]; {
	case l.name == "":
		f.errorf(offset+start, "a link needs a name, as in `@link inn` or `@link inn = ./town/inn`")
		return
	case strings.HasPrefix(rest, "="):
		if l.path = strings.Trim(strings.TrimSpace(withoutComment(rest[1:])), `"'“”‘’`); l.path == "" {
			f.errorf(offset+at, "a path must follow the =, as in `@link inn = ./town/inn`")
		}
		l.writtenPath = source.Piece{Text: l.path, Pos: f.At(offset + at + strings.Index(rest, l.path))}
	case rest != "" && !strings.HasPrefix(rest, "--"):
		f.errorf(offset+at, "a link's name is one word; give a path after it, as in `@link inn = ./town/inn`")
	}
	l.path = strings.ReplaceAll(l.path, `\`, "/")
	l.relative = strings.HasPrefix(l.path, "./") || strings.HasPrefix(l.path, "../")
	l.path = strings.TrimPrefix(l.path, "res://")
	if f.links == nil {
		f.links = map[string]*link{}
	}
	f.links[l.name], f.linkOrder = l, append(f.linkOrder, l)
}

func withoutComment(text string) string {
	for at := range len(text) {
		if startsComment(text, at) && blankBefore(text, at) {
			return text[:at]
		}
	}
	return text
}

// place is a file as the scripts of one folder reach it.
type place struct {
	file *file
	root string
}

// alone is the file as it is when it is started itself.
func (f *file) alone() place { return place{f, f.folder} }

// shared is the place whose code serves for this one.
func (p place) shared() place {
	if p.file.rooted {
		return p
	}
	return p.file.alone()
}

// unitName is the place's Block.Unit.
func (p place) unitName() string {
	if p.root == p.file.folder {
		return ""
	}
	return p.root
}

// linker finds every file that the scripts reach.
type linker struct {
	b      *program.Builder
	files  map[*source.File]*file
	opened map[request]opening
	places []place // in the order found
	// primary holds the places reached from scripts that no other folder links to.
	primary map[place]bool
}

// request is a path that a file links to.
type request struct {
	from *file
	path string
}

type opening struct {
	file *file
	err  error
}

func followLinks(b *program.Builder, scripts []*source.File) *linker {
	k := &linker{b: b, files: map[*source.File]*file{}, opened: map[request]opening{}}
	var starts []place
	for _, script := range scripts {
		f := k.fileOf(script)
		f.isScript, starts = true, append(starts, f.alone())
	}
	k.places, _ = k.reach(starts)
	for _, p := range k.places {
		p.file.roots = append(p.file.roots, p.root)
	}
	var primaries []place
	for _, p := range starts {
		if len(p.file.roots) == 1 {
			primaries = append(primaries, p)
		}
	}
	_, k.primary = k.reach(primaries)
	k.markRooted()
	return k
}

func (k *linker) fileOf(text *source.File) *file {
	if k.files[text] == nil {
		k.files[text] = newFile(k.b, text)
	}
	return k.files[text]
}

// reach lists the places that links lead to from starts, those included.
func (k *linker) reach(starts []place) (list []place, seen map[place]bool) {
	seen = map[place]bool{}
	visit := func(p place) {
		if !seen[p] {
			seen[p], list = true, append(list, p)
		}
	}
	for _, p := range starts {
		visit(p)
	}
	for i := 0; i < len(list); i++ {
		for _, l := range list[i].file.linkOrder {
			if target, err := k.open(list[i], l); err == nil {
				visit(place{target, list[i].root})
			}
		}
	}
	return list, seen
}

// markRooted finds the files with a link that starts from the started script's
// folder, and then those that lead to one.
func (k *linker) markRooted() {
	var work []*file
	for _, p := range k.places {
		if p.root != p.file.roots[0] {
			continue
		}
		for _, l := range p.file.linkOrder {
			if !l.relative {
				work = append(work, p.file)
			} else if target, err := k.open(p, l); err == nil {
				target.importers = append(target.importers, p.file)
			}
		}
	}
	for i := 0; i < len(work); i++ {
		if f := work[i]; !f.rooted {
			f.rooted, work = true, append(work, f.importers...)
		}
	}
}

// open returns the file that a link means at a place.
func (k *linker) open(from place, l *link) (*file, error) {
	folder := from.root
	if l.relative {
		folder = from.file.folder
	}
	r := request{from.file, path.Join(folder, l.path)}
	o, ok := k.opened[r]
	if !ok {
		o.file, o.err = k.read(r.from, r.path)
		k.opened[r] = o
	}
	return o.file, o.err
}

func (k *linker) read(from *file, name string) (*file, error) {
	// A game can have a file with any extension read as Clyde.
	if f := k.files[k.b.Files.Files()[name]]; (f == nil || !f.isScript) && !strings.EqualFold(path.Ext(name), ".clyde") {
		name += ".clyde"
	}
	text, err := k.b.Open(from.File, name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("the linked file %s does not exist; a path starts from the started script's folder, or with ./ or ../ from this file's", brief(name))
	}
	if d, ok := errors.AsType[*source.Diagnostic](err); ok {
		return nil, fmt.Errorf("cannot read the linked file %s: %s", brief(d.File), d.Message)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot link to %s: %w", brief(name), err)
	}
	target := k.fileOf(text)
	// A file with links is compiled for each folder that reaches it. One without has a single copy.
	if kept := k.b.KeptScript(text); len(target.linkOrder) == 0 && (target.isScript || kept != nil) {
		target.kept = kept
		k.b.DependOn(from.File, text)
	} else {
		k.b.Join(from.File, text)
	}
	return target, nil
}

// meantForOthers reports whether a link that fails at a place was written for
// scripts in another folder, from which it leads to a file.
func (k *linker) meantForOthers(at place, l *link) bool {
	if l.relative || k.primary[at] {
		return false
	}
	for _, root := range at.file.roots {
		if _, err := k.open(place{at.file, root}, l); root != at.root && err == nil {
			return true
		}
	}
	return false
}
