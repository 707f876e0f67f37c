// Package starter makes the files of a new novel or game. Only the command links it.
package starter

import (
	"bytes"
	"embed"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"text/template"
	"unicode"
)

//go:embed templates
var templates embed.FS

// Novel returns a visual novel's files, by path.
func Novel(title string) (map[string][]byte, error) {
	return render("novel", title, map[string]image.Image{
		"backgrounds/title.jpg":           paintHill(dusk),
		"backgrounds/hill.jpg":            paintHill(night),
		"backgrounds/dawn.jpg":            paintHill(dawn),
		"characters/odile_calm.png":       odile.paint(calm, 1),
		"characters/odile_calm.blink.png": odile.paint(blinking, 1),
		"characters/odile_glad.png":       odile.paint(glad, 1),
		"characters/pim_calm.png":         pim.paint(calm, 0.8),
		"characters/pim_calm.blink.png":   pim.paint(blinking, 0.8),
		"characters/pim_glad.png":         pim.paint(glad, 0.8),
		"icon.png":                        odile.portrait(calm),
	})
}

// Game returns the files of a game in Go, by path, but for go.mod and go.sum.
func Game(title string) (map[string][]byte, error) {
	return render("game", title, map[string]image.Image{
		"art/hill.jpg":           paintHill(night),
		"art/odile.png":          odile.paint(calm, 0.3),
		"art/odile_portrait.png": odile.portrait(calm),
		"art/odile_glad.png":     odile.portrait(glad),
		"art/pim.png":            pim.paint(calm, 0.24),
		"icon.png":               pim.portrait(calm),
	})
}

// render fills in a folder of templates, and adds pictures. Only files that end in .tmpl hold the title.
func render(kind, title string, pictures map[string]image.Image) (map[string][]byte, error) {
	files, root := map[string][]byte{}, "templates/"+kind
	err := fs.WalkDir(templates, root, func(file string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := templates.ReadFile(file)
		name, isTemplate := strings.CutSuffix(strings.TrimPrefix(file, root+"/"), ".tmpl")
		if err == nil && isTemplate {
			var filled bytes.Buffer
			err = template.Must(template.New(name).Funcs(template.FuncMap{"json": jsonString}).Parse(string(data))).Execute(&filled, title)
			data = filled.Bytes()
		}
		files[name] = data
		return err
	})
	for name, picture := range pictures {
		var encoded bytes.Buffer
		if path.Ext(name) == ".jpg" {
			err = errors.Join(err, jpeg.Encode(&encoded, picture, &jpeg.Options{Quality: 93}))
		} else {
			err = errors.Join(err, png.Encode(&encoded, picture))
		}
		files[name] = encoded.Bytes()
	}
	return files, err
}

func jsonString(text string) (string, error) {
	var quoted strings.Builder
	encoder := json.NewEncoder(&quoted)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(text)
	return strings.TrimSpace(quoted.String()), err
}

// TitleOf makes "Night Post" of a folder called night-post.
func TitleOf(folder string) string {
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	words := strings.FieldsFunc(filepath.Base(folder), func(r rune) bool { return r == '-' || r == '_' || unicode.IsSpace(r) })
	for i, word := range words {
		runes := []rune(word)
		runes[0] = unicode.ToTitle(runes[0])
		words[i] = string(runes)
	}
	if len(words) == 0 {
		return "Untitled"
	}
	return strings.Join(words, " ")
}

// Write puts files into a folder that is new, or that holds only hidden files such as .git.
// It never replaces a file.
func Write(folder string, files map[string][]byte) error {
	entries, err := os.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	for _, entry := range entries {
		if !strings.HasPrefix(entry.Name(), ".") {
			return fmt.Errorf("%s already holds %s; name a new or empty folder", folder, entry.Name())
		}
	}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			return err
		}
		file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
		if err != nil {
			return err
		}
		_, err = file.Write(files[name])
		if err := errors.Join(err, file.Close()); err != nil {
			return err
		}
	}
	return nil
}
