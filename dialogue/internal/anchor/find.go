package anchor

import (
	"cmp"
	"path"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Match is what has become of an anchor.
type Match struct {
	Site  *program.Site // nil if it is lost
	Exact bool
	// Unchanged says that its whole file is as it was.
	Unchanged bool
	// Block is the place in the list, from 0, of its block's anchor.
	Block int
}

// finder is one run of Find.
type finder struct {
	*Outline
	hashes   map[string]string
	files    map[string]*source.File // by the path that they had
	children map[twinKey]*node
	branches map[branchKey]bool
	// holders lists a parent's children by their fingerprint and one within them.
	holders map[*node]map[[2]Fingerprint][]*node
	saved   []savedSite
	taken   map[*node]bool
}

type twinKey struct {
	parent      *node
	fingerprint Fingerprint
	nth         int
}

type branchKey struct {
	parent *node
	branch program.Branch
}

// savedSite is an anchor and what is known of it so far.
type savedSite struct {
	Anchor
	fingerprint   Fingerprint
	parent, block *savedSite
	blockIndex    int
	depth         int
	file          *source.File // what its file has become, or nil
	unchanged     bool
	found         *node
	exact         bool
}

// Find looks for anchors, each of which comes after its parent in the list.
// hashes gives the files' Hash when the anchors were made. No two anchors find
// the same site.
func (o *Outline) Find(anchors []Anchor, hashes map[string]string) []Match {
	f := &finder{Outline: o, hashes: hashes, files: map[string]*source.File{},
		saved: make([]savedSite, len(anchors)), taken: map[*node]bool{}, holders: map[*node]map[[2]Fingerprint][]*node{}}
	var levels [][]*savedSite
	for i, a := range anchors {
		s := &f.saved[i]
		*s = savedSite{Anchor: a, fingerprint: fingerprintOf(a.Kind, a.Text), block: s, blockIndex: i}
		if a.In > 0 {
			p := &f.saved[a.In-1]
			s.parent, s.block, s.blockIndex, s.depth, s.file, s.unchanged = p, p.block, p.blockIndex, p.depth+1, p.file, p.unchanged
		} else if s.file = f.fileNow(a.File); s.file != nil {
			s.unchanged = o.Hash(s.file) == hashes[a.File]
		}
		if s.depth == len(levels) {
			levels = append(levels, nil)
		}
		levels[s.depth] = append(levels[s.depth], s)
	}
	for _, level := range levels {
		f.assignBest(slices.DeleteFunc(level, f.findUnchanged))
	}
	matches := make([]Match, len(anchors))
	for i := range f.saved {
		s := &f.saved[i]
		matches[i].Block = s.blockIndex
		if s.found != nil {
			matches[i] = Match{s.found.site, s.exact && !s.renamed(), s.exact && s.unchanged, s.blockIndex}
		}
	}
	return matches
}

func (f *finder) fileNow(was string) *source.File {
	file, known := f.files[was]
	if !known {
		file = f.FileNow(was, f.hashes[was])
		f.files[was] = file
	}
	return file
}

// renamed reports whether a block's file has another name, and with it its variables.
func (s *savedSite) renamed() bool {
	return s.parent == nil && s.found.site.Block.File.Name() != source.Name(s.File)
}

// inOwnFile reports whether a node is in the file, and the copy of it, that the
// anchor was in. Units are paths, which may have gained or lost folders.
func (s *savedSite) inOwnFile(n *node) bool {
	block := n.site.Block
	return block.File == s.file && (block.Unit == s.block.Unit ||
		s.file.Path != s.block.File && path.Base(block.Unit) == path.Base(s.block.Unit))
}

// findUnchanged finds an anchor whose file has not been touched.
func (f *finder) findUnchanged(s *savedSite) bool {
	if !s.unchanged || s.parent != nil && !s.parent.exact {
		return false
	}
	var n *node
	if s.parent != nil {
		n = f.child(twinKey{s.parent.found, s.fingerprint, s.Nth})
	} else if i := slices.IndexFunc(f.byFingerprint[s.fingerprint], func(n *node) bool { return s.inOwnFile(n) && n.nth == s.Nth }); i >= 0 {
		n = f.byFingerprint[s.fingerprint][i]
	}
	if n == nil || f.taken[n] || n.text != s.Text || n.site.Kind.String() != s.Kind {
		return false
	}
	s.found, s.exact, f.taken[n] = n, true, true
	return true
}

func (f *finder) child(key twinKey) *node {
	if f.children == nil {
		f.children = make(map[twinKey]*node, len(f.nodes))
		for i := range f.nodes {
			n := &f.nodes[i]
			f.children[twinKey{n.parent, n.fingerprint, n.nth}] = n
		}
	}
	return f.children[key]
}

// hasBranch reports whether any of a node's children stands in a branch.
func (f *finder) hasBranch(parent *node, branch program.Branch) bool {
	if f.branches == nil {
		f.branches = map[branchKey]bool{}
		for i := range f.nodes {
			f.branches[branchKey{f.nodes[i].parent, f.nodes[i].site.Branch}] = true
		}
	}
	return f.branches[branchKey{parent, branch}]
}

// assignBest gives each anchor its best candidate, the surest pairs first.
func (f *finder) assignBest(level []*savedSite) {
	type pair struct {
		s *savedSite
		evidence
		rivals []evidence // the anchor's candidates that are no better
	}
	var pairs []pair
	for _, s := range level {
		var fits []evidence
		for _, n := range f.candidates(s) {
			if l := f.compare(s, n); l.convincing(s) {
				fits = append(fits, l)
			}
		}
		slices.SortStableFunc(fits, func(a, b evidence) int { return cmp.Compare(b.score, a.score) })
		for i, l := range fits {
			pairs = append(pairs, pair{s, l, fits[i+1:]})
		}
	}
	slices.SortStableFunc(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
	const margin = 0.2
	decided := map[*savedSite]bool{}
	for _, p := range pairs {
		if decided[p.s] || f.taken[p.node] {
			continue
		}
		decided[p.s] = true
		if !slices.ContainsFunc(p.rivals, func(r evidence) bool { return !f.taken[r.node] && r.score > p.score-margin }) {
			p.s.found, p.s.exact, f.taken[p.node] = p.node, f.certain(p.s, p.evidence), true
		}
	}
}

// candidates gathers the nodes that have something of the anchor's. Very common
// fingerprints say little, so only a few of each are tried, which keeps the search linear.
func (f *finder) candidates(s *savedSite) []*node {
	const few = 64
	var list []*node
	add := func(nodes []*node, step func(*node) *node) {
		for _, n := range f.nearest(s, nodes, few) {
			if n = step(n); n != nil && !f.taken[n] && n.site.Kind.String() == s.Kind {
				list = append(list, n)
			}
		}
	}
	itself := func(n *node) *node { return n }
	add(f.byID[s.ID], itself)
	add(f.byFingerprint[s.fingerprint], itself)
	add(f.byFingerprint[s.Before], func(n *node) *node { return n.after })
	add(f.byFingerprint[s.After], func(n *node) *node { return n.before })
	for _, fingerprint := range s.Inside[:min(len(s.Inside), mostInside)] {
		add(f.byFingerprint[fingerprint], func(n *node) *node {
			for n = n.parent; n != nil && n.text == "" && n.site.Kind.String() != s.Kind; {
				n = n.parent
			}
			return n
		})
	}
	if s.parent != nil && s.parent.found != nil {
		add([]*node{f.child(twinKey{s.parent.found, s.fingerprint, s.Nth})}, itself)
		add(s.parent.found.children, itself)
	}
	slices.SortFunc(list, func(a, b *node) int { return int(a.site.Index - b.site.Index) })
	return slices.Compact(list)
}

// nearest narrows nodes, which are in the order of their sites, to those from
// the anchor's parent or block on.
func (f *finder) nearest(s *savedSite, nodes []*node, count int) []*node {
	if len(nodes) <= count {
		return nodes
	}
	from := s.block.found
	if s.parent != nil && s.parent.found != nil {
		from = s.parent.found
	}
	first := 0
	if from != nil {
		first, _ = slices.BinarySearchFunc(nodes, from, func(a, b *node) int { return int(a.site.Index - b.site.Index) })
	} else {
		first = max(slices.IndexFunc(nodes, s.inOwnFile), 0)
	}
	return nodes[first:min(first+count, len(nodes))]
}
