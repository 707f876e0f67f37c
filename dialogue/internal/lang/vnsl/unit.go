package vnsl

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// unit is a script with all that it includes.
type unit struct {
	*project
	root       *document
	members    []*document
	isMember   map[*document]bool
	characters map[string]*declaration
	scenes     map[string]*declaration
	macros     map[string]*declaration
	labels     map[*declaration]program.Label // of scenes
	expansions map[*declaration]*expansion    // of macros
	entries    map[string]*program.Site

	deadline *program.Site // one that is sure to apply to the next question emitted
}

func (p *project) compileUnit(root *document) {
	u := &unit{
		project: p, root: root, isMember: map[*document]bool{}, entries: map[string]*program.Site{},
		characters: map[string]*declaration{}, scenes: map[string]*declaration{}, macros: map[string]*declaration{},
		labels: map[*declaration]program.Label{}, expansions: map[*declaration]*expansion{},
	}
	u.gather(root, 0)
	for _, d := range u.members {
		for _, macro := range d.declarations {
			if macro.keyword == keyMacro {
				u.expansionOf(macro, 1)
			}
		}
	}
	tops := make([]*program.Site, len(u.members))
	for i, d := range u.members {
		tops[i] = u.emitDocument(d)
		if u.b.Recording() {
			u.outlineMacros(d)
		}
	}
	for i, d := range u.members {
		if d.wantsScript {
			u.addScript(d, tops[i])
		}
	}
}

// gather collects names in reading order, with each included file in its place.
func (u *unit) gather(d *document, depth int) {
	u.members, u.isMember[d], d.compiled = append(u.members, d), true, true
	for _, declared := range d.declarations {
		if u.b.Recording() {
			u.mentionDeclaration(declared)
		}
		switch next := declared.included; {
		case declared.keyword == keyScene:
			u.define(u.scenes, declared)
			u.labels[declared] = u.b.NewLabel()
		case declared.keyword == keyMacro:
			u.define(u.macros, declared)
		case declared.keyword == keyCharacter:
			u.define(u.characters, declared)
			character := *declared.character
			character.Script = u.root.file
			u.b.AddCharacter(&character)
		case next == nil || u.isMember[next]:
		case depth >= u.b.Limits.Depth:
			u.b.Errorf(declared.pos, "files include each other more than %d deep (Limits.Depth); include them from the main file, or raise the limit", u.b.Limits.Depth)
		case !next.compiled || u.spend(declared.pos, next.cost):
			u.gather(next, depth+1)
		}
	}
}

func (u *unit) define(names map[string]*declaration, d *declaration) {
	if first := names[d.name]; first == nil {
		names[d.name] = d
	} else if d.name != "" && !u.b.TooManyErrors() {
		u.b.Errorf(d.pos, "there is a %s %.60q already, at %s:%d; give one of them another name",
			strings.ToLower(string(d.keyword)), d.name, first.pos.File.Path, first.pos.Line())
	}
}

// findScene returns nil for a name that it has reported.
func (u *unit) findScene(pos source.Pos, name string) *declaration {
	u.mention(program.NameEntry, pos, name)
	scene := u.scenes[name]
	if scene != nil || u.b.Expanded < 0 { // its file may have been left out
		return scene
	}
	remedy := u.b.Suggest(name, maps.Keys(u.scenes), "; add it, or include the file that has it")
	where := ""
	if pos.File != u.root.file {
		where = " in " + u.root.file.Path + " or what it includes"
	}
	u.b.Errorf(pos, "there is no scene %.60q%s%s%s", name, hiddenFault(name), where, remedy)
	return nil
}

func (u *unit) addScript(d *document, start *program.Site) {
	if d.start != nil && u.findScene(d.start.pos, d.start.name) != nil {
		start = u.entries[d.start.name]
	}
	d.wantsScript = false
	script := &program.Script{File: d.file, Namespace: d.file.Name(), Start: start, Entries: u.entries}
	if d != u.root {
		script.Includer = u.root.file
	}
	u.b.AddScript(script)
}

// emitDocument returns the file's top, which only a file that can be started has.
func (u *unit) emitDocument(d *document) (top *program.Site) {
	if d.wantsScript && (d.start == nil || len(d.top) > 0) {
		top = u.beginBlock(d.file.At(0), "")
		u.emit(d.file, d.top)
	}
	for _, scene := range d.declarations {
		if scene.keyword == keyScene {
			u.b.Place(u.labels[scene])
			u.entries[scene.name] = u.beginBlock(scene.pos, scene.name)
			u.b.Event(scene.pos, program.SceneEvent, program.String(scene.name))
			u.emit(d.file, scene.body)
		}
	}
	u.b.Op(program.OpStop)
	return top
}

