package anchor

import (
	"strings"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// These rules follow a thread's place through the edits that an alignment cannot show
// by itself: joins, splits, moves and new nesting.

// confirms decides whether the chain's pair for the place is to be believed.
func (f *finder) confirms(r *row, before, own, after *pair) bool {
	n := own.node
	atHome := n.parent == r.parent.found
	neighbours := weight(own.follows(before)) + weight(after.follows(own))
	edges := weight(r.Before == 0 && n.before == nil) + weight(r.After == 0 && n.after == nil)
	switch {
	case r.says(n) && r.ages[n] == fresh:
		return neighbours > 0 || atHome || before != nil || after != nil
	case !r.says(n) && !r.inOwnBlock(n) && r.wording().isShort():
		return neighbours == 2
	case r.says(n):
		return neighbours > 0 || atHome && (int(n.twins) >= r.Twins || edges > 0) || !r.Shared
	case own.likeness >= fairLikeness && !r.wording().isShort():
		return neighbours > 0 || atHome || own.likeness >= strongLikeness && (before != nil || after != nil)
	}
	return neighbours > 0 || atHome && edges > 0
}

// joinedTo returns the line before the place if the place's words now end it, or else nil.
func (f *finder) joinedTo(r *row, before *pair) *node {
	if before == nil || r.Kind != program.SiteLine.String() || before.node.site.Kind != program.SiteLine || r.knows(before.node) {
		return nil
	}
	if own := r.wording(); own.count > 0 && strings.HasSuffix(f.wordingOf(before.node).plain, own.plain) {
		return before.node
	}
	return nil
}

// wrappedBetween returns the place's like in something new that stands between its
// two neighbours, or nil.
func (f *finder) wrappedBetween(r *row, before, after *pair) *node {
	outer := r.successor(before)
	if outer == nil || outer.first == nil || r.knows(outer.label()) || after != nil && after.node == outer {
		return nil
	}
	block := f.treeWith(outer).byBlock[outer.site.Block]
	var best *node
	highest := fairLikeness
	for i := int(outer.site.Index-block[0].site.Index) + 1; i < len(block) && block[i].isWithin(outer); i++ {
		if likeness := f.likenessTo(r, r.own, &block[i]); likeness > highest && !r.ages[&block[i]].isUnmoved() {
			best, highest = &block[i], likeness
		}
	}
	return best
}

// successor returns what now follows the sibling that was just before the place, or nil.
func (r *row) successor(before *pair) *node {
	switch {
	case before != nil && before.clue == r.own-1:
		return before.node.after
	case r.Before == 0 && r.parent.found != nil:
		return r.parent.found.first
	}
	return nil
}

// movedTo returns the one node that is much like the place, wherever it stands, or nil.
// rival, which may be nil, is a weak likeness in the place's old position.
func (f *finder) movedTo(r *row, rival *node) *node {
	const margin = 0.1
	var best *node
	var highest, second float64
	for _, n := range r.nodes {
		likeness := f.likenessTo(r, r.own, n)
		switch {
		case likeness == 0 || n != rival && likeness < f.neededToMove(r, n):
		case likeness > highest:
			best, highest, second = n, likeness, highest
		default:
			second = max(second, likeness)
		}
	}
	if highest-second < margin {
		return nil
	}
	return best
}

// neededToMove is the likeness that a node needs to be the place, with no help from neighbours.
func (f *finder) neededToMove(r *row, n *node) float64 {
	const never, almostEqual = 2, 0.94
	nearHome := r.parent.found != nil && n.isWithin(r.parent.found)
	isFresh := r.ages[n] == fresh
	switch {
	case r.says(n) && !r.Shared:
		return 1
	case r.says(n): // one of several
		if isFresh && nearHome || r.ages[n] == unknownAge && r.Twins == 0 && n.twins == 0 && n.parent == r.parent.found {
			return 1
		}
		return never
	case r.wording().isShort():
		w := f.wordingOf(n)
		if !nearHome || w.speaker != r.wording().speaker || !isFresh && (n.parent != r.parent.found || w.plain != r.wording().plain) {
			return never
		}
		return fairLikeness - 0.1
	case r.inOtherOption(n) || n.site.Branch != r.Branch && n.site.Branch != 0 && r.Branch != 0:
		return almostEqual // branches often say nearly the same
	case isFresh && nearHome:
		return fairLikeness - 0.1
	case isFresh || n.parent == r.parent.found && n.site.Branch == r.Branch:
		return fairLikeness
	case r.inOwnBlock(n):
		return strongLikeness
	}
	return closeLikeness
}

// inOtherOption reports whether a node is under an option that the player passed over.
func (r *row) inOtherOption(n *node) bool {
	for s := r.parent; s.parent != nil; s = s.parent {
		list := s.parent.found
		if list != nil && len(list.site.Items) > 0 && n.isWithin(list) && (s.found == nil || !n.isWithin(s.found)) {
			return true
		}
	}
	return false
}

// rewrittenAs returns the node that stands alone just where the place did, or nil.
func (f *finder) rewrittenAs(r *row, before, after *pair) *node {
	n := r.successor(before)
	if n == nil || n.site.Kind.String() != r.Kind || n.site.Branch != r.Branch || r.knows(n.label()) || r.ID != "" && n.id() != "" {
		return nil
	}
	if sets := r.clues[r.own].sets; len(sets) > 0 && !f.isAssignedBefore(n, sets) && f.isAssignedBefore(n.after, sets) {
		return nil // it stands before what had been assigned
	}
	// Another event in its place has not been sent yet.
	if n.site.Kind != program.SiteLine && n.site.Kind != program.SiteMenu {
		return nil
	}
	if after != nil && after.clue == r.own+1 && after.node == n.after || r.After == 0 && n.after == nil {
		return n
	}
	return nil
}

// firstPart goes back to the first part of a line that has been split.
func (f *finder) firstPart(r *row, n *node) *node {
	if r.says(n) {
		return n
	}
	for n.site.Kind == program.SiteLine {
		earlier := n.before
		if earlier == nil || earlier.site.Kind != program.SiteLine || earlier.site.Branch != n.site.Branch {
			break
		}
		w, whole := f.wordingOf(earlier), r.wording()
		isPart := w.isPartOf(whole) || !w.isShort() && w.common(whole)*3 >= w.count*2
		if !isPart || r.own > 0 && r.clues[r.own-1].fingerprint == earlier.fingerprint {
			break
		}
		n = earlier
	}
	return n
}
