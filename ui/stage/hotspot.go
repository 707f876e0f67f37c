package stage

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue"
	"github.com/palaver/palaver/dialogue/action"
)

// mostHotspots bounds those that are remembered, on all pictures together.
const mostHotspots = 256

// hotspot is a named part of a picture, in the design's pixels.
type hotspot struct {
	Picture string  `json:"picture,omitempty"`
	Name    string  `json:"name"`
	X       float64 `json:"x"`
	Y       float64 `json:"y"`
	Width   float64 `json:"width"`
	Height  float64 `json:"height"`
}

func (h hotspot) isPossible() bool {
	number := func(n float64) string { return fmt.Sprintf("%.12g", n) }
	return isAction(action.Hotspot, "anything", number(h.X), number(h.Y), number(h.Width), number(h.Height))
}

// frontPicture is the illustration, or else the background.
func (s *Stage) frontPicture() string { return cmp.Or(s.Illustration(), s.scene.Background) }

func (sc *scene) findHotspot(picture, name string) int {
	return slices.IndexFunc(sc.Hotspots, func(h hotspot) bool {
		return strings.EqualFold(h.Name, name) && strings.EqualFold(h.Picture, picture)
	})
}

func (sc *scene) removeHotspot(h hotspot) {
	if i := sc.findHotspot(h.Picture, h.Name); i >= 0 {
		sc.Hotspots = slices.Delete(sc.Hotspots, i, i+1)
	}
}

func (sc *scene) putHotspot(h hotspot) {
	sc.removeHotspot(h)
	sc.Hotspots = append(sc.Hotspots[max(0, len(sc.Hotspots)+1-mostHotspots):], h)
}

// takeHotspots is takeChanges for the hotspots.
func (sc *scene) takeHotspots(before, after []hotspot) {
	for _, h := range before {
		if !slices.Contains(after, h) {
			sc.removeHotspot(h)
		}
	}
	for _, h := range after {
		if !slices.Contains(before, h) {
			sc.putHotspot(h)
		}
	}
}

func (s *Stage) setHotspot(c command) error {
	s.scene.putHotspot(hotspot{s.frontPicture(), c.Text("name"), c.Number("x", 0), c.Number("y", 0), c.Number("width", 0), c.Number("height", 0)})
	return nil
}

// locateHotspot returns where an option's hotspot is on the screen that was last drawn.
func (s *Stage) locateHotspot(option dialogue.Option) image.Rectangle {
	name := option.Hotspot()
	if name == "" {
		return image.Rectangle{}
	}
	s.refresh()
	var r image.Rectangle
	if i := s.scene.findHotspot(s.frontPicture(), name); i >= 0 {
		h := s.scene.Hotspots[i]
		r = image.Rectangle{rounded(s.ToScreen(s.screen, h.X, h.Y)), rounded(s.ToScreen(s.screen, h.X+h.Width, h.Y+h.Height))}
	} else if i := s.findInView(name); i >= 0 {
		r = s.paintedBounds(s.view.figure(s.scene.Actors[i].Name))
	}
	if s.design.given.Letterbox {
		return r.Intersect(s.Frame(s.screen))
	}
	return r
}

func rounded(x, y float64) image.Point { return image.Pt(int(math.Round(x)), int(math.Round(y))) }

// findInView returns the index of a character or prop that no illustration covers, or -1.
// It runs in every frame, so it does without identify.
func (s *Stage) findInView(name string) int {
	if s.scene.Illustration != nil {
		return -1
	}
	return slices.IndexFunc(s.scene.Actors, func(a actor) bool {
		return strings.EqualFold(a.Name, name) || slices.ContainsFunc(s.cast.declared, func(c dialogue.Character) bool {
			return c.Alias == a.Name && strings.EqualFold(c.Name, name)
		})
	})
}

// paintedBounds returns the rectangle on the screen around what is painted of a figure.
func (s *Stage) paintedBounds(f *figure) (r image.Rectangle) {
	p := s.newPainter(nil)
	place := p.place(f)
	size, painted := f.extent(s.pictureCache)
	if size.Y == 0 {
		return p.bounds(f, place)
	}
	g := p.placing(f, place, size, size)
	for _, corner := range [...]image.Point{painted.Min, painted.Max, {painted.Min.X, painted.Max.Y}, {painted.Max.X, painted.Min.Y}} {
		at := rounded(g.Apply(float64(corner.X), float64(corner.Y)))
		r = r.Union(image.Rectangle{at, at.Add(image.Pt(1, 1))})
	}
	return r
}

// reportMissingHotspots follows a menu as it opens.
func (s *Stage) reportMissingHotspots(menu dialogue.Step) {
	for _, option := range menu.Options {
		if name := option.Hotspot(); name != "" && s.scene.findHotspot(s.frontPicture(), name) < 0 && s.findInView(name) < 0 {
			err := fmt.Errorf("the picture %q has no hotspot %q, so its option is listed; write %s %[2]s X Y WIDTH HEIGHT after the picture is set",
				s.frontPicture(), name, action.Hotspot)
			s.report(err, menu.Errorf("%w", err))
		}
	}
}