func (u *unit) beginBlock(pos source.Pos, name string) *program.Site {
	includer := ""
	if pos.File != u.root.file {
		includer = u.root.file.Path
	}
	block := u.b.BeginBlock(pos, name, includer, dialect)
	u.deadline = nil
	return block.Entry
}

func (u *unit) emit(f *source.File, body []statement) {
	for i := range body {
		switch s := &body[i]; {
		case s.action != nil:
			u.emitStep(u.resolve(s.action), true)
		case s.branches != nil:
			u.emitBranches(f, s.branches)
		case s.answers != nil:
			u.emitQuestion(f, s)
		default:
			u.noteSlip(f, s)
			u.b.Say(f.At(s.at), u.text(nil, s.speaker, s.text))
		}
	}
}

// noteSlip looks for narration that was meant as something else.
func (u *unit) noteSlip(f *source.File, s *statement) {
	const longestWord = 40
	end := strings.IndexAny(s.text[:min(len(s.text), longestWord)], ": ")
	if s.speaker != "" || end < 1 {
		return
	}
	word, remedy := s.text[:end], ""
	switch k, _ := (line{text: strings.ToUpper(word[:1]) + strings.ToLower(word[1:]) + ":"}).keyword(); {
	case word == "goto" && u.scenes[strings.TrimSpace(s.text[end:])] != nil:
		remedy = `to jump, write "Action: goto"`
	case u.characters[word] != nil && strings.HasPrefix(s.text[end:], ` "`):
		remedy = "for speech, write a semicolon after the name, and no quotes"
	case s.text[end] != ':':
	case u.characters[word] != nil:
		remedy = "for speech, write a semicolon after the name"
	case k != "":
		remedy = "the keyword is written " + string(k) + ":"
	case len(word) > len(keyCut): // any short word is close to that one
		if meant := source.Closest(word, slices.Values(keywords)); meant != "" && len(word) <= len(meant)+1 { // not "Scenery:"
			remedy = `did you mean "` + meant + `:"?`
		}
	}
	if remedy != "" {
		u.b.Slip(f.At(s.at), "this is shown as narration; "+remedy)
	}
}

func (u *unit) text(site *program.Site, alias, words string) *program.Text {
	t := u.b.NewText()
	t.Site, t.Character, t.Speaker = site, alias, alias
	t.Source, t.ID = program.CutIDSymbol(words)
	if d := u.characters[alias]; d != nil {
		t.Speaker, t.Name = d.character.Name, u.variableName(d.character.Name)
	}
	dialect(t, nil)
	return t
}

// variableName returns nil for a character's name that reads no variable, such as Jekyll|Hyde.
func (u *unit) variableName(name string) *program.Text {
	marked, holes := cutFilters(name)
	if slices.ContainsFunc(holes, func(h program.Hole) bool { return slices.Contains(h.Filters, "var") }) {
		return &program.Text{Line: program.Line{Text: marked}, Holes: holes}
	}
	return u.b.SymbolName(name, nil)
}

// emitQuestion puts the answers' bodies before the menu's own code, so that the
// sites are made in the order written.
func (u *unit) emitQuestion(f *source.File, s *statement) {
	b := u.b
	if d := u.deadline; d != nil && int(d.Count) > len(s.answers) {
		b.Errorf(d.Pos, "the default is answer %d, but the question on line %d has only %d", d.Count, f.At(s.at).Line(), len(s.answers))
	}
	menu := b.NewSite(program.SiteMenu, f.At(s.at))
	menu.Text, menu.Items = u.text(menu, s.speaker, s.text), make([]*program.Site, len(s.answers))
	build, end := b.NewLabel(), b.NewLabel()
	b.At(menu.Pos)
	b.Jump(program.OpJump, build)
	b.Within(menu, func() {
		for i, a := range s.answers {
			option := b.NewSite(program.SiteOption, f.At(a.at))
			option.Text, menu.Items[i], u.deadline = u.text(option, "", a.text), option, nil
			option.Text.Tags = a.tags
			b.SetTarget(option, b.Here())
			b.Within(option, func() { u.emit(f, a.body) })
			b.At(option.Pos)
			b.Jump(program.OpJump, end)
		}
	})
	u.deadline = nil
	b.Place(build)
	b.SetTarget(menu, build)
	b.EmitSite(program.OpOpenMenu, menu)
	for i, option := range menu.Items {
		u.emitOffer(f, &s.answers[i], option)
	}
	b.EmitSite(program.OpMenu, menu)
	b.Place(end)
}
