package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// readManifests adds what palaver.json says to what the flags do.
func (c *checker) readManifests() {
	// A runtime cannot know what its handlers will set, so only people can give a full list.
	c.knowsAllVariables = c.GameVariables != nil ||
		slices.ContainsFunc(c.Manifests, func(f *manifest.File) bool { return f.Variables != nil })
	c.GameVariables = slices.Concat(c.GameVariables, c.declared.Variables.Names())
	c.Entries, c.Filters = slices.Concat(c.Entries, c.declared.Entries), slices.Concat(c.Filters, c.declared.Filters)
	for _, cell := range c.Cells {
		for _, name := range cell.Names {
			if _, isDeclared := c.declaredVariable(name); isDeclared {
				c.GameVariables = append(c.GameVariables, name)
			}
		}
	}
}

// declaredVariable finds a variable that is declared by its full name.
func (c *checker) declaredVariable(name string) (v manifest.Variable, found bool) {
	if v, found = c.declared.Variables[name]; found {
		return v, true
	}
	for i, r := range name {
		if r != '.' {
			continue
		}
		if v = c.declared.Variables[name[:i]+strings.ToLower(name[i:])]; v.AnyCase {
			return v, true
		}
	}
	return manifest.Variable{}, false
}

func (c *checker) checkReadOnly() {
	const mistake = "the variable %.80q cannot be set: the game has it as read-only"
	for _, site := range c.Sites {
		name, isTyped := c.typedAt(site)
		if v, _ := c.declaredVariable(name); isTyped && v.ReadOnly {
			c.report(Error, RunTime, site.Pos, mistake, name)
		}
	}
	for _, cell := range c.Cells {
		// With several names, it depends on the running script which one is meant.
		if v, _ := c.declaredVariable(cell.Names[0]); v.ReadOnly && len(cell.Names) == 1 {
			for _, store := range cell.Stores {
				c.report(Error, RunTime, c.PosOf(store), mistake, cell.Names[0])
			}
		}
	}
}

// namesOfStart are those by which an entry pattern can fit a start.
func namesOfStart(s *flow.Start) []string {
	name, path := s.Script.File.Name(), s.Script.File.Path
	if s.Entry == "" {
		return []string{name, path}
	}
	return []string{s.Entry, name + ":" + s.Entry, path + ":" + s.Entry}
}

// checkEntries finds the entries that the game means to start, and that no script has.
func (c *checker) checkEntries() {
	if c.declared.Entries == nil {
		return
	}
	names := map[string]bool{}
	for _, script := range c.Scripts {
		for _, entry := range slices.AppendSeq([]string{""}, maps.Keys(script.Entries)) {
			for _, name := range namesOfStart(&flow.Start{Script: script, Entry: entry}) {
				names[name] = true
			}
		}
	}
	for _, f := range c.Manifests {
		for _, entry := range f.Entries {
			if !names[entry] && !strings.Contains(entry, "*") && c.Searched(f.Folder()) {
				c.report(Warning, Slip, f.Pos("entries", entry), "no script has the entry %.80q, so the game cannot start it%s",
					entry, source.Suggest(entry, maps.Keys(names)))
			}
		}
	}
}
