package editor

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// This file finds the names that mean the same in all languages, from the program's
// sites: events and their words, and what texts hold.

// event is one that a script sends, with the arguments that are written out.
type event struct {
	name   string
	args   []program.Value
	action *action.Action // nil if nothing declares it
	// character is the one that the action is about.
	character string
}

// findAction returns the game's declaration of an event, or the built-in one, or nil.
func findAction(game *manifest.Game, name string, args []program.Value) *action.Action {
	first := ""
	if len(args) > 0 {
		first = args[0].String()
	}
	for _, name := range [...]string{name + " " + first, name} {
		if declared, found := game.Events[name]; found {
			return &action.Action{Name: name, Help: declared.Help, Params: declared.Params}
		}
	}
	return action.Find(name, first)
}

// nameWords is how many of the arguments are a part of the action's name.
func (e *event) nameWords() int {
	if e.action != nil && e.action.Name != e.name {
		return 1
	}
	return 0
}

func use(piece source.Piece, kind Kind, name string) mention {
	return mention{Mention: program.Mention{Piece: piece, Kind: kind, Name: name}}
}

func (c *collector) addSite(site *program.Site) {
	d := c.documents[site.Pos.File.Path]
	if d == nil {
		return
	}
	// The event that a language sends as a block begins is written nowhere.
	if site.Kind == program.SiteEvent && site.PC >= 0 && (site.Name != program.SceneEvent || site.Pos != site.Block.Entry.Pos) {
		e := &event{name: site.Name}
		if !site.Unsplit {
			e.args = c.LiteralArgs(site)
		}
		c.addEvent(restOfLine(site.Pos), e)
		if site.Named != nil && e.action != nil {
			c.addListedOptions(site, e)
		}
	}
	if site.Kind == program.SiteMenu && site.Text != nil && site.Text.Source != "" {
		title, _, _ := strings.Cut(site.Text.Source, "\n")
		d.menus = append(d.menus, menu{site.Pos.Offset, title})
	}
	if site.Text != nil {
		c.addText(site)
	}
}

func (c *collector) addEvent(rest source.Piece, e *event) {
	name, found := takeWord(&rest, e.name)
	if !found {
		return
	}
	e.action = findAction(c.game, e.name, e.args)
	m := use(name, Event, e.name)
	m.event, m.argument = e, -1
	c.add(m)
	var call *action.Call
	if e.action != nil {
		call = action.Parse(e.action, e.name, e.args, nil, nil)
	}
	for i, arg := range e.args {
		if word, found := takeWord(&rest, arg.String()); found {
			m := e.readWord(call, i, word)
			m.event, m.argument = e, i
			c.add(m)
			if m.Kind == Entry {
				return
			}
		}
	}
}

// listedValues yields the items of the list under a line that are found there, each with its key.
func listedValues(head source.Pos, list program.Value) iter.Seq2[string, source.Piece] {
	return func(yield func(string, source.Piece) bool) {
		const longestList = 5000
		rest := around(head.Plus(len(restOfLine(head).Text)), longestList)
		var walk func(list program.Value) bool
		walk = func(list program.Value) bool {
			for _, field := range list.Fields() {
				takeWord(&rest, field.Key)
				if field.Value.Kind() == program.KindList {
					if !walk(field.Value) {
						return false
					}
				} else if value, found := findWord(restOfLine(rest.Pos), field.Value.String()); found && !yield(field.Key, value) {
					return false
				}
			}
			return true
		}
		walk(list)
	}
}

// addListedOptions treats KEY: VALUE under an action as a further argument KEY=VALUE.
func (c *collector) addListedOptions(site *program.Site, e *event) {
	for key, value := range listedValues(site.Pos, *site.Named) {
		m := use(value, Word, value.Text)
		m.event, m.argument = e, len(e.args)
		e.args = append(e.args, program.String(key+"="+value.Text))
		if i := slices.IndexFunc(e.action.Params, func(p action.Param) bool { return p.Name == key }); i >= 0 {
			e.classify(&m, &e.action.Params[i])
		}
		c.add(m)
	}
}

func (c *collector) addPictures(character *program.Character) {
	_, pictures := check.ReadDeclaration(character)
	for _, value := range listedValues(character.Pos, character.Options) {
		if slices.Contains(pictures, value.Text) {
			c.add(use(value, Picture, value.Text))
		}
	}
}

// readWord says what the i-th argument names.
func (e *event) readWord(call *action.Call, i int, word source.Piece) mention {
	m := use(word, Word, word.Text)
	switch param := e.paramOf(call, word.Text); {
	case e.name == program.CallEvent && i == 0:
		m.Kind, m.lookup = Script, asCalled
	case e.name == program.CallEvent:
		m.Kind, m.lookup = Entry, asCalled
		m.Scope, m.Name = program.CallTarget(e.args)
		if whole := restOfLine(word.Pos); strings.HasPrefix(whole.Text, m.Name) {
			m.Piece = whole.To(len(m.Name))
		}
	case e.name == program.RenameEvent && i == 0:
		m.Kind = Speaker
	case e.name == program.AskTextEvent && i == 0:
		m.Kind, m.Role, m.Name, m.lookup = Variable, program.Sets, program.AskedVariable(word.Text), asFullName
	case i < e.nameWords():
		m.Kind, m.Name = Event, e.name+" "+word.Text
	case param != nil:
		if _, value, isOption := word.Cut("="); isOption {
			m.Piece, m.Name = value, value.Text
		}
		e.classify(&m, param)
	}
	return m
}

