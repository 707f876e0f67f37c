package save

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/palaver/palaver/dialogue/internal/machine"
	"github.com/palaver/palaver/dialogue/internal/program"
)

// Parse reads a save and checks all that can be checked without the scripts.
// The error wraps ErrCorrupt, ErrForeign or ErrNewer.
func Parse(data []byte) (*Document, error) {
	data = bytes.TrimSpace(bytes.TrimPrefix(data, []byte("\ufeff")))
	var d Document
	err := json.Unmarshal(data, &d)
	_, isNotJSON := errors.AsType[*json.SyntaxError](err)
	if err != nil && !isNotJSON {
		// Decoding may have stopped early, and a newer format may have other types.
		var header struct {
			Format  string
			Version int
		}
		_ = json.Unmarshal(data, &header) // what it cannot read stays empty
		d.Format, d.Version = header.Format, header.Version
	}
	switch {
	case len(data) == 0:
		return nil, fmt.Errorf("%w: it is empty", ErrCorrupt)
	case isNotJSON && (bytes.Contains(data, []byte(formatName)) || bytes.HasPrefix([]byte(`{"format":"`+formatName), data)):
		return nil, fmt.Errorf("%w: %v", ErrCorrupt, err)
	case isNotJSON:
		return nil, fmt.Errorf("%w: it is not JSON", ErrForeign)
	case d.Format != formatName:
		return nil, fmt.Errorf("%w: its format is not %q", ErrForeign, formatName)
	case d.Version > Version:
		return nil, fmt.Errorf("%w: it has format %d, and this version reads up to %d", ErrNewer, d.Version, Version)
	case err == nil:
		err = d.check()
	}
	if err != nil {
		return nil, fmt.Errorf("%w: %v", ErrCorrupt, err)
	}
	return &d, nil
}

// Bounds that keep sums of what a save says from overflowing.
const (
	longestTime  = time.Duration(1 << 62)
	highestCount = 1 << 30
	mostInside   = 1024
)

func (d *Document) check() error {
	if _, err := strconv.ParseUint(d.Random, 16, 64); err != nil || d.Version < 1 ||
		d.Variables == nil || d.Places == nil || d.Conversations == nil {
		return errors.New("it lacks one of version, random, variables, places and conversations")
	}
	for name, scope := range d.Scopes {
		if !slices.Contains(scopeNames[:], scope) {
			return fmt.Errorf("the variable %q has the unknown scope %q", name, scope)
		}
	}
	for i, p := range d.Places {
		if p.Up < 0 || p.Up > i || (p.Up == 0) != (p.Kind == program.SiteEntry.String()) ||
			p.Mark > machine.Last && p.Kind != program.SiteItem.String() || len(p.Inside) > mostInside {
			return fmt.Errorf("place %d is malformed", i+1)
		}
		if p.Up > 0 {
			d.Places[i].In = i + 1 - p.Up
		}
	}
	seen := map[int]bool{}
	for _, c := range d.Conversations {
		if c.ID < 1 || c.ID > highestCount || seen[c.ID] || len(c.Threads) == 0 || c.NextThread > highestCount || c.Unspent < 0 {
			return fmt.Errorf("conversation %d is malformed", c.ID)
		}
		seen[c.ID] = true
		previous := -1
		for _, t := range c.Threads {
			if t.ID <= previous || t.ID >= c.NextThread || !d.isValid(t) {
				return fmt.Errorf("thread %d of conversation %d is malformed", t.ID, c.ID)
			}
			previous = t.ID
		}
	}
	return nil
}

func (d *Document) isValid(t thread) bool {
	isTime := func(t time.Duration) bool { return t >= 0 && t <= longestTime }
	wait, known := waitNamed(t.Doing)
	isBeforeWait := wait == machine.AtTimer && isTime(-t.Elapsed) // its length was worked out in play
	switch {
	case !known || !d.isA(t.At, waitKinds[wait].sites...) || !isTime(t.Elapsed) && !isBeforeWait || t.Order > highestCount,
		t.Point != nil && (t.Point.At < 1 || t.Point.At > len(d.Places) || !slices.Contains(sideNames[:], t.Point.Side)),
		t.Parent < 0 || t.Parent >= max(t.ID, 1),
		t.NextDeadline != 0 && !d.isA(t.NextDeadline, program.SiteDeadline),
		t.Deadline != nil && (t.Deadline.Length <= 0 || !isTime(t.Deadline.Elapsed) ||
			t.Deadline.Default != 0 && !d.isA(t.Deadline.Default, program.SiteOption)):
		return false
	}
	for _, f := range t.Returns {
		isDivert := f.Script == "" && (f.At == 0 || d.isA(f.At, program.SiteCall))
		isCall := f.Script != "" && f.Repeats == 0 && d.isA(f.At, program.SiteEvent)
		if f.Repeats < 0 || f.Repeats > int64(longestTime) || !isDivert && !isCall {
			return false
		}
	}
	return !slices.ContainsFunc(t.listed(), func(o disabledOffer) bool { return !d.isA(o.At, program.SiteOption) })
}

// isA reports whether a number names a place of one of the kinds.
func (d *Document) isA(number int, kinds ...program.SiteKind) bool {
	return number >= 1 && number <= len(d.Places) && slices.ContainsFunc(kinds, func(k program.SiteKind) bool {
		return d.Places[number-1].Kind == k.String()
	})
}

func waitNamed(name string) (machine.Wait, bool) {
	for wait, kind := range waitKinds {
		if kind.name == name {
			return machine.Wait(wait), true
		}
	}
	return 0, false
}
