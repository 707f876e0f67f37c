// Package save writes a machine's state as JSON, and reads it into a program
// that may have been edited since. docs/reference/saves.md has the format.
package save

import (
	"encoding/json"
	"errors"
	"slices"
	"time"

	"github.com/palaver/palaver/dialogue/internal/anchor"
	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

const (
	formatName = "palaver-save"
	// Version goes up when an older release could misread a save. Every earlier
	// version must still open, and keeps a sample under testdata/saves.
	Version = 1
)

// The reasons for which a save is refused.
var (
	ErrCorrupt = errors.New("the save is damaged")
	ErrForeign = errors.New("this is not a Palaver save")
	ErrNewer   = errors.New("the save is from a newer version of the game")
)

// Document is a save as it is read. Places are named by their number in Places,
// from 1; 0 is none.
type Document struct {
	Format        string                     `json:"format"`
	Version       int                        `json:"version"`
	Random        string                     `json:"random"`
	Variables     map[string]value           `json:"variables"`
	Scopes        map[string]string          `json:"scopes"`
	NextSession   map[string]value           `json:"nextSession"`
	Files         map[string]string          `json:"files"`
	Places        []place                    `json:"places"`
	ScriptVisits  map[string]int32           `json:"scriptVisits"` // by path
	IDVisits      map[string]int32           `json:"idVisits"`
	Conversations []conversation             `json:"conversations"`
	Sources       map[string]string          `json:"sources"`
	Parts         map[string]json.RawMessage `json:"parts"`
}

type place struct {
	anchor.Anchor
	// Up is how far back in the list its parent is, so that a run of places reads
	// the same wherever it stands. Parse turns it into In.
	Up     int          `json:"up"`
	Mark   machine.Mark `json:"mark"`
	Visits int32        `json:"visits"` // of a block
}

type conversation struct {
	ID         int              `json:"id"`
	Script     string           `json:"script"`
	NextThread int              `json:"nextThread"`
	First      *int             `json:"first,omitempty"`
	Unspent    time.Duration    `json:"unspent,omitempty"`
	Session    map[string]value `json:"session,omitempty"`
	Threads    []thread         `json:"threads"`
}

type thread struct {
	ID      int     `json:"id"`
	Parent  int     `json:"parent,omitempty"`
	Name    string  `json:"name,omitempty"`
	Adopted bool    `json:"adopted,omitempty"`
	Script  string  `json:"script"`
	Returns []frame `json:"returns,omitempty"` // oldest first

	At      int           `json:"at"`
	Doing   string        `json:"doing"`
	Order   uint64        `json:"order,omitempty"`
	Elapsed time.Duration `json:"elapsed,omitempty"`

	Around *anchor.Surroundings `json:"around,omitempty"`
	Point  *point               `json:"point,omitempty"`

	Values map[string]value `json:"values,omitempty"`
	Offers []offer          `json:"offers,omitempty"`
	// Disabled options are apart, so that an older release cannot offer them.
	Disabled     []disabledOffer `json:"disabled,omitempty"`
	Deadline     *deadline       `json:"deadline,omitempty"`
	NextDeadline int             `json:"nextDeadline,omitempty"`
	Awaits       int             `json:"awaits,omitempty"`
	Args         []value         `json:"args,omitempty"`
	Unsent       bool            `json:"unsent,omitempty"`
}

// point is a program.Point. A thread has one only between a load into edited scripts
// and its next step.
type point struct {
	At     int    `json:"at"`
	Side   string `json:"side"`
	Passed int    `json:"passed,omitempty"`
}

var sideNames = [...]string{program.Before: "before", program.Inside: "inside", program.After: "after"}

func (p *point) at(site *program.Site) program.Point {
	return program.Point{Site: site, Side: program.Side(slices.Index(sideNames[:], p.Side)), Passed: p.Passed}
}

// standsAt is the number of the place at or beside which the thread stands.
func (t *thread) standsAt() int {
	if t.Point != nil && t.Doing == waitKinds[machine.Entering].name {
		return t.Point.At
	}
	return t.At
}

type frame struct {
	At      int    `json:"at"` // 0 where the way back was forgotten
	Script  string `json:"script,omitempty"`
	Repeats int64  `json:"repeats,omitempty"`
}

type offer struct {
	At     int              `json:"at"`
	Values map[string]value `json:"values,omitempty"`
}

type disabledOffer struct {
	offer
	Row int `json:"row"` // its index among all that are listed
}

// listed returns all of a menu's options, in order. Only the disabled ones have a Row that is not -1.
func (t *thread) listed() []disabledOffer {
	var all []disabledOffer
	enabled := t.Offers
	for _, d := range t.Disabled {
		for ; len(all) < d.Row && len(enabled) > 0; enabled = enabled[1:] {
			all = append(all, disabledOffer{enabled[0], -1})
		}
		all = append(all, disabledOffer{d.offer, len(all)})
	}
	for _, o := range enabled {
		all = append(all, disabledOffer{o, -1})
	}
	return all
}

type deadline struct {
	Length  time.Duration `json:"length"`
	Elapsed time.Duration `json:"elapsed"`
	Default int           `json:"default,omitempty"`
}

// waitKinds names each Wait, and gives the kinds of site at which it can happen.
var waitKinds = [...]struct {
	name  string
	sites []program.SiteKind
}{
	machine.Leaving: {"leaving", []program.SiteKind{program.SiteLine, program.SiteEvent, program.SiteMenu, program.SiteCheck,
		program.SiteWait, program.SiteFork, program.SiteJoin, program.SiteJob}},
	machine.Entering: {"entering", []program.SiteKind{program.SiteEntry, program.SiteOption, program.SiteCheck,
		program.SiteFork, program.SiteGuard}},
	machine.AtLine:  {"line", []program.SiteKind{program.SiteLine}},
	machine.AtMenu:  {"menu", []program.SiteKind{program.SiteMenu}},
	machine.AtCheck: {"check", []program.SiteKind{program.SiteCheck}},
	machine.AtTimer: {"wait", []program.SiteKind{program.SiteWait}},
	machine.AtJoin:  {"join", []program.SiteKind{program.SiteJoin}},
	machine.AtAwait: {"await", []program.SiteKind{program.SiteFork}},
	machine.AtEvent: {"event", []program.SiteKind{program.SiteEvent}},
	machine.AtJob:   {"job", []program.SiteKind{program.SiteJob}},
}

var scopeNames = [...]string{machine.GameScope: "game", machine.MapScope: "map", machine.SessionScope: "session"}
