package check

import (
	"fmt"
	"strings"

	"github.com/palaver/palaver/dialogue/internal/analysis/check"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Severity is how sure and how grave a finding is.
type Severity string

const (
	// Error is a script that does not load, or that stops or hangs in play.
	Error Severity = check.Error
	// Warning is a mistake that play survives.
	Warning Severity = check.Warning
	// Note is a mistake unless the game does something that the scripts do not show.
	Note Severity = check.Note
)

// Kind is what a finding is about.
type Kind string

const (
	Load          Kind = "load"
	Unreachable   Kind = check.Unreachable // no code leads to a line or block
	UnsetVariable Kind = check.Unset
	Markup        Kind = check.Markup
	Slip          Kind = check.Slip    // sound by the rules, but likely not what was meant
	Action        Kind = check.Action  // an event that nothing handles, or a mistake in its words
	Speaker       Kind = check.Speaker // an unknown speaker or mood, or a character who is not on the stage
	Asset         Kind = check.Asset
	Translation   Kind = check.Translation
	RunTime       Kind = check.RunTime
	EndlessLoop   Kind = check.EndlessLoop
	Trap          Kind = check.Trap         // a conversation that cannot end
	NeverReached  Kind = check.NeverReached // the conditions never let play get to a line
)

// Finding is a mistake at a place in a script or table.
type Finding struct {
	File     string   `json:"file"`
	Line     int      `json:"line"`   // from 1; 0 if it concerns the whole file
	Column   int      `json:"column"` // in code points, from 1
	Severity Severity `json:"severity"`
	Kind     Kind     `json:"kind"`
	Message  string   `json:"message"`
	Source   string   `json:"source,omitempty"` // the text of that line
	// Replay is nil unless the finding came of playing, and "palaver play" can show it.
	Replay *Replay `json:"replay,omitempty"`
}

// Replay is the input with which "palaver play --json" gets to a finding.
type Replay struct {
	Commands []string `json:"commands"`
	Seed     uint64   `json:"seed,omitempty"` // for --seed
	Step     bool     `json:"step,omitempty"` // whether --step is needed
}

// String gives file:line:column, the severity, message and kind, then the source
// line with a caret, and the replay.
func (f Finding) String() string {
	text := (&source.Diagnostic{File: f.File, Line: f.Line, Column: f.Column, Source: f.Source,
		Message: fmt.Sprintf("%s: %s [%s]", f.Severity, f.Message, f.Kind)}).Error()
	if f.Replay == nil {
		return text
	}
	const mostShown = 40
	flags, commands := "", f.Replay.Commands
	if f.Replay.Seed != 0 {
		flags = fmt.Sprint(" --seed ", f.Replay.Seed)
	}
	if f.Replay.Step {
		flags += " --step"
	}
	text += "\n    to see it, give \"palaver play --json" + flags + "\" these commands:\n        " +
		strings.Join(commands[:min(len(commands), mostShown)], "\n        ")
	if len(commands) > mostShown {
		text += fmt.Sprintf("\n        … and %d more, which \"palaver check --json\" lists", len(commands)-mostShown)
	}
	return text
}

// Report is what a check found, and how far it got.
type Report struct {
	// Findings are in reading order.
	Findings []Finding `json:"findings"`
	// Searched says that the scripts were played, and Complete that every state
	// which differs in a way that matters was seen. States counts those seen.
	Searched bool `json:"searched"`
	Complete bool `json:"complete"`
	States   int  `json:"states"`
	// Sampled says that the search tried only some of the timings of parallel
	// threads, or some of the values of a variable that the game sets.
	Sampled bool `json:"sampled"`
	// Lines counts the scripts' lines, titles and options, and Reached those that the search showed.
	Lines   int `json:"lines"`
	Reached int `json:"reached"`
	// Undecided lists up to 200 of the others that a player may yet reach, each
	// with the reason why the search cannot tell.
	Undecided []Finding `json:"undecided,omitempty"`
}

// Count returns the number of findings of a severity.
func (r *Report) Count(severity Severity) int {
	count := 0
	for _, f := range r.Findings {
		if f.Severity == severity {
			count++
		}
	}
	return count
}

// Summary says in a line or two what was found, and how much was searched.
func (r *Report) Summary() string {
	var counts []string
	for _, severity := range []Severity{Error, Warning, Note} {
		if n := r.Count(severity); n > 0 {
			counts = append(counts, plural(n, string(severity)))
		}
	}
	found := "No mistakes found."
	if counts != nil {
		found = strings.Join(counts, ", ") + "."
	}
	coverage := fmt.Sprintf("reached %d of %d lines and options", r.Reached, r.Lines)
	switch {
	case !r.Searched:
		return found + " The scripts were not played."
	case r.Complete && r.Sampled:
		return fmt.Sprintf("%s The search was complete for the timings and game values that it tries: it saw %s and %s.",
			found, plural(r.States, "state"), coverage)
	case r.Complete:
		return fmt.Sprintf("%s The search was complete: it saw %s and %s.", found, plural(r.States, "state"), coverage)
	}
	return fmt.Sprintf("%s The search was not complete: it saw %s and %s, and mistakes may lie in the states that it did not see.",
		found, plural(r.States, "state"), coverage)
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
