package lsp

import (
	"io/fs"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	protocol "github.com/tliron/glsp/protocol_3_16"

	"github.com/palaver/palaver/dialogue/internal/analysis/editor"
	"github.com/palaver/palaver/dialogue/internal/lang"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
)

// buffer is a file that the editor has open.
type buffer struct {
	uri, languageID, text string
	project               *project // nil while Palaver has no reason to read it
	path                  string   // within the project
}

// fileOf returns "" for a URI that names no file on the disk.
func fileOf(uri string) string {
	u, err := url.Parse(uri)
	if err != nil || u.Scheme != "file" || u.Path == "" {
		return ""
	}
	name := u.Path
	if runtime.GOOS == "windows" && u.Host != "" {
		name = "//" + u.Host + name
	} else if runtime.GOOS == "windows" && len(name) > 2 && name[2] == ':' {
		name = strings.ToUpper(name[1:2]) + name[2:] // editors differ in the drive's case
	}
	return filepath.Clean(filepath.FromSlash(name))
}

func uriOf(file string) string {
	u := url.URL{Scheme: "file", Path: filepath.ToSlash(file)}
	if share, isShared := strings.CutPrefix(u.Path, "//"); isShared {
		u.Host, u.Path, _ = strings.Cut(share, "/")
	}
	u.Path = "/" + strings.TrimPrefix(u.Path, "/")
	return u.String()
}

func (s *server) addFolders(folders []protocol.WorkspaceFolder) {
	for _, folder := range folders {
		if name := fileOf(folder.URI); name != "" {
			s.folders = append(s.folders, name)
		}
	}
}

// rootOf finds a file's project: the nearest folder that describes a game, or else the
// editor's folder that holds the file, or else the file's own.
func (s *server) rootOf(file string) string {
	root := ""
	for folder := filepath.Dir(file); ; folder = filepath.Dir(folder) {
		has := func(name string) bool {
			_, err := os.Stat(filepath.Join(folder, name))
			return err == nil
		}
		if has(manifest.Name) || has(novelfile.Name) {
			return folder
		}
		if root == "" && slices.Contains(s.folders, folder) {
			root = folder
		}
		if folder == filepath.Dir(folder) || root != "" && (has("go.mod") || has(".git")) {
			break
		}
	}
	if root == "" {
		return filepath.Dir(file)
	}
	return root
}

func describesGame(name string) bool { return name == manifest.Name || name == novelfile.Name }

// locate says where a buffer belongs. One that has no file yet is a project of its own.
func (s *server) locate(b *buffer) (root, path string) {
	file := fileOf(b.uri)
	if file == "" {
		if language := lang.Named(b.languageID); language != nil {
			return b.uri, "untitled" + language.Extensions[0]
		}
		return "", ""
	}
	if lang.WithExtension(filepath.Ext(file)) == nil && !describesGame(filepath.Base(file)) {
		return "", ""
	}
	root = s.rootOf(file)
	path, _ = filepath.Rel(root, file) // the root holds the file
	return root, filepath.ToSlash(path)
}

// assign gives a buffer to its project, which changes as descriptions come and go.
func (s *server) assign(b *buffer) {
	root, path := s.locate(b)
	if root == "" || b.project != nil && b.project.root == root {
		return
	}
	s.release(b)
	if s.projects[root] == nil {
		if !describesGame(path) && !editor.MayBeScript(path, b.text) {
			return
		}
		defer s.assignAll() // for the text files that were open before
		s.projects[root] = s.openProject(root)
	}
	b.project, b.path = s.projects[root], path
	b.project.uris[path] = b.uri
	b.project.SetText(path, b.text)
	b.project.Diagnostics(path) // which reads the project, if it is new
	s.publishAll(b.project)
	s.readSoon(b.project)
}

// release takes a buffer from its project, and closes a project that has no other.
func (s *server) release(b *buffer) {
	p := b.project
	if p == nil {
		return
	}
	b.project = nil
	p.Close(b.path)
	if slices.ContainsFunc(slices.Collect(maps.Values(s.buffers)), func(other *buffer) bool { return other.project == p }) {
		s.readSoon(p)
		return
	}
	for path := range p.published {
		s.publish(p, path, nil)
	}
	p.close()
	delete(s.projects, p.root)
}

func (s *server) openProject(root string) *project {
	p := &project{root: root, uris: map[string]string{}, published: map[string][]editor.Diagnostic{}}
	var files fs.FS
	if filepath.IsAbs(root) {
		// A folder that is not there yet has only its buffers.
		if p.folder, _ = os.OpenRoot(root); p.folder != nil {
			files = p.folder.FS()
		}
	}
	p.Workspace = editor.New(files, s.Load)
	return p
}

func (s *server) didOpen(params *protocol.DidOpenTextDocumentParams) {
	item := params.TextDocument
	s.didClose(&protocol.DidCloseTextDocumentParams{TextDocument: protocol.TextDocumentIdentifier{URI: item.URI}})
	s.buffers[item.URI] = &buffer{uri: item.URI, languageID: item.LanguageID, text: item.Text}
	s.assign(s.buffers[item.URI])
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) {
	b := s.buffers[params.TextDocument.URI]
	if b == nil {
		return
	}
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case protocol.TextDocumentContentChangeEventWhole:
			b.text = change.Text
		case protocol.TextDocumentContentChangeEvent:
			start, end := positionOf(change.Range.Start).Offset(b.text), positionOf(change.Range.End).Offset(b.text)
			b.text = b.text[:start] + change.Text + b.text[max(start, end):]
		}
	}
	if b.project == nil {
		s.assign(b)
		return
	}
	b.project.SetText(b.path, b.text)
	s.readSoon(b.project)
	s.publish(b.project, b.path, b.project.Diagnostics(b.path))
}

func (s *server) didSave(params *protocol.DidSaveTextDocumentParams) {
	s.assignAll()
	if b := s.opened(params.TextDocument.URI); b != nil {
		s.search(b.project)
	}
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) {
	if b := s.buffers[params.TextDocument.URI]; b != nil {
		s.release(b)
		delete(s.buffers, b.uri)
	}
}

func (s *server) didChangeFiles(*protocol.DidChangeWatchedFilesParams) {
	s.assignAll()
	for _, p := range s.projects {
		s.readSoon(p)
	}
}

func (s *server) didChangeFolders(params *protocol.DidChangeWorkspaceFoldersParams) {
	for _, removed := range params.Event.Removed {
		s.folders = slices.DeleteFunc(s.folders, func(folder string) bool { return folder == fileOf(removed.URI) })
	}
	s.addFolders(params.Event.Added)
	s.assignAll()
}

func (s *server) assignAll() {
	for _, b := range s.buffers {
		s.assign(b)
	}
}

// opened returns nil unless the editor has the file open, and Palaver reads its kind.
func (s *server) opened(uri string) *buffer {
	if b := s.buffers[uri]; b != nil && b.project != nil {
		return b
	}
	return nil
}
