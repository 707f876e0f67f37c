package ship

import (
	"bytes"
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"github.com/palaver/palaver/dialogue/internal/source"
)

//go:embed templates
var templates embed.FS

// storyFile holds the story's files, end to end. Were they embedded one by one, go:embed
// would refuse some names and drop others.
const storyFile = "story.bin"

// mostStoryBytes leaves room for the code in a program, which Go's linker keeps under 2 GB.
const mostStoryBytes = 1_900_000_000

// Story is a novel's folder, for which a program is generated.
type Story struct {
	FS fs.FS
	// Files are the paths in FS that ship.
	Files    []string
	RichText bool
	Palaver  *Palaver
}

// ListStory returns the files of a novel's folder that ship. It leaves out what a novel
// never looks at, earlier builds and the folder output. Apart from those, it returns the
// entries that cannot ship, such as links that leave the folder.
func ListStory(story fs.FS, output string) (files, unusable []string, err error) {
	var total int64
	err = fs.WalkDir(story, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || name == "." {
			return err
		}
		if name == output || isClutter(entry.Name()) {
			if entry.IsDir() {
				return fs.SkipDir
			}
			return nil
		}
		if entry.IsDir() {
			return nil
		}
		if info, err := fs.Stat(story, name); err == nil && info.Mode().IsRegular() {
			files, total = append(files, name), total+info.Size()
		} else {
			unusable = append(unusable, name)
		}
		return nil
	})
	if err == nil && total > mostStoryBytes {
		err = fmt.Errorf("the story has %d MB, and a game holds %d MB at most; move working files out of its folder, or compress its sounds",
			total/1e6, int64(mostStoryBytes/1e6))
	}
	return files, unusable, err
}

func isClutter(name string) bool {
	return source.IsHidden(name) || slices.ContainsFunc(Targets, func(t *Target) bool { return strings.HasSuffix(name, t.zipSuffix()) })
}

// packedFile is a file's place in storyFile.
type packedFile struct {
	Name       string
	Start, End int64
}

// writeProgram makes a folder with a module that plays the story.
func (s *Story) writeProgram(folder, title string) error {
	if err := os.Mkdir(folder, 0o755); err != nil {
		return err
	}
	packed, err := s.pack(filepath.Join(folder, storyFile))
	if err != nil {
		return err
	}
	facts := struct {
		Module, Title, StoryFile string
		RichText                 bool
		Files                    []packedFile
	}{Module, title, storyFile, s.RichText, packed}

	files := s.Palaver.ModuleFiles("game")
	for _, t := range template.Must(template.ParseFS(templates, "templates/*.go.tmpl")).Templates() {
		var code bytes.Buffer
		if err := t.Execute(&code, facts); err != nil {
			return err
		}
		files[strings.TrimSuffix(t.Name(), path.Ext(t.Name()))] = code.Bytes()
	}
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

func (s *Story) pack(path string) (packed []packedFile, err error) {
	all, err := os.Create(path)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, all.Close()) }()
	var at int64
	for _, name := range s.Files {
		file, err := s.FS.Open(name)
		if err != nil {
			return nil, err
		}
		size, err := io.Copy(all, file)
		file.Close()
		if err != nil {
			return nil, err
		}
		packed = append(packed, packedFile{name, at, at + size})
		at += size
	}
	return packed, nil
}
