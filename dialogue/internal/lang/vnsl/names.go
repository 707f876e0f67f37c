package vnsl

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

var editing = program.Editing{
	Comment: "#", Unfinished: []string{"… = 0", "… goto x", "…; x"},
	Commands:      []string{"goto", "var", "if", "deadline"},
	SpellVariable: func(name, _ string) string { return name },
}

// mention records a scene or a macro. Their scope is the unit.
func (u *unit) mention(kind program.NameKind, pos source.Pos, name string) {
	if u.b.Recording() && strings.HasPrefix(pos.File.Text[pos.Offset:], name) {
		u.b.Mention(program.Mention{Piece: source.Piece{Text: name, Pos: pos}, Kind: kind, Scope: u.root.file.Path, Name: name})
	}
}

func (u *unit) mentionDeclaration(d *declaration) {
	m := program.Mention{Piece: source.Piece{Text: d.name, Pos: d.pos}, Role: program.Defines, Scope: u.root.file.Path, Name: d.name,
		StandIn: string(d.keyword) + ": " + d.name + "\n"}
	switch d.keyword {
	case keyScene:
		m.Kind = program.NameEntry
	case keyMacro:
		m.Kind = program.NameMacro
	case keyCharacter:
		m.Kind, m.Scope = program.NameSpeaker, ""
	case keyInclude:
		m.Kind, m.Role, m.Scope, m.Name = program.NameScript, program.Uses, "", ""
		m.Pos = d.pos.Plus(max(strings.Index(d.pos.File.Text[d.pos.Offset:], d.name), 0)) // after any quote
		if d.included != nil {
			m.Name = d.included.file.Path
		}
	}
	u.b.Mention(m)
}

// outlineMacros gives an editor the events of macros, which are otherwise emitted
// only where they are used. Nothing leads to this code.
func (u *unit) outlineMacros(d *document) {
	for _, macro := range d.declarations {
		if macro.keyword != keyMacro {
			continue
		}
		u.beginBlock(macro.pos, "")
		for _, s := range u.expansions[macro].steps {
			if s.kind == stepEvent && s.name != program.CallEvent {
				u.emitStep(s, false)
			}
		}
		u.b.Op(program.OpStop)
	}
}

func (u *unit) variable(name source.Piece) program.Var {
	v := u.b.Var(program.Variable{Name: name.Text})
	u.b.MentionVar(name, v, program.Uses)
	return v
}
