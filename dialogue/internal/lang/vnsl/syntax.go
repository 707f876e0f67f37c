package vnsl

import (
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// keyword is a word that, with its colon, makes a line something other than dialog.
type keyword string

const (
	keyStart     keyword = "Start"
	keyInclude   keyword = "Include"
	keyCharacter keyword = "Character"
	keyScene     keyword = "Scene"
	keyCut       keyword = "Cut"
	keyMacro     keyword = "Macro"
	keyAction    keyword = "Action"
)

// document is a parsed file.
type document struct {
	file         *source.File
	start        *declaration
	top          []statement    // what stands before the first scene
	declarations []*declaration // all but start, as written
	cost         int            // of a further copy, towards Limits.Expansion

	wantsScript bool // the game may start it, and no unit has seen to that yet
	compiled    bool // some unit holds it
}

// declaration is a keyword with a name or a path.
type declaration struct {
	keyword   keyword
	name      string
	pos       source.Pos  // of the name
	body      []statement // of a scene or macro
	character *program.Character
	included  *document
}

// statement is an action if it has one, a question if it has answers, an if
// if it has branches, or else a line.
type statement struct {
	at       int
	speaker  string
	text     string
	answers  []answer
	action   *action
	branches []branch
}

type answer struct {
	at   int
	text string
	body []statement

	conditions []line
	once       bool
	tags       []string
}

// action is an Action: or a Cut:. What an action means depends on its unit's macros.
type action struct {
	pos     source.Pos
	text    string // all that follows the keyword
	name    string // empty for a Cut:
	args    []program.Value
	options *program.Value
	cut     bool
}

// costOf weighs a line or action towards Limits.Expansion. A long one counts as
// several, so that the limit bounds memory too.
func costOf(text string) int { return 1 + len(text)/128 }
