package program

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/source"
)

// Index is what an editor learns from a compilation, with or without mistakes.
// A game asks for none.
type Index struct {
	Mentions []Mention
	// Regions are the first and last lines of what indentation does not group.
	Regions [][2]source.Pos
	// Program is as far as it was built. After a mistake it cannot run.
	Program *Program
}

// NameKind is what a name stands for.
type NameKind string

const (
	NameEntry    NameKind = "entry" // a block, dialogue, scene or node
	NameLabel    NameKind = "label" // a place within an entry
	NameMacro    NameKind = "macro"
	NameLink     NameKind = "link" // a file's own name for another
	NameScript   NameKind = "script"
	NameVariable NameKind = "variable"
	NameSpeaker  NameKind = "speaker"
	NameFunction NameKind = "function"
	NameEnum     NameKind = "enum"
	NameKeyword  NameKind = "keyword"
)

// Role is what a mention does with its name.
type Role uint8

const (
	Uses Role = iota
	Sets
	Defines
)

// Mention is a name at a place in a script.
type Mention struct {
	source.Piece // as it is written
	Kind         NameKind
	Role         Role
	// Mentions mean the same if they agree in Kind, Scope and Name. A variable's
	// Name is its full one, and a script's is its path.
	Scope, Name string
	// Outer is a further scope whose names could be written here.
	Outer string
	// OfRunningScript is for a variable that has a Variable.Short, and for a
	// script that runs as a part of the one that mentions it.
	OfRunningScript bool
	// StandIn is script text that defines this name and does nothing else. While a
	// writer types in one file, it takes the place of the file that has the name.
	StandIn string
}

// Editing is what an editor needs to know of a language.
type Editing struct {
	// Comment starts a line that is a comment.
	Comment string
	// Keywords can stand where a NameKeyword is mentioned.
	Keywords []string
	// Commands are the language's own words that stand where an event's name does.
	Commands []string
	// Unfinished has ways to make a word that is being typed, at …, into code that
	// mentions it. Brackets are closed anyway.
	Unfinished []string
	// SpellVariable writes a full name as the scripts of a namespace do. It returns
	// "" if they cannot.
	SpellVariable func(name, namespace string) string
}

// Record has the Builder fill in an index.
func (b *Builder) Record(index *Index) { b.index, index.Program = index, b.program }

// Recording reports whether mentions are wanted. A front end asks before it does any work for them.
func (b *Builder) Recording() bool { return b.index != nil }

// Mention records a name, even one that is wrong or leads nowhere.
func (b *Builder) Mention(m Mention) {
	if b.index != nil && m.Text != "" {
		b.index.Mentions = append(b.index.Mentions, m)
	}
}

// MentionVar records a variable. Where two mentions stand at one place, the higher role counts.
func (b *Builder) MentionVar(name source.Piece, v Var, role Role) {
	if b.index != nil && v != NoVar {
		b.mentionVar(name, b.program.Vars[v], role)
	}
}

func (b *Builder) mentionVar(name source.Piece, v Variable, role Role) {
	b.Mention(Mention{Piece: name, Kind: NameVariable, Role: role, Name: v.Name, OfRunningScript: v.Short != ""})
}

// MentionNext records the use of a name where it next stands on a line.
func (b *Builder) MentionNext(from source.Pos, kind NameKind, name string) {
	if b.index != nil {
		b.mentionNext(from, kind, name)
	}
}

func (b *Builder) mentionNext(from source.Pos, kind NameKind, name string) {
	const reach = 200
	line, _, _ := strings.Cut(from.File.Text[from.Offset:min(from.Offset+len(name)+reach, len(from.File.Text))], "\n")
	if i := strings.Index(line, name); i >= 0 {
		b.Mention(Mention{Piece: source.Piece{Text: name, Pos: from.Plus(i)}, Kind: kind, Name: name})
	}
}

// Region records lines that an editor can fold.
func (b *Builder) Region(first, last source.Pos) {
	if b.index != nil {
		b.index.Regions = append(b.index.Regions, [2]source.Pos{first, last})
	}
}
