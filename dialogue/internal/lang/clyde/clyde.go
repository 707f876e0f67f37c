// Package clyde compiles Clyde.
//
// The links at the head of each file are followed first (links.go), which gives
// the units to compile. A unit is then parsed one outermost statement at a time
// into a small tree (tree.go), which is turned into code and thrown away.
// Diverts find their blocks at the end, when every unit's are known.
package clyde

import (
	"maps"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Language describes the front end.
var Language = program.Language{
	Name: "clyde", Title: "Clyde", Extensions: []string{".clyde"},
	EntryNoun: "block", EntryUse: program.EntriesMixed, Markup: markuptext.BBCode,
	OwnVariables: []string{"session." + optionsCountName},
	WhyNoReturn:  ", since its block has no <-",
	Compile:      compile, PinID: pinID, Editing: editing,
}

// unit is a compiled copy of a file.
type unit struct {
	place
	top     *program.Site
	blocks  map[string]*program.Site
	diverts []divert
}

// divert is a call that has yet to find its block.
type divert struct {
	site        *program.Site
	link, block string
}

type compiler struct {
	b     *program.Builder
	links *linker
	units map[place]*unit
}

func compile(b *program.Builder, scripts []*source.File) {
	c := &compiler{b: b, links: followLinks(b, scripts), units: map[place]*unit{}}
	e := &emitter{b: b}
	lines := 0
	for _, f := range c.links.files {
		if f.kept != nil {
			continue
		}
		// A file of little but line ends needs no room.
		lines += min(strings.Count(f.Text, "\n"), len(f.Text)/24)
		if e.optionsCount == program.NoVar && strings.Contains(f.Text, optionsCountName) {
			b.JoinFiles() // every file's menus keep the count then
			e.optionsCount = b.Var(f.variable(optionsCountName))
		}
	}
	b.Expect(lines)
	var units []*unit
	for _, reached := range c.links.places {
		switch at := reached.shared(); {
		case c.units[at] != nil || b.TooManyErrors():
		case at.file.kept != nil:
			c.units[at] = &unit{place: at, top: at.file.kept.Start, blocks: at.file.kept.Entries}
		default:
			u := &unit{place: at, blocks: map[string]*program.Site{}}
			c.units[at], units = u, append(units, u)
			e.file(u)
		}
	}
	for _, u := range units {
		if b.Recording() {
			c.links.mentionLinks(u.place)
		}
		for _, d := range u.diverts {
			if b.TooManyErrors() {
				return
			}
			if b.Recording() {
				c.mentionDivert(u, d)
			}
			c.resolve(u, d)
		}
	}
	for _, script := range scripts {
		if u := c.units[c.links.files[script].alone()]; u != nil {
			b.AddScript(&program.Script{File: script, Namespace: u.file.name, Start: u.top, Entries: u.blocks})
		}
	}
}

// resolve points a divert at its block.
func (c *compiler) resolve(from *unit, d divert) {
	f, to := from.file, from
	var via *link
	if d.link != "" {
		if via = f.links[d.link]; via == nil {
			f.errorf(d.site.Pos.Offset, "there is no link called %q%s", brief(d.link),
				c.b.Suggest(d.link, maps.Keys(f.links), "; add `@link "+brief(d.link)+"` at the top of the file"))
			return
		}
		target, err := c.links.open(from.place, via)
		if err != nil {
			c.refuse(from, d, via, err.Error())
			return
		}
		to = c.units[place{target, from.root}.shared()]
	}
	entry := to.top
	if d.block != "" {
		entry = to.blocks[d.block]
	}
	if entry != nil {
		c.b.SetTarget(d.site, c.b.TargetOf(entry))
		return
	}
	remedy := "; add `== " + brief(d.block) + "`"
	if via == nil && strings.EqualFold(d.block, endName) {
		remedy = "; to end the conversation write `-> END`, in capitals"
	}
	c.refuse(from, d, via, to.file.Path+` has no block "`+brief(d.block)+`"`+c.b.Suggest(d.block, maps.Keys(to.blocks), remedy))
}

// refuse reports a divert that leads nowhere. If it works from the scripts that
// link to its file, it is an error only for a conversation that gets there.
func (c *compiler) refuse(from *unit, d divert, via *link, message string) {
	if via == nil || !c.links.meantForOthers(from.place, via) {
		from.file.errorf(d.site.Pos.Offset, "%s", message)
		return
	}
	c.b.SetTarget(d.site, c.b.Here())
	c.b.At(d.site.Pos)
	c.b.Fail(message)
}
