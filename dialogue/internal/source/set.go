package source

import (
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
	"io/fs"
	"path"
	"strings"
)

// Set opens a project's files, each once.
type Set struct {
	FS       fs.FS // may be nil
	MaxBytes int
	MaxLines int // of all files together, without blank ones; 0 for any number
	// Earlier has files by path. One whose bytes are still the same is used again.
	Earlier map[string]*File
	Size    Size

	files  map[string]*File
	lines  int64
	buffer bytes.Buffer // for Open
}

// Add puts in a file that is not, or not like this, in the fs.FS.
func (s *Set) Add(f *File) {
	if s.files == nil {
		s.files = map[string]*File{}
	}
	s.files[f.Path] = f
	s.Size.add(f)
}

// Files returns every file opened or added so far, by path.
func (s *Set) Files() map[string]*File { return s.files }

// ErrOutside is the error for a path that leads out of the project.
var ErrOutside = errors.New("the path leads outside the project's folder")

// Open reads and decodes a file. If no file has exactly that path, one that
// differs in letter case will do, as it would on the writer's Windows or Mac.
// The error is fs.ErrNotExist, ErrOutside, or a *Diagnostic about the file.
func (s *Set) Open(name string) (*File, error) {
	name = path.Clean(name)
	if !fs.ValidPath(name) {
		return nil, ErrOutside
	}
	if f, ok := s.files[name]; ok {
		return f, nil
	}
	s.buffer.Reset()
	err := s.readInto(&s.buffer, name)
	if errors.Is(err, fs.ErrNotExist) {
		if other := s.matchCase(name); other != "" && other != name {
			return s.Open(other)
		}
		return nil, fs.ErrNotExist
	}
	if err != nil {
		return nil, &Diagnostic{File: name, Message: err.Error()}
	}
	return s.Decode(name, s.buffer.Bytes())
}

var sumSeed = maphash.MakeSeed()

// Decode adds a file of the given bytes. The error is a *Diagnostic.
func (s *Set) Decode(name string, data []byte) (*File, error) {
	if len(data) > s.MaxBytes {
		return nil, &Diagnostic{File: name, Message: fmt.Sprintf(
			"the file is larger than the limit of %d bytes (Limits.FileBytes); split it", s.MaxBytes)}
	}
	f, sum := s.Earlier[name], maphash.Bytes(sumSeed, data)
	if f == nil || f.sum != sum {
		text, doubt, err := decodeScript(data)
		if err != nil {
			return nil, AboutEncoding(name, err)
		}
		f = NewFile(name, text)
		f.sum = sum
		if doubt != nil {
			f.Doubt = AboutEncoding(name, doubt)
		}
	}
	if err := s.countLines(f); err != nil {
		return nil, err
	}
	s.Add(f)
	return f, nil
}

func (s *Set) countLines(f *File) error {
	if total := s.lines + f.measure().visibleLines; s.MaxLines == 0 || total <= int64(s.MaxLines) {
		s.lines = total
		return nil
	}
	for offset, line := range f.Lines() {
		if isBlank(line) {
			continue
		}
		s.lines++
		if s.lines > int64(s.MaxLines) {
			return Errorf(f.At(offset), "the scripts have more than %d lines together (Limits.Lines); load fewer at once", s.MaxLines)
		}
	}
	return nil
}

// Read returns a file's bytes. It stops one byte past the limit, which is enough to refuse the file.
func (s *Set) Read(name string) ([]byte, error) {
	var data bytes.Buffer
	err := s.readInto(&data, name)
	return data.Bytes(), err
}

func (s *Set) readInto(data *bytes.Buffer, name string) error {
	if s.FS == nil {
		return fs.ErrNotExist
	}
	file, err := s.FS.Open(name)
	if err != nil {
		return err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil {
		if info.IsDir() {
			return fs.ErrNotExist
		}
		data.Grow(int(min(max(info.Size(), 0), int64(s.MaxBytes))) + bytes.MinRead)
	}
	_, err = data.ReadFrom(io.LimitReader(file, int64(s.MaxBytes)+1))
	return err
}

// Find returns the path of a file or folder in the fs.FS, whose letter case may differ.
func (s *Set) Find(name string) (path string, found bool) {
	if s.FS == nil || !fs.ValidPath(name) {
		return "", false
	}
	if name != "." {
		name = s.matchCase(name)
	}
	return name, name != ""
}

func (s *Set) matchCase(name string) string {
	match := ""
	for known := range s.files {
		if strings.EqualFold(known, name) && (match == "" || known < match) {
			match = known
		}
	}
	if match != "" || s.FS == nil {
		return match
	}
	match = "."
	for part := range strings.SplitSeq(name, "/") {
		entries, _ := fs.ReadDir(s.FS, match)
		found := ""
		for _, entry := range entries {
			if entry.Name() == part || found == "" && strings.EqualFold(entry.Name(), part) {
				found = entry.Name()
			}
		}
		if found == "" {
			return ""
		}
		match = path.Join(match, found)
	}
	return match
}
