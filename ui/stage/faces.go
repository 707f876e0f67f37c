package stage

import "image"

// locateFaces guesses where the characters' faces are, on the screen that was last drawn.
// The guess is tall enough for both an adult who is cut off at the knee and a child in a hat.
func (s *Stage) locateFaces() []image.Rectangle {
	const left, top, right, bottom = 30, 12, 70, 45 // hundredths of what is painted
	s.refresh()
	s.buffers.faces = s.buffers.faces[:0]
	for _, a := range s.scene.Actors {
		if a.Prop || s.scene.Illustration != nil {
			continue
		}
		r := s.paintedBounds(s.view.figure(a.Name))
		s.buffers.faces = append(s.buffers.faces, image.Rect(r.Dx()*left/100, r.Dy()*top/100, r.Dx()*right/100, r.Dy()*bottom/100).Add(r.Min))
	}
	return s.buffers.faces
}
