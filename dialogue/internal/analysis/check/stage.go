package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/action"
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// stageChecker finds the actions on somebody who cannot be on the stage.
type stageChecker struct {
	*checker
	byPC map[flow.PC][]*event
	// entering holds all who are ever brought on, by an action or by a line.
	entering map[string]bool
	// anyMayEnter says that a name is worked out in play, or that the game may bring somebody on.
	anyMayEnter bool
	// effort is what is left for following the ways to an action. With threads there is none, since they can take turns in any way.
	effort int
}

func (c *checker) checkStage() {
	k := stageChecker{checker: c, byPC: map[flow.PC][]*event{}, entering: map[string]bool{}, anyMayEnter: c.Novel == nil || !c.Novel.Whole}
	if !c.hasThreads() {
		k.effort = 5_000_000
	}
	for _, site := range c.Sites {
		if t := site.Text; t != nil && t.Character != "" && !k.entering[c.cast.identify(t.Character)] && c.mayBeSeen(t) {
			k.entering[c.cast.identify(t.Character)] = true
		}
	}
	for _, e := range c.events {
		k.byPC[e.site.PC] = append(k.byPC[e.site.PC], e)
		k.anyMayEnter = k.anyMayEnter || e.isGames || castingOf(e) == enters && e.call == nil
		// With a mood, a speaker who has no usual picture comes on too.
		if e.call != nil && (castingOf(e) == enters || e.call.Has("mood") && c.cast.speaking[strings.ToLower(characterOf(e))]) {
			k.entering[c.cast.identify(characterOf(e))] = true
		}
	}
	for _, e := range c.events {
		if c.isCarriedOut(e) && e.call != nil && e.call.OK && c.hasRoom(Speaker) {
			k.check(e)
		}
	}
}

// mayBeSeen reports whether a line can bring its speaker on, which takes a picture.
func (c *checker) mayBeSeen(t *program.Text) bool {
	return c.Assets == nil || c.cast.isDeclared(t.Character) || c.cast.hasPicture(t.Character, "") || len(moodsAskedFor(t)) > 0 ||
		slices.ContainsFunc(t.Tags, func(tag string) bool { return c.cast.hasPicture(t.Character, tag) })
}

// casting is what an action has to do with its character's being on the stage.
type casting uint8

const (
	noCasting casting = iota
	enters
	leaves
	needsEntrance
)

func castingOf(e *event) casting {
	if e.isGames || e.action == nil || e.action.Handler != action.Stage {
		return noCasting
	}
	takes := func(t action.Type) bool {
		return slices.ContainsFunc(e.action.Params, func(p action.Param) bool { return p.Type == t })
	}
	// The declarations say enough: only an entrance has both a mood and a place.
	switch {
	case !takes(action.Character):
		return noCasting
	case e.action.Name == "hide":
		return leaves
	case !takes(action.Mood):
		return needsEntrance
	case takes(action.Place):
		return enters
	}
	return noCasting
}

// characterOf returns the character that an action is about, or "".
func characterOf(e *event) string {
	for _, param := range e.action.Params {
		if param.Type == action.Character && e.call != nil {
			return e.call.Text(param.Name)
		}
	}
	return ""
}

func (k *stageChecker) check(e *event) {
	name, casting := characterOf(e), castingOf(e)
	who := k.cast.identify(name)
	switch {
	case name == "" || casting == enters:
	case k.cast.meansAll(name) && casting != needsEntrance:
		k.checkMoodsOfAll(e)
	case casting == noCasting:
	case !k.entering[who] && !k.cast.isDeclared(name) && !k.cast.hasPicture(name, ""):
		k.checkStranger(e, name)
	case casting == needsEntrance && k.Novel != nil && (!k.entering[who] && !k.anyMayEnter || k.isOffStage(who, e.site.PC)):
		k.report(Warning, Speaker, e.at(name), "%s: %.80q is not on the stage here; show that character first", e.action.Name, name)
	}
}

// checkStranger reports a name that nothing else in the scripts has.
func (k *stageChecker) checkStranger(e *event, name string) {
	known := maps.Clone(k.entering)
	for alias := range k.cast.actors {
		known[alias] = true
	}
	hint := source.Suggest(name, maps.Keys(known))
	hasStage, severity := k.presenceOf(action.Stage) == present, Note
	if hint != "" && (hasStage || k.Assets != nil) || !k.anyMayEnter {
		severity = Warning
	}
	if hint != "" || hasStage {
		k.report(severity, Speaker, e.at(name), "%s: no script brings %.80q on the stage%s", e.action.Name, name, hint)
	}
}

func (k *stageChecker) checkMoodsOfAll(e *event) {
	names := slices.Concat(slices.Collect(maps.Keys(k.entering)), slices.Collect(maps.Keys(k.cast.actors)), slices.Collect(maps.Keys(k.cast.given)))
	for _, mood := range e.call.Texts("mood") {
		if k.Assets != nil && !slices.ContainsFunc(names, func(name string) bool { return k.cast.mistakeInMoods(name, mood) == nil }) {
			k.report(Warning, Speaker, e.at(mood), "%s: nobody has the mood %.80q", e.action.Name, mood)
		}
	}
}

// isOffStage reports whether every way to an instruction begins with the novel or with the
// character's exit, and has no entrance. Where it cannot tell, it reports false.
func (k *stageChecker) isOffStage(who string, at flow.PC) (off bool) {
	seen := map[flow.PC]bool{at: true}
	for work := []flow.PC{at}; len(work) > 0; {
		pc := work[len(work)-1]
		work = work[:len(work)-1]
		k.effort--
		switch casting := k.castingAt(who, pc); {
		case k.effort < 0, casting == enters:
			return false
		case casting == leaves:
			off = true
			continue
		case pc == k.Novel.Start:
			off = true
		}
		for _, before := range k.Before(pc) {
			// What a call did before it came back is not followed.
			if k.comesBackFromCall(before, pc) {
				return false
			}
			if !seen[before] {
				seen[before], work = true, append(work, before)
			}
		}
	}
	return off && !k.CallsAnything
}

// castingAt says whether an instruction may bring a character on, or is sure to take it off.
func (k *stageChecker) castingAt(who string, pc flow.PC) (result casting) {
	if k.Code[pc].Op.Has(program.Shows) {
		if t := k.SiteAt(pc).Text; t != nil && k.cast.identify(t.Character) == who {
			return enters
		}
	}
	for _, e := range k.byPC[pc] {
		if e.isGames {
			return enters
		}
		switch c := castingOf(e); {
		case c == enters && (e.call == nil || k.cast.identify(characterOf(e)) == who):
			return enters
		case c == leaves && e.call != nil && e.call.OK && (k.cast.meansAll(characterOf(e)) || k.cast.identify(characterOf(e)) == who):
			result = leaves
		}
	}
	return result
}
