package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/image/colornames"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/markuptext"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// event is one that a script sends, as a statement or from within a line.
type event struct {
	site *program.Site
	pos  source.Pos
	name string
	// args are those before the first that is worked out in play.
	args     []program.Value
	argsVary bool
	// isGames says that the game is known to handle it.
	isGames bool
	// action is the game's declaration or the built-in one, if any. The call is nil if argsVary.
	action *action.Action
	call   *action.Call
}

func (e *event) firstArgument() string {
	if len(e.args) == 0 {
		return ""
	}
	return e.args[0].String()
}

// at is where a word of the event stands, and not within another, as 0 does in 10.
func (e *event) at(word string) source.Pos {
	const slack = 200
	text := e.pos.File.Text[e.pos.Offset:]
	text = text[:min(len(text), len(e.site.Content)+slack)]
	for i := range text {
		if rest, found := strings.CutPrefix(text[i:], word); found {
			before, _ := utf8.DecodeLastRuneInString(text[:i])
			after, _ := utf8.DecodeRuneInString(rest)
			if word == "" || !markuptext.IsWordy(before) && !markuptext.IsWordy(after) {
				return e.pos.Plus(i)
			}
		}
	}
	return e.pos
}

func (e *event) options(yield func(string, program.Value) bool) {
	for _, field := range cmp.Or(e.site.Named, new(program.Value)).Fields() {
		if !yield(field.Key, field.Value) {
			return
		}
	}
}

// readEvents lists the events, and reads those that are actions.
func (c *checker) readEvents() {
	isDeclared := matcher(slices.DeleteFunc(c.declared.Events.Names(), func(name string) bool { return name == "*" }))
	for _, site := range c.Sites {
		for _, e := range c.eventsAt(site) {
			both := e.name + " " + e.firstArgument()
			if e.isGames = isDeclared(e.name) || isDeclared(both); e.isGames {
				e.action = cmp.Or(c.declaredAction(both), c.declaredAction(e.name))
				c.callsGame[site.Index] = true
			} else {
				e.action = action.Find(e.name, e.firstArgument())
			}
			if e.action != nil && !e.argsVary {
				e.call = c.parse(e.action, e.name, e.args, e)
			}
			c.events = append(c.events, e)
		}
	}
}

func (c *checker) parse(a *action.Action, name string, args []program.Value, e *event) *action.Call {
	// OnAction knows of no moods, so to it a number is a time.
	return action.Parse(a, name, args, e.options, func(character, mood string) bool {
		return !e.isGames && (c.Assets == nil || c.cast.mistakeInMoods(character, mood) == nil)
	})
}

func (c *checker) declaredAction(name string) *action.Action {
	if params := c.declared.Events[name].Params; params != nil {
		return &action.Action{Name: name, Params: params}
	}
	return nil
}

func (c *checker) eventsAt(site *program.Site) (events []*event) {
	if site.Kind == program.SiteEvent && site.Name != "" && site.Name != program.CallEvent && site.PC >= 0 {
		e := &event{site: site, pos: site.Pos, name: site.Name}
		for _, operand := range c.Operands(nil, site.PC) {
			v, isConstant := c.Constant(operand)
			if e.argsVary = !isConstant || site.Unsplit; e.argsVary {
				break
			}
			e.args = append(e.args, v)
		}
		return []*event{e}
	}
	if site.Text == nil {
		return nil
	}
	for _, span := range site.Text.Styled.Spans {
		name, argument := span.Style()
		words := strings.Split(argument, ",")
		if !markuptext.SendsEvent(name) || argument == "" || hasHole(words[0]) {
			continue
		}
		e := &event{site: site, pos: findInText(site, argument, 0), name: strings.TrimSpace(words[0])}
		for _, word := range words[1:] {
			if e.argsVary = hasHole(word); e.argsVary {
				break
			}
			e.args = append(e.args, program.String(strings.TrimSpace(word)))
		}
		events = append(events, e)
	}
	return events
}

func hasHole(text string) bool { return strings.Contains(text, program.HoleOpen) }

// presence is whether the game has the handler of a built-in action.
type presence uint8

const (
	perhaps presence = iota
	present
	absent
)

