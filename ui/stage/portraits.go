package stage

import (
	"cmp"
	"slices"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/ui"
)

// portraits gives the box the side portrait of whoever speaks.
type portraits struct {
	serial    uint64 // of the line that wanted was found for, or 0 if it must be found again
	character string // as the line writes it
	wanted    string
	given     map[string]portrait // by character
}

type portrait struct {
	picture string // "" until it has been decoded
	image   *ebiten.Image
}

// noPortrait keeps the room beside the text while a portrait is being decoded.
var noPortrait = sync.OnceValue(func() *ebiten.Image { return ebiten.NewImage(1, 1) })

// portraitOf returns a character's side portrait in a line's mood, or "".
func (s *Stage) portraitOf(c character, lineMood string) string {
	moods, _ := c.Layers(s.scene.Looks[c.Name])
	moods = append(moods, s.scene.Moods[c.Name], lineMood)
	slices.Reverse(moods)
	return c.Portrait(moods...)
}

func (s *Stage) findPortrait(step dialogue.Step) {
	p := &s.portraits
	p.serial, p.character, p.wanted = step.Serial, step.Character, ""
	if step.Character != "" {
		c := s.character(s.identify(step.Character))
		p.wanted = s.portraitOf(c, cmp.Or(s.box.Mood(), s.taggedMood(c, step.Tags)))
	}
	if p.wanted == "" {
		s.givePortrait(p.character, portrait{}, ui.Frames{})
	} else if err := s.pictureCache.files().Check(p.wanted); err != nil {
		s.report(err, step.Errorf("%w", err))
	}
}

func (s *Stage) updatePortrait() {
	p := &s.portraits
	if step, ok := s.box.Step(); ok && step.Serial != p.serial {
		s.findPortrait(step)
	}
	given := p.given[p.character]
	switch {
	case p.wanted == "", p.wanted == given.picture:
	case s.pictureCache.ready(p.wanted):
		sprite := s.pictureCache.sprite(p.wanted)
		s.givePortrait(p.character, portrait{p.wanted, cmp.Or(cmp.Or(copiesOf(sprite.still)...), noPortrait())},
			ui.Frames{Blink: copiesOf(sprite.blink...), Talk: copiesOf(sprite.talk...), Overlay: true})
	case given.image == nil:
		s.givePortrait(p.character, portrait{image: noPortrait()}, ui.Frames{})
	}
}

// givePortrait leaves alone a character whom the game has given portraits of its own.
func (s *Stage) givePortrait(character string, p portrait, frames ui.Frames) {
	speaker, before := s.box.Speaker(character), s.portraits.given[character]
	if p == before {
		return
	}
	put(&s.portraits.given, character, p)
	if len(speaker.Moods) == 0 && (speaker.Portrait == nil || speaker.Portrait == before.image) {
		speaker.Portrait, speaker.Frames = p.image, map[string]ui.Frames{"": frames}
		s.box.SetSpeaker(character, speaker)
	}
}

// forgetPortraits takes back all that the box was given.
func (s *Stage) forgetPortraits() {
	for character := range s.portraits.given {
		s.givePortrait(character, portrait{}, ui.Frames{})
	}
	s.portraits = portraits{}
}

// copiesOf returns whole pictures, which outlast their place in the cache.
func copiesOf(pictures ...*cachedPicture) (images []*ebiten.Image) {
	for _, c := range pictures {
		if c.missing() || c.texture() == nil {
			continue
		}
		img := ebiten.NewImage(c.size.X, c.size.Y)
		var op ebiten.DrawImageOptions
		op.GeoM.Translate(float64(c.kept.Min.X), float64(c.kept.Min.Y))
		img.DrawImage(c.image, &op)
		images = append(images, img)
	}
	return images
}
