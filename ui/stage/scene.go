package stage

import (
	"fmt"
	"slices"

	"github.com/palaver/palaver/dialogue/unstable/cast"
)

const (
	mostActors = 32
	// mostMoods bounds those who have a mood and have yet to enter.
	mostMoods = 256
)

// scene is what the scripts have asked for. It changes at once, and the view
// catches up, so a save in mid-transition holds where that is heading.
// What its pointers and looks lead to is replaced, and never changed.
type scene struct {
	Background string `json:"background,omitempty"`
	// Focus is how far right of its middle the background is centred when it is cropped.
	Focus float64 `json:"focus,omitempty"`
	// Camera is nil while it rests at the Focus.
	Camera       *camera       `json:"camera,omitempty"`
	Illustration *illustration `json:"illustration,omitempty"`
	Actors       []actor       `json:"actors,omitempty"`
	// Moods also holds those of characters who have yet to enter.
	Moods map[string]string `json:"moods,omitempty"`
	// Looks take the place of Moods for layered characters, and outlast their leaving.
	Looks map[string]cast.Look `json:"looks,omitempty"`
	// Speaker is whose line is on show, and LineMood the mood that it asks for.
	Speaker  string `json:"speaker,omitempty"`
	LineMood string `json:"lineMood,omitempty"`
	// Curtain is the colour that the scene has been faded out to.
	Curtain string  `json:"curtain,omitempty"`
	Tint    tint    `json:"tint,omitzero"`
	Weather weather `json:"weather,omitzero"`
	// Text is the word of the latest "set text".
	Text     string    `json:"text,omitempty"`
	Hotspots []hotspot `json:"hotspots,omitempty"` // oldest first
}

type illustration struct {
	Picture string  `json:"picture"`
	Focus   float64 `json:"focus,omitempty"`
	Camera  *camera `json:"camera,omitempty"`
}

// actor is a character or a prop.
type actor struct {
	Name string `json:"name"`
	// Place is nil for one whom the stage places.
	Place *float64 `json:"place,omitempty"`
	Prop  bool     `json:"prop,omitempty"`
	// Pose is nil for the usual one.
	Pose *pose `json:"pose,omitempty"`
	// Anchor is the scene's Camera when the actor was placed. The Place is in that view.
	Anchor *camera `json:"anchor,omitempty"`
	FPS    float64 `json:"fps,omitempty"`
}

type pose struct {
	// Y is that of a character's foot or a prop's middle, from 0 at the top to 1.
	Y       float64 `json:"y"`
	Scale   float64 `json:"scale"`
	Turn    float64 `json:"turn,omitempty"` // degrees, clockwise
	Flip    bool    `json:"flip,omitempty"`
	Opacity float64 `json:"opacity"`
	Order   float64 `json:"order,omitempty"`
}

func (a actor) pose() pose {
	switch {
	case a.Pose != nil:
		return *a.Pose
	case a.Prop:
		return pose{Y: 0.5, Scale: 1, Opacity: 1, Order: 1}
	}
	return pose{Y: 1, Scale: 1, Opacity: 1}
}

func (sc *scene) find(name string) int {
	return slices.IndexFunc(sc.Actors, func(a actor) bool { return a.Name == name })
}

// enter returns an actor's index, after bringing the character on if need be.
func (sc *scene) enter(name string) (int, error) {
	if i := sc.find(name); i >= 0 {
		return i, nil
	}
	if len(sc.Actors) >= mostActors {
		return 0, fmt.Errorf("the stage is full with %d characters; hide some", mostActors)
	}
	sc.Actors = append(sc.Actors, actor{Name: name, Anchor: sc.Camera})
	return len(sc.Actors) - 1, nil
}

// roomForMood refuses a mood for one more of those who are off the stage.
func (sc *scene) roomForMood(name string) error {
	_, has := sc.Moods[name]
	if has || sc.Looks[name] != nil || len(sc.Moods)+len(sc.Looks) < mostMoods || sc.find(name) >= 0 {
		return nil
	}
	return fmt.Errorf("%d characters have moods already; show this one first", len(sc.Moods)+len(sc.Looks))
}

// setMoods gives a layered character all the moods, and any other the first.
func (sc *scene) setMoods(c cast.Character, moods ...string) {
	if len(moods) == 0 {
		return
	}
	if c.Layered() {
		put(&sc.Looks, c.Name, c.Change(sc.lookOf(c), moods...))
		delete(sc.Moods, c.Name)
	} else {
		put(&sc.Moods, c.Name, moods[0])
	}
	if c.Name == sc.Speaker {
		sc.LineMood = ""
	}
}

// lookOf takes in a mood that was saved before the author gave the character layers.
func (sc *scene) lookOf(c cast.Character) cast.Look {
	return c.Change(sc.Looks[c.Name], sc.Moods[c.Name])
}

func put[K comparable, V any](m *map[K]V, key K, value V) {
	if *m == nil {
		*m = map[K]V{}
	}
	(*m)[key] = value
}

// leave takes an actor off. Looks are kept only while there is room for them.
func (sc *scene) leave(name string) {
	sc.Actors = slices.DeleteFunc(sc.Actors, func(a actor) bool { return a.Name == name })
	delete(sc.Moods, name)
	if len(sc.Moods)+len(sc.Looks) > mostMoods {
		delete(sc.Looks, name)
	}
}
