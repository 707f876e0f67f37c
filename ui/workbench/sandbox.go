package workbench

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	ebitenaudio "github.com/hajimehoshi/ebiten/v2/audio"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/audio/device"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/stage"
)

// sandbox is the least of games: a box, a stage, sound and translations.
type sandbox struct {
	media   fs.FS
	warn    func(error)
	context *ebitenaudio.Context // nil for silence

	rt    *dialogue.Runtime
	box   *ui.Box
	stage *stage.Stage
	mixer *audio.Mixer
	cast  *cast

	theme    ui.Theme
	fonts    []*render.Font
	catalog  locale.Catalog
	language string
}

func newSandbox(p *dialogue.Program, media fs.FS, input ui.Input, mute bool, warn func(error)) *sandbox {
	s := &sandbox{media: media, warn: warn, rt: dialogue.New(p), theme: ui.ModernTheme()}
	if !mute {
		s.context = device.Open()
	}
	s.box = ui.NewBox(s.rt)
	s.box.SetInput(input)
	s.box.EnableRollback(true)
	s.box.SetFiller(s.standIn)
	s.stage = stage.New(s.box, media, &stage.Options{OnError: warn})
	s.cast = newCast(s.box, s.stage)
	s.openMixer()
	s.readTablesAndFonts()
	return s
}

func (s *sandbox) Runtime() *dialogue.Runtime { return s.rt }
func (s *sandbox) Box() *ui.Box               { return s.box }
func (s *sandbox) Stage() *stage.Stage        { return s.stage }

// standIn shows the name of an empty symbol that the game would fill, such as
// {hero:}, until a variable of that name is set.
func (s *sandbox) standIn(symbol string) (words string, ok bool) {
	talk := s.box.Conversation()
	if talk == nil || symbol == "offstage" || talk.Get(symbol).IsSet() || talk.Get(talk.Script()+"."+symbol).IsSet() {
		return "", false
	}
	return "‹" + symbol + "›", true
}

func (s *sandbox) Start(script, entry string) error {
	// A trial on another runtime, so that a wrong name costs no variables.
	if _, err := dialogue.New(s.rt.Program()).StartAt(script, entry); err != nil {
		return err
	}
	if err := s.rt.Reset(); err != nil {
		return err
	}
	return s.box.StartAt(script, entry)
}

func (s *sandbox) SetTheme(t ui.Theme) {
	s.theme = t
	t.Font = t.Font.WithFallback(s.fonts...)
	s.box.SetTheme(t)
}

// Languages starts with "", for the scripts' own words.
func (s *sandbox) Languages() []string { return append([]string{""}, s.catalog.Languages()...) }

func (s *sandbox) Language() string { return s.rt.Language() }

func (s *sandbox) SetLanguage(tag string) {
	var tables []*locale.Table
	s.language = tag
	if tag != "" {
		tables = s.catalog.For(tag)
	}
	s.warn(s.rt.SetTranslation(tables...))
}

func (s *sandbox) play(elapsed time.Duration) error {
	err := s.box.UpdateBy(elapsed)
	if err != nil && s.box.Conversation() == nil {
		// Back at the line before, a mended script goes on from where it failed.
		_, failed := s.box.Rollback()
		s.warn(failed)
	}
	s.stage.UpdateBy(elapsed)
	s.mixer.Update()
	s.cast.update(elapsed)
	return err
}

func (s *sandbox) reload(p *dialogue.Program, changed []string) (dialogue.Report, error) {
	report, err := s.rt.Reload(p)
	if err != nil {
		return report, err
	}
	s.stage.SetPictures(s.media)
	s.readTablesAndFonts()
	if slices.ContainsFunc(changed, func(path string) bool { return hasExtension(path, assets.Sound.Extensions) }) {
		s.openMixer()
	}
	return report, nil
}

// openMixer makes a mixer, which lists its files once. It plays what the last one did.
func (s *sandbox) openMixer() {
	old := s.mixer
	s.mixer = audio.New(s.context, s.media, &audio.Options{OnError: s.warn})
	if old != nil {
		if music := old.Music(); music != "" {
			s.mixer.PlayMusic(music, nil)
		}
		for _, name := range old.Ambience() {
			s.mixer.PlayAmbience(name, &audio.PlayOptions{Layer: true})
		}
		old.Close()
	}
	s.box.SetSound(s.mixer)
}

func (s *sandbox) readTablesAndFonts() {
	var err error
	s.catalog, err = locale.Load(s.media)
	s.warn(err)
	s.SetLanguage(s.language)

	s.fonts = nil
	names, _ := fs.Glob(s.media, "fonts/*") // only a bad pattern fails
	for _, name := range names {
		if !hasExtension(name, assets.Font.Extensions) || strings.HasPrefix(name, "fonts/.") {
			continue
		}
		if font, err := readFont(s.media, name); err != nil {
			s.warn(fmt.Errorf("%s: %w", name, err))
		} else {
			s.fonts = append(s.fonts, font)
		}
	}
	s.SetTheme(s.theme)
}

func readFont(files fs.FS, name string) (*render.Font, error) {
	data, err := fs.ReadFile(files, name)
	if err != nil {
		return nil, err
	}
	return render.ParseFont(data)
}

func (s *sandbox) Draw(screen *ebiten.Image) {
	s.cast.drawSet(screen)
	s.stage.Draw(screen)
	s.cast.drawFigures(screen)
	s.box.Draw(screen)
}

func (s *sandbox) Close() error {
	s.mixer.Close()
	s.stage.Close()
	s.box.Close()
	return nil
}
