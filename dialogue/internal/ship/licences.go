package ship

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/font/sfnt"

	"github.com/palaver/palaver/assets"
)

var licenceName = regexp.MustCompile(`(?i)^(licen[cs]es?|copying|notice|([\w-]+[-_])?ofl)([-_][\w-]+)?(\.txt|\.md)?$`)

// goFonts is the folder of the built-in fonts' packages. Their licence is inside the fonts.
const goFonts = "golang.org/x/image/font/gofont"

// notice is a text that must go with the game.
type notice struct {
	about string
	text  []byte
}

// licences joins the story's notices, Go's, and those in the folders of the linked packages and above them.
func (b *Builder) licences(linked map[string]linkedPackage) ([]byte, error) {
	folders := map[string]string{"Go": b.goRoot}
	for _, p := range linked {
		if p.Module == nil || p.Dir == "" {
			continue
		}
		for name, dir := p.ImportPath, p.Dir; strings.HasPrefix(name, p.Module.Path); name, dir = path.Dir(name), filepath.Dir(dir) {
			folders[name] = dir
		}
	}
	notices := slices.Clone(b.notices)
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		found, err := noticesIn(name, folders[name])
		if err != nil {
			return nil, err
		}
		notices = append(notices, found...)
	}
	// Some systems' packages of Go keep its licence elsewhere. The Go project's modules have the same one.
	if !slices.ContainsFunc(notices, func(n notice) bool { return strings.HasPrefix(n.about, "Go: ") }) {
		notices = append(notices, notice{"Go", []byte("Go has the same licence as the modules at golang.org/x, above.")})
	}

	var all bytes.Buffer
	for _, n := range notices {
		fmt.Fprintf(&all, "==== %s ====\n\n%s\n\n", n.about, bytes.TrimSpace(n.text))
	}
	return all.Bytes(), nil
}

func noticesIn(importPath, folder string) (notices []notice, err error) {
	if importPath == goFonts {
		return []notice{{"The Go fonts", fontNotice(assets.DefaultFont(false, false))}}, nil
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.IsDir() || !licenceName.MatchString(entry.Name()) {
			continue
		}
		text, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		if err != nil {
			return nil, err
		}
		notices = append(notices, notice{importPath + ": " + entry.Name(), text})
	}
	return notices, err
}

// notices returns the story's licence files, and what its fonts say of themselves.
func (s *Story) notices() (notices []notice, err error) {
	for _, name := range s.Files {
		isFont := slices.Contains(assets.Font.Extensions, strings.ToLower(path.Ext(name)))
		if !isFont && !licenceName.MatchString(path.Base(name)) {
			continue
		}
		text, err := fs.ReadFile(s.FS, name)
		if err != nil {
			return nil, err
		}
		if isFont {
			text = fontNotice(text)
		}
		if len(text) > 0 {
			notices = append(notices, notice{name, text})
		}
	}
	return notices, nil
}

// fontNotice returns the name, copyright and licence that a font's file holds, if any.
func fontNotice(file []byte) (text []byte) {
	collection, err := sfnt.ParseCollection(file)
	if err != nil {
		return nil
	}
	font, err := collection.Font(0)
	if err != nil {
		return nil
	}
	for _, id := range []sfnt.NameID{sfnt.NameIDFull, sfnt.NameIDCopyright, sfnt.NameIDLicense, sfnt.NameIDLicenseURL} {
		if words, err := font.Name(nil, id); err == nil && words != "" {
			text = append(text, words+"\n"...)
		}
	}
	return text
}
