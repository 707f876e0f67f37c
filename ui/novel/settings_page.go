package novel

import (
	"fmt"
	"image"
	"math"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/markup"
	"github.com/palaver/palaver/render"
	"github.com/palaver/palaver/ui"
	"github.com/palaver/palaver/ui/internal/clip"
)

// The stops of the sliders. One beyond the last speed is instant.
var (
	textSpeeds = []float64{0.25, 0.4, 0.55, 0.7, 0.85, 1, 1.25, 1.5, 2, 3}
	textSizes  = []float64{0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6, 1.8, 2}
	autoDelays = []float64{0.2, 0.5, 1, 1.5, 2, 3, 4, 6, 8}
)

func nearest(stops []float64, value float64) (best int) {
	for i, stop := range stops {
		if math.Abs(stop-value) < math.Abs(stops[best]-value) {
			best = i
		}
	}
	return best
}

func percent(share float64) string { return fmt.Sprintf("%.0f%%", 100*share) }

func (v *view) buildSettings(p *page, room image.Rectangle) {
	l := v.look
	f := &form{v, p, room.Min.X, room.Min.Y, room.Dx()}
	gap := l.ems(1.6)
	twoColumns := room.Dx() >= l.ems(34)
	if twoColumns {
		f.width = (room.Dx() - gap) / 2
	}
	f.textSettings()
	f.y += l.ems(0.7)
	if twoColumns {
		f.x, f.y = room.Max.X-f.width, room.Min.Y
	}
	f.soundSettings()
	f.y += l.ems(0.7)
	f.displaySettings()
}

func (f *form) textSettings() {
	s := f.playback.box.Settings()
	f.heading(wordText)
	if tags := f.playback.languages(); len(tags) > 1 {
		f.picker(wordLanguage, languageName(f.playback.folder.catalog, f.playback.language()), slices.Index(tags, f.playback.language()), len(tags), func(i int) { f.playback.setLanguage(tags[i]) })
	}
	speed, at := percent(s.TextSpeed), nearest(textSpeeds, s.TextSpeed)
	if s.InstantText {
		speed, at = f.translate(wordInstant), len(textSpeeds)
	}
	f.slider(wordTextSpeed, speed, at, len(textSpeeds), func(i int) {
		f.playback.changeSettings(func(s *ui.Settings) {
			s.TextSpeed, s.InstantText = textSpeeds[min(i, len(textSpeeds)-1)], i == len(textSpeeds)
		})
	})
	f.slider(wordTextSize, percent(s.TextSize), nearest(textSizes, s.TextSize), len(textSizes)-1, func(i int) {
		f.playback.changeSettings(func(s *ui.Settings) { s.TextSize = textSizes[i] })
	})
	f.slider(wordAutoDelay, fmt.Sprintf("%.1f %s", s.AutoDelay, f.translate(wordSeconds)), nearest(autoDelays, s.AutoDelay), len(autoDelays)-1, func(i int) {
		f.playback.changeSettings(func(s *ui.Settings) { s.AutoDelay = autoDelays[i] })
	})
	f.toggle(wordSkipUnread, s.SkipUnread, func(on bool) { f.playback.changeSettings(func(s *ui.Settings) { s.SkipUnread = on }) })
	f.sample(s)
}

// sample types a sentence over and over, as the story's would be.
func (f *form) sample(s ui.Settings) {
	l := f.look
	pad := l.ems(0.7)
	o := l.textOptions(style{width: f.width - 2*pad})
	o.Size, o.LineSpacing = f.playback.box.Theme().Fit(f.screen.Size(), s).TextSize, l.LineSpacing
	text := render.NewLayout(markup.Text{Plain: clip.Label(f.translate(wordSample))}, o)
	f.y += l.ems(0.6)
	r := f.take(max(int(text.Page(0).Height)+2*pad, l.ems(4.4)))

	writer := &render.Typewriter{Speed: render.DefaultSpeed * s.TextSpeed, FadeIn: l.FadeIn}
	writer.Start(text)
	if s.InstantText || s.ReducedMotion && f.page.focus != wordTextSpeed.Key {
		writer.Finish()
	} else {
		var rested time.Duration
		f.page.tick = func(elapsed time.Duration) {
			writer.Update(elapsed)
			if writer.Typing() {
				return
			}
			if rested += elapsed; rested.Seconds() > 2+s.AutoDelay {
				rested = 0
				writer.Start(text)
			}
		}
	}
	f.page.decorateContent(r, func(p pen) {
		p.panel(l.outlined(withAlpha(l.background, 0.6), l.line, 0.2), r)
		o := p.textOptions(r.Min.Add(image.Pt(pad, pad)), nil)
		writer.Draw(p.dst, &o)
	})
}

func (f *form) soundSettings() {
	f.heading(wordSound)
	f.volume("music", wordMusic)
	f.volume("effects", wordEffects)
	f.volume("voice", wordVoices)
	f.volume("blips", wordBlips)
	f.volume("menu", wordMenuSounds)
}

func (f *form) volume(channel string, w ui.Word) {
	const steps = 20
	volume := f.playback.box.Settings().Volume(channel)
	f.slider(w, percent(volume), int(math.Round(volume*steps)), steps, func(i int) {
		f.playback.changeSettings(func(s *ui.Settings) { s.Volumes[channel] = float64(i) / steps })
		if channel == "blips" {
			f.playback.mixer.Blip("", 'a')
		} else if channel == "menu" {
			f.playback.mixer.Cue("move")
		}
	})
}

func (f *form) displaySettings() {
	s := f.playback.box.Settings()
	f.heading(wordDisplay)
	if !onPhone {
		f.toggle(wordFullScreen, f.playback.isFullScreen(), f.playback.setFullScreen)
	}
	f.toggle(wordReducedMotion, s.ReducedMotion, func(on bool) { f.playback.changeSettings(func(s *ui.Settings) { s.ReducedMotion = on }) })
	f.toggle(wordHighContrast, s.HighContrast, func(on bool) { f.playback.changeSettings(func(s *ui.Settings) { s.HighContrast = on }) })
}
