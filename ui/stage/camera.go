package stage

import "image"

// camera is the point of a picture that is in the middle of the view, and how close.
type camera struct {
	// X and Y are shares of the picture's size, from its middle.
	X    float64 `json:"x"`
	Y    float64 `json:"y"`
	Zoom float64 `json:"zoom"`
}

// or returns the camera, or if it is nil, one that rests at a focus.
func (c *camera) or(focus float64) camera {
	if c == nil {
		return camera{X: focus, Zoom: 1}
	}
	return *c
}

// sameView reports whether two cameras have not panned far from each other.
func sameView(a, b *camera) bool {
	const near = 0.15
	dx, dy := a.or(0).X-b.or(0).X, a.or(0).Y-b.or(0).Y
	return dx*dx+dy*dy < near*near
}

// framing is how a picture covers a frame before any zoom, in pixels of the frame.
type framing struct {
	frameWidth, frameHeight float64
	width, height, scale    float64
	margin                  float64 // of the picture, that must stay out of sight
}

// cover fits a picture over a frame. The rim is in the picture's pixels and the reach in
// the frame's; both stay out of sight.
func cover(frame, picture image.Point, rim, reach float64) framing {
	f := framing{frameWidth: float64(frame.X), frameHeight: float64(frame.Y)}
	f.scale = max((f.frameWidth+2*reach)/(float64(picture.X)-2*rim), (f.frameHeight+2*reach)/(float64(picture.Y)-2*rim))
	f.width, f.height, f.margin = f.scale*float64(picture.X), f.scale*float64(picture.Y), reach+rim*f.scale
	return f
}

// limit keeps a camera's view within the picture.
func (f framing) limit(c camera) camera {
	c.Zoom = max(c.Zoom, 1)
	x := max(0, (f.width-f.frameWidth/c.Zoom)/2-f.margin) / f.width
	y := max(0, (f.height-f.frameHeight/c.Zoom)/2-f.margin) / f.height
	return camera{clamp(c.X, -x, x), clamp(c.Y, -y, y), c.Zoom}
}

// shot is a picture, and the camera's way over it.
type shot struct {
	picture  string
	from, to camera
	move     timer
}

// camera returns where the camera is. The ends are limited first, so that a move
// towards an edge eases to a stop there. The view's edges move in straight lines.
func (s *shot) camera(f framing, still bool) camera {
	to := f.limit(s.to)
	if still || s.move.over() {
		return to
	}
	from, share := f.limit(s.from), s.move.eased()
	return f.limit(camera{mix(from.X, to.X, share), mix(from.Y, to.Y, share), 1 / max(0.05, mix(1/from.Zoom, 1/to.Zoom, share))})
}

func (s *shot) moveTo(to camera, move timer, f framing) {
	from := s.to
	if !s.move.over() {
		from = s.camera(f, false)
	}
	s.from, s.to, s.move = from, to, move
}

// sizeOf returns a backdrop's size in pixels, which is the design's if it has no picture.
func (s *Stage) sizeOf(picture string) image.Point {
	if c := s.pictureCache.sprite(picture).still; c != nil && c.size.X > 0 {
		return c.size
	}
	return s.Design().size()
}

// framingOf returns how a backdrop covers a screen of the design's size.
func (s *Stage) framingOf(picture string) framing {
	return cover(s.Design().size(), s.sizeOf(picture), 0, 0)
}
