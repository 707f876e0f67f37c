package anchor

import (
	"cmp"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// A thread's place is found as a diff would find it. The save knows a row of siblings,
// with the place among them. Each is paired with the nodes that are like it, and the best
// chain of pairs that keeps their order wins. If the place is not in that chain, the
// links on either side of it are its nearest surviving neighbours.

// clue is what a save knows of one site in a row of siblings.
type clue struct {
	fingerprint Fingerprint
	// Of some siblings, a save has only the fingerprint. Then wording is nil.
	wording *wording
	kind    string
	branch  program.Branch
	sets    []Fingerprint
}

// row is a saved place and its siblings, in order.
type row struct {
	*savedSite
	clues []clue
	own   int // the place's index in clues
	// around is nil if the save has no surroundings for the place.
	around *Surroundings
	nodes  []*node // among which it is looked for, the likeliest first
	survivors
	// isTaken says that the place has been found, and only its siblings are looked for.
	isTaken bool
}

func newRow(s *savedSite, around *Surroundings) *row {
	r := &row{savedSite: s, around: around}
	own := clue{fingerprint: s.fingerprint, wording: s.wording(), kind: s.Kind, branch: s.Branch}
	var earlier, later []clue
	if around != nil {
		earlier, later, own.sets = describedClues(around.Earlier), describedClues(around.Later), around.Sets
	} else {
		earlier, later = s.hashedClues()
	}
	r.clues, r.own = slices.Concat(earlier, []clue{own}, later), len(earlier)
	return r
}

func describedClues(neighbours []Neighbour) (clues []clue) {
	for _, n := range neighbours[:min(len(neighbours), mostInside)] {
		clues = append(clues, clue{fingerprintOf(n.Kind, n.Text), savedWording(n.Text), n.Kind, n.Branch, n.Sets})
	}
	return clues
}

// hashedClues makes do with the anchor's two neighbours and its parent's first children.
func (s *savedSite) hashedClues() (earlier, later []clue) {
	label := s.fingerprint
	if s.Text == "" && len(s.Inside) > 0 {
		label = s.Inside[0]
	}
	twins, side := 0, &earlier
	for _, fingerprint := range s.parent.Inside[:min(len(s.parent.Inside), mostInside)] {
		twins += weight(fingerprint == label)
		if fingerprint == label && side == &earlier && (twins > s.Nth || label != s.fingerprint) {
			side = &later
		} else {
			*side = append(*side, clue{fingerprint: fingerprint})
		}
	}
	if side == &earlier && s.Before != 0 && (len(earlier) == 0 || earlier[len(earlier)-1].fingerprint != s.Before) {
		earlier = append(earlier, clue{fingerprint: s.Before})
	}
	if len(later) == 0 && s.After != 0 {
		later = []clue{{fingerprint: s.After}}
	}
	return earlier, later
}

// pair is a clue and a node that may be what it has become.
type pair struct {
	clue     int
	node     *node
	likeness float64
	score    float64
	// total is the score of the best chain that ends here, and previous its link before.
	total    float64
	previous *pair
}

// How alike two texts must be.
const (
	weakLikeness   = 0.4  // with neighbours to confirm it
	fairLikeness   = 0.6  // in its old place among the others
	strongLikeness = 0.72 // anywhere in its block
	closeLikeness  = 0.85 // anywhere in its file
)

// place settles where a thread's anchor is, and where it was if it has left.
func (f *finder) place(s *savedSite, around *Surroundings) {
	switch {
	case s.parent == nil || s.unchanged && s.exact:
		return
	case s.found != nil && f.needsNoRow(s):
	case s.Kind == program.SiteOption.String():
		s.gap = f.gapOfParent(s.parent, survivors{})
	default:
		f.placeInRow(f.rowAround(s, around))
	}
	if s.found != nil {
		s.gap = f.gapLeftBehind(s, around)
		s.exact = s.exact && s.gap == nil
	}
}

func (f *finder) rowAround(s *savedSite, around *Surroundings) *row {
	r := newRow(s, around)
	r.nodes = f.window(r)
	if around != nil && len(r.nodes) > 0 {
		centre := r.nodes[0]
		r.survivors = around.survivors(f.treeWith(centre).byBlock[centre.site.Block], centre)
	}
	return r
}

func (f *finder) placeInRow(r *row) {
	s, guess, exact := r.savedSite, r.found, r.exact
	before, own, after := f.align(r)
	s.found = nil
	if own != nil && f.confirms(r, before, own, after) {
		s.found = own.node
	}
	if s.found == nil {
		s.found = cmp.Or(f.joinedTo(r, before), f.wrappedBetween(r, before, after))
	}
	if s.found == nil || f.likenessTo(r, r.own, s.found) < fairLikeness {
		s.found = cmp.Or(f.movedTo(r, s.found), s.found)
	}
	if s.found == nil {
		s.found = f.rewrittenAs(r, before, after)
	}
	if s.found == nil {
		s.exact, s.gap = false, f.gapBetween(r, before, after)
		return
	}
	s.found = f.firstPart(r, s.found)
	s.exact = exact && s.found == guess
}

// needsNoRow reports whether an anchor's id, words, conditions or children have shown where it is.
func (f *finder) needsNoRow(s *savedSite) bool {
	l := f.compare(s, s.found)
	aloneInBranch := l.sameBranch && !slices.ContainsFunc([]*node{s.found.before, s.found.after}, func(n *node) bool {
		return n != nil && n.site.Branch == s.Branch
	})
	return l.onlyID || l.inside > 0 || s.Kind == program.SiteOption.String() ||
		l.sameText && s.Text != "" && (!s.Shared && !s.found.shared || aloneInBranch)
}

// window returns the nodes near a row's likely place, so that a long file costs no more than a short one.
func (f *finder) window(r *row) (nodes []*node) {
	const reach = 1000
	const mostWindows, deepest = 4000, 1000 // only a damaged save comes near these
	if f.windows++; f.windows > mostWindows || r.depth > deepest {
		return nil
	}
	var centre *node
	for s := r.savedSite; s != nil && centre == nil; s = s.parent {
		centre = s.found
	}
	for i, c := range r.clues {
		alike := f.byFingerprint[c.fingerprint]
		if len(alike) == 1 && (centre == nil || i <= r.own+1 && alike[0].sameFile(centre)) && r.inOwnFile(alike[0]) {
			centre = alike[0]
		}
	}
	if centre == nil {
		return nil
	}
	all := f.treeWith(centre).nodes
	at, _ := slices.BinarySearchFunc(all, centre.site.Index, func(n node, index int32) int { return int(n.site.Index - index) })
	// Nearest first.
	for distance := range 2 * reach {
		i := at + (distance+1)/2*(2*(distance%2)-1)
		if i >= 0 && i < len(all) && all[i].parent != nil && len(all[i].parent.site.Items) == 0 {
			nodes = append(nodes, &all[i])
		}
	}
	return nodes
}

// likenessTo says how much a node is like a clue, from 0 to 1.
func (f *finder) likenessTo(r *row, i int, n *node) float64 {
	c, label := &r.clues[i], n.label()
	if i == r.own {
		label = n
	}
	switch {
	case i == r.own && (n.site.Kind.String() != r.Kind || !r.mayBe(n)):
		return 0
	case c.fingerprint == label.fingerprint || c.fingerprint == n.fingerprint:
		return 1
	case c.wording == nil || label.site.Kind.String() != c.kind:
		return 0
	case r.knows(label):
		return float64(weight(i != r.own && r.ages[label].isUnmoved() && f.wordingOf(label).plain == c.wording.plain)) // its speaker was renamed
	}
	w := f.wordingOf(label)
	likeness := min(w.likeness(c.wording), 0.95)
	switch {
	case label.site.Kind != program.SiteLine || !w.isPartOf(c.wording) && !c.wording.isPartOf(w):
		return likeness
	case w.isShort() || c.wording.isShort(): // the line was split or joined
		return max(likeness, weakLikeness)
	}
	return max(likeness, strongLikeness)
}

// knows reports whether a node was there, just as it is now, when the save was made.
// Such a node is not another one reworded.
func (r *row) knows(n *node) bool {
	if r.ages[n].isUnmoved() || slices.ContainsFunc(r.clues, func(c clue) bool { return c.fingerprint == n.fingerprint }) {
		return true
	}
	for s := r.parent; s != nil; s = s.parent {
		if s.Before == n.fingerprint || s.After == n.fingerprint || slices.Contains(s.Inside, n.fingerprint) {
			return true
		}
	}
	return false
}

// mayBe rules out the place's likes: those with other ids or children, and its twins in other branches.
func (r *row) mayBe(n *node) bool {
	switch {
	case r.ID != "" && n.id() != "" && n.id() != r.ID:
		return false
	case r.Text == "" && len(r.Inside) > 0:
		return n == r.found
	}
	if n.fingerprint != r.fingerprint || n.parent != r.parent.found {
		return !r.ages[n].isUnmoved() || !r.Shared || r.parent.found == nil
	}
	return n.site.Branch == r.Branch || int(n.twins) >= r.Twins || r.ages[n] == fresh
}

func (f *finder) pairs(r *row) (pairs []*pair) {
	const mostForAClue = 40
	home := r.parent.found
	for i, c := range r.clues {
		first := len(pairs)
		for _, n := range r.nodes {
			if r.isTaken && (i == r.own || n == r.found) {
				continue
			}
			likeness := f.likenessTo(r, i, n)
			if likeness < weakLikeness || i != r.own && likeness < weakLikeness+0.12 {
				continue
			}
			if age := r.ages[n]; likeness == 1 && n.label().shared && (i < r.own && age == wasBelow || i > r.own && age == wasAbove) && !r.Shared {
				continue // a twin on the other side
			}
			p := &pair{clue: i, node: n, likeness: likeness, score: likeness * likeness}
			if label := n.label(); label.shared || c.fingerprint != label.fingerprint && (c.wording == nil || c.wording.isShort() || label.site.Kind == program.SiteEvent) {
				p.score *= 0.4
			}
			switch {
			case n.parent == home:
				p.score += 0.3
			case home != nil && !n.isWithin(home), home == nil && !r.inOwnBlock(n):
				p.score -= 0.5
			}
			switch {
			case c.wording == nil:
			case n.site.Branch != c.branch && c.branch == 0:
				p.score -= 0.25 // it may have been wrapped in a condition
			case n.site.Branch != c.branch && f.hasBranch(n.parent, c.branch):
				p.score -= 0.6
			case n.site.Branch == c.branch && c.branch != 0:
				p.score += 0.4
			}
			if i == r.own {
				p.score += 0.2 * likeness * float64(1+weight(r.Before == 0 && n.before == nil)+weight(r.After == 0 && n.after == nil))
			}
			pairs = append(pairs, p)
		}
		slices.SortStableFunc(pairs[first:], func(a, b *pair) int { return cmp.Compare(b.score, a.score) })
		pairs = pairs[:min(len(pairs), first+mostForAClue)]
	}
	return pairs
}

// follows reports whether two pairs were neighbours, and still are.
func (p *pair) follows(earlier *pair) bool {
	return p != nil && earlier != nil && p.clue == earlier.clue+1 && p.node.before == earlier.node
}

// linkScore is what it is worth that one pair comes next after another in a chain.
func linkScore(earlier, p *pair) float64 {
	a, b := earlier.node, p.node
	switch {
	case p.follows(earlier):
		return 0.5
	case a == b.before:
		return 0.25
	case a.parent == b.parent:
		return -min(0.01*float64(b.site.Index-a.site.Index), 0.2)
	case a.after != nil && b.isWithin(a.after), b.before != nil && a.isWithin(b.before):
		return -0.3 // one of them was wrapped
	}
	return -0.8
}

// align returns the best chain's pair for the place, and those on either side. Any may be nil.
func (f *finder) align(r *row) (before, own, after *pair) {
	pairs := f.pairs(r)
	// A stock phrase or two prove nothing once their parent is gone.
	least := 0.35
	if r.parent.found == nil {
		least = 0.9
	}
	var best *pair
	for i, p := range pairs {
		p.total = p.score
		for _, earlier := range pairs[:i] {
			if earlier.clue == p.clue || earlier.node.site.Index >= p.node.site.Index || p.node.isWithin(earlier.node) {
				continue
			}
			if total := earlier.total + linkScore(earlier, p) + p.score; total > p.total {
				p.total, p.previous = total, earlier
			}
		}
		if best == nil && p.total > least || best != nil && p.total > best.total {
			best = p
		}
	}
	var next *pair
	for p := best; p != nil && before == nil; next, p = p, p.previous {
		switch {
		case p.clue != r.own && r.isStray(p, next):
		case p.clue > r.own:
			after = p
		case p.clue == r.own:
			own = p
		default:
			before = p
		}
	}
	return before, own, after
}

// isStray reports whether a pair is a stock phrase or a loose likeness that touches
// nothing else in its chain. next, the link after it, may be nil.
func (r *row) isStray(p, next *pair) bool {
	n := p.node
	switch {
	case p.likeness >= strongLikeness && !n.label().shared:
		return false
	case p.previous != nil && p.previous.node == n.before, next != nil && next.node == n.after:
		return false
	case n.parent == r.parent.found && (p.clue == 0 && n.before == nil || p.clue == len(r.clues)-1 && n.after == nil):
		return false
	}
	return n.label() != r.lastAbove
}
