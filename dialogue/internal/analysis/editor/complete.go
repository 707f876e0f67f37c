package editor

import (
	"cmp"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/unstable/styles"
)

// Completion is a name that could stand at the cursor. Its Label replaces its Range.
type Completion struct {
	Label  string `json:"label"`
	Kind   Kind   `json:"kind"`
	Detail string `json:"detail,omitempty"`
	Help   string `json:"help,omitempty"`
	Range  Range  `json:"range"`
}

// madeUpWord is put at the cursor, so that there is a name for the front end to meet.
const madeUpWord = "zqzq"

// Complete lists what could stand at a position. The editor narrows that down by what has been typed.
func (w *Workspace) Complete(path string, p Position) []Completion {
	d := w.document(path)
	if d == nil {
		return nil
	}
	cursor := p.Offset(d.file.Text)
	line := d.line(d.lineAt(cursor))
	if d.isComment(line) {
		return nil
	}
	start := len(strings.TrimRightFunc(d.file.Text[:cursor], func(r rune) bool { return isNameRune(r) || r == '.' }))
	tail, rest := restOfLine(d.file.At(cursor)).While(isNameRune)
	word := d.file.Text[start:cursor] + madeUpWord
	c := completer{resolver: w.resolver(), document: d, cursor: cursor, seen: map[string]bool{}}
	for i, form := range slices.Concat([]string{"…"}, d.language.Editing.Unfinished) {
		before, after, _ := strings.Cut(form, "…")
		head := d.file.Text[:start] + before + word
		text := head + tail.Text + after + rest.Text
		probe := w.compileAlone(d, text+closers(text[line.Pos.Offset:])+d.file.Text[end(line):])
		m := probe.mentionAt(len(head) - 1)
		opening := openingOf(d.language)
		switch {
		case i == 0 && (m == nil || m.Kind == Style) && (probe.alone.hasText(opening+word) || probe.alone.hasText(opening+"/"+word)):
			c.start = start
			c.offerStyles()
			return c.sorted()
		case m == nil:
			continue
		}
		c.start = min(m.Pos.Offset, cursor)
		c.offerFor(m)
		// What reads as an unknown event may yet become an assignment.
		if m.event == nil || m.event.action != nil {
			break
		}
	}
	return c.sorted()
}

// closers closes the brackets and the quotes that are open at the end of a line of code.
func closers(line string) string {
	var open []string
	for i := 0; i < len(line); i++ {
		last := len(open) - 1
		switch rest := line[i:]; {
		case last >= 0 && strings.HasPrefix(rest, open[last]):
			open = open[:last]
		case last >= 0 && open[last] == `"`:
		case strings.HasPrefix(rest, "<<"):
			open, i = append(open, ">>"), i+1
		case rest[0] == '"' && last >= 0:
			open = append(open, `"`)
		case strings.Contains("([{", rest[:1]):
			open = append(open, string(")]}"[strings.IndexByte("([{", rest[0])]))
		}
	}
	slices.Reverse(open)
	return strings.Join(open, "")
}

type completer struct {
	*resolver
	*document
	// What is offered replaces the text from start to cursor.
	start, cursor int
	list          []Completion
	seen          map[string]bool
}

func (c *completer) typed() source.Piece {
	return source.Piece{Text: c.file.Text[c.start:c.cursor], Pos: c.file.At(c.start)}
}

func (c *completer) offer(kind Kind, label, detail, help string) {
	if label != "" && !c.seen[label] && !strings.Contains(label, "*") {
		c.seen[label] = true
		c.list = append(c.list, Completion{label, kind, detail, help, c.rangeOf(c.typed())})
	}
}

func (c *completer) offerAll(kind Kind, labels []string) {
	for _, label := range labels {
		c.offer(kind, label, "", "")
	}
}

// isElsewhere keeps a half-typed name from being offered for itself.
func (c *completer) isElsewhere(o occurrence) bool {
	return o.document != c.document || c.cursor < o.Pos.Offset || c.cursor > end(o.Piece)
}

func (c *completer) offerUsed(kind Kind, fits func(occurrence) bool) {
	for o := range c.each(kind) {
		if c.isElsewhere(o) && fits(o) {
			c.offer(kind, o.Name, "", "")
		}
	}
}

