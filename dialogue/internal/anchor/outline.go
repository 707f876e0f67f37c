// Package anchor describes sites by what the writer wrote, and finds them again
// after the scripts have been edited.
//
// Sites form a tree: blocks at the top, then what is nested in menus, options,
// variations and the like. An Anchor is a site's kind and words, a short hash (a
// fingerprint) of each of its neighbours and children, and a link to its parent's
// anchor. Finding goes down the tree, so an option is looked for in the menu
// that its own menu has become. The results are exact only where there can be no
// doubt; a likeness is always owned up to, and a tie is a loss.
//
// The place where a thread stands gets a closer look (align.go), because play must
// go on somewhere even if that place is gone.
package anchor

import (
	"cmp"
	"iter"
	"slices"

	"github.com/palaver/palaver/dialogue/internal/program"
	"github.com/palaver/palaver/dialogue/internal/source"
)

// Anchor describes a site. Anchors are in players' saves, so neither their
// fields nor the way that words and fingerprints are made may change.
type Anchor struct {
	Kind string `json:"kind"`
	// In is the parent's place in the list of anchors, from 1; 0 for a block.
	In   int    `json:"-"`
	File string `json:"file,omitempty"` // blocks only
	Unit string `json:"unit,omitempty"`
	ID   string `json:"id,omitempty"`
	Text string `json:"text,omitempty"`

	Before Fingerprint   `json:"before,omitempty"` // 0 for the first among its siblings
	After  Fingerprint   `json:"after,omitempty"`
	Inside []Fingerprint `json:"inside,omitempty"`
	// Branch stands for the conditions that it is under, within its parent.
	Branch program.Branch `json:"branch,omitempty"`

	// Twins counts its other siblings of this kind and text, and Nth those before it.
	Twins int `json:"twins,omitempty"`
	Nth   int `json:"nth,omitempty"`
	// Shared says that its file had another site of this kind and text.
	Shared bool `json:"shared,omitempty"`
}

const (
	longestText = 160 // bytes of a site's words that an anchor keeps
	mostInside  = 12  // fingerprints of a block's or branch's children
	mostItems   = 64  // fingerprints of a menu's options or a variation's items
)

// Outline is a program's sites as a tree. It reads a file only when it is asked
// about a site in it.
type Outline struct {
	Program *program.Program
	trees   map[*source.File][]*tree // one for each copy of the file
	hashes  map[*source.File]string
	// The files that have blocks: in order, by their path, and by its last element.
	files  []*source.File
	byPath map[string]*source.File
	byName map[string][]*source.File
	byHash map[string][]*source.File // made when a file has gone

	// A save asks about the sites of one block after another.
	lastBlock *program.Block
	lastNodes []node
}

// tree is the sites of one copy of a file.
type tree struct {
	unit   string
	blocks []*program.Block

	// read sets the rest.
	nodes   []node // in the order of their sites
	byBlock map[*program.Block][]node
	unique  []int32           // a hash table of the first node with each fingerprint, from 1
	twins   map[twinKey]*node // those whose fingerprint is shared, once one is looked for
}

type node struct {
	site          *program.Site
	parent, first *node
	before, after *node
	// oldSpeaker is the name by which a save knows its speaker, if that is another.
	oldSpeaker  *string
	fingerprint Fingerprint
	nth, twins  int32
	original    int32  // the place in its tree of the first node with its fingerprint
	short       uint16 // shortHash, once it is needed
	shared      bool
	hasWords    bool
}

// NewOutline lists a program's files.
func NewOutline(p *program.Program) *Outline {
	o := &Outline{Program: p, trees: map[*source.File][]*tree{}, hashes: map[*source.File]string{}, files: slices.Collect(p.Files())}
	o.indexFiles()
	return o
}

// For makes the outline of another program, with what has been read of the modules that both have.
func (o *Outline) For(p *program.Program) *Outline {
	next := NewOutline(p)
	for _, f := range next.files {
		next.hashes[f] = o.hashes[f]
		if trees := o.trees[f]; trees != nil && p.Has(o.Program.ModuleOf(f)) {
			next.trees[f] = trees
		}
	}
	return next
}

func sameCopy(a, b *program.Block) bool { return a.File == b.File && a.Unit == b.Unit }

// treesOf returns a tree for each copy of a file, which may be nil.
func (o *Outline) treesOf(f *source.File) []*tree {
	trees := o.trees[f]
	if trees != nil {
		return trees
	}
	byUnit := map[string]*tree{}
	for _, block := range o.Program.BlocksOf(f) {
		t := byUnit[block.Unit]
		if t == nil {
			t = &tree{unit: block.Unit}
			byUnit[block.Unit], trees = t, append(trees, t)
		}
		t.blocks = append(t.blocks, block)
	}
	o.trees[f] = trees
	return trees
}

func (o *Outline) treeOf(block *program.Block) *tree {
	trees := o.treesOf(block.File)
	return trees[slices.IndexFunc(trees, func(t *tree) bool { return t.unit == block.Unit })]
}

