package stage

import (
	"cmp"
	"errors"
	"image"
	"image/color"
	"io/fs"
	"math/bits"
	"slices"

	"github.com/hajimehoshi/ebiten/v2"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue/unstable/cast"
	"github.com/palaver/palaver/render"
)

const (
	// Preloading takes one decoder, so that the other is free for what is needed now.
	mostDecoders = 2
	// uploadBytes is how much of the preloaded pictures goes to the graphics card in a frame.
	uploadBytes = 1 << 20
	mostNames   = 8192
)

// pictureCache keeps decoded pictures within a budget. On each tick it is told what is
// wanted, most urgent first; it loads what fits, and drops what has been out of
// use for longest.
type pictureCache struct {
	fsys   fs.FS
	finder *assets.Finder
	limits picture.Limits
	budget int

	found   map[string]lookup // by name
	sprites map[string]*sprite
	byPath  map[string]*canvas
	held    []*canvas
	bytes   int
	largest int // the guess at the size of a picture that has never been decoded
	tick    int
	busy    int
	results chan decoded
	needed  []string
}

type lookup struct {
	canvas *canvas
	err    error
}

// canvas is one file's picture, whether or not it is in memory.
type canvas struct {
	path             string
	stamp            stamp
	size             image.Point
	painted, kept    image.Rectangle // the part that holds anything, and the part that is in memory
	pixels           *image.RGBA     // until all are on the graphics card
	image            *ebiten.Image
	uploadedRows     int
	decoding, broken bool
	wantedAt         int
}

// bytes is the size of the texture, whose sides the engine rounds up to powers of two.
func (c *canvas) bytes() int {
	if c.size.X == 0 {
		return 0
	}
	return 4 << bits.Len(uint(c.kept.Dx()-1)) << bits.Len(uint(c.kept.Dy()-1))
}

func (c *canvas) loaded() bool { return c.pixels != nil || c.image != nil }

type decoded struct {
	canvas  *canvas
	stamp   stamp
	pixels  *image.RGBA
	size    image.Point
	painted image.Rectangle
	err     error
}

func newPictureCache(fsys fs.FS, budget int, limits picture.Limits) *pictureCache {
	g := &pictureCache{fsys: fsys, finder: assets.NewFinder(fsys), limits: limits, budget: budget,
		found: map[string]lookup{}, sprites: map[string]*sprite{}, byPath: map[string]*canvas{}, results: make(chan decoded, mostDecoders)}
	g.has("-") // lists the files now, and not in mid-scene
	return g
}

func (g *pictureCache) find(name string) (*canvas, error) {
	if l, ok := g.found[name]; ok {
		return l.canvas, l.err
	}
	if len(g.found) >= mostNames {
		clear(g.found)
	}
	path, err := g.finder.Find(assets.Picture, name)
	if err == nil && g.byPath[path] == nil {
		g.byPath[path] = &canvas{path: path}
	}
	g.found[name] = lookup{g.byPath[path], err}
	return g.byPath[path], err
}

func (g *pictureCache) files() cast.Files {
	return func(name string) error {
		_, err := g.find(name)
		return err
	}
}

// has counts an ambiguous name, so that its fault is reported.
func (g *pictureCache) has(name string) bool {
	_, err := g.find(name)
	return err == nil || errors.Is(err, assets.ErrAmbiguous)
}

// ready reports whether there is something to draw, if only a placeholder.
func (g *pictureCache) ready(name string) bool {
	return !slices.ContainsFunc(g.sprite(name).all, func(c *canvas) bool { return !c.broken && !c.loaded() })
}

func (g *pictureCache) update(appendNeeded func([]string) []string, asked, ahead []string, report func(error)) {
	for len(g.results) > 0 {
		r := <-g.results
		c := r.canvas
		g.busy, c.decoding, c.broken = g.busy-1, false, r.err != nil
		if c.broken {
			report(r.err)
			continue
		}
		c.pixels, c.size, c.stamp = r.pixels, r.size, r.stamp
		c.painted, c.kept = r.painted, r.pixels.Rect
		g.keep(c)
	}

	g.tick++
	g.needed = appendNeeded(g.needed[:0])
	room := g.budget
	for i, names := range [...][]string{g.needed, ahead, asked} {
		for _, name := range names {
			if !g.want(g.sprite(name), &room, i == 0) {
				break
			}
		}
	}
	g.trim()
}

