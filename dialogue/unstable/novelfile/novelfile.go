// Package novelfile reads novel.json, the file that describes a visual novel. It does
// not import Ebitengine, so a tool can read what package ui/novel does.
//
// It is for Palaver's own packages, and may change in any release.
package novelfile

import (
	"io/fs"
	"strings"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/dialogue"
)

// Name is the file's name, at the top of a story's folder.
const Name = "novel.json"

// File is what novel.json says. Every key may be left out.
type File struct {
	Title, Subtitle string
	// Version is the novel's own, for the About page.
	Version string
	// Script is the one that a new game starts, and Language is the scripts' BCP 47 tag.
	Script, Language string
	// Icon is the path of the picture that the key names, or else of one called "icon", or "".
	Icon string
	// Persistent names the variables that outlast a playthrough, as for SetScope.
	Persistent []string

	// Width and Height are those of the screen that the pictures were drawn for, or 0.
	Width, Height int
	// Fit is "crop", "letterbox" or "".
	Fit string
	// HasTheme says that there is a key "theme", which ui.LoadTheme reads. See [CheckTheme].
	HasTheme bool

	About   string
	Credits []Credit
	// Gallery is nil if the key is missing. The gallery then has the scripts' illustrations.
	Gallery []Picture
	Music   []Track
	Endings []Ending
}

// Credit is a heading of the About page, with the names under it.
type Credit struct {
	Role  string
	Names []string
}

// Picture is an entry of the gallery. Its names are variants of one picture.
type Picture struct {
	Names []string
	Title string
}

// Track is an entry of the music room.
type Track struct{ Sound, Title, Artist string }

// Ending is reached when a script makes its variable true. Until then its hint is shown.
type Ending struct{ Variable, Title, Hint string }

// Read reads a story's novel.json, and looks for the pictures and sounds that it names.
// A story without the file has an empty one. The error is a [dialogue.ErrorList] of all
// the mistakes, and the File, which is never nil, then has all that was right.
func Read(story fs.FS) (*File, error) {
	r := reader{finder: assets.NewFinder(story)}
	f := &File{}
	if story == nil {
		return f, nil
	}
	f.Icon, _ = r.finder.Find(assets.Picture, "icon")
	// The finder does not follow a link out of the folder.
	switch found, _ := r.finder.Find(assets.Kind{Extensions: []string{".json"}}, Name); {
	case !strings.EqualFold(found, Name):
		return f, nil
	case found != Name:
		return f, dialogue.ErrorList{{File: found, Message: "this file is not read: rename it to " + Name + ", in lower case"}}
	}
	data, err := fs.ReadFile(story, Name)
	if err != nil {
		return f, dialogue.ErrorList{{File: Name, Message: err.Error()}}
	}
	if root, ok := r.parse(data); ok {
		r.file(root, f)
	}
	if r.mistakes != nil {
		return f, r.mistakes
	}
	return f, nil
}

func (r *reader) file(root value, f *File) {
	r.object(root, fields{
		"title":      r.text(&f.Title),
		"subtitle":   r.text(&f.Subtitle),
		"version":    r.text(&f.Version),
		"script":     r.text(&f.Script),
		"language":   r.text(&f.Language),
		"icon":       func(v value) { _, f.Icon = r.asset(v, assets.Picture) },
		"persistent": r.texts(&f.Persistent),
		"width":      r.side(&f.Width),
		"height":     r.side(&f.Height),
		"fit":        r.fit(&f.Fit),
		"theme":      func(value) { f.HasTheme = true },
		"about":      r.paragraphs(&f.About),
		"credits":    listOf(r, &f.Credits, r.credit),
		"gallery":    listOf(r, &f.Gallery, r.picture),
		"music":      listOf(r, &f.Music, r.track),
		"endings":    listOf(r, &f.Endings, r.ending),
	})
}

func (r *reader) credit(v value) (c Credit) {
	r.object(v, fields{"role": r.text(&c.Role), "names": r.texts(&c.Names)}, "names")
	return c
}

func (r *reader) picture(v value) (p Picture) {
	names := listOf(r, &p.Names, func(v value) string {
		name, _ := r.asset(v, assets.Picture)
		return name
	})
	if v.isText() {
		names(v)
	} else {
		r.object(v, fields{"picture": names, "title": r.text(&p.Title)}, "picture")
	}
	return p
}

func (r *reader) track(v value) (t Track) {
	sound := func(v value) { t.Sound, _ = r.asset(v, assets.Sound) }
	r.object(v, fields{"sound": sound, "title": r.text(&t.Title), "artist": r.text(&t.Artist)}, "sound", "title")
	return t
}

func (r *reader) ending(v value) (e Ending) {
	r.object(v, fields{"variable": r.text(&e.Variable), "title": r.text(&e.Title), "hint": r.text(&e.Hint)}, "variable", "title")
	return e
}

func (r *reader) side(pixels *int) func(value) {
	const least, most = 16, 16384
	return func(v value) {
		var n int
		if !v.decode(&n) || n != 0 && (n < least || n > most) {
			r.fail(v, "the %s cannot be %.40s; write a number of pixels from %d to %d", v.key, v.raw, least, most)
			return
		}
		*pixels = n
	}
}

func (r *reader) fit(fit *string) func(value) {
	return func(v value) {
		var word string
		if !v.decode(&word) || word != "" && word != "crop" && word != "letterbox" {
			r.fail(v, `the fit cannot be %.40s; write "crop" or "letterbox"`, v.raw)
			return
		}
		*fit = word
	}
}

func (r *reader) asset(v value, kind assets.Kind) (name, path string) {
	r.text(&name)(v)
	if !v.isText() {
		return "", ""
	}
	path, err := r.finder.Find(kind, name)
	if err != nil {
		r.fail(v, "%v", err)
	}
	return name, path
}
