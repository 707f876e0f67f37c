package anchor

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// Gap is where a place stood that is gone from there.
type Gap struct {
	// Points are where play could go on, the best first. None passes over an assignment yet.
	Points []program.Point
	// Done has the variables that had been assigned since the surviving site before
	// the place. DoneKnown is false if the save does not say.
	Done      []Fingerprint
	DoneKnown bool
}

// gapBetween says where a row's place was, from the pairs on either side. Either may be nil.
func (f *finder) gapBetween(r *row, before, after *pair) *Gap {
	home := r.parent.found
	switch {
	case after != nil && !after.node.label().shared:
	case home != nil && r.lastAbove != nil && r.lastAbove.isWithin(home) &&
		(before == nil || before.clue < r.own-1 && r.lastAbove.site.Index > before.node.site.Index):
		return &Gap{Points: r.pointsAfterSurvivors()}
	case before == nil && after == nil && (home == nil || len(home.site.Items) > 0):
		return f.gapOfParent(r.parent, r.survivors)
	}
	gap, passed := &Gap{DoneKnown: r.around != nil}, 0
	var last, next *node // the siblings on either side of the gap
	if before != nil {
		last, next, passed = before.node, before.node.after, before.clue+1
		home = last.parent
	} else if home != nil {
		next = home.first
	}
	for _, c := range r.clues[passed : r.own+1] {
		gap.Done = append(gap.Done, c.sets...)
	}
	// Siblings that came between are gone or rewritten. What stands there now has most
	// likely been played, so it is passed over rather than played twice.
	switch unmatched := r.own - passed; {
	case after != nil && (home == nil || unmatched > 0 || before == nil && !after.node.isWithin(home)):
		last, next, home = after.node.before, after.node, after.node.parent
		if last != nil && last.site.Kind == program.SiteLine && r.isNew(last) && r.newSince(last, before) > unmatched &&
			!f.isAssignedBefore(next, gap.Done) {
			last, next = last.before, last
		}
	case after != nil && before == nil && r.Before == 0 && after.clue == r.own+1 && after.node.parent != home:
		last, next, home = nil, after.node.parent.first, after.node.parent // it was wrapped with what follows
	default:
		for ; unmatched > 0 && next != nil && (r.ages[next] == fresh || r.ages[next] == wasAbove) && next.site.Kind == program.SiteLine; unmatched-- {
			last, next = next, next.after
		}
		// Where nothing at all is left, the player should see the new lines, and not miss them all.
		if before == nil && after == nil && next == nil && home.parent == nil {
			last, next = nil, home.first
		}
	}
	// New lines may stand before what was assigned just before the place.
	for n := next; n != nil && !f.isAssignedBefore(next, r.clues[r.own].sets) && n.site.Kind == program.SiteLine && r.ages[n] == fresh; n = n.after {
		if f.isAssignedBefore(n.after, r.clues[r.own].sets) {
			last, next = n, n.after
		}
	}
	gap.Points = r.pointsBetween(home, last, next)
	return gap
}

// gapLeftBehind returns the gap that a line has left by moving up, alone, over events or
// assignments. Play must not come to those again. Otherwise it returns nil.
func (f *finder) gapLeftBehind(s *savedSite, around *Surroundings) *Gap {
	n := s.found
	if n.site.Kind != program.SiteLine || n.parent != s.parent.found || n.after == nil || n.after.fingerprint == s.After || s.Before == 0 {
		return nil
	}
	r := f.rowAround(s, around)
	r.isTaken = true
	before, _, after := f.align(r)
	if before == nil || before.clue != r.own-1 || before.node.parent != n.parent || before.node.site.Index < n.site.Index ||
		s.After != 0 && (after == nil || after.clue != r.own+1) {
		return nil
	}
	if len(r.clues[r.own].sets) == 0 && !f.hasEffects(n.site, before.node) {
		return nil
	}
	return f.gapBetween(r, before, after)
}

// hasEffects reports whether anything but lines stands after a site, up to the end of a later sibling.
func (f *finder) hasEffects(site *program.Site, last *node) bool {
	for n := last; n != nil && n.site != site; n = n.before {
		if n.site.Kind != program.SiteLine || len(f.assignedBefore(n)) > 0 {
			return true
		}
	}
	return false
}

// isAssignedBefore reports whether any of some variables is assigned just before a node, which may be nil.
func (f *finder) isAssignedBefore(n *node, variables []Fingerprint) bool {
	return n != nil && slices.ContainsFunc(f.assignedBefore(n), func(v Fingerprint) bool { return slices.Contains(variables, v) })
}

// pointsAfterSurvivors is for a place that was cut out with all its nearest siblings.
func (r *row) pointsAfterSurvivors() []program.Point {
	last := r.lastAbove
	for last.parent != r.parent.found {
		last = last.parent
	}
	return r.pointsBetween(last.parent, last, last.after)
}

// pointsBetween lists the ways into the gap between two children of home. Either may be nil.
func (r *row) pointsBetween(home, last, next *node) (points []program.Point) {
	forward := program.Point{Site: home.site, Side: program.Inside}
	if last != nil {
		forward = program.Point{Site: last.site, Side: program.After}
	}
	points = []program.Point{forward}
	if next != nil {
		backward := program.Point{Site: next.site, Side: program.Before}
		// To come from another branch would test the place's conditions again.
		if next.site.Branch == r.Branch && (last == nil && r.Branch != 0 || last != nil && last.site.Branch != r.Branch) {
			points = []program.Point{backward, forward}
		} else {
			points = append(points, backward)
		}
	}
	// A variation has no instruction after it but those of its last item.
	for last != nil && last.first != nil {
		for last = last.first; last.after != nil; {
			last = last.after
		}
		points = append(points, program.Point{Site: last.site, Side: program.After})
	}
	return points
}

// newSince counts the siblings from a node back to a pair, or to the first, that are new.
func (r *row) newSince(n *node, since *pair) (count int) {
	for ; n != nil && (since == nil || n != since.node) && count <= len(r.clues); n = n.before {
		count += weight(r.isNew(n))
	}
	return count
}

// isNew reports whether the save shows that a sibling was not there, as it is now.
func (r *row) isNew(n *node) bool {
	return r.ages[n] == fresh || r.around == nil && len(r.parent.Inside) < mostInside && !r.knows(n)
}

// gapOfParent says where play goes on when nothing is left of what a parent held: at
// the menu whose option is gone, or else where the parent stood.
func (f *finder) gapOfParent(parent *savedSite, left survivors) *Gap {
	switch {
	case parent.parent == nil || parent.Kind == program.SiteFork.String():
		return nil
	case parent.found != nil && parent.found.site.Kind == program.SiteMenu:
		return &Gap{Points: []program.Point{{Site: parent.found.site, Side: program.Before}}}
	case parent.Kind == program.SiteOption.String() || parent.Kind == program.SiteItem.String():
		return f.gapOfParent(parent.parent, left)
	}
	r := f.rowAround(parent, nil)
	r.survivors = left
	before, own, after := f.align(r)
	if own != nil {
		before = own
		r.own, r.clues = r.own+1, slices.Insert(r.clues, r.own+1, clue{})
	}
	return f.gapBetween(r, before, after)
}
