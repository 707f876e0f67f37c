package editor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Kind is what a name stands for.
type Kind = program.NameKind

// The kinds that front ends record.
const (
	Entry    = program.NameEntry
	Label    = program.NameLabel
	Macro    = program.NameMacro
	Link     = program.NameLink
	Script   = program.NameScript
	Variable = program.NameVariable
	Speaker  = program.NameSpeaker
	Function = program.NameFunction
	Enum     = program.NameEnum
	Keyword  = program.NameKeyword
)

// The kinds that are read from the program.
const (
	Event   Kind = "event"
	Word    Kind = "word" // of an event, if no other kind fits it
	Mood    Kind = "mood"
	Tag     Kind = "tag"
	Style   Kind = "style"
	Picture Kind = "picture"
	Sound   Kind = "sound"
	Menu    Kind = "menu"    // only in an outline
	Comment Kind = "comment" // only as a token
)

// document is what one compilation showed of a script.
type document struct {
	lines
	language   *program.Language
	namespace  string
	mentions   []mention  // in the order written
	definers   []*mention // those with a stand-in
	regions    [][2]source.Pos
	menus      []menu
	characters []*program.Character

	// alone is set if the file was compiled without the rest of the project.
	alone *aloneResult
}

type menu struct {
	offset int
	title  string
}

type mention struct {
	program.Mention
	lookup lookup
	// event is set for an event's name and its words. argument counts those from 0.
	event    *event
	argument int
}

// lookup says how a mention's name is matched with others.
type lookup uint8

const (
	// byScope takes Scope and Name as they are.
	byScope lookup = iota
	// asCalled is for a script's name in a call, or an entry's with its script's in Scope.
	asCalled
	// asPlace is for a name that may be an entry's or a script's, in any file.
	asPlace
	// asFullName is for a variable that is written in full, whatever the language.
	asFullName
	// asSymbol is for an empty symbol, which may be a variable in full or in short, or none.
	asSymbol
)

// collector makes documents of a compilation.
type collector struct {
	*program.Program
	game      *manifest.Game
	documents map[string]*document
	// only, if set, is the path of the one document that is wanted.
	only string
}

func collect(recorded *program.Index, game *manifest.Game, only string) map[string]*document {
	c := collector{recorded.Program, game, map[string]*document{}, only}
	for _, script := range c.Scripts {
		c.addDocument(script.File, script.Language, script.Namespace)
	}
	for _, block := range c.Blocks {
		c.addDocument(block.File, block.Language, "")
	}
	if d := c.documents[only]; d != nil {
		d.mentions = make([]mention, 0, len(recorded.Mentions)*3/2)
	}
	for _, m := range recorded.Mentions {
		c.add(mention{Mention: m})
		if m.Kind == Function {
			c.addPlace(m)
		}
	}
	for _, region := range recorded.Regions {
		if d := c.documents[region[0].File.Path]; d != nil {
			d.regions = append(d.regions, region)
		}
	}
	for _, character := range c.Characters {
		if d := c.documents[character.Pos.File.Path]; d != nil {
			d.characters = append(d.characters, character)
			c.addPictures(character)
		}
	}
	for _, site := range c.Sites {
		c.addSite(site)
	}
	for _, d := range c.documents {
		d.settle()
	}
	return c.documents
}

func (c *collector) addDocument(f *source.File, language *program.Language, namespace string) {
	if c.documents[f.Path] == nil && (c.only == "" || c.only == f.Path) {
		c.documents[f.Path] = &document{lines: linesOf(f), language: language, namespace: cmp.Or(namespace, f.Name())}
	}
}

func (c *collector) add(m mention) {
	if d := c.documents[m.Pos.File.Path]; d != nil && m.Text != "" && m.Pos.Offset >= 0 && end(m.Piece) <= len(d.file.Text) {
		d.mentions = append(d.mentions, m)
	}
}

// settle orders the mentions, and drops the repeats that macros and includes give.
func (d *document) settle() {
	order := make([]int32, len(d.mentions)) // which is cheaper to sort than they are
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(i, j int32) int {
		a, b := &d.mentions[i], &d.mentions[j]
		if a.Pos.Offset != b.Pos.Offset {
			return a.Pos.Offset - b.Pos.Offset
		}
		return cmp.Or(len(b.Text)-len(a.Text), int(i-j))
	})
	settled := make([]mention, 0, len(order))
	for _, i := range order {
		m := &d.mentions[i]
		if first := repeatOf(m, settled); first == nil {
			settled = append(settled, *m)
		} else if m.Role > first.Role {
			first.Role, first.StandIn = m.Role, m.StandIn
		}
	}
	d.mentions = settled
	for i := range settled {
		if settled[i].StandIn != "" {
			d.definers = append(d.definers, &settled[i])
		}
	}
	slices.SortFunc(d.menus, func(a, b menu) int { return a.offset - b.offset })
	d.menus = slices.Compact(d.menus)
}

func repeatOf(m *mention, earlier []mention) *mention {
	for i := len(earlier) - 1; i >= 0 && earlier[i].Piece == m.Piece; i-- {
		if e := &earlier[i]; e.Kind == m.Kind && e.Name == m.Name && (e.Scope == m.Scope || m.lookup == asPlace) {
			return e
		}
	}
	return nil
}

// mentionAt returns the shortest mention that touches an offset, or nil.
func (d *document) mentionAt(offset int) (found *mention) {
	for i := range d.mentions {
		m := &d.mentions[i]
		if m.Pos.Offset > offset {
			break
		}
		if offset <= end(m.Piece) && (found == nil || len(m.Text) < len(found.Text) || offset == end(found.Piece) && offset < end(m.Piece)) {
			found = m
		}
	}
	return found
}

// standIns joins the stand-ins of the definitions that are wanted.
func (d *document) standIns(isWanted func(*mention) bool) string {
	var chosen []string
	for _, m := range d.definers {
		if isWanted(m) && (m.Role != program.Sets || !slices.Contains(chosen, m.StandIn)) {
			chosen = append(chosen, m.StandIn)
		}
	}
	return strings.Join(chosen, "")
}

func (d *document) isComment(line source.Piece) bool {
	mark := d.language.Editing.Comment
	return mark != "" && strings.HasPrefix(line.Trim().Text, mark)
}

// spell writes a variable as this script must, or returns "".
func (d *document) spell(variable string) string {
	if d.language.Editing.SpellVariable == nil {
		return ""
	}
	return d.language.Editing.SpellVariable(variable, d.namespace)
}
