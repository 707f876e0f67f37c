package action

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// The names of the actions that mean something beyond their handler.
const (
	// Wait takes time, so a loop with it is not a hang.
	Wait = "wait"
	// Illustration shows a full-screen picture, such as a gallery lists.
	Illustration = "set illustration"
	// Hotspot names a part of the picture, for an option to stand on.
	Hotspot = "set hotspot"
)

// farthest bounds a place or a length in the design's pixels.
const farthest = 100_000

var (
	character  = Param{Name: "character", Type: Character}
	characters = Param{Name: "character", Type: Character, Choices: []string{"ALL"}}
	seconds    = Param{Name: "time", Type: Time, Form: WordOrOption}
	tint       = Param{Name: "color", Type: Color, Form: WordOrOption}
	waits      = Param{Name: "wait", Type: Flag, Form: Option}

	soundOrNone = Param{Name: "sound", Type: Sound, Choices: []string{"none"}}
	autoplay    = Param{Name: "autoplay", Type: Flag, Form: Option}
	loop        = Param{Name: "loop", Type: Flag, Form: Option}
	fade        = Param{Name: "fade", Type: Time, Form: Option}
	volume      = Param{Name: "volume", Type: Volume, Form: Option}

	place    = Param{Name: "at", Type: Place, Form: WordOrOption}
	height   = Param{Name: "y", Type: Share, Form: Option, Least: -1, Most: 2}
	zoom     = Param{Name: "zoom", Type: Share, Form: Option, Least: 1, Most: 10}
	strength = Param{Name: "strength", Type: Share, Form: Option, Most: 5}
	easing   = Param{Name: "ease", Type: Keyword, Form: Option, Choices: []string{"smooth", "linear", "in", "out", "back", "bounce"}}
	sides    = []string{"left", "right", "top", "bottom"}

	backdropParams = []Param{
		{Name: "picture", Type: Background, Choices: []string{"none"}},
		{Name: "transition", Type: Keyword, Form: WordOrOption, Choices: []string{"cut", "fade", "dissolve", "wipe", "slide"}},
		seconds, {Name: "focus", Type: Place, Form: Option}, waits,
		{Name: "from", Type: Keyword, Form: Option, Choices: sides}, {Name: "mask", Type: Picture, Form: Option}, height, zoom, easing,
	}
	poseParams = []Param{
		height,
		{Name: "scale", Type: Share, Form: Option, Most: 10},
		{Name: "turn", Type: Number, Form: Option, Least: -3600, Most: 3600},
		{Name: "flip", Type: Flag, Form: Option},
		{Name: "opacity", Type: Share, Form: Option, Most: 1},
		{Name: "order", Type: Number, Form: Option, Least: -1000, Most: 1000},
	}
	showParams = slices.Concat([]Param{character, {Name: "mood", Type: Mood, Form: WordsOrOption}, place, seconds, waits}, poseParams,
		[]Param{easing, {Name: "from", Type: Keyword, Form: Option, Choices: sides}, {Name: "fps", Type: Number, Form: Option, Least: 0.1, Most: 60}})
	moveParams = slices.Concat([]Param{
		character, {Name: "at", Type: Place, Form: WordOrOption, Required: true, Unless: namesOf(poseParams)}, seconds, waits,
	}, poseParams, []Param{easing})
	gestureParams = []Param{character, seconds, strength, {Name: "times", Type: Number, Form: Option, Least: 1, Most: 20}, waits}
	moodParams    = []Param{characters, {Name: "mood", Type: Mood, Form: Repeated}}
	musicParams   = []Param{soundOrNone, autoplay, loop, fade, volume}
)

func namesOf(params []Param) (names []string) {
	for _, param := range params {
		names = append(names, param.Name)
	}
	return names
}