// want takes a sprite's room and starts to decode it. It reports whether the sprite fits.
func (g *pictureCache) want(s *sprite, room *int, urgent bool) bool {
	for _, c := range s.all {
		if c.broken || c.wantedAt == g.tick {
			continue
		}
		*room -= cmp.Or(c.bytes(), g.largest)
		if *room < 0 && !urgent {
			return false
		}
		c.wantedAt = g.tick
		if !c.loaded() && !c.decoding && (g.busy == 0 || urgent && g.busy < mostDecoders) {
			g.decode(c)
		}
	}
	return true
}

func (g *pictureCache) decode(c *canvas) {
	g.busy, c.decoding = g.busy+1, true
	go func() {
		r := decoded{canvas: c, stamp: stampOf(g.fsys, c.path)}
		r.pixels, r.err = readPicture(g.fsys, c.path, g.limits)
		if r.err == nil {
			r.size, r.painted = r.pixels.Rect.Size(), paintedBounds(r.pixels)
			r.pixels = trim(r.pixels, r.painted)
		}
		g.results <- r
	}()
}

func (g *pictureCache) trim() {
	for g.bytes > g.budget {
		oldest := 0
		for i, c := range g.held {
			if c.wantedAt < g.held[oldest].wantedAt {
				oldest = i
			}
		}
		if g.held[oldest].wantedAt == g.tick {
			return
		}
		g.drop(oldest)
	}
}

func (g *pictureCache) drop(i int) {
	c := g.held[i]
	if c.image != nil {
		c.image.Deallocate()
	}
	c.pixels, c.image, c.uploadedRows = nil, nil, 0
	g.held[i], g.bytes = g.held[len(g.held)-1], g.bytes-c.bytes()
	g.held = g.held[:len(g.held)-1]
}

// inherit takes over the pictures whose files have not changed, so that a reload
// does not blank the screen, and frees the others.
func (g *pictureCache) inherit(old *pictureCache) {
	for i := len(old.held) - 1; i >= 0; i-- {
		c := old.held[i]
		if c.stamp == (stamp{}) || c.stamp != stampOf(g.fsys, c.path) {
			old.drop(i)
			continue
		}
		c.wantedAt, g.byPath[c.path] = 0, c
		g.keep(c)
	}
}

func (g *pictureCache) keep(c *canvas) {
	g.held, g.bytes, g.largest = append(g.held, c), g.bytes+c.bytes(), max(g.largest, c.bytes())
}

// missing reports whether a canvas, which may be nil, gets a placeholder.
func (c *canvas) missing() bool { return c == nil || c.broken }

// texture returns the kept part of the picture, or nil while it is being decoded.
func (c *canvas) texture() *ebiten.Image {
	c.upload(c.kept.Dy())
	return c.image
}

// uploadSome spreads the cost of preloaded pictures over frames.
func (g *pictureCache) uploadSome() {
	for _, c := range g.held {
		if c.pixels != nil {
			c.upload(max(1, uploadBytes/c.pixels.Stride))
			return
		}
	}
}

func (c *canvas) upload(rows int) {
	if c.pixels == nil {
		return
	}
	if c.image == nil {
		// Outside the engine's atlas, a dropped picture's memory is freed at once.
		c.image = ebiten.NewImageWithOptions(image.Rectangle{Max: c.kept.Size()}, &ebiten.NewImageOptions{Unmanaged: true})
	}
	from, to := c.uploadedRows, min(c.uploadedRows+rows, c.kept.Dy())
	c.image.SubImage(image.Rect(0, from, c.kept.Dx(), to)).(*ebiten.Image).WritePixels(c.pixels.Pix[from*c.pixels.Stride : to*c.pixels.Stride])
	c.uploadedRows = to
	if to == c.kept.Dy() {
		c.pixels = nil
	}
}

func colorOf(word string) color.RGBA {
	c, ok := render.ParseColor(word)
	if !ok {
		return color.RGBA{}
	}
	return color.RGBAModel.Convert(c).(color.RGBA)
}
