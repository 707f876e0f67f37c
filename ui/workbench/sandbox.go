package workbench

import (
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/audio"
	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/locale"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/shell"
	"github.com/palaver/palaver/ui/stage"
)

// sandbox is the smallest game: a box, a stage, sound and translations.
type sandbox struct {
	media fs.FS
	warn  func(error)
	mute  bool

	rt       *dialogue.Runtime
	box      *ui.Box
	stage    *stage.Stage
	mixer    *audio.Mixer
	standIns *standIns

	theme    ui.Theme
	fonts    []*render.Font
	catalog  locale.Catalog
	language string
}

func newSandbox(p *dialogue.Program, media fs.FS, input ui.Input, mute bool, warn func(error)) *sandbox {
	s := &sandbox{media: media, warn: warn, mute: mute, rt: dialogue.New(p), theme: ui.ModernTheme()}
	s.box = ui.NewBox(s.rt)
	s.box.SetInput(input)
	s.box.EnableRollback(true)
	s.box.SetFiller(s.standIn)
	s.stage = stage.New(s.box, media, &stage.Options{OnError: warn})
	s.standIns = newStandIns(s.box, s.stage)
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
	if err := shell.ResetFor(s.rt, script, entry); err != nil {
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
	if err != nil {
		s.warn(shell.StepBackFromError(s.box))
	}
	s.stage.UpdateBy(elapsed)
	s.mixer.Update()
	s.standIns.update(elapsed)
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

func (s *sandbox) openMixer() { s.mixer = shell.ReplaceMixer(s.box, s.mixer, s.media, s.mute, s.warn) }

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
	s.standIns.drawRoom(screen)
	s.stage.Draw(screen)
	s.standIns.drawFigures(screen)
	s.box.Draw(screen)
}

func (s *sandbox) Close() error {
	s.mixer.Close()
	s.stage.Close()
	s.box.Close()
	return nil
}
