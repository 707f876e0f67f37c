package anchor

import (
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
)

// evidence is the evidence that a node is what an anchor has become.
type evidence struct {
	node  *node
	score float64

	sameID, otherID bool
	onlyID          bool // no other site of its kind in its file has that id
	sameText        bool
	wording         float64 // from 0 to 1
	inside          float64 // the share of the anchor's children that the node has
	neighbours      int     // that are as they were, an edge counting as one
	realNeighbours  int     // without edges
	sameParent      bool
	sameBlock       bool
	sameFile        bool
	// A node with the same parent is in the anchor's branch or in another. If the
	// anchor's is still there too, the node would have had to leave it.
	sameBranch, otherBranch, leftBranch bool
	// wasAnother says that the node stood beside the anchor's site all along.
	wasAnother bool
}

func (f *finder) compare(s *savedSite, n *node) evidence {
	l := evidence{node: n, sameText: s.says(n), sameFile: s.inOwnFile(n), sameBlock: s.inOwnBlock(n)}
	l.sameID = s.ID != "" && n.id() == s.ID
	l.otherID = s.ID != "" && n.id() != "" && !l.sameID
	l.onlyID = l.sameID && !slices.ContainsFunc(f.byID[s.ID], func(other *node) bool {
		return other != n && other.site.Kind == n.site.Kind && other.sameFile(n)
	})
	l.sameParent = l.sameFile
	if s.parent != nil {
		l.sameParent = n.parent == s.parent.found
	}
	if l.sameParent && s.parent != nil {
		l.otherBranch = n.site.Branch != s.Branch
		l.sameBranch, l.leftBranch = !l.otherBranch && s.Branch != 0, l.otherBranch && f.hasBranch(n.parent, s.Branch)
	}
	l.wording = 1
	if !l.sameText {
		l.wording = f.wordingOf(n).likeness(s.wording())
		l.wasAnother = n.fingerprint == s.Before || n.fingerprint == s.After || s.parent != nil && slices.Contains(s.parent.Inside, n.fingerprint)
	}
	for _, pair := range [][2]Fingerprint{{s.Before, n.before.fingerprintOrNone()}, {s.After, n.after.fingerprintOrNone()}} {
		if pair[0] == pair[1] {
			l.neighbours++
			l.realNeighbours += int(min(pair[0], 1))
		}
	}
	if len(s.Inside) > 0 {
		now, kept := n.appendInside(nil, 4*mostItems), 0
		for _, fingerprint := range s.Inside {
			kept += weight(slices.Contains(now, fingerprint))
		}
		l.inside = float64(kept) / float64(len(s.Inside))
	}
	l.score = 3*l.wording + 3*l.inside + 0.75*float64(l.neighbours+l.realNeighbours) + float64(
		10*weight(l.sameID)-2*weight(l.otherID)+3*weight(l.sameText)+3*weight(l.sameParent)+weight(l.sameBlock)+weight(l.sameFile)+
			4*weight(l.sameBranch)-4*weight(l.leftBranch))
	if l.sameText && int(n.twins) == s.Twins && int(n.nth) == s.Nth {
		l.score += 0.25
	}
	return l
}

func weight(b bool) int {
	if b {
		return 1
	}
	return 0
}

