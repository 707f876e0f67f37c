package program

import (
	"time"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// SiteKind says what stands at a site.
type SiteKind uint8

const (
	SiteEntry SiteKind = iota // the start of a block
	SiteLine
	SiteEvent
	SiteMenu
	SiteOption
	SiteDeadline
	SiteCheck
	SiteWait
	SiteFork
	SiteJoin
	SiteCall
	SiteGuard
	SiteOnce // only holds a mark
	SiteVariation
	SiteItem
	SiteStatement
	SiteCondition
	SiteJob
)

// These names are in saves: never change one.
var siteKindNames = [...]string{"block", "line", "event", "menu", "option", "deadline", "check", "wait",
	"fork", "join", "call", "guard", "once", "variation", "item", "statement", "condition", "job"}

func (k SiteKind) String() string { return siteKindNames[k] }

// Mode is the order in which a variation plays its items.
type Mode uint8

const (
	Cycle    Mode = iota // each in turn, then afresh
	Sequence             // each in turn, then the last for ever
	Once                 // each in turn, then nothing
	Random               // any, evenly, each time
)

// Site is a place in a script that holds state or where a thread can stand.
// Saves name sites, by what the writer wrote there, and never instructions: a
// saved thread goes on either just after its site or at its site's Target.
// The operations say which of the later fields each kind uses.
//
// The Builder sets Kind, Index, PC, Target, Pos, Block, Parent and Branch. What
// play reads most comes first, so that it touches little memory.
type Site struct {
	Kind     SiteKind
	Live     bool // a menu follows its conditions while it is open
	Fallback bool
	Replaces bool // an earlier option of its menu has the same Name
	// Unsplit says that an event's one argument is a command, for the language to
	// split. With no Name, its first word is the name.
	Unsplit bool
	Timed   bool // an option goes when Duration, which may be 0, has passed
	// Finish sets these: for a menu, whether any option is Timed, and for a call,
	// what its caller does once it is back.
	HasTimed      bool
	ReturnsAtOnce bool
	MayReturn     bool

	Index  int32 // in Program.Sites, which is in the order they were made
	PC     PC    // of the instruction that takes this site; -1 if none does
	Target PC    // see Builder.SetTarget; -1 if it has none
	// Place is an option's or item's index in its parent's Items, or a menu's or
	// call's among all of its kind. Finish sets it.
	Place int32
	// Counter counts the visits to an entry's block, to a text's id, or to the script
	// that a call leads into. The Builder sets it.
	Counter  Counter
	Duration time.Duration

	// Text is a line, an option's label or a menu's title. A menu with no title
	// may still have one with an empty Source, for its speaker and tags.
	Text  *Text
	Items []*Site // a menu's options or a variation's items, as written
	// Name is the event's, check's or fork's name, an option's key, or code.
	Name    string
	Named   *Value
	Count   int32
	Var     Var // a guard's flag
	Mode    Mode
	Shuffle bool // a variation draws among the items that Mode has left

	Branch Branch
	Pos    source.Pos
	Block  *Block
	Parent *Site // what the writer nested it in, if anything; see Builder.Within
	// Content is what tells a site without Text from its neighbours after an
	// edit: the words the writer wrote for it, without indentation or comments
	// (a call's target, an event with its arguments, a once's whole line). A
	// variation's item and an untitled menu can leave it empty: they are known by
	// what is within them.
	Content string
}

// Branch is a hash of the conditions that a site stands under within its Parent,
// or 0 for none. It tells apart equal lines in different branches after an edit.
// Branches are in saves: never change how they are made.
type Branch uint32

// Under returns the branch that a further condition, as written, leads into.
func (b Branch) Under(condition string) Branch {
	const longest, basis, prime = 160, 2166136261, 16777619 // FNV-1a
	b ^= basis
	for i := range min(len(condition), longest) {
		if c := condition[i]; c > ' ' {
			b = (b ^ Branch(c)) * prime
		}
	}
	return max(b, 1)
}

// Block is a named part of a file: a Clyde block, a Samwise dialogue, a VNSL
// scene, or with no name a file's top.
type Block struct {
	File *source.File
	Name string
	// Unit tells apart the copies of a file that is compiled more than once, such
	// as one that two scripts include. It is empty for a file compiled on its own.
	Unit  string
	Entry *Site
	Sites []*Site // the first is Entry; Finish sets them
	// Dialect reads a translation of this block's texts; nil if they have none.
	Dialect  Dialect
	Language *Language
	// Headers are what the writer has said about it, for the game.
	Headers []Field
	// CountedOnExit are the entries whose visits count when OpUnwind leaves it.
	CountedOnExit []*Site
	// Members are the blocks that a group's block picks from, and Eligibility tells
	// whether a member could be picked.
	Members     []*Block
	Eligibility Routine

	code *fileCode
}

// MarkupMistakes lists the unbalanced markup in one of the block's texts, or in
// a translation that Dialect has read. The offsets are into t.Line.Text.
func (b *Block) MarkupMistakes(t *Text) []markuptext.Mistake {
	if b.Dialect == nil || t.Verbatim {
		return nil
	}
	if b.Language.MarkupMistakes != nil {
		return b.Language.MarkupMistakes(t)
	}
	return b.Language.Markup.Mistakes(t.Line.Text)
}
