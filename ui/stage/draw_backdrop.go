package stage

import (
	"image"
	"math"

	"github.com/hajimehoshi/ebiten/v2"
)

// backdrop draws the background or the illustration, and returns how far its transition
// darkens the whole scene.
func (p *painter) backdrop(b *backdrop) (dark float64) {
	t := b.change
	share, mask := clamp(t.eased(), 0, 1), p.pictureCache.sprite(t.mask).still
	// A fade from no background has nothing to darken, but one from no illustration has the scene.
	toOrFromNothing := b == &p.view.background && (b.before.picture == "" || b.shown.picture == "")
	if t.kind == fade && toOrFromNothing || t.kind != fade && p.still || t.kind == masked && (mask.missing() || mask.texture() == nil) {
		t.kind = dissolve
	}
	switch {
	case t.over():
		p.shot(&b.shown, 1)
	case t.kind == fade && t.share() < 0.5:
		p.shot(&b.before, 1)
		return thereAndBack(t.timer)
	case t.kind == fade:
		p.shot(&b.shown, 1)
		return thereAndBack(t.timer)
	case t.kind == slide:
		p.slide(&b.before, t.from, -share)
		p.slide(&b.shown, t.from, 1-share)
	case b.shown.picture == "":
		p.reveal(&b.before, t, share, hiding)
	default:
		p.shot(&b.before, 1)
		p.reveal(&b.shown, t, share, showing)
	}
	return 0
}

// slide draws a shot that is a share of the frame's size towards a side.
func (p *painter) slide(s *shot, towards side, share float64) {
	if s.picture == "" {
		return
	}
	buffer := p.onto(onePart, p.frame)
	buffer.shot(s, 1)
	offset := image.Pt(int(math.Round(towards.x*share*float64(p.frame.Dx()))), int(math.Round(towards.y*share*float64(p.frame.Dy()))))
	p.copy(buffer.dst, p.frame, offset, 1)
}

// revealMode says whether a transition shows a shot or takes it away.
type revealMode float64

const (
	showing revealMode = 1
	hiding  revealMode = -1
)

// reveal draws the part of a shot that a transition has reached, or has yet to reach.
func (p *painter) reveal(s *shot, t transition, share float64, way revealMode) {
	if t.kind == dissolve {
		p.shot(s, 0.5+float64(way)*(share-0.5))
		return
	}
	buffer := p.onto(onePart, p.frame)
	buffer.shot(s, 1)
	if t.kind == masked {
		p.copyMasked(buffer.dst, p.pictureCache.sprite(t.mask).still, share, way)
		return
	}
	x, y := middleOf(p.frame)
	middle, length, sign := x, float64(p.frame.Dx()), t.from.x+t.from.y
	if t.from.x == 0 {
		middle, length = y, float64(p.frame.Dy())
	}
	soft := 0.12 * length
	centre := middle + sign*(0.5-share)*(length+soft)
	p.copyRamp(buffer.dst, p.frame, ramp{side{t.from.x * float64(way), t.from.y * float64(way)}, centre - sign*float64(way)*soft/2, soft, 1})
}

// copyMasked draws an offscreen image where the mask is darker than a share of white. The mask
// covers the frame as a background does.
func (p *painter) copyMasked(src *ebiten.Image, mask *cachedPicture, share float64, way revealMode) {
	f, quad := cover(p.frame.Size(), mask.size, 0, 0), p.quadOf(p.frame)
	x, y := middleOf(p.frame)
	for i := range quad {
		v := &quad[i]
		v.Custom0 = float32((float64(v.DstX)-x+f.width/2)/f.scale) - float32(mask.kept.Min.X)
		v.Custom1 = float32((float64(v.DstY)-y+f.height/2)/f.scale) - float32(mask.kept.Min.Y)
		v.Custom2, v.Custom3 = float32(share), float32(way)
	}
	p.shade(maskShader(), src, mask.texture())
}

// The mask is smoothed by hand, since a shader reads single pixels.
var maskShader = shaderOf(`
	const soft = 0.15
	at := clamp(custom.xy-0.5, vec2(0), imageSrc1Size()-1)
	near := imageSrc0Origin() + floor(at) + 0.5
	far := imageSrc0Origin() + ceil(at) + 0.5
	f := fract(at)
	top := mix(imageSrc1UnsafeAt(near), imageSrc1UnsafeAt(vec2(far.x, near.y)), f.x)
	bottom := mix(imageSrc1UnsafeAt(vec2(near.x, far.y)), imageSrc1UnsafeAt(far), f.x)
	grey := dot(mix(top, bottom, f.y).rgb, vec3(0.3, 0.59, 0.11))
	reached := smoothstep(0, soft, custom.z*(1+soft)-grey)
	return imageSrc0At(src) * (0.5 + custom.w*(reached-0.5))`)

func (p *painter) shot(s *shot, alpha float64) {
	sprite := p.pictureCache.sprite(s.picture)
	if sprite.plain {
		p.fillFrame(sprite.color, alpha)
		return
	}
	m := frameState{age: p.view.age, fps: usualFPS}
	if p.still {
		m = frameState{}
	}
	c, _, eyes := sprite.frames(m)
	if c.missing() {
		p.missingBackground(s.picture, alpha)
		return
	}
	if !c.loaded() {
		return
	}
	// A shaken picture grows a little, so that its edges stay out of sight.
	f := cover(p.frame.Size(), c.size, 0, p.reach)
	if f.scale > 1 && !p.pixelArt {
		// Smoothing blends the outer half of a pixel with the nothing beyond it.
		f = cover(p.frame.Size(), c.size, 0.49, p.reach)
	}
	at := s.camera(f, p.still)
	x, y := middleOf(p.frame)
	var placing ebiten.GeoM
	placing.Scale(f.scale*at.Zoom, f.scale*at.Zoom)
	placing.Translate(x-(0.5+at.X)*f.width*at.Zoom+p.dx, y-(0.5+at.Y)*f.height*at.Zoom+p.dy)
	p.picture(c, placing, 1, alpha)
	p.picture(eyes, placing, 1, alpha)
}