func anywhere(occurrence) bool { return true }

func (c *completer) sorted() []Completion {
	slices.SortStableFunc(c.list, func(a, b Completion) int { return cmp.Compare(strings.ToLower(a.Label), strings.ToLower(b.Label)) })
	return c.list
}

func (c *completer) offerFor(m *mention) {
	switch {
	case m.Role == program.Defines && m.Kind != Variable:
	case m.Kind == Variable:
		c.offerVariables(m)
	case m.Kind == Script:
		c.offerScripts(m)
	case m.Kind == Entry && m.lookup == asCalled:
		if called := c.script(m.Scope); called != nil {
			c.offerDefined(called.entryScope(), Entry)
		}
	case m.Kind == Entry && m.lookup == asPlace:
		c.offerDefined(c.entryScope(), Entry)
		c.offerScripts(m)
	case m.Kind == Entry, m.Kind == Label:
		c.offerDefined(m.Scope, Entry, Label)
		c.offerDefined(m.Outer, Entry)
	case m.Kind == Link, m.Kind == Enum:
		c.offerDefined(m.Scope, m.Kind)
	case m.Kind == Function:
		c.offerFunctions()
	case m.Kind == Keyword:
		c.offerAll(Keyword, c.language.Editing.Keywords)
	case m.Kind == Event && m.argument < 0:
		c.offerAll(Keyword, c.language.Editing.Commands)
		c.offerEvents("")
		c.offerDefined(c.entryScope(), Macro)
	case m.event != nil && m.event.name != program.RenameEvent:
		c.offerWords(m)
	case m.Kind == Speaker:
		c.offerSpeakers()
		// Any words at the start of a line could be a speaker's name.
		typed := strings.ToLower(c.typed().Text)
		c.list = slices.DeleteFunc(c.list, func(item Completion) bool {
			return item.Kind == Speaker && !strings.HasPrefix(strings.ToLower(item.Label), typed)
		})
	case m.Kind == Picture:
		c.offerAssets(Picture)
	case m.Kind == Mood, m.Kind == Tag:
		c.offerAll(Mood, c.moods(m.Scope))
		if m.Kind == Tag {
			c.offerAll(Tag, c.game.Tags)
			c.offerUsed(Tag, func(o occurrence) bool { return o.Scope == m.Scope })
		}
	}
}

func (c *completer) offerDefined(scope string, kinds ...Kind) {
	for _, kind := range kinds {
		for o := range c.each(kind) {
			if o.Role == program.Defines && o.Scope == scope {
				c.offer(kind, o.Name, o.noun()+" in "+o.file.Path, o.comment())
			}
		}
	}
}

func (c *completer) offerScripts(m *mention) {
	for _, d := range c.all {
		name := d.file.Name()
		switch {
		case d == c.document:
		case m.lookup != byScope:
			c.offer(Script, name, d.file.Path, "")
		case d.language == c.language:
			c.offer(Script, relativeName(c.file.Path, d.file.Path), d.file.Path, "")
		}
	}
}

// relativeName is a file's path without its extension, seen from another's folder.
func relativeName(from, to string) string {
	here, there := strings.Split(from, "/"), strings.Split(to, "/")
	for len(here) > 1 && len(there) > 1 && here[0] == there[0] {
		here, there = here[1:], there[1:]
	}
	there[len(there)-1] = source.Name(to)
	return strings.Repeat("../", len(here)-1) + strings.Join(there, "/")
}

func (c *completer) offerVariables(m *mention) {
	offer := func(name string) { c.offer(Variable, c.spellAt(m, name), name, c.game.Variables[name].Help) }
	for _, name := range slices.Concat(c.game.Variables.Names(), c.language.OwnVariables) {
		offer(name)
	}
	offered := map[string]bool{}
	for o := range c.each(Variable) {
		if !offered[o.Name] && o.lookup != asSymbol && c.isElsewhere(o) {
			offered[o.Name] = true
			offer(o.Name)
		}
	}
	if m.lookup == byScope && m.Role == program.Uses {
		c.offerFunctions()
	}
}