// convincing decides whether the evidence is enough to carry state over.
func (l evidence) convincing(s *savedSite) bool {
	n := l.node
	hasWords, hasChildren := s.Text != "", len(s.Inside) > 0 && n.first != nil
	// An option or item does not leave a list that is still there.
	isItem := n.site.Kind == program.SiteOption || n.site.Kind == program.SiteItem
	switch {
	case l.onlyID && (l.sameFile || l.sameText || s.file == nil):
		return true
	case l.wasAnother:
		return false
	case n.parent != nil && n.site.Block.File != s.file && !l.sameBlock && !l.sameParent && !l.sharesAPhrase(s):
		return false
	case l.otherBranch && l.inside <= 0.5 && !l.mayChangeBranch(s):
		return false
	case n.parent == nil:
		return l.sameText && (l.sameFile || l.inside >= 0.5) ||
			l.sameFile && (l.inside > 0.5 || l.inside > 0 && (l.wording >= 0.5 || l.realNeighbours == 2))

	case l.sameText && !hasWords && hasChildren:
		alone := l.sameParent && s.Twins == 0 && n.twins == 0
		return l.inside > 0 && l.sameParent || l.inside > 0.5 && (l.sameBlock || s.block.found == nil || l.inside == 1 && len(s.Inside) > 2) ||
			alone && l.neighbours == 2
	case l.sameText && l.sameParent:
		return s.Twins == 0 || l.sameBranch || int(n.twins) == s.Twins || l.realNeighbours > 0 && int(n.twins) > s.Twins || l.neighbours == 2 || l.inside > 0.5
	case l.sameText && isItem:
		return !s.Shared && !n.shared && (l.sameFile || l.inside > 0.5)
	case l.sameText:
		return hasWords && !s.Shared && !n.shared && (l.sameFile || l.realNeighbours > 0 || l.inside > 0.5) ||
			l.realNeighbours == 2 && s.parent.found == nil

	// What is left has been reworded.
	case !l.sameParent:
		return l.sameBlock && !isItem && (l.inside > 0.5 && l.wording >= 0.5 || l.realNeighbours == 2)
	case l.otherID:
		return false
	case hasChildren && l.inside == 0:
		return l.wording >= 0.8
	case hasChildren:
		saidNowhereElse := n.first.hasWords && !n.first.shared && n.first.fingerprint == s.Inside[0]
		return l.wording >= 0.3 || l.inside >= 0.5 && (l.neighbours > 0 || len(s.Inside) > 1 || saidNowhereElse)
	case isItem || n.site.Kind == program.SiteOnce:
		return l.wording >= 0.7 || l.wording >= 0.4 && l.neighbours == 2
	}
	return l.neighbours == 2 || l.wording >= 0.4 && l.realNeighbours > 0 || l.wording >= 0.7
}

// sharesAPhrase reports whether the node, a neighbour or a child is as the anchor's was, and
// says more than "Yes" or "Thank you". A large game has such words in every file.
func (l evidence) sharesAPhrase(s *savedSite) bool {
	const leastBytes = 12
	isPhrase := func(n *node, saved ...Fingerprint) bool {
		return n != nil && slices.Contains(saved, n.fingerprint) && len(longestPhrase(n.text())) >= leastBytes
	}
	for child := range l.node.children() {
		if isPhrase(child.label(), s.Inside...) {
			return true
		}
	}
	return isPhrase(l.node, s.fingerprint) || isPhrase(l.node.before, s.Before) || isPhrase(l.node.after, s.After)
}

// mayChangeBranch decides whether a node under other conditions can be the anchor's
// site with its condition edited, rather than its like in another branch.
func (l evidence) mayChangeBranch(s *savedSite) bool {
	switch {
	case l.sameText && int(l.node.twins) < s.Twins:
		return false
	case l.leftBranch:
		return l.wording >= 0.7 && (l.node.twins == 0 || l.realNeighbours == 2)
	}
	return l.wording >= 0.7 || l.neighbours == 2
}

// certain decides whether the node is the anchor's site beyond doubt.
func (f *finder) certain(s *savedSite, l evidence) bool {
	n := l.node
	switch {
	case l.onlyID && l.sameFile && l.sameParent:
		return true
	case !l.sameText || !l.sameParent || l.otherID:
		return false
	case n.parent == nil:
		return s.Twins == 0 && n.twins == 0
	case !s.parent.exact && s.Shared, l.otherBranch && s.Shared, len(s.Inside) > 0 && l.inside == 0:
		return false
	case s.Twins > 0 || n.twins > 0 || s.Text == "" && len(s.Inside) > 0:
		// Only what is within it can tell it from its twins.
		return len(s.Inside) > 0 && l.inside > 0.5 && !f.twinHas(n, s.Inside) && (int(n.twins) == s.Twins || s.Twins == 0)
	}
	// Not every branch has a condition of its own, so a line between strangers may be in another.
	return l.neighbours > 0 || len(n.parent.site.Items) > 0 || l.inside > 0.5
}

// twinHas reports whether any of a node's twins has one of some fingerprints within it.
func (f *finder) twinHas(n *node, fingerprints []Fingerprint) bool {
	if f.holders[n.parent] == nil {
		holders := map[[2]Fingerprint][]*node{}
		for child := range n.parent.children() {
			for _, fingerprint := range child.appendInside(nil, mostItems) {
				key := [2]Fingerprint{child.fingerprint, fingerprint}
				holders[key] = append(holders[key], child)
			}
		}
		f.holders[n.parent] = holders
	}
	return slices.ContainsFunc(fingerprints, func(fingerprint Fingerprint) bool {
		return slices.ContainsFunc(f.holders[n.parent][[2]Fingerprint{n.fingerprint, fingerprint}], func(twin *node) bool { return twin != n })
	})
}