// classify gives a word the kind that its parameter takes.
func (e *event) classify(m *mention, param *action.Param) {
	if !slices.ContainsFunc(param.Choices, func(choice string) bool { return strings.EqualFold(choice, m.Name) }) {
		m.Kind = kindOf(param.Type)
	}
	if m.Kind == Speaker && e.character == "" {
		e.character = m.Name
	} else if m.Kind == Mood {
		m.Scope = strings.ToLower(e.character)
	}
}

// paramOf returns the parameter that a word was read as, or nil.
func (e *event) paramOf(call *action.Call, word string) *action.Param {
	if call == nil {
		return nil
	}
	key, _, isOption := strings.Cut(word, "=")
	for i := range e.action.Params {
		p := &e.action.Params[i]
		isWord := func(text string) bool { return strings.EqualFold(text, word) }
		if isOption && p.Name == key || !isOption && slices.ContainsFunc(call.Texts(p.Name), isWord) {
			return p
		}
	}
	return nil
}

func kindOf(t action.Type) Kind {
	return cmp.Or(kindsOfTypes[t], Word)
}

var kindsOfTypes = map[action.Type]Kind{
	action.Character: Speaker, action.Mood: Mood, action.Picture: Picture, action.Background: Picture, action.Sound: Sound,
}

// addPlace adds the quoted name after a function that counts visits.
func (c *collector) addPlace(function program.Mention) {
	d := c.documents[function.Pos.File.Path]
	if d == nil {
		return
	}
	if f := d.language.BuiltIn(function.Name); f == nil || f.Reads != program.ReadsVisited && f.Reads != program.ReadsVisitCount {
		return
	}
	rest := restOfLine(function.Pos.Plus(len(function.Text))).Trim()
	if !rest.Take("(") || !rest.Take(`"`) && !rest.Take("'") {
		return
	}
	name, _ := rest.While(func(r rune) bool { return r != '"' && r != '\'' })
	m := use(name, Entry, name.Text)
	m.lookup = asPlace
	if dot := strings.LastIndexByte(name.Text, '.'); dot > 0 {
		m.Piece, m.Scope, m.Name, m.lookup = name.From(dot+1), name.Text[:dot], name.Text[dot+1:], asCalled
	}
	c.add(m)
}

// around is the stretch of a file that surely holds something of a length, written from a position on.
func around(from source.Pos, length int) source.Piece {
	const slack = 1000 // for logic, indentation and comments
	text := from.File.Text
	return source.Piece{Text: text[min(from.Offset, len(text)):min(from.Offset+2*length+slack, len(text))], Pos: from}
}

func (c *collector) addText(site *program.Site) {
	t := site.Text
	whole := around(site.Pos, len(t.Source))
	c.addHoles(whole, t.Holes)
	if t.Name != nil {
		c.addHoles(c.whereNamed(site), t.Name.Holes)
	}
	rest := whole
	for _, tag := range t.Tags {
		if written, found := takeWord(&rest, "#"+tag); found {
			m := use(written.From(len("#")), Tag, tag)
			m.Scope = strings.ToLower(t.Character)
			c.add(m)
		}
	}
	rest = whole
	for _, span := range t.Styled.Spans {
		name, argument := span.Style()
		written, found := takeWord(&rest, openingOf(site.Block.Language)+name)
		if !found || name == "" {
			continue
		}
		m := use(written.From(1), Style, name)
		switch {
		case name == markuptext.EventMark:
			c.addEvent(restOfLine(rest.Pos), eventInMark(argument))
		case name == markuptext.MoodMark:
			if word, found := findWord(restOfLine(rest.Pos), argument); found {
				mood := use(word, Mood, argument)
				mood.Scope = strings.ToLower(t.Character)
				c.add(mood)
			}
		case span.Start == span.End && argument == "" && !markuptext.IsStyle(name):
			m.Kind, m.lookup = Variable, asSymbol
		}
		c.add(m)
	}
}

// openingOf is the bracket that starts a style's name.
func openingOf(language *program.Language) string {
	if language.Markup == markuptext.BBCode {
		return "["
	}
	return "{"
}

func eventInMark(argument string) *event {
	words := strings.Split(argument, ",")
	e := &event{name: strings.TrimSpace(words[0])}
	for _, word := range words[1:] {
		e.args = append(e.args, program.String(strings.TrimSpace(word)))
	}
	return e
}

// whereNamed is where the name of a site's speaker is written: in a character's
// declaration, on the site's line or above it.
func (c *collector) whereNamed(site *program.Site) source.Piece {
	name := site.Text.Speaker
	for _, character := range c.Characters {
		if character.Alias == site.Text.Character && character.Name == name {
			return around(character.Pos, len(name))
		}
	}
	f := site.Pos.File
	return restOfLine(f.At(max(strings.LastIndex(f.Text[:end(restOfLine(site.Pos))], name), 0)))
}

func (c *collector) addHoles(rest source.Piece, holes []program.Hole) {
	for _, hole := range holes {
		isFiltered := len(hole.Filters) > 0 && hole.Filters[0] == "var"
		if hole.Stacked || hole.Var == program.NoVar && !isFiltered {
			continue
		}
		written, found := takeWord(&rest, hole.Source)
		if !found {
			continue
		}
		v := c.Vars[hole.Var]
		m := use(written.TrimFunc(func(r rune) bool {
			return r != '@' && r != '$' && r != '_' && (unicode.IsPunct(r) || unicode.IsSymbol(r))
		}), Variable, v.Name)
		m.OfRunningScript = v.Short != ""
		if isFiltered {
			m.Piece, found = findWord(written, hole.Literal)
			m.Name, m.lookup = hole.Literal, asFullName
		} else if hole.Otherwise != program.NoVar {
			m.lookup = asSymbol
		}
		if found {
			c.add(m)
		}
	}
}
