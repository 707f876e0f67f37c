// Package check finds a writer's mistakes in a program: by reading it, and by
// having package explore play it. A false alarm costs more than a miss, so what
// is only likely is a note, and what is merely possible is left unsaid.
package check

import (
	"cmp"
	"io/fs"
	"slices"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/explore"
	"github.com/palaver/palaver/dialogue/internal/analysis/flow"
	"github.com/palaver/palaver/dialogue/internal/manifest"
	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
	"github.com/palaver/palaver/dialogue/locale"
)

// Config says what the game does. The public package's Options describes the fields.
type Config struct {
	GameVariables, Entries, Filters []string
	Assets                          fs.FS
	Translations                    locale.Catalog
	// Manifests are the game's descriptions. Searched tells whether all scripts in a folder are loaded.
	Manifests []*manifest.File
	Searched  func(folder string) bool
	// Novel is nil unless the scripts are in a novel's folder.
	Novel *Novel
	// Budget is in instructions. With 0 nothing is played.
	Budget   int
	Progress func(spent float64, reached, lines int)
}

// Novel is a game that has a stage and a mixer, and no code but what it declares.
type Novel struct {
	// Start is where it begins, with an empty stage, or flow.None.
	Start flow.PC
	// Whole says that all its scripts are loaded.
	Whole bool
	// AssetFolder is the path of Assets among the scripts, if they are there.
	AssetFolder string
	// Persistent are patterns for the variables that outlast a playthrough, and Unlocks for those that the novel sets itself.
	Persistent, Unlocks []string
}

// The severities and kinds of findings. The public package gives them types.
const (
	Error   = "error"
	Warning = "warning"
	Note    = "note"

	Unreachable  = "unreachable"
	Unset        = "unset-variable"
	Markup       = "markup"
	Slip         = "slip"
	Action       = "action"
	Speaker      = "speaker"
	Asset        = "asset"
	Translation  = "translation"
	RunTime      = "run-time"
	EndlessLoop  = "endless-loop"
	Trap         = "trap"
	NeverReached = "never-reached"
)

// Kinds lists them.
var Kinds = []string{Unreachable, Unset, Markup, Slip, Action, Speaker, Asset, Translation, RunTime, EndlessLoop, Trap, NeverReached}

// Finding is a mistake, or a likely one.
type Finding struct {
	*source.Diagnostic
	Severity, Kind string
	Replay         *explore.Replay
}

// Result is the findings, in reading order, and how far the search got.
type Result struct {
	Findings          []Finding
	Complete, Sampled bool
	States            int
	// Lines counts lines and options, and Reached those that the search showed.
	Lines, Reached int
	// Undecided are those that it did not, and that are in no finding.
	Undecided []*source.Diagnostic
}

type checker struct {
	Config
	*flow.Flow
	Result
	declared manifest.Game
	// knowsAllVariables says that the game sets no others than GameVariables.
	knowsAllVariables bool
	cast              roster
	events            []*event
	blockNames        map[string]bool // filled when first needed

	plan        *flow.Plan
	game, unset map[*flow.Cell]bool
	callsGame   []bool         // by site
	counts      map[string]int // of findings, by kind
}

// Run checks a program, which it may change.
func Run(p *program.Program, config Config) *Result {
	declared := manifest.Describe(config.Manifests)
	replaceBuiltIns(p, declared.Functions)
	c := &checker{Config: config, Flow: flow.New(p), declared: declared, counts: map[string]int{}}
	c.readManifests()
	isEntry := matcher(c.Entries)
	c.plan = c.Plan(func(s *flow.Start) bool { return slices.ContainsFunc(namesOfStart(s), isEntry) })
	for _, site := range p.Sites {
		c.callsGame = append(c.callsGame, flow.CallsGame(site))
	}
	c.readCast()
	c.readEvents()
	c.checkVariables()
	c.checkPersistent()
	c.checkReadOnly()
	c.checkEntries()
	c.checkGameFunctions()
	c.checkEvents()
	c.checkSpeakers()
	c.checkStage()
	c.checkMarkup()
	c.checkMarks()
	c.checkSlips()
	c.checkBareWords()
	c.checkNamespaces()
	c.checkRenames()
	c.checkAssets()
	c.checkHotspots()
	c.checkRecordings()
	c.checkTranslations()
	c.checkOrphans()

	var played *explore.Result
	if config.Budget > 0 && len(c.plan.Starts) > 0 {
		played = explore.Run(explore.Config{Flow: c.Flow, Starts: c.plan.Starts, Game: c.game, Unset: c.unset,
			Filters: c.Filters, Results: c.declaredResults(), CallsGame: c.callsGame, Budget: config.Budget, Progress: c.progress()})
		c.Complete, c.Sampled, c.States = played.Complete, played.Sampled, played.States
		for _, fault := range played.Faults {
			c.reportFault(fault)
		}
	}
	c.checkReach(played)
	c.checkBuiltIns() // after the search, whose finding of the same error has a replay

	slices.SortStableFunc(c.Findings, func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Message, b.Message))
	})
	c.Findings = slices.CompactFunc(c.Findings, func(a, b Finding) bool { return *a.Diagnostic == *b.Diagnostic })
	return &c.Result
}

// mostOfAKind is how many findings of one kind are worth reading.
const mostOfAKind = 200

// hasRoom reports whether a further finding of a kind would be listed.
func (c *checker) hasRoom(kind string) bool { return c.counts[kind] <= mostOfAKind }

func (c *checker) add(severity, kind string, d *source.Diagnostic) {
	if !c.hasRoom(kind) {
		return
	}
	c.counts[kind]++
	if !c.hasRoom(kind) {
		d.Message += " (further findings of this kind are not listed)"
	}
	c.Findings = append(c.Findings, Finding{Diagnostic: d, Severity: severity, Kind: kind})
}

func (c *checker) report(severity, kind string, pos source.Pos, format string, args ...any) {
	if c.hasRoom(kind) {
		c.add(severity, kind, source.Errorf(pos, format, args...))
	}
}

// matcher tests names against patterns, in which * stands for any text.
func matcher(patterns []string) func(string) bool {
	exact := map[string]bool{}
	var starred []string
	for _, pattern := range patterns {
		exact[pattern] = true
		if strings.Contains(pattern, "*") {
			starred = append(starred, pattern)
		}
	}
	return func(name string) bool {
		return exact[name] || slices.ContainsFunc(starred, func(pattern string) bool { return manifest.Match(pattern, name) })
	}
}

// find returns where words stand in a file, from a position on and within
// reach of it, passing over so many earlier times. Failing that it returns from.
func find(from source.Pos, reach int, words string, earlier int) source.Pos {
	text := from.File.Text[from.Offset:min(from.Offset+reach, len(from.File.Text))]
	for at := 0; words != ""; at += len(words) {
		i := strings.Index(text[at:], words)
		if i < 0 {
			break
		}
		at, earlier = at+i, earlier-1
		if earlier < 0 {
			return from.Plus(at)
		}
	}
	return from
}

// findInText is find for words in a site's text.
func findInText(site *program.Site, words string, earlier int) source.Pos {
	const slack = 2000 // for logic, indentation and comments
	return find(site.Pos, 2*len(site.Text.Source)+slack, words, earlier)
}

func comparePos(a, b source.Pos) int {
	return cmp.Or(cmp.Compare(a.File.Path, b.File.Path), a.Offset-b.Offset)
}

// hasThreads reports whether any conversation has threads that run side by side.
func (c *checker) hasThreads() bool {
	return slices.ContainsFunc(c.Sites, func(site *program.Site) bool { return site.Kind == program.SiteFork })
}
