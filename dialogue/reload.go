package dialogue

import (
	"errors"
	"io/fs"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/project"
	"github.com/palaver/palaver/dialogue/internal/save"
)

// reloadedSteps is how far rollback goes after a reload.
const reloadedSteps = 50

// Reload swaps in newly compiled scripts under the running conversations, which
// keep their places as they would through a save. Held events and jobs go on,
// and attached parts are left alone. Scripts from [Runtime.AddScript] stay.
// The latest 50 steps can still be rolled back, as [Runtime.SaveHistory] keeps them.
func (rt *Runtime) Reload(p *Program) (Report, error) {
	if p == nil || p.project == nil {
		return Report{}, errors.New("there is no program to reload")
	}
	return rt.reload(p, p)
}

// reload puts the added scripts on a new base. latest is as for [Program.with].
func (rt *Runtime) reload(base, latest *Program) (Report, error) {
	added := rt.added
	added.base = base
	p, err := base.with(added.all(), latest)
	if err != nil {
		return Report{}, err
	}
	return rt.swap(p, added, reloadedSteps)
}

// ReloadFS is [Runtime.Reload] with the scripts in fsys, compiled with the options
// that the present ones had. If they have mistakes, the old ones go on running.
//
// It reads every script, but compiles only the changed files and those that are joined
// to them. A link, an include, a jump or an equal line id joins two files, also by way
// of a third. All Yarn files are joined. A Clyde script with no links of its own is not
// compiled for those that link to it. Now and then every file is compiled, to free the
// memory of old code.
func (rt *Runtime) ReloadFS(fsys fs.FS) (Report, error) {
	// A file that is joined to an added script has different code with and without that
	// script. Each of the two programs then follows its own predecessor, and keeps that code.
	earlier, base := rt.program, rt.added.base
	isJoined := len(earlier.project.Program.Lacking(base.project.Program)) > 0
	if isJoined {
		earlier = base
	}
	config := base.project.Config
	config.FS, config.Earlier = fsys, earlier.project
	p, err := earlier.successor(project.Compile(config))
	if err != nil {
		return Report{}, err
	}
	if isJoined {
		return rt.reload(p, rt.program)
	}
	return rt.reload(p, p)
}

// swap installs a program, and keeps some steps of the history.
func (rt *Runtime) swap(p *Program, added addedScripts, steps int) (Report, error) {
	if rt.busy {
		return Report{}, ErrBusy
	}
	present, err := rt.machine.Capture()
	if err != nil {
		return Report{}, err
	}
	past := rt.pastSteps(steps)
	state, report, err := rt.carryOver(*present, p)
	if err != nil {
		return Report{}, err
	}
	rt.renumber(state, present)
	rt.releaseOldPrograms(past, p)
	running, shown := rt.Conversations(), rt.machine.Present()
	defer rt.machine.RaisePostponed()
	changes := rt.install(p, added, state)
	if steps > 0 { // before any hook, which may set a barrier
		rt.machine.SetEarlier(last(past, rt.historyLimit))
		rt.machine.Renew(shown)
	}
	rt.machine.Announce(changes)
	rt.held.cancelAbandoned()
	for _, c := range running {
		if c.Done() {
			rt.hooks.end.call(c)
		}
	}
	return newReport(report), nil
}

// releaseOldPrograms writes the saves of those steps that would keep a third
// program in memory, besides the present one and the next.
func (rt *Runtime) releaseOldPrograms(steps []*machine.EarlierStep, next *Program) {
	for _, step := range steps {
		if held := step.Program; held != nil && held != rt.machine.Program && !held.SharesTables(next.project.Program) {
			_, _ = step.Save() // Rollback gets any error again
		}
	}
}

// carryOver finds a state's places in another program, by way of a save.
func (rt *Runtime) carryOver(present machine.State, p *Program) (*machine.State, save.Report, error) {
	for _, c := range present.Conversations {
		for i := range c.Threads {
			// An event whose handler is reloading stays open, so that the handler can still hold it.
			if t := &c.Threads[i]; t.Wait == machine.AtEvent && !t.Unsent {
				t.Holds = max(t.Holds, 1)
			}
		}
	}
	savedPrompts, err := takePrompts(&present)
	if err != nil {
		return nil, save.Report{}, err
	}
	prompts, err := parsePrompts(savedPrompts)
	if err != nil {
		return nil, save.Report{}, err
	}
	from := rt.codecFor(rt.program)
	state, report, err := from.Carry(&present, rt.codecFor(p))
	if err != nil {
		return nil, save.Report{}, err
	}
	putPrompts(state, prompts)
	rt.followEditedFields(state, p, rt.presentValue)
	return state, report, nil
}
