package stage

import (
	"image/color"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/unstable/cast"
	"github.com/palaver/palaver/ui/internal/face"
)

const usualFPS = 8

// sprite is a picture with its frames. It has no canvases if the picture is missing.
type sprite struct {
	still             *canvas
	blink, talk, loop []*canvas
	all               []*canvas
	// plain says that as a backdrop it is a colour, and no picture.
	plain bool
	color color.RGBA
}

var noSprite = sprite{plain: true}

func (g *pictureCache) sprite(name string) *sprite {
	if name == "" {
		return &noSprite
	}
	if s, ok := g.sprites[name]; ok {
		return s
	}
	if len(g.sprites) >= mostNames {
		clear(g.sprites)
	}
	canvases := func(names ...string) (found []*canvas) {
		for _, name := range names {
			if c, _ := g.find(name); c != nil {
				found = append(found, c)
			}
		}
		return found
	}
	s := &sprite{}
	if s.still, _ = g.find(name); s.still != nil {
		frames := g.files().Frames(name)
		s.blink, s.talk, s.loop = canvases(frames.Blink...), canvases(frames.Talk...), canvases(frames.Loop...)
		s.all = slices.Concat([]*canvas{s.still}, s.blink, s.talk, s.loop)
	}
	if cast.IsPlainBackground(name) && !g.has(name) {
		s.plain, s.color = true, colorOf(name)
	}
	g.sprites[name] = s
	return s
}

// moment is what chooses a sprite's frames. The zero value chooses none.
type moment struct {
	age     time.Duration
	talking bool
	fps     float64
	name    string // so that no two characters blink in step
}

// frames returns the picture or the frame of its loop, and those of the lips and the
// eyes, which are nil at rest.
func (s *sprite) frames(m moment) (base, lips, eyes *canvas) {
	base = s.still
	if i := int(m.age.Seconds()*m.fps) % (len(s.loop) + 1); i > 0 && !s.loop[i-1].broken {
		base = s.loop[i-1]
	}
	if m.talking {
		lips = frameAt(s.talk, face.Talk(m.age, len(s.talk)))
	}
	return base, lips, frameAt(s.blink, face.Blink(m.age, m.name, len(s.blink)))
}

func frameAt(frames []*canvas, i int) *canvas {
	if i == face.Rest || frames[i].broken {
		return nil
	}
	return frames[i]
}