func (c *checker) presenceOf(handler action.Handler) presence {
	switch name := manifest.Handlers[handler]; {
	case name == "", slices.Contains(c.declared.Uses, name):
		return present
	case c.declared.Uses != nil:
		return absent
	case c.Novel != nil:
		return present
	}
	return perhaps
}

// isCarriedOut reports whether an event is a built-in action that Palaver may well carry out.
func (c *checker) isCarriedOut(e *event) bool {
	return !e.isGames && e.action != nil && e.action.Handler != action.Nobody && c.presenceOf(e.action.Handler) != absent
}

// eventChecker finds the events that nothing handles, and the mistakes in actions.
type eventChecker struct {
	*checker
	// margin is by how many an action's sound uses outnumber its faulty ones.
	margin map[*action.Action]int
	// knowsAll says that an event which is neither built in nor declared has no handler.
	knowsAll bool
	names    []string // of the events that have one
	meant    map[string]string
	// showsPictures says that scripts name pictures which are among the assets, so the game has a stage.
	showsPictures bool
}

func (c *checker) checkEvents() {
	_, takesAny := c.declared.Events["*"]
	k := eventChecker{checker: c, margin: map[*action.Action]int{}, meant: map[string]string{}, names: c.declared.Events.Names(),
		knowsAll: !takesAny && (c.declared.Events != nil || c.Novel != nil), showsPictures: c.Assets != nil && c.namesAPicture()}
	for _, a := range action.BuiltIn() {
		if c.presenceOf(a.Handler) != absent {
			k.names = append(k.names, a.Name)
		}
	}
	for _, e := range c.events {
		if e.call != nil && len(e.call.Mistakes) == 0 {
			k.margin[e.action]++
		} else if e.call != nil {
			k.margin[e.action]--
		}
	}
	for _, e := range c.events {
		switch {
		case !c.hasRoom(Action):
		case e.call != nil && (e.isGames || c.isCarriedOut(e)):
			k.checkWords(e)
		case e.isGames:
		case k.knowsAll && c.habitOf(e) != "" && c.isSceneByHand(e):
			c.report(Warning, Action, e.at(e.name), "%q changes nothing on the stage; write %q", e.name, c.habitOf(e))
		case e.action == nil:
			k.checkName(e)
		case k.knowsAll && c.presenceOf(e.action.Handler) == absent:
			c.report(Warning, Action, e.at(e.name), "nothing carries out %q, since the game has no %s and no handler of its own for it",
				e.action.Name, manifest.Handlers[e.action.Handler])
		}
	}
}

// namesAPicture reports whether a declaration or a built-in action names a picture that is there.
func (c *checker) namesAPicture() bool {
	isThere := func(name string) bool { return name != "" && c.cast.findPicture(name) == nil }
	canBeSeen := func(name string) bool { picture, _ := c.cast.described(name)[0].Picture(""); return isThere(picture) }
	return slices.ContainsFunc(c.Characters, func(character *program.Character) bool { return canBeSeen(character.Alias) }) ||
		slices.ContainsFunc(c.events, func(e *event) bool {
			return c.isCarriedOut(e) && e.call != nil && e.call.OK && (isThere(e.call.Text("picture")) || castingOf(e) == enters && canBeSeen(characterOf(e)))
		})
}

// checkWords reports what the action's handler would. If a game may have its own
// action of that name, there must be a sign that the built-in one is meant.
func (k *eventChecker) checkWords(e *event) {
	handler := manifest.Handlers[e.action.Handler]
	isSure := e.isGames || handler == "" || slices.Contains(k.declared.Uses, handler)
	// A game is unlikely to have both words of a name such as "set weather" by chance.
	isDistinctive := k.Assets != nil && strings.Contains(e.action.Name, " ")
	// An action that is written otherwise time after time is the game's own.
	isLikely := (k.Novel != nil || k.showsPictures || isDistinctive) && k.margin[e.action] > -2
	for i, mistake := range e.call.Mistakes {
		if mistake.Word == "" && i > 0 {
			break // it is missing because it is misspelt
		}
		hint := source.Suggest(mistake.Word, slices.Values(wordsOf(e.action)))
		severity := Warning
		switch {
		case isSure, isLikely:
		case hint == "" && k.margin[e.action] <= 0 && k.Novel == nil:
			continue
		case hint == "" && k.margin[e.action] <= 0:
			severity = Note
		case k.Assets == nil:
			severity = Note
		}
		message := mistake.Message
		if problem, _, cut := strings.Cut(message, "; write "+e.action.Name); cut && hint != "" {
			message = problem + hint
		}
		k.report(severity, Action, e.at(mistake.Word), "%s: %.600s", e.action.Name, message)
	}
}