func (o *Outline) node(site *program.Site) *node {
	if block := site.Block; block != o.lastBlock {
		o.lastBlock, o.lastNodes = block, o.treeOf(block).read(nil).byBlock[block]
	}
	return &o.lastNodes[site.Index-o.lastNodes[0].site.Index]
}

// read makes the nodes, once. oldSpeakers gives some sites the speakers that they had.
func (t *tree) read(oldSpeakers map[*program.Site]*string) *tree {
	if t.nodes != nil {
		return t
	}
	count := 0
	for _, block := range t.blocks {
		count += len(block.Sites)
	}
	t.nodes, t.byBlock = make([]node, count), make(map[*program.Block][]node, len(t.blocks))
	var previous *node
	rest := t.nodes
	for i, block := range t.blocks {
		nodes := rest[:len(block.Sites)]
		rest, t.byBlock[block] = rest[len(nodes):], nodes
		link(nodes, block.Sites, oldSpeakers)
		if i > 0 && previous.site.Index+int32(len(t.blocks[i-1].Sites)) == block.Entry.Index {
			nodes[0].before, previous.after = previous, &nodes[0]
		}
		previous = &nodes[0]
	}
	t.countTwins()
	return t
}

// link fills in one block's nodes. It goes backwards, since an item takes its
// words from its first child.
func link(nodes []node, sites []*program.Site, oldSpeakers map[*program.Site]*string) {
	for i := len(sites) - 1; i >= 0; i-- {
		n, site := &nodes[i], sites[i]
		n.site = site
		if oldSpeakers != nil {
			n.oldSpeaker = oldSpeakers[site]
		}
		speaker, words := n.spoken()
		n.fingerprint, n.hasWords = fingerprintSpoken(site.Kind, speaker, words), words != ""
		if parent := Parent(site); parent != nil {
			n.parent = &nodes[parent.Index-sites[0].Index]
			if n.after = n.parent.first; n.after != nil {
				n.after.before = n
			}
			n.parent.first = n
		}
	}
}

// Parent is the site that another is nested in, or else its block's entry. It is
// nil for an entry.
func Parent(site *program.Site) *program.Site {
	if site.Kind == program.SiteEntry {
		return nil
	}
	return cmp.Or(site.Parent, site.Block.Entry)
}

func (n *node) children() iter.Seq[*node] {
	return func(yield func(*node) bool) {
		for child := n.first; child != nil && yield(child); {
			child = child.after
		}
	}
}

// isWithin reports whether a node is nested in another, however deeply.
func (n *node) isWithin(outer *node) bool {
	for n = n.parent; n != nil && n != outer; {
		n = n.parent
	}
	return n != nil
}

func (n *node) sameFile(other *node) bool { return sameCopy(n.site.Block, other.site.Block) }

func (n *node) id() string {
	if n.site.Text == nil {
		return ""
	}
	return n.site.Text.ID
}

// spoken returns what the writer wrote at a node, in full.
func (n *node) spoken() (speaker, words string) {
	site := n.site
	switch text := site.Text; {
	case n.oldSpeaker != nil:
		return *n.oldSpeaker, text.Source
	case text != nil && text.Source != "":
		return text.Character, text.Source
	case site.Kind == program.SiteMenu:
		return "", ""
	case site.Kind == program.SiteItem && site.Content == "" && site.Name == "" && n.first != nil:
		return n.first.spoken()
	}
	return "", cmp.Or(site.Content, site.Name)
}

// text is a node's words as an anchor has them.
func (n *node) text() string { return anchorText(n.spoken()) }

func (n *node) fingerprintOrNone() Fingerprint {
	if n == nil {
		return 0
	}
	return n.fingerprint
}

// label is the node by which another is known: itself, unless it has no words of
// its own. An untitled menu is known by its first option.
func (n *node) label() *node {
	for n.first != nil && !n.hasWords {
		n = n.first
	}
	return n
}

// appendInside appends the fingerprints of the labels of a node's first children.
func (n *node) appendInside(dst []Fingerprint, limit int) []Fingerprint {
	for child := n.first; child != nil && limit > 0; child, limit = child.after, limit-1 {
		dst = append(dst, child.label().fingerprint)
	}
	return dst
}

// Describe returns a site's anchor, without In. Its Inside is appended to room.
func (o *Outline) Describe(site *program.Site, room []Fingerprint) Anchor {
	n := o.node(site)
	a := Anchor{Kind: site.Kind.String(), ID: n.id(), Text: n.text(), Before: n.before.fingerprintOrNone(), After: n.after.fingerprintOrNone(),
		Branch: site.Branch, Twins: int(n.twins), Nth: int(n.nth), Shared: n.shared}
	limit := mostInside
	if len(site.Items) > 0 {
		limit = mostItems
	}
	if n.first != nil {
		a.Inside = n.appendInside(room, limit)
	}
	if n.parent == nil {
		a.File, a.Unit = site.Block.File.Path, site.Block.Unit
	}
	return a
}
