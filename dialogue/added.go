package dialogue

import (
	"maps"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/save"
)

// addedScripts is the texts from [Runtime.AddScript], by file name. The maps are
// replaced and never changed.
type addedScripts struct {
	base *Program // without them
	// setUp were added before the first Start or Restore, and outlast Reset.
	// inPlay belong to the playthrough, and is nil until then.
	setUp, inPlay map[string]string
	// waiting were added while the runtime was busy.
	waiting map[string]string
}

func merged(first, second map[string]string) map[string]string {
	all := make(map[string]string, len(first)+len(second))
	maps.Copy(all, first)
	maps.Copy(all, second)
	return all
}

func (a *addedScripts) all() map[string]string { return merged(a.setUp, a.inPlay) }

// forSave leaves out unused scripts only if the next launch will add them again.
func (a *addedScripts) forSave() map[string]save.Source {
	sources := map[string]save.Source{}
	for name, text := range a.setUp {
		sources[name] = save.Source{Text: text}
	}
	for name, text := range a.inPlay {
		sources[name] = save.Source{Text: text, Always: true}
	}
	return sources
}

func (a *addedScripts) beginPlay() {
	if a.inPlay == nil {
		a.inPlay = map[string]string{}
	}
}

// AddScript adds a script that the game has made, or replaces the one with that
// file name, whose extension gives the language. It compiles the script and the files
// that are joined to it, as [Runtime.ReloadFS] explains, and clears the history for
// rolling back. For a line or a menu, a [Prompt] is simpler.
//
// A save carries the text, and loading brings that text back. A new script stays
// when an earlier save is loaded. [Runtime.Reset] takes away the scripts that were
// added after the first Start or Restore.
//
// Any hook may call it. Where saving would give [ErrBusy], the script is checked at
// once, but arrives only with the next step, start or save.
func (rt *Runtime) AddScript(fileName, text string) error {
	return rt.addScripts(merged(rt.added.waiting, map[string]string{fileName: text}))
}

func (rt *Runtime) addScripts(scripts map[string]string) error {
	p, err := rt.program.with(scripts, rt.program)
	if err != nil {
		return err
	}
	if rt.isBusy() {
		rt.added.waiting = scripts
		return nil
	}
	rt.added.waiting = nil
	next := rt.added
	if next.inPlay == nil {
		next.setUp = merged(next.setUp, scripts)
	} else {
		next.inPlay = merged(next.inPlay, scripts)
	}
	_, err = rt.swap(p, next, 0)
	return err
}

func (rt *Runtime) isBusy() bool { return rt.busy || rt.machine.MidStatement() }

// addWaitingScripts can fail only if a load or a reload has come since they were checked.
func (rt *Runtime) addWaitingScripts() error {
	scripts := rt.added.waiting
	if scripts == nil || rt.isBusy() {
		return nil
	}
	rt.added.waiting = nil
	return rt.addScripts(scripts)
}

// programWith compiles only if the scripts differ from the present ones.
func (rt *Runtime) programWith(added addedScripts) (*Program, error) {
	if scripts := added.all(); !maps.Equal(scripts, rt.added.all()) {
		return added.base.with(scripts, rt.program)
	}
	return rt.program, nil
}

// programForSave returns the program with a save's added scripts. Those that were
// added since stay, unless they hide a script that the save was made with.
func (rt *Runtime) programForSave(saved map[string]string) (p *Program, added addedScripts, lost []save.Place) {
	added = rt.added
	own, since := merged(saved, nil), merged(added.inPlay, nil)
	maps.DeleteFunc(since, func(name, _ string) bool {
		_, isSetUp := added.setUp[name]
		_, isSaved := saved[name]
		return isSetUp || isSaved || added.base.project.File(name) != nil
	})
	maps.DeleteFunc(own, func(name, text string) bool {
		setUp, isSetUp := added.setUp[name]
		return isSetUp && setUp == text
	})
	for _, scripts := range []map[string]string{merged(since, own), own} {
		added.inPlay = scripts
		if p, err := rt.programWith(added); err == nil {
			return p, added, nil
		}
	}
	for _, name := range slices.Sorted(maps.Keys(own)) {
		lost = append(lost, save.Place{Kind: "script", File: name, Outcome: "the scripts that the game had added no longer fit the others"})
	}
	added.inPlay = merged(rt.added.inPlay, nil)
	return rt.program, added, lost
}