// wordsOf lists the keywords and keys that an action knows.
func wordsOf(a *action.Action) []string {
	words := strings.FieldsFunc(strings.TrimPrefix(a.Usage(), a.Name), func(r rune) bool { return !unicode.IsLower(r) })
	for _, param := range a.Params {
		words = append(words, param.Choices...)
		if param.Form != action.Positional && param.Form != action.Repeated {
			words = append(words, param.Name)
		}
		if param.Type == action.Color {
			words = append(words, colornames.Names...)
		}
	}
	return words
}

// checkName looks at an event that is neither built in nor declared.
func (k *eventChecker) checkName(e *event) {
	written := e.name
	if slices.ContainsFunc(k.names, func(name string) bool { return strings.HasPrefix(name, e.name+" ") }) {
		if e.argsVary && len(e.args) == 0 {
			return
		}
		written = strings.TrimSpace(e.name + " " + e.firstArgument())
	}
	meant := k.closest(e.name, e.firstArgument())
	seemsJump := false
	remedy := "correct it, or if the game handles it, add it to the events in " + manifest.Name
	if habit := k.habitOf(e); habit != "" {
		remedy = fmt.Sprintf("write %q", habit)
	} else if meant != "" {
		remedy = fmt.Sprintf("did you mean %q?", meant)
	} else if entry := e.firstArgument(); len(e.args) == 1 && k.hasEntry(e.site, entry) && e.site.Block.Language.JumpForm != "" {
		remedy, seemsJump = "to go there, write "+fmt.Sprintf(e.site.Block.Language.JumpForm, entry), k.showsPictures
	}
	_, meansGames := k.declared.Events[meant]
	switch {
	case k.knowsAll || meansGames:
		k.report(Warning, Action, e.at(e.name), "nothing handles the event %.80q; %s", written, remedy)
	case seemsJump || k.seemsBuiltIn(e, meant):
		k.report(Note, Action, e.at(e.name), "%.80q does nothing unless the game handles it; %s", written, remedy)
	}
}

// closest returns the event that a name and its first argument most likely misspell, or "".
func (k *eventChecker) closest(name, firstArgument string) string {
	key := name + " " + firstArgument
	if meant, known := k.meant[key]; known {
		return meant
	}
	var whole, afterName, beforeArgument []string
	for _, candidate := range k.names {
		switch first, second, isPair := strings.Cut(candidate, " "); {
		case !isPair:
			whole = append(whole, candidate)
		case first == name:
			afterName = append(afterName, second)
		case second == firstArgument:
			beforeArgument = append(beforeArgument, first)
		}
	}
	if second := source.Closest(firstArgument, slices.Values(afterName)); second != "" {
		k.meant[key] = name + " " + second
	} else if first := source.Closest(name, slices.Values(beforeArgument)); first != "" {
		k.meant[key] = first + " " + firstArgument
	} else {
		k.meant[key] = source.Closest(name, slices.Values(whole))
	}
	return k.meant[key]
}

// seemsBuiltIn reports whether an event would be a sound use of a built-in action
// that the scripts are likely to use, if it had that name.
func (k *eventChecker) seemsBuiltIn(e *event, meant string) bool {
	name, second, _ := strings.Cut(meant, " ")
	a := action.Find(name, second)
	if a == nil || a.Handler == action.Nobody || e.argsVary {
		return false
	}
	call := k.parse(a, name, e.args, e)
	// "shop weapons" is no misspelt "show".
	if who := call.Text("character"); who != "" && !k.cast.knows(who) {
		return false
	}
	return len(call.Mistakes) == 0 && (second != "" || k.margin[a] > 0 || e.site.Block.Language.ForNovels)
}

func (c *checker) hasEntry(from *program.Site, entry string) bool {
	_, _, err := c.Find(from.Block.File.Path, entry)
	return err == nil
}
