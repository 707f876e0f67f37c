package render

import (
	"github.com/hajimehoshi/ebiten/v2"
)

// The filter is chosen by vertex, because changing Ebitengine's would split the
// draw call between pixel art and smoothly moving glyphs.
const shaderSource = `//kage:unit pixels
package main

func Fragment(dst vec4, src vec2, color vec4, custom vec4) vec4 {
	if custom.x < 0.5 {
		return imageSrc0UnsafeAt(src) * color
	}
	p := floor(src-0.5) + 0.5
	share := src - p
	top := mix(imageSrc0UnsafeAt(p), imageSrc0UnsafeAt(p+vec2(1, 0)), share.x)
	bottom := mix(imageSrc0UnsafeAt(p+vec2(0, 1)), imageSrc0UnsafeAt(p+vec2(1, 1)), share.x)
	return mix(top, bottom, share.y) * color
}
`

// batch gathers the quads of one call to draw. There is one, shared by all
// drawing, so that nothing is allocated for a frame.
type batch struct {
	atlas    atlas
	shader   *ebiten.Shader
	dst      *ebiten.Image
	source   *ebiten.Image // nil for the atlas
	vertices []ebiten.Vertex
	indices  []uint32
	options  ebiten.DrawTrianglesShaderOptions

	poses  []pose
	glyph  Glyph
	stills stills
}

var shared batch

// begin starts drawing to dst. The caller must call end.
func begin(dst *ebiten.Image) *batch {
	b := &shared
	if b.shader == nil {
		shader, err := ebiten.NewShader([]byte(shaderSource))
		if err != nil {
			panic("render: the built-in shader does not compile: " + err.Error())
		}
		b.shader = shader
		b.atlas.empty()
	}
	b.dst, b.source, b.vertices = dst, nil, b.vertices[:0]
	return b
}

func (b *batch) end() {
	b.flush()
	b.dst, b.source = nil, nil
}

func (b *batch) flush() {
	quads := len(b.vertices) / 4
	if quads == 0 {
		return
	}
	for n := uint32(len(b.indices) / 6 * 4); len(b.indices) < quads*6; n += 4 {
		b.indices = append(b.indices, n, n+1, n+2, n+1, n+3, n+2)
	}
	b.options.Images[0] = b.source
	if b.source == nil {
		b.options.Images[0] = b.atlas.image
	}
	b.dst.DrawTrianglesShader32(b.vertices, b.indices[:quads*6], b.shader, &b.options)
	b.options.Images[0] = nil
	b.vertices = b.vertices[:0]
}

// box is a rectangle by its edges.
type box struct{ left, top, right, bottom float32 }

func (s sprite) box() box { return box{s.x, s.y, s.x + s.w, s.y + s.h} }

func (r box) grown(by float32) box { return box{r.left - by, r.top - by, r.right + by, r.bottom + by} }

// corners are a quad's top left, top right, bottom left and bottom right.
type corners = [4]ebiten.Vertex

// add appends an upright, unfiltered quad, which the caller may then alter.
func (b *batch) add(dst, src box, c tint) *corners {
	const mostVertices = 1 << 14
	if len(b.vertices) >= mostVertices {
		b.flush()
	}
	n := len(b.vertices)
	if n+4 > cap(b.vertices) {
		b.vertices = append(b.vertices, make([]ebiten.Vertex, 4)...)
	}
	b.vertices = b.vertices[:n+4]
	v := (*corners)(b.vertices[n:])
	setVertex(&v[0], dst.left, dst.top, src.left, src.top, c)
	setVertex(&v[1], dst.right, dst.top, src.right, src.top, c)
	setVertex(&v[2], dst.left, dst.bottom, src.left, src.bottom, c)
	setVertex(&v[3], dst.right, dst.bottom, src.right, src.bottom, c)
	return v
}

func setVertex(v *ebiten.Vertex, x, y, srcX, srcY float32, c tint) {
	v.DstX, v.DstY, v.SrcX, v.SrcY = x, y, srcX, srcY
	v.ColorR, v.ColorG, v.ColorB, v.ColorA = c.r, c.g, c.b, c.a
	v.Custom0 = 0
}

// smooth makes a quad sample between pixels, for when it is not on whole ones.
func smooth(v *corners) { v[0].Custom0, v[1].Custom0, v[2].Custom0, v[3].Custom0 = 1, 1, 1, 1 }
