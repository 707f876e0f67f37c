package manifest

import (
	"cmp"
	"encoding/json"
	"errors"
	"io/fs"
	"maps"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Parse reads a palaver.json. An empty one says nothing.
func Parse(file *source.File) (*File, *source.Diagnostic) {
	f := &File{Source: file}
	if strings.TrimSpace(file.Text) == "" {
		return f, nil
	}
	// Only a whole decoding gives the place of a mistake in the syntax.
	err := json.Unmarshal([]byte(file.Text), new(json.RawMessage))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, source.Errorf(file.At(max(int(syntax.Offset)-1, 0)), "this is not JSON: %v; look for a missing or spare comma, quote or bracket", err)
	}
	if err := decode([]byte(file.Text), f); err != nil {
		return nil, f.explain(err)
	}
	if mistake := cmp.Or(f.checkScripts(), f.checkGame(&f.Game), f.checkGame(&f.Registered)); mistake != nil {
		return nil, mistake
	}
	return f, nil
}

// Pos finds where some keys or strings stand, each after the one before.
func (f *File) Pos(words ...string) source.Pos {
	at := 0
	for _, word := range words {
		at += max(strings.Index(f.Source.Text[at:], strconv.Quote(word)), 0)
	}
	return f.Source.At(at)
}

// explain puts a decoder's error in a writer's words.
func (f *File) explain(err error) *source.Diagnostic {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		wants := map[reflect.Kind]string{reflect.Slice: "a list in [ ]", reflect.Map: "an object in { }", reflect.Struct: "an object in { }",
			reflect.Bool: "true or false", reflect.Float64: "a number"}
		return source.Errorf(f.Pos(strings.Split(wrong.Field, ".")...), "this has a JSON %s where %s belongs",
			wrong.Value, cmp.Or(wants[wrong.Type.Kind()], "text in quotes"))
	}
	// The other errors quote the word that is wrong.
	_, rest, _ := strings.Cut(err.Error(), `"`)
	word, _, _ := strings.Cut(rest, `"`)
	if strings.Contains(err.Error(), "unknown field") {
		return source.Errorf(f.Pos(word), "the key %.60q means nothing here%s", word,
			source.Suggest(word, slices.Values(appendKeys(nil, reflect.TypeFor[File]()))))
	}
	return source.Errorf(f.Pos(word), "%v", err)
}

// appendKeys appends the JSON keys of a type, and of all that it holds.
func appendKeys(keys []string, t reflect.Type) []string {
	if t.Kind() == reflect.Map || t.Kind() == reflect.Slice {
		return appendKeys(keys, t.Elem())
	}
	for i := 0; t.Kind() == reflect.Struct && i < t.NumField(); i++ {
		key, _, _ := strings.Cut(t.Field(i).Tag.Get("json"), ",")
		keys = appendKeys(append(keys, key), t.Field(i).Type)
	}
	return keys
}

func (f *File) checkScripts() *source.Diagnostic {
	for _, written := range f.Scripts {
		if pattern, _ := readPattern(written); !fs.ValidPath(pattern) || strings.Contains(pattern, `\`) {
			return source.Errorf(f.Pos("scripts", written), "%.200q is no path within this file's folder; write one like \"quests/inn.clyde\"", written)
		}
	}
	return nil
}

func (f *File) checkGame(g *Game) *source.Diagnostic {
	handlers := slices.Sorted(maps.Values(Handlers))
	for _, name := range g.Uses {
		if !slices.Contains(handlers, name) {
			return source.Errorf(f.Pos("uses", name), "a game can use %s, but not %.60q", source.List(handlers, "and"), name)
		}
	}
	for _, name := range g.Functions.Names() {
		if _, _, err := g.Functions[name].Signature(name); err != nil {
			return source.Errorf(f.Pos("functions", name), "%v", err)
		}
	}
	return nil
}

// Finder finds the palaver.json that a script belongs to, and reads each once.
type Finder struct {
	Files *source.Set
	// Found and Mistakes grow as folders are asked about.
	Found    []*File
	Mistakes []*source.Diagnostic

	byFolder map[string]*File
}

// Nearest returns the one in a folder or in the nearest above it, or nil.
func (r *Finder) Nearest(folder string) *File {
	f, known := r.byFolder[folder]
	if known {
		return f
	}
	if f = r.read(path.Join(folder, Name)); f == nil && folder != "." {
		f = r.Nearest(path.Dir(folder))
	}
	if r.byFolder == nil {
		r.byFolder = map[string]*File{}
	}
	r.byFolder[folder] = f
	return f
}

func (r *Finder) read(name string) *File {
	// A folder that cannot be read is reported by the search for scripts.
	if info, err := fs.Stat(r.Files.FS, name); err != nil || info.IsDir() {
		return nil
	}
	data, err := r.Files.Read(name)
	if err != nil {
		r.Mistakes = append(r.Mistakes, &source.Diagnostic{File: name, Message: err.Error()})
		return nil
	}
	f, mistake := Parse(source.NewFile(name, strings.TrimPrefix(string(data), byteOrderMark)))
	if mistake != nil {
		r.Mistakes = append(r.Mistakes, mistake)
		// Without its list, other files would be taken for scripts, and their errors would bury this one.
		return &File{Scripts: []string{}, Source: source.NewFile(name, "")}
	}
	r.Found = append(r.Found, f)
	return f
}

const byteOrderMark = "\ufeff"
