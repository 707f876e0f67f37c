package stage

import (
	"image"
	"sync"

	"github.com/hajimehoshi/ebiten/v2"
)

// drawBuffers is what drawing keeps from frame to frame, so that it allocates nothing.
type drawBuffers struct {
	offscreens [offscreenCount]*ebiten.Image
	quad       [4]ebiten.Vertex
	shading    ebiten.DrawTrianglesShaderOptions
	vertices   []ebiten.Vertex // the weather's
	labels     labels
	faces      []image.Rectangle
}

// offscreen names an image that something is put together on, before it goes to the screen
// as one. It has the screen's coordinates, and is made when first needed.
type offscreen int

const (
	wholeScene offscreen = iota
	onePart
	offscreenCount
)

func (b *drawBuffers) free() {
	for _, img := range b.offscreens {
		if img != nil {
			img.Deallocate()
		}
	}
	*b = drawBuffers{}
}

// onto returns a painter for an offscreen image, of which a part has been cleared.
func (p *painter) onto(which offscreen, part image.Rectangle) painter {
	img := &p.buffers.offscreens[which]
	// The image only grows, since a game may draw a thumbnail between its frames.
	if *img == nil || !p.screen.In((*img).Bounds()) {
		const step = 128 // spares most new images while a window is dragged larger
		bounds := image.Rectangle{p.screen.Min, p.screen.Max.Div(step).Add(image.Pt(1, 1)).Mul(step)}
		if *img != nil {
			bounds = bounds.Union((*img).Bounds())
			(*img).Deallocate()
		}
		*img = ebiten.NewImageWithOptions(bounds, &ebiten.NewImageOptions{Unmanaged: true})
	}
	other := *p
	other.dst = *img
	op := ebiten.DrawImageOptions{Blend: ebiten.BlendClear}
	op.GeoM.Scale(float64(part.Dx()), float64(part.Dy()))
	op.GeoM.Translate(float64(part.Min.X), float64(part.Min.Y))
	other.dst.DrawImage(white(), &op)
	return other
}

var quadIndices = []uint32{0, 1, 2, 1, 2, 3}

// quadOf returns the corners of a rectangle that is copied to the same place: top left,
// top right, bottom left and bottom right.
func (p *painter) quadOf(r image.Rectangle) []ebiten.Vertex {
	for i, corner := range [...]image.Point{r.Min, {r.Max.X, r.Min.Y}, {r.Min.X, r.Max.Y}, r.Max} {
		x, y := float32(corner.X), float32(corner.Y)
		p.buffers.quad[i] = ebiten.Vertex{DstX: x, DstY: y, SrcX: x, SrcY: y, ColorR: 1, ColorG: 1, ColorB: 1, ColorA: 1}
	}
	return p.buffers.quad[:]
}

// ramp is an opacity that rises from 0 at a line to its most, over a distance.
type ramp struct {
	towards        side // from the line
	line, distance float64
	most           float64
}

// copy draws part of an offscreen image, moved by an offset, with an opacity.
func (p *painter) copy(src *ebiten.Image, r image.Rectangle, offset image.Point, alpha float64) {
	quad := p.quadOf(r)
	for i := range quad {
		quad[i].DstX, quad[i].DstY, quad[i].ColorA = quad[i].DstX+float32(offset.X), quad[i].DstY+float32(offset.Y), float32(alpha)
	}
	p.dst.DrawTriangles32(quad, quadIndices, src, nil)
}

// copyRamp draws part of an offscreen image with a soft edge.
func (p *painter) copyRamp(src *ebiten.Image, r image.Rectangle, edge ramp) {
	quad := p.quadOf(r)
	for i := range quad {
		along := (float64(quad[i].DstX)-edge.line)*edge.towards.x + (float64(quad[i].DstY)-edge.line)*edge.towards.y
		quad[i].Custom0, quad[i].ColorA = float32(along/edge.distance), float32(edge.most)
	}
	p.shade(rampShader(), src, nil)
}

// shade draws the quad. Shaders take their numbers from it, since uniforms would allocate.
func (p *painter) shade(shader *ebiten.Shader, src, mask *ebiten.Image) {
	op := &p.buffers.shading
	op.Images[0], op.Images[1] = src, mask
	p.dst.DrawTrianglesShader32(p.buffers.quad[:], quadIndices, shader, op)
}

// shaderOf compiles the body of a fragment function when it is first used.
func shaderOf(body string) func() *ebiten.Shader {
	return sync.OnceValue(func() *ebiten.Shader {
		shader, err := ebiten.NewShader([]byte("//kage:unit pixels\npackage main\nfunc Fragment(dst vec4, src vec2, color vec4, custom vec4) vec4 {" + body + "\n}"))
		if err != nil {
			panic(err) // the source is a constant
		}
		return shader
	})
}

var rampShader = shaderOf(`
	return imageSrc0At(src) * color.a * smoothstep(0, 1, custom.x)`)
