package action

// The names of the actions that mean something beyond their handler.
const (
	// Scene is sent as a script enters a scene.
	Scene = "scene"
	// Wait takes time, so a loop with it is not a hang.
	Wait = "wait"
)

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

	moodParams  = []Param{characters, {Name: "mood", Type: Mood}}
	musicParams = []Param{soundOrNone, autoplay, loop, fade, volume}
)

var builtIn = []*Action{
	{Name: Scene, Handler: Nobody, Help: "Tells the game that a scene begins.",
		Params: []Param{{Name: "name"}}},

	{Name: "set background", Handler: Stage, Help: "Changes the picture behind the characters.", Params: []Param{
		{Name: "picture", Type: Background, Choices: []string{"none"}},
		{Name: "transition", Type: Keyword, Form: WordOrOption, Choices: []string{"cut", "fade", "dissolve"}},
		seconds, {Name: "focus", Type: Place, Form: Option}, waits,
	}},
	{Name: "show", Handler: Stage, Help: "Brings a character on, or changes the mood or place of one who is there.", Params: []Param{
		character, {Name: "mood", Type: Mood, Form: WordOrOption}, {Name: "at", Type: Place, Form: WordOrOption}, seconds, waits,
	}},
	{Name: "hide", Handler: Stage, Help: "Takes a character off the stage.",
		Params: []Param{characters, seconds, waits}},
	{Name: "move", Handler: Stage, Help: "Walks a character to a place.",
		Params: []Param{character, {Name: "at", Type: Place, Form: WordOrOption, Required: true}, seconds, waits}},
	{Name: "mood", Handler: Stage, Help: "Changes a character's mood until it is changed again.", Params: moodParams},
	{Name: "set mood", Handler: Stage, Help: "Does the same as mood.", Params: moodParams},
	{Name: Wait, Handler: Stage, Help: "Waits for a time, or with no time until the player presses.",
		Params: []Param{seconds}},
	{Name: "fx shake", Handler: Stage, Help: "Shakes the scene.",
		Params: []Param{seconds, {Name: "strength", Type: Share, Form: Option}, waits}},
	{Name: "fx flash", Handler: Stage, Help: "Flashes the scene in a colour.",
		Params: []Param{tint, seconds, waits}},
	{Name: "fx fade", Handler: Stage, Help: "Fades the scene out to a colour, or in again, or both.",
		Params: []Param{{Name: "way", Type: Keyword, Form: WordOrOption, Choices: []string{"out", "in"}}, tint, seconds, waits}},
	{Name: "preload", Handler: Stage, Help: "Loads pictures before they are needed.",
		Params: []Param{{Name: "picture", Type: Picture, Form: Repeated}}},

	{Name: "set music", Handler: Mixer, Help: "Changes the music, or stops it.", Params: musicParams},
	{Name: "changeMusic", Handler: Mixer, Help: "Does the same as set music.", Params: musicParams},
	{Name: "set audio", Handler: Mixer, Help: "Plays a sound once, or with loop as ambience.",
		Params: []Param{soundOrNone, autoplay, loop, {Name: "layer", Type: Flag, Form: Option}, fade, volume}},
	{Name: "playSound", Handler: Mixer, Help: "Plays a sound once.",
		Params: []Param{{Name: "sound", Type: Sound}, volume}},
}
