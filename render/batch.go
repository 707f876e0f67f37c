package render

import (
	"weak"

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

// mostVertices are sent to the engine at once.
const mostVertices = 1 << 14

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

	// The image that expect last prepared, and for how many quads.
	prepared    weak.Pointer[ebiten.Image]
	preparedFor int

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

// expect prepares the image for a draw of so many quads, by drawing as many empty ones.
// The engine sizes an image's buffer for the largest draw so far, with none to spare, so
// it would allocate anew for each letter that is typed.
func (b *batch) expect(quads int) {
	if b.prepared.Value() == b.dst && quads <= b.preparedFor {
		return
	}
	b.prepared, b.preparedFor = weak.Make(b.dst), quads
	for range min(quads, mostVertices/4) {
		b.add(box{}, box{}, tint{})
	}
	b.flush()
}

// box is a rectangle by its edges.
type box struct{ left, top, right, bottom float32 }

func (s sprite) box() box { return box{s.x, s.y, s.x + s.w, s.y + s.h} }

func (r box) grown(by float32) box { return box{r.left - by, r.top - by, r.right + by, r.bottom + by} }

// corners are a quad's top left, top right, bottom left and bottom right.
type corners = [4]ebiten.Vertex

// The filters, as the shader reads them from a vertex.
const (
	nearest float32 = iota
	linear          // for a quad that is not on whole pixels
)

// add appends an upright, unfiltered quad, which the caller may then alter.
func (b *batch) add(dst, src box, c tint) *corners {
	v := b.next()
	setCorners(v, dst, src, c, nearest)
	return v
}

// next appends a quad, for the caller to fill in.
func (b *batch) next() *corners {
	if len(b.vertices) == cap(b.vertices) {
		b.makeRoom()
	}
	b.vertices = b.vertices[:len(b.vertices)+4]
	return (*corners)(b.vertices[len(b.vertices)-4:])
}

func (b *batch) makeRoom() {
	const fewestVertices = 1 << 10
	if len(b.vertices) >= mostVertices {
		b.flush()
		return
	}
	b.vertices = append(make([]ebiten.Vertex, 0, max(2*len(b.vertices), fewestVertices)), b.vertices...)
}

func setCorners(v *corners, dst, src box, c tint, filter float32) {
	setVertex(&v[0], dst.left, dst.top, src.left, src.top, c, filter)
	setVertex(&v[1], dst.right, dst.top, src.right, src.top, c, filter)
	setVertex(&v[2], dst.left, dst.bottom, src.left, src.bottom, c, filter)
	setVertex(&v[3], dst.right, dst.bottom, src.right, src.bottom, c, filter)
}

func setVertex(v *ebiten.Vertex, x, y, srcX, srcY float32, c tint, filter float32) {
	v.DstX, v.DstY, v.SrcX, v.SrcY = x, y, srcX, srcY
	v.ColorR, v.ColorG, v.ColorB, v.ColorA = c.r, c.g, c.b, c.a
	v.Custom0 = filter
}

// smooth gives a quad the linear filter.
func smooth(v *corners) {
	for i := range v {
		v[i].Custom0 = linear
	}
}
