package clyde

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

var editing = program.Editing{Comment: "--", Unfinished: []string{"… = 0", "…%", "…: x"}, SpellVariable: spellVariable}

func spellVariable(name, namespace string) string {
	if own, isOwn := strings.CutPrefix(name, namespace+"."); isOwn && !strings.Contains(own, ".") {
		return own
	}
	if written := "@" + name; nameEnd(written, 0) == len(written) {
		return written
	}
	return ""
}

func (f *file) piece(start, end int) source.Piece {
	return source.Piece{Text: f.Text[start:end], Pos: f.At(start)}
}

// blockNameAt is the name of a block as it is written from an offset on.
func (f *file) blockNameAt(offset int) source.Piece {
	s := scanner{src: f.Text, pos: offset}
	s.blockName()
	return f.piece(blanksEnd(f.Text, offset), s.pos)
}

func (f *file) mentionBlock(heading int, name string) {
	if f.b.Recording() {
		f.b.Mention(program.Mention{Piece: f.blockNameAt(heading + len("==")), Kind: program.NameEntry, Role: program.Defines,
			Scope: f.Path, Name: name, StandIn: "== " + name + "\n"})
	}
}

// mentionLinks records the names of a place's links, and the files that they lead to.
func (k *linker) mentionLinks(at place) {
	for _, l := range at.file.linkOrder {
		m := program.Mention{Piece: l.writtenPath, Kind: program.NameScript, OfRunningScript: true}
		if target, err := k.open(at, l); err == nil {
			m.Name = target.Path
		}
		k.b.Mention(m)
		k.b.Mention(program.Mention{Piece: l.written, Kind: program.NameLink, Role: program.Defines, Scope: at.file.Path, Name: l.name})
	}
}

func (c *compiler) mentionDivert(from *unit, d divert) {
	f, at := from.file, d.site.Pos.Offset
	scope := f.Path
	if d.link != "" {
		end := at + len("@") + len(d.link)
		c.b.Mention(program.Mention{Piece: f.piece(at+len("@"), end), Kind: program.NameLink, Scope: f.Path, Name: d.link})
		if f.links[d.link] == nil || d.block == "" {
			return
		}
		target, err := c.links.open(from.place, f.links[d.link])
		if err != nil {
			return
		}
		scope, at = target.Path, end+len(".")
	}
	c.b.Mention(program.Mention{Piece: f.blockNameAt(at), Kind: program.NameEntry, Scope: scope, Name: d.block})
}
