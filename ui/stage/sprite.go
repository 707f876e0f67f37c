package stage

import (
	"image/color"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/unstable/cast"
	"github.com/palaver/palaver/ui/internal/face"
)

const usualFPS = 8

// sprite is a picture with its frames. It has no pictures if the picture is missing.
type sprite struct {
	still             *cachedPicture
	blink, talk, loop []*cachedPicture
	all               []*cachedPicture
	// plain says that as a backdrop it is a colour, and no picture.
	plain bool
	color color.RGBA
}

var noSprite = sprite{plain: true}

func (cache *pictureCache) sprite(name string) *sprite {
	if name == "" {
		return &noSprite
	}
	if s, ok := cache.sprites[name]; ok {
		return s
	}
	if len(cache.sprites) >= mostNames {
		clear(cache.sprites)
	}
	pictures := func(names ...string) (found []*cachedPicture) {
		for _, name := range names {
			if c, _ := cache.find(name); c != nil {
				found = append(found, c)
			}
		}
		return found
	}
	s := &sprite{}
	if s.still, _ = cache.find(name); s.still != nil {
		frames := cache.files().Frames(name)
		s.blink, s.talk, s.loop = pictures(frames.Blink...), pictures(frames.Talk...), pictures(frames.Loop...)
		s.all = slices.Concat([]*cachedPicture{s.still}, s.blink, s.talk, s.loop)
	}
	if cast.IsPlainBackground(name) && !cache.has(name) {
		s.plain, s.color = true, colorOf(name)
	}
	cache.sprites[name] = s
	return s
}

// frameState is what chooses a sprite's frames. The zero value chooses none.
type frameState struct {
	age     time.Duration
	talking bool
	fps     float64
	name    string // so that no two characters blink in step
}

// frames returns the picture or the frame of its loop, and those of the lips and the
// eyes, which are nil at rest.
func (s *sprite) frames(m frameState) (base, lips, eyes *cachedPicture) {
	base = s.still
	if i := int(m.age.Seconds()*m.fps) % (len(s.loop) + 1); i > 0 && !s.loop[i-1].broken {
		base = s.loop[i-1]
	}
	if m.talking {
		lips = frameAt(s.talk, face.Talk(m.age, len(s.talk)))
	}
	return base, lips, frameAt(s.blink, face.Blink(m.age, m.name, len(s.blink)))
}

func frameAt(frames []*cachedPicture, i int) *cachedPicture {
	if i == face.Rest || frames[i].broken {
		return nil
	}
	return frames[i]
}
