package stage

import (
	"cmp"
	"errors"
	"image"
	"io/fs"
	"slices"

	"github.com/palaver/palaver/assets"
	"github.com/palaver/palaver/assets/picture"
	"github.com/palaver/palaver/dialogue/unstable/cast"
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
	byPath  map[string]*cachedPicture
	held    []*cachedPicture
	bytes   int
	largest int // the guess at the size of a picture that has never been decoded
	tick    int
	busy    int
	results chan decoded
	needed  []string
}

type lookup struct {
	picture *cachedPicture
	err     error
}

type decoded struct {
	picture *cachedPicture
	stamp   stamp
	pixels  *image.RGBA
	size    image.Point
	painted image.Rectangle
	err     error
}

func newPictureCache(fsys fs.FS, budget int, limits picture.Limits) *pictureCache {
	cache := &pictureCache{fsys: fsys, finder: assets.NewFinder(fsys), limits: limits, budget: budget,
		found: map[string]lookup{}, sprites: map[string]*sprite{}, byPath: map[string]*cachedPicture{}, results: make(chan decoded, mostDecoders)}
	cache.has("-") // lists the files now, and not in mid-scene
	return cache
}

func (cache *pictureCache) find(name string) (*cachedPicture, error) {
	if l, ok := cache.found[name]; ok {
		return l.picture, l.err
	}
	if len(cache.found) >= mostNames {
		clear(cache.found)
	}
	path, err := cache.finder.Find(assets.Picture, name)
	if err == nil && cache.byPath[path] == nil {
		cache.byPath[path] = &cachedPicture{path: path}
	}
	cache.found[name] = lookup{cache.byPath[path], err}
	return cache.byPath[path], err
}

func (cache *pictureCache) files() cast.Files {
	return func(name string) error {
		_, err := cache.find(name)
		return err
	}
}

// has counts an ambiguous name, so that its fault is reported.
func (cache *pictureCache) has(name string) bool {
	_, err := cache.find(name)
	return err == nil || errors.Is(err, assets.ErrAmbiguous)
}

// ready reports whether there is something to draw, if only a placeholder.
func (cache *pictureCache) ready(name string) bool {
	return !slices.ContainsFunc(cache.sprite(name).all, func(c *cachedPicture) bool { return !c.broken && !c.loaded() })
}

func (cache *pictureCache) update(appendNeeded func([]string) []string, asked, ahead []string, report func(error)) {
	for len(cache.results) > 0 {
		r := <-cache.results
		c := r.picture
		cache.busy, c.decoding, c.broken = cache.busy-1, false, r.err != nil
		if c.broken {
			report(r.err)
			continue
		}
		c.pixels, c.size, c.stamp = r.pixels, r.size, r.stamp
		c.painted, c.kept = r.painted, r.pixels.Rect
		cache.keep(c)
	}

	cache.tick++
	cache.needed = appendNeeded(cache.needed[:0])
	room := cache.budget
	for i, names := range [...][]string{cache.needed, ahead, asked} {
		for _, name := range names {
			if !cache.want(cache.sprite(name), &room, i == 0) {
				break
			}
		}
	}
	cache.trim()
}

// want takes a sprite's room and starts to decode it. It reports whether the sprite fits.
func (cache *pictureCache) want(s *sprite, room *int, urgent bool) bool {
	for _, c := range s.all {
		if c.broken || c.wantedAt == cache.tick {
			continue
		}
		*room -= cmp.Or(c.bytes(), cache.largest)
		if *room < 0 && !urgent {
			return false
		}
		c.wantedAt = cache.tick
		if !c.loaded() && !c.decoding && (cache.busy == 0 || urgent && cache.busy < mostDecoders) {
			cache.decode(c)
		}
	}
	return true
}

func (cache *pictureCache) decode(c *cachedPicture) {
	cache.busy, c.decoding = cache.busy+1, true
	go func() {
		r := decoded{picture: c, stamp: stampOf(cache.fsys, c.path)}
		r.pixels, r.err = readPicture(cache.fsys, c.path, cache.limits)
		if r.err == nil {
			r.size, r.painted = r.pixels.Rect.Size(), paintedBounds(r.pixels)
			r.pixels = trim(r.pixels, r.painted)
		}
		cache.results <- r
	}()
}

func (cache *pictureCache) trim() {
	for cache.bytes > cache.budget {
		oldest := 0
		for i, c := range cache.held {
			if c.wantedAt < cache.held[oldest].wantedAt {
				oldest = i
			}
		}
		if cache.held[oldest].wantedAt == cache.tick {
			return
		}
		cache.drop(oldest)
	}
}

func (cache *pictureCache) drop(i int) {
	c := cache.held[i]
	if c.image != nil {
		c.image.Deallocate()
	}
	c.pixels, c.image, c.uploadedRows = nil, nil, 0
	cache.held[i], cache.bytes = cache.held[len(cache.held)-1], cache.bytes-c.bytes()
	cache.held = cache.held[:len(cache.held)-1]
}

// inherit takes over the pictures whose files have not changed, so that a reload
// does not blank the screen, and frees the others.
func (cache *pictureCache) inherit(old *pictureCache) {
	for i := len(old.held) - 1; i >= 0; i-- {
		c := old.held[i]
		if c.stamp == (stamp{}) || c.stamp != stampOf(cache.fsys, c.path) {
			old.drop(i)
			continue
		}
		c.wantedAt, cache.byPath[c.path] = 0, c
		cache.keep(c)
	}
}

func (cache *pictureCache) keep(c *cachedPicture) {
	cache.held, cache.bytes, cache.largest = append(cache.held, c), cache.bytes+c.bytes(), max(cache.largest, c.bytes())
}

// uploadSome spreads the cost of preloaded pictures over frames.
func (cache *pictureCache) uploadSome() {
	for _, c := range cache.held {
		if c.pixels != nil {
			c.upload(max(1, uploadBytes/c.pixels.Stride))
			return
		}
	}
}
