package anchor

import (
	"cmp"
	"maps"
	"path"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/order"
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
	// Gap is where a thread's place stood, if it is lost and anything near it is left, or if
	// it is a line that has moved up over what must not happen again.
	Gap *Gap
}

// finder is one run of Find.
type finder struct {
	*Outline
	hashes map[string]string
	kept   map[*program.Module]bool
	files  map[string]*source.File // by the path that they had
	// searched has the files that are indexed, as trees with the speakers that the save knows.
	searched      map[*source.File][]*tree
	byFingerprint map[Fingerprint][]*node
	byID          map[string][]*node
	branches      map[branchKey]bool
	wordings      map[*node]*wording
	// holders lists a parent's children by their fingerprint and one within them.
	holders map[*node]map[[2]Fingerprint][]*node
	saved   []savedSite
	taken   map[*node]bool
	windows int // how many have been aligned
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
	compared      *wording // of Text, once it is needed
	gap           *Gap
}

// Find looks for anchors, each of which comes after its parent in the list.
// hashes gives the files' Hash when the anchors were made. threads has the anchors
// at which threads stand, by their place in the list from 0; their surroundings may be nil.
// Nothing can have moved into the modules that are known to be kept.
func (o *Outline) Find(anchors []Anchor, hashes map[string]string, threads map[int]*Surroundings, kept map[*program.Module]bool) []Match {
	f := &finder{Outline: o, hashes: hashes, kept: kept, files: map[string]*source.File{}, saved: make([]savedSite, len(anchors)),
		searched: map[*source.File][]*tree{}, byFingerprint: map[Fingerprint][]*node{}, byID: map[string][]*node{},
		branches: map[branchKey]bool{}, wordings: map[*node]*wording{}, holders: map[*node]map[[2]Fingerprint][]*node{}}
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
	f.searchEditedFiles(threads)
	f.assignAll(levels)
	if f.searchOtherFiles() {
		f.assignAll(levels)
	}
	for _, i := range slices.Sorted(maps.Keys(threads)) {
		f.place(&f.saved[i], threads[i])
	}
	matches := make([]Match, len(anchors))
	for i := range f.saved {
		s := &f.saved[i]
		matches[i] = Match{Block: s.blockIndex, Gap: s.gap}
		if s.found != nil {
			matches[i] = Match{Site: s.found.site, Exact: s.exact && !s.renamed(), Unchanged: s.exact && s.unchanged, Block: s.blockIndex, Gap: s.gap}
		}
	}
	return matches
}

// assignAll goes down the tree. No two anchors find the same site.
func (f *finder) assignAll(levels [][]*savedSite) {
	f.taken = make(map[*node]bool, len(f.saved))
	for _, level := range levels {
		var edited []*savedSite
		for _, s := range level {
			s.found, s.exact = nil, false
			if !f.findUnchanged(s) {
				edited = append(edited, s)
			}
		}
		for _, s := range edited {
			f.search(s.file, nil) // a file with the same text may compile differently
		}
		f.assignBest(edited)
	}
}

func (f *finder) fileNow(was string) *source.File {
	file, known := f.files[was]
	if !known {
		file = f.FileNow(was, f.hashes[was])
		f.files[was] = file
	}
	return file
}

// says reports whether a node has the anchor's words.
func (s *savedSite) says(n *node) bool { return n.fingerprint == s.fingerprint && n.text() == s.Text }

func (s *savedSite) wording() *wording {
	if s.compared == nil {
		s.compared = savedWording(s.Text)
	}
	return s.compared
}

func (s *savedSite) inOwnBlock(n *node) bool {
	return s.block.found != nil && n.site.Block == s.block.found.site.Block
}

// renamed reports whether the speaker has another name, or a block's file has, and
// with it its variables.
func (s *savedSite) renamed() bool {
	return s.found.oldSpeaker != nil || s.parent == nil && s.found.site.Block.File.Name() != source.Name(s.File)
}

// inOwnFile reports whether a node is in the file, and the copy of it, that the
// anchor was in. Units are paths, which may have gained or lost folders.
func (s *savedSite) inOwnFile(n *node) bool { return s.inOwnCopy(n.site.Block) }

func (s *savedSite) inOwnCopy(block *program.Block) bool {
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
		n = f.child(s.parent.found, s)
	} else {
		for _, t := range f.treesOf(s.file) {
			if n == nil && s.inOwnCopy(t.blocks[0]) {
				n = t.read(nil).child(nil, s.fingerprint, s.Nth)
			}
		}
	}
	if n == nil || f.taken[n] || !s.says(n) || n.site.Kind.String() != s.Kind {
		return false
	}
	s.found, s.exact, f.taken[n] = n, true, true
	return true
}

// child returns the child of a node that has an anchor's fingerprint and rank, or nil.
func (f *finder) child(parent *node, s *savedSite) *node {
	return f.treeWith(parent).child(parent, s.fingerprint, s.Nth)
}

// hasBranch reports whether any of a node's children stands in a branch.
func (f *finder) hasBranch(parent *node, branch program.Branch) bool {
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
		order.Stable(fits, func(a, b evidence) int { return cmp.Compare(b.score, a.score) })
		for i, l := range fits {
			pairs = append(pairs, pair{s, l, fits[i+1:]})
		}
	}
	order.Stable(pairs, func(a, b pair) int { return cmp.Compare(b.score, a.score) })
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
			for n = n.parent; n != nil && !n.hasWords && n.site.Kind.String() != s.Kind; {
				n = n.parent
			}
			return n
		})
	}
	if s.parent != nil && s.parent.found != nil {
		add([]*node{f.child(s.parent.found, s)}, itself)
		var children []*node
		for n := s.parent.found.first; n != nil && len(children) < few; n = n.after {
			children = append(children, n)
		}
		add(children, itself)
	}
	slices.SortFunc(list, bySite)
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
		first, _ = slices.BinarySearchFunc(nodes, from, bySite)
	} else {
		first = max(slices.IndexFunc(nodes, s.inOwnFile), 0)
	}
	return nodes[first:min(first+count, len(nodes))]
}

func bySite(a, b *node) int { return int(a.site.Index - b.site.Index) }
