package stage

import (
	"cmp"
	"strings"
)

func (s *Stage) setBackground(c command) error {
	name, change := pictureOf(c), transitionOf(c)
	sc, covered := &s.scene, s.scene.Illustration != nil
	same, focus := name == sc.Background, c.Number("focus", 0.5)-0.5
	sc.Background, sc.Focus, sc.Camera, sc.Illustration = name, focus, cameraOf(c, focus), nil
	for i := range sc.Actors {
		sc.Actors[i].Anchor = sc.Camera
	}
	switch {
	case covered:
		s.view.illustration.next, s.view.background.next = change, transition{}
	case same:
		return nil
	default:
		s.view.background.next = change
	}
	return s.awaitBackdrop(c, name)
}

func (s *Stage) setIllustration(c command) error {
	name, focus := pictureOf(c), c.Number("focus", 0.5)-0.5
	same := name == s.Illustration()
	s.scene.Illustration = nil
	if name != "" {
		s.scene.Illustration = &illustration{name, focus, cameraOf(c, focus)}
	}
	if same {
		return nil
	}
	s.view.illustration.next = transitionOf(c)
	err := s.awaitBackdrop(c, name)
	if !s.pictureCache.sprite(name).plain && s.options.OnIllustration != nil {
		s.options.OnIllustration(name)
	}
	return err
}

func pictureOf(c command) string {
	if name := c.Text("picture"); !strings.EqualFold(name, "none") {
		return name
	}
	return ""
}

func transitionOf(c command) transition {
	t := transition{kind: cmp.Or(c.Text("transition"), dissolve), mask: c.Text("mask"), from: sides[cmp.Or(c.Text("from"), "left")]}
	switch {
	case t.kind == cut:
		return transition{}
	case t.mask != "":
		t.kind = masked
	case !c.Has("transition") && c.Has("from"):
		t.kind = wipe
	}
	t.timer = timerOf(c, fadeTime)
	if t.kind == dissolve {
		t.timer = timerOf(c, dissolveTime)
	}
	return t
}

// cameraOf returns where the camera starts on a new picture, or nil for at rest.
func cameraOf(c command, focus float64) *camera {
	if !c.Has("y") && !c.Has("zoom") {
		return nil
	}
	return &camera{focus, c.Number("y", 0.5) - 0.5, c.Number("zoom", 1)}
}

// awaitBackdrop holds the script for a change of picture, and returns a fault in its files.
func (s *Stage) awaitBackdrop(c command, name string) (err error) {
	if c.Flag("wait", true) {
		s.hold(c.event, holdBackground, 0)
	}
	files := s.pictureCache.files()
	if !s.pictureCache.sprite(name).plain {
		err = files.Check(name)
	}
	if mask := c.Text("mask"); mask != "" && err == nil {
		err = files.Check(mask)
	}
	return err
}

// moveCamera moves over the illustration if there is one, and else over the background.
func (s *Stage) moveCamera(c command) error {
	// A picture that has only just been set is where the move begins.
	s.refresh()
	aimed, focus, b := &s.scene.Camera, s.scene.Focus, &s.view.background
	if s.scene.Illustration != nil {
		s.scene.Illustration = new(*s.scene.Illustration)
		aimed, focus, b = &s.scene.Illustration.Camera, s.scene.Illustration.Focus, &s.view.illustration
	}
	old := (*aimed).or(focus)
	*aimed = nil
	if c.Has("at") || c.Has("y") || c.Has("zoom") {
		*aimed = &camera{c.Number("at", old.X+0.5) - 0.5, c.Number("y", old.Y+0.5) - 0.5, c.Number("zoom", old.Zoom)}
	}
	move := timerOf(c, cameraTime)
	b.wanted.moveTo((*aimed).or(focus), move, s.framingOf(b.wanted.picture))
	s.holdIfAsked(c, false, move.length)
	return nil
}