var builtIn = []*Action{
	{Name: program.SceneEvent, Handler: Nobody, Help: "Tells the game that a scene begins.",
		Params: []Param{{Name: "name"}}},
	{Name: program.RenameEvent, Handler: Runtime, Help: "Changes the name that is shown for a speaker. With no name, the script's own comes back.",
		Params: []Param{{Name: "speaker"}, {Name: "name", Form: Repeated, optional: true}}},
	{Name: program.AskTextEvent, Handler: Runtime, Help: "Has the player type into a variable, while the line before stays on show.", Params: []Param{
		{Name: "variable"}, {Name: "default", Form: Option}, {Name: "max", Type: Number, Form: Option, Least: 1, Most: program.LongestAskedText},
	}},

	{Name: "set background", Handler: Stage, Help: "Changes the picture behind the characters.", Params: backdropParams},
	{Name: Illustration, Handler: Stage, Help: "Covers the scene with a picture. Nobody walks on while it is shown.", Params: backdropParams},
	{Name: "show", Handler: Stage, Help: "Brings a character on, or changes the mood, place or pose of one who is there.", Params: showParams},
	{Name: "prop", Handler: Stage, Help: "Puts a thing on the stage. It takes no character's room, and never dims.", Params: showParams},
	{Name: "hide", Handler: Stage, Help: "Takes a character or a prop off the stage.",
		Params: []Param{characters, seconds, waits, {Name: "to", Type: Keyword, Form: Option, Choices: sides}, easing}},
	{Name: "move", Handler: Stage, Help: "Takes a character or a prop to another place or pose.", Params: moveParams},
	{Name: "camera", Handler: Stage, Help: "Pans and zooms over the picture. With no place, y or zoom, it goes back to rest.",
		Params: []Param{place, seconds, height, zoom, easing, waits}},
	{Name: "set tint", Handler: Stage, Help: "Colours the whole scene, as for night or a memory.", Params: []Param{
		{Name: "color", Type: Color, Choices: []string{"none", "night", "dusk", "memory", "mono"}},
		seconds, {Name: "strength", Type: Share, Form: Option, Most: 1}, waits,
	}},
	{Name: "set weather", Handler: Stage, Help: "Starts rain or snow, or stops it.", Params: []Param{
		{Name: "weather", Type: Keyword, Choices: []string{"none", "rain", "snow"}},
		seconds, {Name: "strength", Type: Share, Form: Option, Most: 3}, {Name: "wind", Type: Share, Form: Option, Least: -1, Most: 1}, waits,
	}},
	{Name: "mood", Handler: Stage, Help: "Changes a character's mood or layers until it is changed again.", Params: moodParams},
	{Name: "set mood", Handler: Stage, Help: "Does the same as mood.", Params: moodParams},
	{Name: Wait, Handler: Stage, Help: "Waits for a time, or with no time until the player presses.",
		Params: []Param{seconds}},
	{Name: "fx shake", Handler: Stage, Help: "Shakes the scene.",
		Params: []Param{seconds, {Name: "strength", Type: Share, Form: Option}, waits}},
	{Name: "fx hop", Handler: Stage, Help: "Makes a character or a prop hop.", Params: gestureParams},
	{Name: "fx nod", Handler: Stage, Help: "Makes a character or a prop nod.", Params: gestureParams},
	{Name: "fx flash", Handler: Stage, Help: "Flashes the scene in a colour.",
		Params: []Param{tint, seconds, waits}},
	{Name: "fx fade", Handler: Stage, Help: "Fades the scene out to a colour, or in again, or both.",
		Params: []Param{{Name: "way", Type: Keyword, Form: WordOrOption, Choices: []string{"out", "in"}}, tint, seconds, waits}},
	{Name: "set text", Handler: Stage, Help: "Says where lines go: in the box, on a full page, or in the middle of the screen.",
		Params: []Param{{Name: "layout", Type: Keyword, Choices: []string{"box", "page", "center"}}}},
	{Name: "clear page", Handler: Stage, Help: "Takes the lines off a full page of text."},
	{Name: "chapter card", Handler: Stage, Help: "Shows the next line as a chapter card, for a time or until the player presses.",
		Params: []Param{seconds}},
	{Name: Hotspot, Handler: Stage, Help: "Names a part of the picture, by its x, y, width and height, for an option to stand on.", Params: []Param{
		{Name: "name"}, {Name: "x", Type: Number, Least: -farthest, Most: farthest}, {Name: "y", Type: Number, Least: -farthest, Most: farthest},
		{Name: "width", Type: Number, Least: 1, Most: farthest}, {Name: "height", Type: Number, Least: 1, Most: farthest},
	}},
	{Name: "preload", Handler: Stage, Help: "Loads pictures before they are needed.",
		Params: []Param{{Name: "picture", Type: Picture, Form: Repeated}}},

	{Name: "set music", Handler: Mixer, Help: "Changes the music, or stops it.", Params: musicParams},
	{Name: "changeMusic", Handler: Mixer, Help: "Does the same as set music.", Params: musicParams},
	{Name: "set audio", Handler: Mixer, Help: "Plays a sound once, or with loop as ambience.",
		Params: []Param{soundOrNone, autoplay, loop, {Name: "layer", Type: Flag, Form: Option}, fade, volume}},
	{Name: "playSound", Handler: Mixer, Help: "Plays a sound once.",
		Params: []Param{{Name: "sound", Type: Sound}, volume}},
}
