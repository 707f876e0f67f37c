package yarn

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

var editing = program.Editing{
	Comment: "//", Unfinished: []string{"$…", "…: x"}, SpellVariable: spellVariable,
	Commands: []string{"if", "elseif", "else", "endif", "once", "endonce", "enum", "case", "endenum", "set", "declare", "jump", "detour", "return", "stop"},
}

// nameScope is that of all nodes and enums.
const nameScope = "yarn"

func spellVariable(name, _ string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return r == '.' || r == '-' || unicode.IsSpace(r) }) {
		return ""
	}
	return "$" + name
}

func mentionOfVariable(name source.Piece, role program.Role) program.Mention {
	return program.Mention{Piece: name, Kind: program.NameVariable, Role: role, Name: strings.TrimPrefix(name.Text, "$")}
}

// mentionNode records the use of a title, which may have a subtitle after it.
func (p *project) mentionNode(title source.Piece) {
	title, _, _ = title.Cut(".")
	p.b.Mention(program.Mention{Piece: title, Kind: program.NameEntry, Scope: nameScope, Name: title.Text})
}

func (p *project) mentionEnum(name source.Piece) {
	p.b.Mention(program.Mention{Piece: name, Kind: program.NameEnum, Scope: nameScope, Name: name.Text})
}

func (p *project) mentionCall(e *expression) {
	p.b.MentionNext(e.Pos, program.NameFunction, e.Text)
	if f := p.b.Language.BuiltIn(e.Text); f != nil && len(f.Params) == 1 && f.Params[0] == nodeName && len(e.operands) == 1 {
		if title := e.operands[0]; title.kind == literal && kindOf(title.value) == texts {
			p.mentionNode(title.TrimFunc(func(r rune) bool { return r == '"' }))
		}
	}
}

// mentionStatements records what the checked tree has. Names within expressions
// are recorded as they are read and typed.
func (p *project) mentionStatements() {
	for n := range p.allNodes {
		standIn := "title: " + n.title.Text + "\n"
		if n.when != nil {
			standIn += "when: always\n"
		}
		p.b.Mention(program.Mention{Piece: n.title, Kind: program.NameEntry, Role: program.Defines, Scope: nameScope,
			Name: n.title.Text, StandIn: standIn + "---\n===\n"})
		walk(n.body, p.mentionStatement)
	}
}

func (p *project) mentionStatement(s statement) {
	switch s := s.(type) {
	case *line:
		if name, _ := cutSpeaker(s.text, p.b.RichText); !hasHole(name) {
			p.b.MentionNext(s.pos, program.NameSpeaker, name)
		}
	case *jump:
		p.mentionNode(s.title)
	case *assignment:
		if v := s.target.variable; v != nil {
			p.mentionTyped(s.target.Piece, program.Sets, v)
		}
	case *declaration:
		if v := p.variables[s.name.Text]; v != nil {
			p.mentionTyped(s.name, program.Defines, v)
		}
		if p.enums[s.typeName.Text] != nil {
			p.mentionEnum(s.typeName)
		}
	case *enum:
		standIn := "<<enum " + s.name.Text + ">>\n"
		for _, c := range s.cases {
			standIn += "<<case " + c.name.Text + " = " + spellValue(c.value) + ">>\n"
		}
		p.b.Mention(program.Mention{Piece: s.name, Kind: program.NameEnum, Role: program.Defines, Scope: nameScope,
			Name: s.name.Text, StandIn: inNode(standIn + "<<endenum>>")})
	case *choice:
		last := s.pos
		walk([]statement{s}, func(inner statement) { last = inner.start() })
		p.b.Region(s.pos, last)
	}
}

// mentionTyped records a variable, with a stand-in that gives other files its type.
func (p *project) mentionTyped(name source.Piece, role program.Role, v *variable) {
	m, value := mentionOfVariable(name, role), ""
	t := v.typ.root()
	for _, k := range kindNames {
		if t.kinds == k.kind {
			value = spellValue(k.initialValue)
		}
	}
	if t.enum != nil && len(t.enum.cases) > 0 {
		value = t.enum.name.Text + "." + t.enum.cases[0].name.Text
	}
	switch {
	case value == "":
	case role == program.Defines:
		m.StandIn = inNode("<<declare " + name.Text + " = " + value + ">>")
	case v.declaration == nil:
		m.StandIn = inNode("<<set " + name.Text + " = " + value + ">>")
	}
	p.b.Mention(m)
}

func spellValue(v program.Value) string {
	if kindOf(v) == texts {
		return strconv.Quote(v.String())
	}
	return v.String()
}

// inNode puts statements in a member of a group, since any number of those can have one title.
func inNode(statements string) string {
	return "title: StandInForAnotherFile\nwhen: always\n---\n" + statements + "\n===\n"
}

// outlineStatement gives an editor the lines and commands of a project with mistakes.
func (e *emitter) outlineStatement(s statement) {
	switch s := s.(type) {
	case *line:
		t := e.b.NewText()
		e.reader.read(t, s)
		e.b.Say(s.pos, t)
	case *command:
		if s.holes == nil && splitCommand(s.text) != nil {
			e.command(s)
		}
	}
}