func (c *completer) offerFunctions() {
	names := c.game.Functions.Names()
	for _, builtIn := range c.language.AllBuiltIns() {
		names = append(names, builtIn.Name)
	}
	for _, name := range names {
		signature := c.signature(c.language, name)
		c.offer(Function, name, signature.String(), signature.Help)
	}
	c.offerUsed(Function, anywhere)
}

func (c *completer) offerSpeakers() {
	for _, name := range c.game.Speakers.Names() {
		c.offer(Speaker, name, "", c.game.Speakers[name].Help)
	}
	c.offerUsed(Speaker, func(o occurrence) bool {
		// A name with markup or a variable in it is spelt for its own language.
		return o.event == nil && (o.language == c.language || !strings.ContainsAny(o.Name, "[{"))
	})
}

func (c *completer) offerStyles() {
	for _, style := range styles.All {
		if !style.Foreign {
			c.offer(Style, style.Name, "", styleHelp(style.Name))
		}
	}
	c.offerUsed(Style, anywhere)
}

// offerEvents offers their first words, or the second words of those that start with first.
func (c *completer) offerEvents(first string) {
	var actions []*action.Action
	for _, name := range c.game.Events.Names() {
		actions = append(actions, findAction(&c.game, name, nil))
	}
	for _, a := range append(actions, action.BuiltIn()...) {
		switch head, second, hasTwo := strings.Cut(a.Name, " "); {
		case head == first:
			c.offer(Event, second, a.Usage(), a.Help)
		case first == "" && !hasTwo:
			c.offer(Event, head, a.Usage(), a.Help)
		case first == "" && action.Find(head, "") == nil:
			c.offer(Event, head, head+" …", "")
		}
	}
	if first == "" {
		c.offer(Event, program.CallEvent, callUsage, callHelp)
		c.offerUsed(Event, func(o occurrence) bool { return o.argument < 0 })
	}
}

// offerWords offers what an action takes at the place of an argument.
func (c *completer) offerWords(m *mention) {
	e := m.event
	if m.argument == 0 {
		c.offerEvents(e.name)
	}
	if e.action == nil {
		return
	}
	if key, _, isOption := strings.Cut(e.args[m.argument].String(), "="); isOption {
		if before, _, found := c.typed().Cut("="); found {
			c.start = end(before) + len("=")
		}
		if i := slices.IndexFunc(e.action.Params, func(p action.Param) bool { return p.Name == key }); i >= 0 {
			c.offerValues(&e.action.Params[i], e)
		}
		return
	}
	place := m.argument - e.nameWords()
	for i := range e.action.Params {
		p := &e.action.Params[i]
		if p.Form == action.Positional && place > 0 {
			place--
			continue
		}
		if p.Form != action.Option {
			c.offerValues(p, e)
		}
		if p.Form == action.Positional {
			return
		}
		if p.Form != action.Repeated {
			c.offer(Word, p.Name+"=", usageOf(p), "")
		}
	}
}

func (c *completer) offerValues(p *action.Param, e *event) {
	switch kind := kindOf(p.Type); kind {
	case Speaker:
		c.offerSpeakers()
	case Mood:
		c.offerAll(Mood, slices.DeleteFunc(c.moods(e.character), func(mood string) bool { return mood == c.typed().Text }))
	case Picture, Sound:
		c.offerAssets(kind)
	}
	for word := range strings.SplitSeq(usageOf(p), "|") {
		// The usage also has patterns and examples, such as NAME and 35%.
		if slices.Contains(p.Choices, word) || strings.Trim(word, "abcdefghijklmnopqrstuvwxyz") == "" {
			c.offer(Word, word, p.Name, "")
		}
	}
}

func (c *completer) offerAssets(kind Kind) {
	for _, file := range c.assets.paths[kind] {
		c.offer(kind, c.assets.shortestName(kind, file), file, "")
	}
	c.offerUsed(kind, anywhere)
}

// usageOf shows the ways to write a parameter, with a | between them.
func usageOf(p *action.Param) string {
	alone := *p
	alone.Form = action.Positional
	return strings.TrimSpace((&action.Action{Params: []action.Param{alone}}).Usage())
}
