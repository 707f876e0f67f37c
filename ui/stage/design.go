package stage

import (
	"cmp"
	"image"
	"math"
)

// Design is the screen that the pictures were drawn for.
type Design struct {
	// Width and Height are in pixels. One that is left out makes the shape 16:9. With
	// neither, the height is [Options.Height], or else the least that holds the tallest
	// character: the ScreenHeight of a PixelArt theme, 720, 1080, 1440 or 2160.
	Width, Height int
	// Letterbox keeps the design's shape on every screen, between black bars. Otherwise
	// backgrounds are cropped to fill the screen.
	Letterbox bool
}

// designSource is what the design in use is worked out from.
type designSource struct {
	given  Design
	survey heightSurvey
}

func (d Design) size() image.Point { return image.Pt(d.Width, d.Height) }

// SetDesign says what screen the pictures were drawn for.
func (s *Stage) SetDesign(d Design) { s.design.given, s.stale = d, true }

// Design returns the design that is in use, with its size filled in.
func (s *Stage) Design() Design {
	d := s.design.given
	if d.Height <= 0 {
		d.Height = cmp.Or(s.givenHeight(), s.design.survey.height(s.pixelArtHeight()))
	}
	if d.Width <= 0 {
		d.Width = (d.Height*16 + 8) / 9
	}
	return d
}

// givenHeight is 0 if the design's height has to be guessed.
func (s *Stage) givenHeight() int {
	return cmp.Or(max(s.design.given.Height, 0), max(s.design.given.Width*9/16, 0), max(s.options.Height, 0))
}

// pixelArtHeight is the theme's height if it is pixel art, and else 0.
func (s *Stage) pixelArtHeight() int {
	if theme := s.box.Theme(); theme.PixelArt {
		return max(theme.ScreenHeight, 1)
	}
	return 0
}

// Frame returns the part of a screen that the scene fills: all of it, or what lies
// between the bars of a letterbox.
func (s *Stage) Frame(screen image.Rectangle) image.Rectangle {
	if !s.design.given.Letterbox {
		return screen
	}
	d, size := s.Design(), screen.Size()
	size = image.Pt(min(size.X, (size.Y*d.Width+d.Height/2)/d.Height), min(size.Y, (size.X*d.Height+d.Width/2)/d.Width))
	return image.Rectangle{Max: size}.Add(screen.Min).Add(screen.Size().Sub(size).Div(2))
}

// ToScreen returns where a point of the background or illustration is drawn now, so that a
// game can draw its own things there. Give the point in the pixels of the [Design], with
// the picture centred on it. The result follows cropping and the camera, so it may lie
// outside [Stage.Frame].
func (s *Stage) ToScreen(screen image.Rectangle, x, y float64) (screenX, screenY float64) {
	front, frame := &s.view.background.shown, s.Frame(screen)
	if s.view.illustration.shown.picture != "" {
		front = &s.view.illustration.shown
	}
	middleX, middleY := middleOf(frame)
	if frame.Empty() {
		return middleX, middleY
	}
	designed, f := s.framingOf(front.picture), cover(frame.Size(), s.sizeOf(front.picture), 0, 0)
	c := front.camera(f, s.box.ReducedMotion())
	return middleX + ((x-designed.frameWidth/2)/designed.width-c.X)*f.width*c.Zoom,
		middleY + ((y-designed.frameHeight/2)/designed.height-c.Y)*f.height*c.Zoom
}

func middleOf(r image.Rectangle) (x, y float64) {
	return float64(r.Min.X+r.Max.X) / 2, float64(r.Min.Y+r.Max.Y) / 2
}

// floor is the room that characters share on a screen, before the camera moves it.
type floor struct {
	x, y          float64 // the middle of the line that they stand on
	width, height float64
	// lift is how far that line is above the frame's foot, and fullHeight the height
	// that the room would have with no crowd in it.
	lift, fullHeight float64
}

// floorOf makes a room that is no wider than the design, and not much taller than wide.
// On an upright screen a crowd shrinks to fit, and rises to stay clear of the box.
func (s *Stage) floorOf(frame image.Rectangle, d Design, still bool) floor {
	const narrow, tallest, highestLift = 1.25, 1.45, 0.22
	w, h, shape := float64(frame.Dx()), float64(frame.Dy()), float64(d.Width)/float64(d.Height)
	f := floor{width: min(w, h*shape), height: min(h, w*max(tallest, 1/shape))}
	f.fullHeight = f.height
	room := s.view.room.value()
	if still {
		room = s.view.room.to
	}
	if w < narrow*h && room*f.height > f.width+1 {
		f.height = f.width / room
		f.lift = min(highestLift*h, f.fullHeight-f.height, max(0, h-w))
	}
	f.x, _ = middleOf(frame)
	f.y = float64(frame.Max.Y) - f.lift
	return f
}

// neededRoom returns the width, in heights of the room, at which no two characters cover
// more than each other's shoulders. It is never more than the design gives them.
func (s *Stage) neededRoom() (room float64) {
	const clear = 0.68 // of a figure's width
	d := s.Design()
	for i, a := range s.view.figures {
		for _, b := range s.view.figures[:i] {
			if a.takesRoom() && b.takesRoom() && sameView(a.Anchor, b.Anchor) {
				width := (s.widthOf(a, d) + s.widthOf(b, d)) / 2
				room = max(room, clear*width/max(math.Abs(a.public.X-b.public.X), 0.01))
			}
		}
	}
	return min(room, float64(d.Width)/float64(d.Height))
}

func (f *figure) takesRoom() bool { return f.present && !f.Prop }

// widthOf returns the width of what is painted of a figure, in heights of the room.
func (s *Stage) widthOf(f *figure, d Design) float64 {
	size, painted := f.extent(s.pictureCache)
	if size.Y == 0 {
		return missingHeight / 2
	}
	return float64(painted.Dx()) * f.pixelSize(size, d) * f.to.scale
}
