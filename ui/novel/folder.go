package novel

import (
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/dialogue/unstable/novelfile"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// titleAsset names the title screen's picture, music and font.
const titleAsset = "title"

// folder is what the conventions find in a story's files, beside its scripts.
type folder struct {
	novelfile.File
	theme ui.Theme // the novel theme, as novel.json changes it

	finder                 *assets.Finder
	catalog                locale.Catalog
	titlePicture, hasMusic bool
	logo                   *ebiten.Image
	sounds                 []string
	textFont, titleFont    *render.Font
	fallbacks              []*render.Font
	faults                 []error
}

// stepIntoEmbed steps into the one folder that a go:embed line names.
func stepIntoEmbed(story fs.FS) fs.FS {
	if _, ok := story.(embed.FS); !ok {
		return story
	}
	for {
		entries, err := fs.ReadDir(story, ".")
		if err != nil || len(entries) != 1 || !entries[0].IsDir() {
			return story
		}
		inner, err := fs.Sub(story, entries[0].Name())
		if err != nil {
			return story
		}
		story = inner
	}
}

func readFolder(story fs.FS, o *Options) *folder {
	f := &folder{finder: assets.NewFinder(story), theme: ui.NovelTheme()}
	fonts := map[string]*render.Font{}
	if story != nil {
		f.readManifest(story)
		f.readFiles(story, fonts)
	}
	f.Title, f.Subtitle = cmp.Or(o.Title, f.Title, o.Name), cmp.Or(o.Subtitle, f.Subtitle)
	f.Script, f.Language = cmp.Or(o.Script, f.Script), cmp.Or(o.Language, f.Language, "en")
	for i, data := range o.Fonts {
		if font, err := render.ParseFont(data); err != nil {
			f.note(fmt.Errorf("Options.Fonts[%d]: %w", i, err))
		} else {
			f.fallbacks = append(f.fallbacks, font)
		}
	}
	f.titleFont = fonts[titleAsset]
	if fonts["text"] != nil {
		f.textFont = fonts["text"].WithStyles(fonts["textbold"], fonts["textitalic"], fonts["textbolditalic"])
	}
	return f
}

func (f *folder) note(err error) {
	if err != nil {
		f.faults = append(f.faults, err)
	}
}

// contains reports whether a path is a file within the folder, and no link out of it.
func (f *folder) contains(name string) bool {
	return f.fileOf(assets.Kind{Extensions: []string{strings.ToLower(path.Ext(name))}}, name) == name
}

// fileOf returns the path of the file that a name stands for, or "".
func (f *folder) fileOf(kind assets.Kind, name string) string {
	found, _ := f.finder.Find(kind, name)
	return found
}

func (f *folder) design() stage.Design {
	return stage.Design{Width: f.Width, Height: f.Height, Letterbox: f.Fit == "letterbox"}
}

func (f *folder) readManifest(story fs.FS) {
	file, err := novelfile.Read(story)
	f.File = *file
	f.note(err)
	if f.HasTheme {
		f.theme, err = ui.LoadTheme(story, novelfile.Name, f.theme)
		f.note(err)
	}
}

func (f *folder) readFiles(story fs.FS, named map[string]*render.Font) {
	// What cannot be listed is reported by the loaders of scripts and tables.
	_ = fs.WalkDir(story, ".", func(name string, entry fs.DirEntry, err error) error {
		switch extension := strings.ToLower(path.Ext(name)); {
		case err != nil:
		case name != "." && strings.HasPrefix(entry.Name(), "."):
			if entry.IsDir() {
				return fs.SkipDir
			}
		case slices.Contains(assets.Sound.Extensions, extension):
			f.sounds = append(f.sounds, name)
		case slices.Contains(assets.Font.Extensions, extension) && strings.Contains("/"+strings.ToLower(name), "/fonts/") && f.contains(name):
			f.readFont(story, name, named)
		}
		return nil
	})

	var err error
	f.catalog, err = locale.Load(story)
	f.note(err)

	present := func(kind assets.Kind, name string) bool {
		_, err := f.finder.Find(kind, name)
		return !errors.Is(err, fs.ErrNotExist)
	}
	f.titlePicture, f.hasMusic = present(assets.Picture, titleAsset), present(assets.Sound, titleAsset)
	if present(assets.Picture, "logo") {
		logo, err := picture.Load(f.finder, "logo", picture.Limits{})
		f.note(err)
		if err == nil {
			f.logo = ebiten.NewImageFromImage(logo)
		}
	}
}

func (f *folder) readFont(story fs.FS, name string, named map[string]*render.Font) {
	data, err := fs.ReadFile(story, name)
	if err != nil {
		f.note(err)
		return
	}
	font, err := render.ParseFont(data)
	if err != nil {
		f.note(fmt.Errorf("%s: %w", name, err))
		return
	}
	stem := strings.ToLower(strings.TrimSuffix(path.Base(name), path.Ext(name)))
	switch stem = strings.NewReplacer("_", "", "-", "", " ", "").Replace(stem); stem {
	case titleAsset, "text", "textbold", "textitalic", "textbolditalic":
		named[stem] = font
	default:
		f.fallbacks = append(f.fallbacks, font)
	}
}

// firstScript picks the script that a new game starts.
func (f *folder) firstScript(p *dialogue.Program) string {
	if f.Script != "" {
		return f.Script
	}
	best, bestRank := "main", 0
	for _, s := range p.Scripts() {
		rank := 1
		if !s.Included {
			rank += 2
		}
		if strings.EqualFold(s.Name, "main") {
			rank += 4
		}
		if !strings.Contains(s.Path, "/") {
			rank++
		}
		if rank > bestRank {
			best, bestRank = s.Path, rank
		}
	}
	return best
}
