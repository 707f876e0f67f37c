// Package editor answers what an editor asks about a project's scripts. It knows
// nothing of any protocol or of the disk.
//
// It has no parser. The front ends record where they meet names, and to learn what
// could stand at the cursor, it compiles the file with a made-up word there.
//
// There are two speeds. After a keystroke, only the edited file is compiled, with
// short stand-ins for the names that it needs of other files (alone.go). A [Pass]
// then reads the whole project, and corrects what one file cannot show.
package editor

import (
	"context"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Workspace is a project as a writer has it: its files, and the texts that are not
// saved yet. Paths are those of the fs.FS. It is for one goroutine at a time.
type Workspace struct {
	base    fs.FS
	options dialogue.Options
	buffers map[string]string

	index
	// applied is the last pass, and passes counts those that were made.
	applied *Pass
	passes  int
	// edited are the scripts whose text is newer than their document.
	edited map[string]bool
	// read and searched are what the last passes of each depth found, by path.
	read, searched map[string]findings
	// disproved has the messages that a file gives alone, but not in its project.
	disproved map[string]map[string]bool
}

// index is what is known of the project's names.
type index struct {
	documents map[string]*document
	manifests []*manifest.File
	game      manifest.Game
	assets    assetList
}

// New makes a workspace, and reads nothing yet. fsys may be nil. Scripts that are in
// no file are given to [Workspace.SetText], and not as the options' Sources.
func New(fsys fs.FS, options dialogue.Options) *Workspace {
	options.Sources = nil
	return &Workspace{base: fsys, options: options, buffers: map[string]string{}, edited: map[string]bool{},
		read: map[string]findings{}, searched: map[string]findings{}, disproved: map[string]map[string]bool{}}
}

// SetText gives a file a text that counts instead of what the fs.FS has.
func (w *Workspace) SetText(path, text string) {
	if fs.ValidPath(path) {
		w.buffers[path], w.edited[path] = text, true
	}
}

// Close forgets a file's text. The fs.FS's file, if there is one, counts from the next pass on.
func (w *Workspace) Close(path string) {
	delete(w.buffers, path)
	delete(w.edited, path)
}

// Paths lists the files that have diagnostics, or may have: the scripts, and others with mistakes.
func (w *Workspace) Paths() []string {
	paths := slices.AppendSeq(slices.Collect(maps.Keys(w.documents)), maps.Keys(w.read))
	slices.Sort(paths)
	return slices.Compact(paths)
}

// document brings the index up to date, and returns nil for a file that is no script.
func (w *Workspace) document(name string) *document {
	if w.applied == nil || w.isNewScript(name) {
		pass := w.NewPass(Reading)
		_ = pass.Run(context.Background(), nil) // which fails only when it is cancelled
		w.Apply(pass)
	}
	for _, name := range slices.Sorted(maps.Keys(w.edited)) {
		delete(w.edited, name)
		if old, text := w.documents[name], plainText(w.buffers[name]); old != nil && old.file.Text != text {
			w.documents[name] = w.checkAlone(old, text)
		}
	}
	return w.documents[name]
}

func (w *Workspace) isNewScript(name string) bool {
	_, isOpen := w.buffers[name]
	_, wasOpen := w.applied.files.Texts[name]
	return isOpen && !wasOpen && w.documents[name] == nil && lang.WithExtension(path.Ext(name)) != nil
}

// plainText is a buffer as front ends see it. Its lines and columns are the same.
func plainText(text string) string {
	return source.NewFile("", strings.TrimPrefix(text, "\ufeff")).Text
}

// sorted lists the documents by path.
func (x *index) sorted() []*document {
	return slices.SortedFunc(maps.Values(x.documents), func(a, b *document) int { return strings.Compare(a.file.Path, b.file.Path) })
}
